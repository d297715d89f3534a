"""Colorings and tables as files."""

import csv
import io
import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.hues import HUES
from dpcolor.text import spreadsheet_cell

EDGES_WARNING = "This file contains the graph's true edges. It is not a private release."
COLORED_FORMATS = ("graphml", "gexf")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def csv_text(header: Sequence[str], rows: Iterable[Iterable[object]]) -> str:
    """CSV in which no text can run as a spreadsheet formula."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(header)
    writer.writerows([spreadsheet_cell(c) if isinstance(c, str) else c for c in row] for row in rows)
    return text.getvalue()


def colored_graph_bytes(graph: Graph, colors: ArrayLike, format: str, positions: ArrayLike | None = None) -> bytes:
    """GraphML or GEXF with each node's name, color number, shade and place, as Gephi reads them."""
    import networkx as nx

    colors = np.asarray(colors)
    if colors.shape != (graph.n_nodes,):
        raise DpcolorError(f"colors must be {graph.n_nodes} integers, in the order of graph.labels.")
    places = graph.positions if positions is None else np.asarray(positions)
    colored = nx.Graph()
    for v, name in enumerate(graph.names):
        shade = dict(zip("rgb", bytes.fromhex(HUES[colors[v] % len(HUES)][1:]), strict=True))
        place = {} if places is None else dict(zip("xy", places[v].tolist(), strict=True))
        look = {**shade, **place}
        if format == "gexf":
            look = {"viz": {"color": {**shade, "a": 1.0}, **({"position": {**place, "z": 0.0}} if place else {})}}
        # Gephi takes an attribute named "color" as a shade, so the number has another name.
        colored.add_node(
            v, label=_NOT_XML.sub(lambda bad: ascii(bad[0])[1:-1], name), color_number=int(colors[v]), **look
        )
    colored.add_edges_from(graph.edges.tolist())
    file = io.BytesIO()
    (nx.write_gexf if format == "gexf" else nx.write_graphml_xml)(colored, file)
    return file.getvalue()


def write_colored_graph(graph: Graph, colors: ArrayLike, path: str | os.PathLike[str]) -> None:
    """Write a .graphml or .gexf file. It holds the true edges, so it is not a private release."""
    format = Path(path).suffix.lower()[1:]
    if format not in COLORED_FORMATS:
        raise DpcolorError("The file's name must end in .graphml or .gexf.")
    Path(path).write_bytes(colored_graph_bytes(graph, colors, format))
