"""A workspace: a visitor's own graph with the view of it, in one versioned JSON file.

It is also valid node-link JSON, so `read_graph` opens the graph in it.
"""

import json
import re
from dataclasses import dataclass, replace

from dpcolor.errors import ReadError
from dpcolor.graph import Graph, list_marks
from dpcolor.sources.reading.formats.node_link import parse_json
from dpcolor.sources.reading.reader import read_graph

VERSION = 1
FILE_NAME = "workspace.dpcolor.json"
_MARK = "dpcolor_workspace"


@dataclass(frozen=True)
class Workspace:
    graph: Graph
    page: str
    view: dict[str, str]
    """The page's link parameters."""


def save_workspace(workspace: Workspace) -> str:
    graph, names = workspace.graph, workspace.graph.names
    places = [] if graph.positions is None else graph.positions.tolist()
    document = {
        _MARK: VERSION,
        "name": graph.name,
        "page": workspace.page,
        "view": workspace.view,
        "nodes": [
            {"id": name, **dict(zip("xy", places[v] if places else (), strict=False)), **mark}
            for v, (name, mark) in enumerate(zip(names, list_marks(graph), strict=True))
        ],
        "links": [[names[u], names[v]] for u, v in graph.edges.tolist()],
    }
    return json.dumps(document, separators=(",", ":"))


def is_workspace(data: bytes) -> bool:
    is_object = data[:64].lstrip(b"\xef\xbb\xbf \t\r\n")[:1] == b"{"
    return is_object and bool(re.search(rf'"{_MARK}"\s*:'.encode(), data))


def open_workspace(data: bytes) -> Workspace:
    document = parse_json(data)
    version, view = document.get(_MARK), document.get("view")
    if isinstance(version, int) and version > VERSION:
        raise ReadError(f"This workspace has format {version}, from a newer dpcolor. Upgrade to open it.")
    if version != VERSION or not isinstance(view, dict) or not all(isinstance(v, str) for v in view.values()):
        raise ReadError("The workspace is damaged: its version or its view is not valid.")
    graph = replace(read_graph(data, format="json"), name=str(document.get("name", "")))
    return Workspace(graph, str(document.get("page", "")), view)
