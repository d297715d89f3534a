"""The part of a graph that gets drawn, and its form for the browser."""

import base64
import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dpcolor.graph import Graph, build_graph
from dpcolor.sources.snap import DATASETS
from dpcolor.viewer.layout import Points, layout

MAX_NODES, MAX_EDGES = 50_000, 400_000
VIS_NODES, VIS_EDGES = 1000, 5000
MAX_PLAIN_EDGES, MAX_CONFLICTS_DRAWN = 30_000, 6000

Edge = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Drawing:
    whole: Graph
    """Read only its nodes and edges: a drawing is shared by all who have that graph, under any name."""
    shown: Graph
    nodes: NDArray[np.intp]
    """For each shown node, its number in the whole graph."""
    points: Points

    @property
    def engine(self) -> str:
        return "vis" if self.shown.n_nodes <= VIS_NODES and self.shown.n_edges <= VIS_EDGES else "plotly"

    @cached_property
    def key(self) -> str:
        return hashlib.sha256(self.whole.fingerprint.encode() + self.points.tobytes()).hexdigest()[:32]

    @cached_property
    def central_edge(self) -> Edge | None:
        """The one that keeps closest to the middle of the picture, where the eye starts. No run has a say in it."""
        if not self.shown.n_edges:
            return None
        reach = np.linalg.norm(self.points, axis=1)[self.shown.edges].max(axis=1)
        u, v = self.shown.edges[reach.argmin()].tolist()
        return u, v

    def find_edge(self, ends: Sequence[int] | None) -> Edge | None:
        """None unless `ends` are two shown nodes that are joined: a link's pair may be of another graph."""
        if not ends or len(ends) != 2 or max(ends) >= self.shown.n_nodes:
            return None
        u, v = sorted(ends)
        return (u, v) if v in self.shown.neighbors(u) else None

    def edges_by_length(self) -> NDArray[np.int32]:
        """Shortest first: when only some edges can be drawn, those show the structure best."""
        edges = self.shown.edges
        lengths = np.linalg.norm(self.points[edges[:, 0]] - self.points[edges[:, 1]], axis=1)
        return edges[np.argsort(lengths, kind="stable")]

    def payload(self) -> dict[str, Any]:
        return {
            "engine": self.engine,
            "names": self.shown.names,
            "x": pack(self.points[:, 0]),
            "y": pack(self.points[:, 1]),
            "edges": pack(self.edges_by_length().ravel()),
            "wholeNodes": self.whole.n_nodes,
            "wholeEdges": self.whole.n_edges,
        }


def fits(graph: Graph) -> bool:
    return graph.n_nodes <= MAX_NODES and graph.n_edges <= MAX_EDGES


def draw(graph: Graph) -> Drawing:
    nodes, shown = np.arange(graph.n_nodes), graph
    if not fits(graph):
        nodes = _best_connected(graph)
        number = np.full(graph.n_nodes, -1)
        number[nodes] = np.arange(len(nodes))
        edges = number[graph.edges]
        labels = [graph.labels[v] for v in nodes]
        shown = build_graph(labels, *edges[(edges >= 0).all(axis=1)].T, presorted=True)
        shown = replace(shown, positions=None if graph.positions is None else graph.positions[nodes])
    # Only public graphs leave a trace on disk.
    public = graph.name in DATASETS and graph.n_edges == DATASETS[graph.name].edges
    return Drawing(graph, shown, nodes, layout(shown, keep_on_disk=public))


def _best_connected(graph: Graph) -> NDArray[np.intp]:
    """As many nodes of highest degree as fit, with the edges among them."""
    ranked = np.argsort(-graph.degrees, kind="stable")
    rank = np.argsort(ranked)
    edges_so_far = np.bincount(rank[graph.edges].max(axis=1), minlength=graph.n_nodes).cumsum()
    return np.sort(ranked[: min(MAX_NODES, int(np.searchsorted(edges_so_far, MAX_EDGES, side="right")))])


def pack(values: ArrayLike) -> dict[str, str]:
    """An array in the smallest type that JavaScript has for it."""
    array = np.asarray(values)
    if array.dtype.kind == "f":
        kind = "f4"
    else:
        largest = int(array.max(initial=0))
        kind = next((f"u{size}" for size in (1, 2, 4) if largest < 256**size), "f8")
    return {"type": kind, "bytes": base64.b64encode(array.astype(f"<{kind}").tobytes()).decode()}
