"""Gathers what a reader finds, within the limits, and turns it into a graph with its report."""

import math
from array import array
from collections import Counter
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from dpcolor.errors import ReadError
from dpcolor.graph import Graph, build_graph
from dpcolor.limits import check_limit, limit
from dpcolor.report import ReadReport
from dpcolor.sources.name_checks import name_doubts
from dpcolor.text import count, quoted, some


class Collector:
    def __init__(self) -> None:
        self.notes: list[str] = []
        self.doubts: list[str] = []
        self.directed = False
        self.weighted = False
        self.lists_nodes = False
        """Whether the format names every node, so that isolated ones are not missing."""
        self.index: dict[str, int] = {}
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
        self._declared.add(number)
        if name is not None and str(name).strip():
            self._names[number] = str(name)
        try:
            place = float(x), -float(y) if y_points_up else float(y)  # type: ignore[arg-type]
        except (TypeError, ValueError, OverflowError):
            return
        if all(map(math.isfinite, place)):
            self._positions[number] = place

    def declare_numbered(self, amount: int, prefix: str = "") -> None:
        """Nodes 1 to `amount`, as a header promises them."""
        check_limit("nodes", len(self.index) + amount, f"A header that claims {amount:,} nodes")
        self.lists_nodes = True
        for number in range(1, amount + 1):
            self.node(f"{prefix}{number}")

    def numbered(self, token: str, line: int, prefix: str = "") -> str:
        """The key of a node from `declare_numbered`."""
        key = prefix + token.lstrip("0")
        if key not in self.index:
            raise ReadError(f"Line {line}: {quoted(token)} is not one of the nodes that the header declares.")
        return key

    def take_all(self, keys: list[str], ends: NDArray[np.int32]) -> None:
        """A whole edge list at once, as rows of two places in `keys`."""
        self._scanned_keys = keys
        self._ends.frombytes(ends.data.cast("B"))

    def finish(self, name: str, format_name: str, node_list: Iterable[str] | None) -> Graph:
        labels = self._labels()
        if not self.lists_nodes:
            self.doubts += name_doubts(labels)
        if node_list is not None:
            labels = self._with_listed_nodes(labels, node_list)
        elif not self.lists_nodes:
            self.notes.append(
                "An edge list shows no isolated nodes, and the privacy model treats the node set as "
                "public. Give a node list if the set should not depend on the edges."
            )
        if not labels and not self.lists_nodes:
            raise ReadError("The file holds no nodes or edges.")

        self.notes.append("Direction was dropped." if self.directed else "Edges are read as undirected.")
        if self.weighted:
            self.notes.append("Weights and other edge attributes were ignored.")
        positions = None
        if len(self._positions) == len(labels) and len(set(self._positions.values())) > 1:
            positions = [self._positions[v] for v in range(len(labels))]
            self.notes.append("Positions come from the file.")
        unsettled = tuple(doubt for doubt in self.doubts if ", set " in doubt)
        report = ReadReport(format_name, notes=tuple(self.notes), doubts=tuple(self.doubts), unsettled=unsettled)
        ends = np.frombuffer(self._ends, dtype=np.intc)
        return build_graph(labels, ends[0::2], ends[1::2], name=name, positions=positions, report=report)

    def _keys(self) -> list[str]:
        return self._scanned_keys or list(self.index)

    def _labels(self) -> list[str]:
        keys = self._keys()
        if self._declared and (missing := [k for v, k in enumerate(keys) if v not in self._declared]):
            self.doubts.append(f"Nodes: edges name {some(missing)}, which the file does not declare. Kept.")
        if not self._names:
            return keys
        names = [self._names.get(v, key) for v, key in enumerate(keys)]
        uses = Counter(names)
        labels = [name if uses[name] == 1 else f"{name} ({key})" for name, key in zip(names, keys, strict=True)]
        if 2 * len(uses) <= len(names) or len(set(labels)) < len(labels):
            self.notes.append("The file's names repeat, so nodes go by their ids.")
            return keys
        shared = " Nodes that share a name have their id added." if len(uses) < len(names) else ""
        self.notes.append(f"Nodes go by the file's names.{shared}")
        return labels

    def _with_listed_nodes(self, labels: list[str], node_list: Iterable[str]) -> list[str]:
        listed = dict.fromkeys(node_list)
        known = {*labels, *self._keys()}
        added = [label for label in listed if label not in known]
        self.notes.append(f"The node list added {count(len(added), 'isolated node')}.")
        unlisted = [label for label, key in zip(labels, self._keys(), strict=True) if not {label, key} & listed.keys()]
        if unlisted:
            self.doubts.append(f"Nodes: the node list lacks {some(unlisted)}, which the file names. Kept.")
        return labels + added
