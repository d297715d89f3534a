"""Figures computed from the true edges. None of them is private."""

from __future__ import annotations

import heapq
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numba import uint32
from numpy.typing import ArrayLike, NDArray

from dpcolor.graph import Graph, as_graph
from dpcolor.jit import kernel
from dpcolor.python_data import Colors, colors_in_order

if TYPE_CHECKING:
    import networkx as nx


def defects(graph: Graph | nx.Graph, colors: Colors) -> NDArray[np.int64]:
    """For each node, in the order of `graph.labels`, how many neighbors share its color.

    `colors` is in that order too, or is a {label: color} mapping.
    """
    graph = as_graph(graph)
    return _count_conflicts(graph.edges, colors_in_order(graph.labels, colors))


def earlier_defects(graph: Graph, colors: ArrayLike, order: ArrayLike) -> NDArray[np.int64]:
    """For each node, how many neighbors that come before it in `order` share its color."""
    colors = colors_in_order(graph.labels, colors)
    u, v = graph.edges[colors[graph.edges[:, 0]] == colors[graph.edges[:, 1]]].T
    turn = np.argsort(np.asarray(order))
    return np.bincount(np.where(turn[u] > turn[v], u, v), minlength=graph.n_nodes)


class Recoloring(NamedTuple):
    fixed: int
    created: int
    collisions: int
    """Created conflicts in which both ends moved to the same new color."""


def recoloring(graph: Graph, start: NDArray[np.int64], colors: NDArray[np.int64]) -> Recoloring:
    """What going from `start` to `colors` did to the conflicting edges."""
    return Recoloring(*_count_changes(graph.indptr, graph.indices, start, colors))


def degeneracy(graph: Graph | nx.Graph) -> int:
    """The least d for which the graph is d-inductive."""
    graph = as_graph(graph)
    return int(_peel(graph.indptr, graph.indices)[1])


def degeneracy_order(graph: Graph) -> NDArray[np.int32]:
    """Nodes by removal: least remaining degree first, the lowest number on a tie."""
    return _peel(graph.indptr, graph.indices)[0]


@kernel
def _count_conflicts(edges: NDArray[np.int32], colors: NDArray[np.int64]) -> NDArray[np.int64]:
    conflicts = np.zeros(len(colors), np.int64)
    for i in range(len(edges)):
        u, v = uint32(edges[i, 0]), uint32(edges[i, 1])
        if colors[u] == colors[v]:
            conflicts[u] += 1
            conflicts[v] += 1
    return conflicts


@kernel
def _count_changes(
    indptr: NDArray[np.int64], indices: NDArray[np.int32], start: NDArray[np.int64], colors: NDArray[np.int64]
) -> tuple[int, int, int]:
    fixed = created = collisions = 0
    for v in range(len(colors)):
        if start[v] == colors[v]:
            continue
        for j in range(indptr[v], indptr[v + 1]):
            u = indices[j]
            both_moved = start[u] != colors[u]
            if both_moved and u < v:  # Counted from its other end.
                continue
            before, after = start[u] == start[v], colors[u] == colors[v]
            fixed += before and not after
            created += after and not before
            collisions += after and not before and both_moved
    return fixed, created, collisions


@kernel
def _peel(indptr: NDArray[np.int64], indices: NDArray[np.int32]) -> tuple[NDArray[np.int32], int]:
    n = len(indptr) - 1
    degree = indptr[1:] - indptr[:-1]
    heap = [degree[v] * n + v for v in range(n)]
    heapq.heapify(heap)
    order = np.empty(n, np.int32)
    removed = largest = 0
    while removed < n:
        entry = heapq.heappop(heap)
        v = entry % n
        if degree[v] != entry // n:  # An entry from before the degree fell.
            continue
        order[removed] = v
        removed += 1
        largest = max(largest, degree[v])
        degree[v] = -1
        for u in indices[indptr[v] : indptr[v + 1]]:
            if degree[u] >= 0:
                degree[u] -= 1
                heapq.heappush(heap, degree[u] * n + u)
    return order, largest
