"""Neighboring graphs: the two worlds that every audit compares."""

from collections.abc import Hashable, Sized

import numpy as np

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph, build_graph


def node_numbers(graph: Graph, edge: tuple[Hashable, Hashable]) -> tuple[int, int]:
    if (
        not isinstance(edge, Sized)
        or len(edge) != 2
        or edge[0] == edge[1]
        or not all(end in graph.labels for end in edge)
    ):
        raise DpcolorError(f"edge must be the labels of two different nodes of the graph, not {edge!r}.")
    return graph.labels.index(edge[0]), graph.labels.index(edge[1])


def neighboring_graphs(graph: Graph, u: int, v: int) -> tuple[Graph, Graph]:
    """The graph without the edge {u, v}, and with it."""
    others = graph.edges[(graph.edges != sorted((u, v))).any(axis=1)]
    without, with_edge = (
        build_graph(graph.labels, *edges.T, presorted=True) for edges in (others, np.vstack((others, (u, v))))
    )
    return without, with_edge
