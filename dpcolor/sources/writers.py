"""Colorings and tables as files."""

from __future__ import annotations

import csv
import io
import math
import os
import re
from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph, as_graph
from dpcolor.hues import HUES
from dpcolor.python_data import Colors, colors_in_order
from dpcolor.text import spreadsheet_cell

if TYPE_CHECKING:
    import networkx as nx

EDGES_WARNING = "This file contains the graph's true edges. It is not a private release."
COLORED_FORMATS = ("graphml", "gexf")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_GEXF = "http://www.gexf.net/1.2draft"
# Gephi draws sizes and positions in one unit, and rescales neither.
_NODE_SIZE, _LARGEST_NODE, _ROOM_PER_NODE = 10.0, 30.0, 100.0


def csv_text(header: Sequence[str], rows: Iterable[Iterable[object]]) -> str:
    """CSV in which no text can run as a spreadsheet formula."""
    lines: list[str] = []
    # Before Python 3.13, a cell that holds "\r" is quoted only if lines end in it too.
    writer = csv.writer(SimpleNamespace(write=lines.append), lineterminator="\r\n")
    writer.writerows([spreadsheet_cell(c) if isinstance(c, str) else c for c in row] for row in chain([header], rows))
    return "".join(f"{line[:-2]}\n" for line in lines)


def for_excel(text: str) -> bytes:
    """CSV with a byte-order mark, without which Excel garbles accents."""
    return text.encode("utf-8-sig", errors="backslashreplace")


def colored_graph_bytes(
    graph: Graph | nx.Graph, colors: Colors, format: str, positions: ArrayLike | None = None
) -> bytes:
    """GraphML or GEXF with each node's name, color number, shade, size and place, as Gephi reads them.

    `positions` are as we draw them: at any scale, with y pointing down.
    """
    graph = as_graph(graph)
    colors = colors_in_order(graph.labels, colors)
    places = graph.positions if positions is None else np.asarray(positions, dtype=np.float64)
    conflicts = graph.edges[colors[graph.edges[:, 0]] == colors[graph.edges[:, 1]]]
    sizes = np.minimum(_NODE_SIZE * np.sqrt(1 + np.bincount(conflicts.ravel(), minlength=len(colors))), _LARGEST_NODE)
    nodes: list[dict[str, Any]] = [
        {
            "label": _NOT_XML.sub(lambda bad: ascii(bad[0])[1:-1], name),
            "color_number": color,  # Gephi takes an attribute named "color" as a shade.
            "size": size,
            **dict(zip("rgb", bytes.fromhex(HUES[color % len(HUES)][1:]), strict=True)),
        }
        for name, color, size in zip(graph.names, colors.tolist(), sizes.round(1).tolist(), strict=True)
    ]
    if places is not None and nodes:
        for node, (x, y) in zip(nodes, _gephi_places(places).tolist(), strict=True):
            node.update(x=x, y=y)
    return (_gexf if format == "gexf" else _graphml)(nodes, graph.edges.tolist())


def _gephi_places(places: NDArray[np.float64]) -> NDArray[np.float64]:
    """With y pointing up, and spread out if the nodes would otherwise cover each other."""
    span, needed = float(np.ptp(places, axis=0).max()), _ROOM_PER_NODE * math.sqrt(len(places))
    if 0 < span < needed:
        places = (places - places.mean(axis=0)) / span * needed
    return places * (1, -1)


def _graphml(nodes: list[dict[str, Any]], edges: list[list[int]]) -> bytes:
    import networkx as nx

    colored = nx.Graph()
    colored.add_nodes_from(enumerate(nodes))
    colored.add_edges_from(edges)
    nx.write_graphml_xml(colored, file := io.BytesIO())
    return file.getvalue()


def _gexf(nodes: list[dict[str, Any]], edges: list[list[int]]) -> bytes:
    """networkx writes a name that the schema forbids, and an alpha that turns nodes gray in Gephi Lite."""
    root = Element("gexf", {"xmlns": _GEXF, "xmlns:viz": f"{_GEXF}/viz", "version": "1.2"})
    graph = SubElement(root, "graph", defaultedgetype="undirected", mode="static")
    attributes = SubElement(graph, "attributes", {"class": "node"})
    SubElement(attributes, "attribute", id="color_number", title="color_number", type="long")
    node_list, edge_list = SubElement(graph, "nodes"), SubElement(graph, "edges")
    for v, node in enumerate(nodes):
        element = SubElement(node_list, "node", id=str(v), label=node["label"])
        SubElement(
            SubElement(element, "attvalues"), "attvalue", {"for": "color_number"}, value=str(node["color_number"])
        )
        SubElement(element, "viz:color", {channel: str(node[channel]) for channel in "rgb"})
        SubElement(element, "viz:size", value=str(node["size"]))
        if "x" in node:
            SubElement(element, "viz:position", x=str(node["x"]), y=str(node["y"]), z="0.0")
    for number, (u, v) in enumerate(edges):
        SubElement(edge_list, "edge", id=str(number), source=str(u), target=str(v))
    indent(root)
    return tostring(root, encoding="utf-8", xml_declaration=True)


def write_colored_graph(graph: Graph | nx.Graph, colors: Colors, path: str | os.PathLike[str]) -> None:
    """Write a .graphml or .gexf file. It holds the true edges, so it is not a private release.

    `colors` is a {label: color} mapping, or follows the sorted labels as `run.colors` does.
    """
    format = Path(path).suffix.lower()[1:]
    if format not in COLORED_FORMATS:
        raise DpcolorError("The file's name must end in .graphml or .gexf.")
    Path(path).write_bytes(colored_graph_bytes(graph, colors, format))
