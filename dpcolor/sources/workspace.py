"""A workspace: a view, the user's own graph and their talk, in one versioned JSON file.

With a graph it is also valid node-link JSON, so `read_graph` opens the graph in it. A talk's further graphs stand in
the first slide that shows them.
"""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from dpcolor.errors import ReadError
from dpcolor.graph import Graph, list_marks
from dpcolor.sources.reading.formats.node_link import parse_json
from dpcolor.sources.reading.reader import read_graph
from dpcolor.sources.slides import MAX_SLIDES, OWN, Slide, read_slide, slide_json, unread_slide

VERSION = 1
FILE_NAME = "workspace.dpcolor.json"
_MARK = "dpcolor_workspace"


@dataclass(frozen=True)
class Workspace:
    graph: Graph | None
    """A talk about samples alone has none."""
    page: str
    view: dict[str, str]
    """The page's link parameters."""
    slides: tuple[Slide, ...] = ()
    more_graphs: dict[str, Graph] = field(default_factory=dict)

    @property
    def graphs(self) -> dict[str, Graph]:
        """By the names that the views use."""
        return self.more_graphs | ({} if self.graph is None else {OWN: self.graph})


def gathered(opening: Slide, slides: Sequence[Slide], held: Mapping[str, Graph]) -> Workspace:
    """A workspace that opens on one view. Of the graphs `held`, it takes only those that its views show."""
    shown = dict.fromkeys(name for slide in (opening, *slides) for name in slide.own_graphs() if name in held)
    names = {name: f"{OWN}:{number}" if number > 1 else OWN for number, name in enumerate(shown, 1)}
    graphs = {new: held[old] for old, new in names.items()}
    renamed = tuple(slide.renamed(names) for slide in slides)
    return Workspace(graphs.pop(OWN, None), opening.page, opening.renamed(names).view, renamed, graphs)


def save_workspace(workspace: Workspace) -> str:
    document: dict[str, Any] = {_MARK: VERSION, "page": workspace.page, "view": workspace.view}
    unsaved = dict(workspace.more_graphs)
    for slide in workspace.slides:
        graphs = {name: _graph_json(unsaved.pop(name)) for name in slide.own_graphs() if name in unsaved}
        document.setdefault("slides", []).append(
            slide_json(slide) | {"graphs": graphs} if graphs else slide_json(slide)
        )
    if workspace.graph is not None:
        document |= _graph_json(workspace.graph)
    return json.dumps(document, separators=(",", ":"))


def _graph_json(graph: Graph) -> dict[str, Any]:
    names, places = graph.names, [] if graph.positions is None else graph.positions.tolist()
    return {
        "name": graph.name,
        "nodes": [
            {"id": name, **dict(zip("xy", places[v] if places else (), strict=False)), **mark}
            for v, (name, mark) in enumerate(zip(names, list_marks(graph), strict=True))
        ],
        "links": [[names[u], names[v]] for u, v in graph.edges.tolist()],
    }


def is_workspace(data: bytes) -> bool:
    is_object = data[:64].lstrip(b"\xef\xbb\xbf \t\r\n")[:1] == b"{"
    return is_object and bool(re.search(rf'"{_MARK}"\s*:'.encode(), data))


def open_workspace(data: bytes) -> Workspace:
    document = parse_json(data)
    version, saved = document.get(_MARK), document.get("slides") or []
    view = document.get("view", {} if saved else None)
    if isinstance(version, int) and version > VERSION:
        raise ReadError(f"This workspace has format {version}, from a newer dpcolor. Upgrade to open it.")
    if version != VERSION or not isinstance(view, dict) or not all(isinstance(v, str) for v in view.values()):
        raise ReadError("The workspace is damaged: its version or its view is not valid.")
    if not isinstance(saved, list) or len(saved) > MAX_SLIDES:
        raise ReadError(f"The workspace is damaged: its slides are not a list of up to {MAX_SLIDES}.")
    graph = None if saved and not document.get("nodes") else _graph(data, document)
    more: dict[str, Graph] = {}
    slides = tuple(_slide(one, more) for one in saved)
    return Workspace(graph, str(document.get("page", "")), view, slides, more)


def _graph(data: bytes, document: dict[str, Any]) -> Graph:
    return replace(read_graph(data, format="json"), name=str(document.get("name", "")))


def _slide(saved: Any, graphs: dict[str, Graph]) -> Slide:
    """Adds the slide's graphs to `graphs`, even if the rest of it is damaged: later slides may show them."""
    try:
        for name, graph in saved["graphs"].items() if isinstance(saved, dict) and "graphs" in saved else ():
            graphs[name] = _graph(json.dumps(graph).encode(), graph)
    except (ReadError, AttributeError):
        return unread_slide(saved, "its graph cannot be read")
    try:
        return read_slide(saved)
    except ReadError as error:
        return unread_slide(saved, str(error))
