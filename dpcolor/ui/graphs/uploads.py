"""Files that a visitor uploads, and edges that they type."""

import io
import zlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import streamlit as st

from dpcolor.errors import DpcolorError
from dpcolor.release.matching import Match
from dpcolor.release.node_set import is_both
from dpcolor.release.pairs import read_pairs
from dpcolor.release.people import read_people
from dpcolor.report import GivenList
from dpcolor.sources.reading.parts import is_named_for_nodes, is_node_table
from dpcolor.sources.reading.reader import read_graph
from dpcolor.sources.workspace import is_workspace, open_workspace
from dpcolor.ui.graphs import own_graph
from dpcolor.ui.graphs.own_graph import OwnGraph
from dpcolor.ui.graphs.wording import of_people
from dpcolor.ui.shell.params import with_value
from dpcolor.ui.shell.shared_params import GRAPH
from dpcolor.ui.shell.visitor import report_problem

Keep = Callable[[OwnGraph], None]


class File(NamedTuple):
    name: str
    data: bytes

    def opened(self) -> io.BytesIO:
        """With its name, for messages."""
        file = io.BytesIO(self.data)
        file.name = self.name
        return file


@dataclass(frozen=True)
class Upload:
    """All that it takes to read a graph again."""

    file: File
    nodes: File | None = None
    options: Mapping[str, Any] = field(default_factory=dict)
    typed: bool = False
    people: GivenList | None = None
    """The list as Publish has it. The nodes then go by its names."""

    @property
    def nbytes(self) -> int:
        return len(self.file.data) + (len(self.nodes.data) if self.nodes else 0)

    def with_nodes(self, nodes: File | None) -> "Upload":
        options = {name: value for name, value in self.options.items() if name != "node_column"}
        return replace(self, nodes=nodes, options=options, people=None)


def refused() -> Upload | None:
    """The last upload, if it could not be read and no graph was chosen since."""
    shown, upload = st.session_state.get("refused_upload", (None, None))
    return upload if shown == GRAPH.peek() else None


def forget_refused() -> None:
    st.session_state.pop("refused_upload", None)


def latest() -> Upload | None:
    """The upload that options apply to: a refused one, or else the current graph's."""
    own = own_graph.current()
    return refused() or (own.source if own and isinstance(own.source, Upload) else None)


def read_own(upload: Upload, keep: Keep = own_graph.adopt) -> None:
    """Make it the current graph. If it cannot be read, say why and keep the graph that is loaded."""
    name, data = upload.file
    forget_refused()
    try:
        if upload.people:
            people = read_people(upload.people, holds_pairs=is_both(upload.people, zlib.crc32(data)))
            graph = Match(read_pairs(data, name, people, upload.options), people).renamed()
            return keep(OwnGraph(graph, source=upload))
        if is_workspace(data) and not upload.nodes:
            return own_graph.adopt_workspace(open_workspace(data))
        nodes = upload.nodes and upload.nodes.opened()
        graph = read_graph(data, name=name, nodes=nodes, **upload.options)
    except DpcolorError as error:
        st.session_state.refused_upload = GRAPH.peek(), upload
        on_publish = st.session_state.get("last_page") == "Publish"
        return report_problem(f"{name} was not loaded. {of_people(str(error)) if on_publish else error}")
    if upload.typed:
        return own_graph.adopt(OwnGraph(graph, source=upload))
    options = {**upload.options, **({"nodes": upload.nodes.name} if upload.nodes else {})}
    listed = "".join(f", {option}={value!r}" for option, value in options.items())
    return own_graph.adopt(OwnGraph(graph, f"dpcolor.read_graph({name!r}{listed})", upload))


def receive(files: list[File]) -> None:
    """One graph, or an edge table and its node table, together or one after the other."""
    if len(files) > 1:
        tables = [file for file in files if is_named_for_nodes(file.name)]
        tables = tables or [file for file in files if is_node_table(file.data, file.name)]
        if len(files) > 2 or len(tables) != 1:
            return report_problem(
                "Nothing was loaded. Upload one graph, or an edge table with a node table that has an Id column."
            )
        return read_own(Upload(files[files[0] is tables[0]], tables[0]))
    file, before, waiting = files[0], latest(), refused()
    if before and before is not waiting and _is_only_nodes(file):
        return read_own(before.with_nodes(file))
    if before and before.file.name == file.name:  # A corrected file keeps its node list.
        return read_own(Upload(file, before.nodes, people=before.people))
    comes_second = waiting and _is_only_nodes(waiting.file) and not _is_only_nodes(file)
    return read_own(Upload(file, waiting.file if waiting and comes_second else None))


def _is_only_nodes(file: File) -> bool:
    if not is_node_table(file.data, file.name):
        return False
    try:
        read_graph(file.data, name=file.name)
    except DpcolorError:
        return True
    return is_named_for_nodes(file.name)


def uploader(key: str) -> None:
    file_input("Upload a graph or a workspace", key, receive, accept_multiple_files=True)


def file_input(label: str, key: str, take: Callable[[list[File]], None], **options: Any) -> None:
    # The widget would pile files up, so each upload gets a new one.
    key = f"{key}-{st.session_state.get('upload_count', 0)}"

    def uploaded(files: Any) -> None:
        if files:
            st.session_state.upload_count = st.session_state.get("upload_count", 0) + 1
            take([File(file.name, file.getvalue()) for file in (files if isinstance(files, list) else [files])])

    st.file_uploader(label, key=key, on_change=with_value(key, uploaded), **options)
