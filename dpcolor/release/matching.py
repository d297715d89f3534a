"""The pairs among the people. They may stop a release, and never choose a column, a spelling, a row or an order."""

import re
from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph, build_graph
from dpcolor.release.list_tables import NAMING
from dpcolor.release.lookup import Directory
from dpcolor.release.people import People
from dpcolor.report import ReadReport
from dpcolor.sources.reading.vocabulary import is_number

_ROWS_TRIED, _MANY_DROPPED = 200, 0.2
_BETWEEN_NAMES = (r"[,;|\t]|<?-+>|[→↔]|\s[-–—]*\s", r"\s+", r"\W+")


class Match:
    """All of it is for the owner alone, since it quotes the pairs."""

    def __init__(self, pairs: Graph, people: People) -> None:
        self.pairs, self.people, self._directory = pairs, people, Directory(people)
        self.places = np.array(self._places(), np.int32)
        ends = self.places[pairs.edges]
        known = ends[(ends >= 0).all(axis=1)]
        self.graph = build_graph(people.names, *known.T, report=ReadReport(listed=tuple(people.names)))
        """On exactly the people."""
        self.dropped = pairs.n_edges - len(known)
        self.are_many_dropped = self.dropped > max(_MANY_DROPPED * pairs.n_edges, 1)
        self.is_everyone_paired = len(np.unique(ends[ends >= 0])) == len(people.names)

    def _places(self) -> list[int]:
        """A node that has a name and an id in its file is looked up by the name, and then by the id."""
        find, declared = self._directory.find, self.pairs.report.declared
        both = {
            label: (find(name), find(name if is_number(name) and is_number(key) else key))
            for label, (name, key) in declared.items()
        }
        by_id = [declared[label] for label, (first, second) in both.items() if first < 0 <= second]
        if by_id and (self._ids_count() or any(0 <= first != second for first, second in both.values())):
            raise DpcolorError(
                f"The pairs name {by_id[0][0]!r}, who is not on the list, or is there twice. Their id {by_id[0][1]!r} "
                "is, but the ids in that file may only count its nodes. Give them one name in both files."
            )
        found = {label: first if first >= 0 else second for label, (first, second) in both.items()}
        return [found[label] if label in found else find(label) for label in self.pairs.labels]

    def _ids_count(self) -> bool:
        """Whether they run 1, 2, 3 or n0, n1, n2. The order of the edges may then decide who has which."""
        declared = self.pairs.report.declared
        amount = len({*declared, *(self.pairs.labels[v] for v in self.pairs.degrees.nonzero()[0])})
        return all(re.fullmatch(r"n?\d{1,9}", key) and int(key.lstrip("n")) <= amount for _, key in declared.values())

    @cached_property
    def strangers(self) -> dict[Hashable, list[str]]:
        """Each name in a pair that is nobody's or several people's, with its likely matches."""
        unknown = np.flatnonzero((self.places < 0) & (self.pairs.degrees > 0))
        return self._directory.likely([self.pairs.labels[v] for v in unknown]) if len(unknown) else {}

    def renamed(self) -> Graph:
        """For study: the pairs under the list's names, with everyone on the list, and with the strangers too."""
        names, labels, report = self.people.names, self.pairs.labels, self.pairs.report
        own = [
            names[place] if place >= 0 else report.declared.get(label, (label,))[0]
            for label, place in zip(labels, self.places.tolist(), strict=True)
        ]
        index = {label: v for v, label in enumerate(dict.fromkeys([*own, *names]))}
        ends = np.array([index[label] for label in own], np.int32)[self.pairs.edges]
        report = replace(report, listed=tuple(names), given_list=self.people.given, declared={})
        positions = self.pairs.positions if len(index) == len(set(own)) == len(labels) else None
        return build_graph(list(index), *ends.T, name=self.pairs.name, positions=positions, report=report)

    @cached_property
    def lists_pairs(self) -> bool:
        """Whether most rows of the list name two people of the pairs, or it has pairs and the other file has none."""
        pairs, kept = self.pairs, self.people.kept[:_ROWS_TRIED]
        linked = {pairs.names[v]: v for v in pairs.degrees.nonzero()[0].tolist()}
        if kept and pairs.n_edges and not self.graph.n_edges and kept[0].table.places("apart"):
            return True
        names = [entry.typed for entry in kept] or self.people.names[:_ROWS_TRIED]
        found = [_names_two(name, linked) for name in names]
        # A table headed Name may well name each person's manager.
        if kept and not kept[0].table.places(*NAMING):
            nodes = [{linked[cell] for cell in map(str, entry.line.cells[:10]) if cell in linked} for entry in kept]
            joined = [any(not row.isdisjoint(pairs.neighbors(v).tolist()) for v in row) for row in nodes]
            is_whole = kept[0].table.top and not self.dropped and len(set(names)) == len(names)
            found = found if is_whole else list(map(max, found, joined))
            others = {str(cell) for entry in kept for cell in entry.line.cells[1:10]} - {""}
            if others and pairs.n_edges and not self.graph.n_edges and not kept[0].table.top:
                return 2 * len(others & {*names, *linked}) >= len(others) or 2 * sum(found) > len(found)
        return 2 * sum(found) > len(found)


def _names_two(name: Any, linked: dict[str, int]) -> bool:
    if str(name) in linked or is_number(str(name)):
        return False
    if isinstance(name, tuple | frozenset):
        return sum(str(part) in linked for part in name) > 1
    splits = (re.split(signs, str(name)) for signs in _BETWEEN_NAMES)
    return any(sum(part.strip(" \"'") in linked for part in parts) > 1 for parts in splits)
