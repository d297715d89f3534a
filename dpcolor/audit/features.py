"""Any output as a row of numbers, so that the attacker can learn from outputs that never repeat."""

import re
from collections.abc import Collection, Hashable, Iterator, Mapping, Set
from contextlib import suppress
from dataclasses import fields, is_dataclass
from numbers import Number
from typing import Any

import numpy as np

from dpcolor.audit.laws import Floats, Integers
from dpcolor.graph import Graph

Place = tuple[Hashable, ...]
"""Where a part stands in an output: the keys and positions that lead to it."""
Row = tuple[Integers, Floats]
"""The columns that an output fills, and their values."""

_MAX_COLUMNS, _MAX_ARRAY = 4096, 1280
_RAREST_COLUMN = 5
_LARGEST = 1e100  # Its square is still finite.
_NUMBER, _WORD = re.compile(r"-?\d+\.?\d*(?:e[-+]?\d+)?"), re.compile(r"[^\W\d]+")


class Features:
    """Gives a column to each place that it meets while practicing."""

    def __init__(self, graph: Graph, u: int, v: int) -> None:
        self._graph, self._ends = graph, [u, v]
        self._columns: dict[Place, Integers] = {}
        self._width = 0

    def row(self, output: Any, *, practicing: bool) -> Row:
        columns, values = [np.empty(0, np.int64)], [np.empty(0)]
        for place, numbers in self._parts(output, ()):
            if practicing and place not in self._columns and self._width < _MAX_COLUMNS:
                self._columns[place] = self._width + np.arange(len(numbers))
                self._width += len(numbers)
            if (own := self._columns.get(place)) is not None:
                columns.append(own[: len(numbers)])
                values.append(numbers[: len(own)])
        return np.concatenate(columns), np.concatenate(values)

    def table(self, rows: list[list[Row]], practice: int) -> Floats:
        """[world, round, column], without the columns that are too rare to learn from."""
        met = np.concatenate([columns for world in rows for columns, _ in world[:practice]])
        common = np.bincount(met, minlength=self._width) >= _RAREST_COLUMN
        places = np.cumsum(common) - 1
        table = np.zeros((2, len(rows[0]), np.count_nonzero(common)))
        for block, world in zip(table, rows, strict=True):
            for line, (columns, values) in zip(block, world, strict=True):
                line[places[columns[common[columns]]]] = values[common[columns]]
        return np.clip(np.nan_to_num(table, copy=False, nan=_LARGEST), -_LARGEST, _LARGEST, out=table)

    def _parts(self, value: Any, place: Place) -> Iterator[tuple[Place, Floats]]:
        value = self._plain(value, outermost=not place)
        if isinstance(value, Mapping):
            for key, item in value.items():
                yield from self._parts(item, (*place, key))
        elif isinstance(value, Set):
            yield (*place, len), np.array([float(len(value))])
            yield from (((*place, "has", member), np.ones(1)) for member in value)
        elif (numbers := _as_numbers(value)) is not None:
            yield from self._array_parts(numbers, place)
            if isinstance(value, list) and value and isinstance(value[0], tuple):  # It may be a list of edges.
                with suppress(TypeError):
                    yield from self._parts(set(value), place)
        elif isinstance(value, list | tuple | np.ndarray):
            items = value.ravel().tolist() if isinstance(value, np.ndarray) else value
            for position, item in enumerate(items):
                yield from self._parts(item, (*place, position))
            with suppress(TypeError):
                yield from self._parts(set(items), place)
        elif isinstance(value, Hashable):
            yield (*place, "is", value), np.ones(1)

    def _plain(self, value: Any, *, outermost: bool) -> Any:
        """Graphs, records, texts and other libraries' arrays as Python's own containers."""
        if isinstance(value, Graph):
            return set(map(tuple, value.edges.tolist()))
        if hasattr(value, "edges") and hasattr(value, "nodes"):
            return set(map(frozenset, value.edges()))
        if is_dataclass(value):
            return {field.name: getattr(value, field.name) for field in fields(value)}
        if isinstance(value, Mapping) and len(value) == self._graph.n_nodes:
            labels = self._graph.labels
            return [value[label] for label in labels] if all(label in value for label in labels) else value
        if isinstance(value, str | bytes):
            text = value if isinstance(value, str) else value.decode("latin-1")
            return {"numbers": list(map(float, _NUMBER.findall(text))), "words": set(_WORD.findall(text))}
        if hasattr(value, "toarray"):
            return value.toarray()
        if hasattr(value, "__array__"):
            return np.asarray(value)
        # Deeper objects stay closed: their attributes may lead anywhere, or in a circle.
        is_record = outermost and hasattr(value, "__dict__") and not isinstance(value, Collection | Number)
        return vars(value) if is_record else value

    def _array_parts(self, numbers: Floats, place: Place) -> Iterator[tuple[Place, Floats]]:
        n, (u, v), flat = self._graph.n_nodes, self._ends, numbers.ravel()
        if numbers.ndim:
            yield (*place, len), np.array([len(flat), flat.sum(where=np.abs(flat) < _LARGEST)])
        if len(flat) > _MAX_ARRAY:
            # A long array is kept as sums of stretches, and exactly where it may speak of the edge.
            if numbers.shape in ((n,), (n, n)):
                yield (*place, "ends"), numbers[[u, v]] if numbers.ndim == 1 else numbers[[u, v], [v, u]]
            flat = np.add.reduceat(flat, np.arange(_MAX_ARRAY) * len(flat) // _MAX_ARRAY)
        yield place, flat


def _as_numbers(value: Any) -> Floats | None:
    """A copy: a mechanism may fill the same array again."""
    if isinstance(value, Number | list | tuple | np.ndarray) and not isinstance(value, complex):
        with suppress(ValueError, TypeError, OverflowError):
            return np.array(value, dtype=float)
    return None
