"""The files of the people and of the pairs."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple

import streamlit as st

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.release.node_set import public_nodes
from dpcolor.sources.reading.node_list import open_node_list, read_node_names
from dpcolor.text import escape_markdown, some
from dpcolor.ui.graphs import graph_choice, own_graph, uploads
from dpcolor.ui.graphs.uploads import File, Upload
from dpcolor.ui.publish.plan import people
from dpcolor.ui.shell.pages import PAGES
from dpcolor.ui.shell.shared_params import GRAPH
from dpcolor.ui.shell.visitor import report_problem


class Waiting(NamedTuple):
    """A list of people whose pairs have not come yet."""

    file: File
    names: list[str]


def waiting() -> Waiting | None:
    shown, found = st.session_state.get("waiting_people", (None, None))
    return found if shown == GRAPH.peek() and not uploads.refused() else None


def ask(graph: Graph) -> None:
    upload, early = uploads.latest(), waiting()
    is_loaded = own_graph.current() is not None and not uploads.refused()
    for_people, for_pairs = st.columns(2)
    with for_people:
        st.markdown("#### 1. The people", anchors=False)
        uploads.file_input("Everyone, in a column headed Name. This list is public.", "people", _take_people)
        if early:
            _loaded(early.file.name, _listing(early.names))
            st.button("Remove this list", on_click=_forget_waiting, type="tertiary")
        elif is_loaded and (listed := graph.report.listed):
            file_name = upload.nodes.name if upload and upload.nodes else "The list"
            _loaded(file_name, _listing(listed))
            if isinstance(graph.report.layout.get("node_column"), int):
                st.info("Its first row counts as a person. If that is a heading, change it to Name and upload again.")
    with for_pairs:
        st.markdown("#### 2. The pairs", anchors=False)
        uploads.file_input("Two people who clash, in each row. These stay secret.", "pairs", _take_pairs)
        if is_loaded:
            columns = " and ".join(map(str, graph.report.layout.get("columns", ())))
            is_settled = columns and not graph.report.holds
            _loaded(graph.name, f"was read from columns {columns}" if is_settled else "is loaded")
            st.page_link(PAGES["Graphs"].script, label="Check how it was read", icon=":material/rule:")


def offer_samples() -> None:
    if waiting() or uploads.refused():
        return
    name = GRAPH.get()
    if own_graph.is_own(name):
        graph_choice.menu("Or try a sample", name)
    else:
        st.info(f"No files yet? The teams will be made for **{escape_markdown(graph_choice.title())}**, as a trial.")
        graph_choice.menu("Or choose another graph", name.partition(":")[0])


def _loaded(file_name: str, summary: str) -> None:
    st.markdown(f":green[:material/check:] **{escape_markdown(file_name)}** {escape_markdown(summary)}.")


def _listing(names: Sequence[Hashable]) -> str:
    return f"has {people(len(names))}: {some(names, 2)}"


def _forget_waiting() -> None:
    st.session_state.pop("waiting_people", None)


def _take_people(files: list[File]) -> None:
    file, upload, own = files[0], uploads.latest(), own_graph.current()
    try:
        if upload:
            open_node_list(file.data, None)  # So that its faults are not blamed on the pairs.
            uploads.read_own(upload.with_nodes(file))
        elif own:  # An edited graph or a workspace has no file to read again.
            report = replace(own.graph.report, listed=tuple(public_nodes(own.graph, file.data)[0]))
            own_graph.adopt(own_graph.OwnGraph(replace(own.graph, report=report)))
        else:
            st.session_state.waiting_people = GRAPH.peek(), Waiting(file, read_node_names(file.data))
    except DpcolorError as error:
        report_problem(f"{file.name} was not taken as the list of people. {error}")


def _take_pairs(files: list[File]) -> None:
    """The list of people stays, so that a typo can be fixed with one upload."""
    upload, early = uploads.latest(), waiting()
    _forget_waiting()
    uploads.read_own(Upload(files[0], early.file if early else upload.nodes if upload else None))
