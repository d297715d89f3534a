"""Gathers what a reader finds, within the limits, and turns it into a graph."""

import math
from array import array
from collections import Counter
from collections.abc import Hashable, Sequence

import numpy as np
from numpy.typing import NDArray

from dpcolor.errors import ReadError
from dpcolor.graph import Graph, build_graph
from dpcolor.limits import check_limit, limit
from dpcolor.sources.reading.layout import Findings, Layout
from dpcolor.text import quoted, some

_UNDECLARED = " (undeclared)"


class Collector:
    def __init__(self, layout: Layout, findings: Findings) -> None:
        self.layout, self.findings = layout, findings
        self.directed = False
        self.weighted = False
        self.lists_nodes = False
        """Whether the format names every node, so that isolated ones are not missing."""
        self.listed: list[str] | None = None
        """The keys that the file marks as those of a node list."""
        self.marked: dict[Hashable, tuple[str, str]] = {}
        """By key: the name and id that the file marks a node with."""
        self.index: dict[str, int] = {}
        self.declared_twice: list[str] = []
        self._ends = array("i")
        self._scanned_keys: list[str] = []
        self._names: dict[int, str] = {}
        self._positions: dict[int, tuple[float, float]] = {}
        self._declared: set[int] = set()
        self._max_nodes, self._max_ends = limit("nodes"), 2 * limit("edges")

    @property
    def n_edge_records(self) -> int:
        return len(self._ends) // 2

    def node(self, key: str) -> int:
        number = self.index.setdefault(key, len(self.index))
        if number >= self._max_nodes:
            check_limit("nodes", number + 1)
        return number

    def edge(self, source: str, target: str) -> None:
        self._ends.append(self.node(source))
        self._ends.append(self.node(target))
        if len(self._ends) > self._max_ends:
            check_limit("edges", len(self._ends) // 2)

    def declare(
        self, key: str, name: object = None, x: object = None, y: object = None, *, y_points_up: bool = False
    ) -> None:
        """A node record, with the name and position that it has."""
        self.lists_nodes = True
        number = self.node(key)
        if number in self._declared:
            self.declared_twice.append(key)
        self._declared.add(number)
        if name is not None and str(name).strip():
            self._names[number] = str(name)
        try:
            place = float(x), -float(y) if y_points_up else float(y)  # type: ignore[arg-type]
        except (TypeError, ValueError, OverflowError):
            return
        if all(map(math.isfinite, place)):
            self._positions[number] = place

    def declare_numbered(self, amount: int, prefix: str = "", first: int = 1) -> None:
        """As many nodes as a header promises."""
        check_limit("nodes", amount, f"A header that claims {amount:,} nodes")
        self.lists_nodes = True
        self.index = self.index or {key: number for number, key in enumerate(self._scanned_keys)}
        self._scanned_keys = []
        for number in range(first, first + amount):
            self.node(f"{prefix}{number}")

    def numbered(self, token: str, line: int, prefix: str = "") -> str:
        """The key of a node from `declare_numbered`."""
        key = prefix + token.lstrip("0")
        if key not in self.index:
            raise ReadError(f"Line {line}: {quoted(token)} is not one of the nodes that the header declares.")
        return key

    def declare_the_rest(self) -> None:
        """Count every node so far as declared."""
        self._declared.update(self.index.values())

    def take_all(self, keys: list[str], ends: NDArray[np.int32]) -> None:
        """A whole edge list at once, as rows of two places in `keys`."""
        self._scanned_keys = keys
        self._ends.frombytes(ends.data.cast("B"))

    def keys(self) -> list[str]:
        """What the file's edges call each node."""
        return self._scanned_keys or list(self.index)

    def labels(self) -> list[str]:
        """What we call each node. The declared nodes alone decide it, so that no edge can rename them."""
        keys = self.keys()
        if self._declared and (missing := [k for v, k in enumerate(keys) if v not in self._declared]):
            self.findings.doubts.append(f"Nodes: edges name {some(missing)}, which the file does not declare. Kept.")
        if not self._names:
            return keys
        names = {v: self._names.get(v, keys[v]) for v in self._declared}
        uses = Counter(names.values())
        labels = {v: name if uses[name] == 1 else f"{name} ({keys[v]})" for v, name in names.items()}
        taken = set(labels.values())
        if 2 * len(uses) <= len(names) or len(taken) < len(labels):
            self.findings.notes.append("The file's names repeat, so nodes go by their ids.")
            return keys
        shared = " Nodes that share a name have their id added." if len(uses) < len(names) else ""
        self.findings.notes.append(f"Nodes go by the file's names.{shared}")
        return [labels[v] if v in labels else _apart(key, taken) for v, key in enumerate(keys)]

    def own_names(self, labels: Sequence[str]) -> dict[Hashable, tuple[str, str]]:
        """As `ReadReport.declared` has them."""
        if self.marked or not self._names:
            return self.marked
        own = {labels[v]: (self._names.get(v, key), key) for v, key in enumerate(self.keys())}
        return {label: both for label, both in own.items() if both != (label, label)}

    def graph(self, name: str, labels: Sequence[str] | None = None) -> Graph:
        """`labels` may go on with nodes that the file does not have."""
        labels = self.keys() if labels is None else labels
        if not labels and not self.lists_nodes:
            raise ReadError("The file holds no nodes or edges.")
        positions = None
        if len(self._positions) == len(labels) and len(set(self._positions.values())) > 1:
            positions = [self._positions[v] for v in range(len(labels))]
        ends = np.frombuffer(self._ends, dtype=np.intc)
        return build_graph(labels, ends[0::2], ends[1::2], name=name, positions=positions)


def _apart(key: str, taken: set[str]) -> str:
    """An undeclared node's label, which is no declared node's and no other key's."""
    label = key + _UNDECLARED if key in taken or key.endswith(_UNDECLARED) else key
    while label in taken:
        label += "'"
    return label
