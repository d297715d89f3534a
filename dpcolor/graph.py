"""The immutable graph: CSR arrays and labels."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dpcolor.errors import DpcolorError
from dpcolor.limits import check_limit
from dpcolor.python_data import checked_labels, edges_and_nodes, is_own_node_set, listed_nodes
from dpcolor.report import LISTED, ReadReport, declared_in

if TYPE_CHECKING:
    import networkx as nx

_INTEGER = re.compile(r"[+-]?[0-9]+")


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A simple undirected graph. Build one with a `from_` method or `dpcolor.read_graph`.

    Node v is `labels[v]`, and its neighbors are `indices[indptr[v]:indptr[v + 1]]`, ascending.
    Nodes are numbered by sorted label: the order in which a file names them depends on its
    edges, so using it would leak them.
    """

    labels: tuple[Hashable, ...]
    indptr: NDArray[np.int64]
    indices: NDArray[np.int32]
    name: str = ""
    positions: NDArray[np.float64] | None = None
    report: ReadReport = field(default_factory=ReadReport)

    def __post_init__(self) -> None:
        for array in (self.indptr, self.indices, self.positions):
            if array is not None:
                _frozen(array)

    def __reduce__(self) -> tuple[Any, ...]:
        return Graph, (self.labels, self.indptr, self.indices, self.name, self.positions, self.report)

    def __repr__(self) -> str:
        return f"Graph({self.name!r}, n_nodes={self.n_nodes}, n_edges={self.n_edges})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Graph) and self.fingerprint == other.fingerprint

    def __hash__(self) -> int:
        return hash(self.fingerprint)

    @classmethod
    def from_edges(cls, edges: Iterable[Any], nodes: Iterable[Hashable] = (), *, name: str = "") -> Graph:
        """Build from pairs of labels, a dict of neighbors or a pandas table.

        `nodes` adds the nodes that no edge names. It may be a pandas table too. A release takes it as the node set.
        """
        pairs, keys = edges_and_nodes(edges)
        index = {label: i for i, label in enumerate(keys)}
        ends = [index.setdefault(label, len(index)) for pair in pairs for label in pair]
        given, is_fit = listed_nodes(nodes, index)
        listed = {label: label for label in checked_labels(given)}  # Of 1 and 1.0, the listed one is kept.
        report = ReadReport()
        if listed and not is_own_node_set(nodes):
            report = ReadReport(listed=tuple(listed) if is_fit and nodes is not edges else ())
        labels = [listed.pop(label, label) for label in index]
        return build_graph(checked_labels([*labels, *listed]), ends[0::2], ends[1::2], name=name, report=report)

    @classmethod
    def from_networkx(cls, graph: nx.Graph) -> Graph:
        """Convert any networkx graph. Direction, weights, repeats and self-loops are dropped."""
        converted = cls.from_edges(graph.edges(), graph.nodes, name=str(graph.name))
        marks = {label: mark for label, mark in graph.nodes(data=LISTED) if mark is not None}
        listed = tuple(checked_labels(filter(marks.get, marks))) if marks else None
        declared = declared_in(graph.nodes(data=True))
        return replace(converted, report=replace(converted.report, listed=listed, declared=declared))

    @classmethod
    def from_scipy(cls, matrix: Any, labels: Sequence[Hashable] | None = None) -> Graph:
        """Convert a square sparse matrix: a nonzero entry in either direction is an edge."""
        import scipy.sparse

        if not scipy.sparse.issparse(matrix) or matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
            raise DpcolorError("Expected a square SciPy sparse matrix.")
        n = matrix.shape[0]
        check_limit("nodes", n)
        if labels is not None and not len(labels) == len(set(labels)) == n:
            raise DpcolorError(f"labels must be {n} distinct names, one for each row.")
        return build_graph(range(n) if labels is None else checked_labels(labels), *matrix.tocsr().nonzero())

    def to_networkx(self) -> nx.Graph:
        import networkx as nx

        graph = nx.Graph(name=self.name)
        graph.add_nodes_from(zip(self.labels, list_marks(self), strict=True))
        graph.add_edges_from((self.labels[u], self.labels[v]) for u, v in self.edges.tolist())
        return graph

    @property
    def n_nodes(self) -> int:
        return len(self.labels)

    @property
    def n_edges(self) -> int:
        return len(self.indices) // 2

    @cached_property
    def degrees(self) -> NDArray[np.int64]:
        return _frozen(np.diff(self.indptr))

    @cached_property
    def max_degree(self) -> int:
        return int(self.degrees.max(initial=0))

    @cached_property
    def edges(self) -> NDArray[np.int32]:
        """One row (u, v) of node numbers for each edge, with u < v, sorted."""
        owners = np.repeat(np.arange(self.n_nodes, dtype=np.int32), self.degrees)
        forward = owners < self.indices
        return _frozen(np.column_stack((owners[forward], self.indices[forward])))

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The labels as text."""
        return tuple(map(str, self.labels))

    @cached_property
    def fingerprint(self) -> str:
        """A digest of the labels and edges, equal for equal graphs."""
        digest = hashlib.sha256(ascii(self.labels).encode())
        digest.update(self.indptr.data)
        digest.update(self.indices.data)
        return digest.hexdigest()[:32]

    def neighbors(self, node: int) -> NDArray[np.int32]:
        return self.indices[self.indptr[node] : self.indptr[node + 1]]


def as_graph(graph: Graph | nx.Graph) -> Graph:
    if isinstance(graph, Graph):
        return graph
    if hasattr(graph, "edges") and hasattr(graph, "nodes"):
        return Graph.from_networkx(graph)
    raise DpcolorError(f"Expected a dpcolor.Graph or a networkx graph, not {type(graph).__name__}.")


def list_marks(graph: Graph) -> list[dict[str, Any]]:
    """For each node, the attributes that say whether the graph's node list has it, and what its file called it."""
    return graph.report.marks(graph.labels)


def build_graph(
    labels: Sequence[Hashable],
    sources: ArrayLike,
    targets: ArrayLike,
    *,
    name: str = "",
    positions: ArrayLike | None = None,
    report: ReadReport | None = None,
    presorted: bool = False,
) -> Graph:
    """Build from distinct labels and each edge's two indexes into them.

    `presorted` promises that the labels are already in node order. The graph's report gains the
    counts of the self-loops and repeats that were dropped.
    """
    n = len(labels)
    u, v = np.asarray(sources, dtype=np.int32), np.asarray(targets, dtype=np.int32)
    check_limit("nodes", n)
    check_limit("edges", len(u))
    places = None if positions is None else np.array(positions, dtype=np.float64)
    if not presorted:
        order = _label_order(labels)
        rank = np.empty(n, dtype=np.int32)
        rank[order] = np.arange(n, dtype=np.int32)
        labels, u, v = [labels[i] for i in order], rank[u], rank[v]
        places = None if places is None else places[order]

    proper = u != v
    self_loops = len(u) - int(np.count_nonzero(proper))
    if self_loops:
        u, v = u[proper], v[proper]
    indptr, indices = _csr(n, u, v)
    report = replace(report or ReadReport(), self_loops=self_loops, repeats=len(u) - len(indices) // 2)
    return Graph(tuple(labels), indptr, indices, name, places, report)


def are_plain_integers(texts: Sequence[str]) -> bool:
    """Digits only, with no leading zero, and small enough for 64 bits."""
    joined = ",".join(texts) + ","
    return joined.count(",") == len(texts) and bool(re.fullmatch(r"(?:(?:0|[1-9][0-9]{0,17}),)*+", joined))


def _label_order(labels: Sequence[Hashable]) -> list[int]:
    """Numerically when every label is an integer, then as text."""
    texts = list(map(str, labels))
    if set(map(type, labels)) in ({str}, {int}):  # The usual cases, without a key for each node.
        if are_plain_integers(texts):
            return np.argsort(np.fromstring(",".join(texts), np.int64, sep=",")).tolist()
        if not all(map(_INTEGER.fullmatch, texts)):
            return sorted(range(len(texts)), key=texts.__getitem__)
    keys: list[tuple[Any, ...]] = [(text, type(label).__name__) for text, label in zip(texts, labels, strict=True)]
    if all(isinstance(label, str | Integral) for label in labels) and all(map(_INTEGER.fullmatch, texts)):
        # int() refuses very long digit strings; Decimal compares them exactly.
        keys = [((int if len(key[0]) < 100 else Decimal)(key[0]), *key) for key in keys]
    return sorted(range(len(labels)), key=keys.__getitem__)


def _csr(n: int, u: NDArray[np.int32], v: NDArray[np.int32]) -> tuple[NDArray[np.int64], NDArray[np.int32]]:
    """Sort both directions of each edge as one 64-bit key, which also brings repeats together."""
    keys = np.concatenate((u, v), dtype=np.int64)
    keys <<= 32
    keys[: len(u)] |= v
    keys[len(u) :] |= u
    keys.sort()
    distinct = np.ones(len(keys), dtype=bool)
    np.not_equal(keys[1:], keys[:-1], out=distinct[1:])
    if not distinct.all():
        keys = keys[distinct]
    indptr = np.searchsorted(keys, np.arange(n + 1, dtype=np.int64) << 32).astype(np.int64)
    return indptr, keys.astype(np.int32)


def _frozen(array: NDArray[Any]) -> NDArray[Any]:
    array.flags.writeable = False
    return array
