"""The public node set of a release."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph, build_graph
from dpcolor.python_data import is_table
from dpcolor.sources.reading.loading import is_source
from dpcolor.sources.reading.node_list import open_node_list
from dpcolor.text import count, some

WHY_A_NODE_SET = (
    "A release publishes every node's name, and a name that comes from an edge list shows that the node has an edge. "
    "So it needs a list of the nodes made without the edges, or your word that the names are public whatever the edges."
)


def listed_nodes(nodes: Any, column: str | None) -> list[Hashable]:
    """The distinct names in a file, a table or a collection."""
    if isinstance(nodes, Graph):
        nodes = nodes.labels
    if is_source(nodes) or is_table(nodes):
        table = open_node_list(nodes, column, to_publish=True)
        nodes = table.columns[table.place(column)]
    try:
        labels = Graph.from_edges((), nodes).labels
    except TypeError:
        raise DpcolorError("nodes must be names, a table of them, or a file of them.") from None
    if not labels:
        raise DpcolorError("The node list is empty.")
    return list(labels)


def on_nodes(graph: Graph, listed: Sequence[Hashable]) -> tuple[Graph, str]:
    """The graph on exactly the listed nodes, and what its owner alone may be told of the edges that this drops.

    Each label finds its place by itself, as it is or as text, so one edge changes at most one edge here.
    """
    places: dict[Hashable, int] = {str(label): place for place, label in enumerate(listed)}
    places.update((label, place) for place, label in enumerate(listed))
    place_of = np.array([places.get(label, places.get(str(label), -1)) for label in graph.labels], np.int32)
    ends = place_of[graph.edges]
    kept = ends[(ends[:, 0] >= 0) & (ends[:, 1] >= 0)]

    note = ""
    if dropped := graph.n_edges - len(kept):
        unlisted = [graph.labels[v] for v in np.flatnonzero((place_of < 0) & (graph.degrees > 0))]
        note = f"Dropped {dropped:,} of {count(graph.n_edges, 'edge')}, because the node list lacks {some(unlisted)}."
        if not len(kept):
            note += f" No edge is left. The list has {some(listed, 2)}: if it is a table, choose its node column."
    return build_graph(listed, kept[:, 0], kept[:, 1]), note
