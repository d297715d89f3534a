"""Adjacency matrices, with or without names."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from dpcolor.errors import ReadError
from dpcolor.sources.collector import Collector
from dpcolor.sources.tables.rows import Row
from dpcolor.sources.tables.vocabulary import is_number, is_total, named_endpoints
from dpcolor.text import quoted, some

_TITLE_ROWS = 10
_MARKS = {"": 0.0, "0": 0.0, "1": 1.0, "x": 1.0, "yes": 1.0, "true": 1.0, "-": 0.0, "no": 0.0, "false": 0.0}


@dataclass(frozen=True)
class Grid:
    rows: list[Row]
    """The entries alone."""
    names: list[str]
    certain: bool
    """Whether names on both sides rule out an edge list."""

    def entries(self) -> NDArray[np.float32]:
        n = len(self.names)
        entries = np.zeros((n, n), np.float32)
        for i, (line, cells) in enumerate(self.rows):
            values = [_entry(cell) for cell in cells]
            if None in values:
                raise ReadError(f"Line {line}: {quoted(cells[values.index(None)])} is not a matrix entry.")
            entries[i, : len(values)] = np.clip(np.array(values), -1e30, 1e30)
        return entries


def _entry(cell: str) -> float | None:
    if cell in _MARKS:
        return _MARKS[cell]
    return float(cell.replace(",", ".")) if is_number(cell) else _MARKS.get(cell.lower())


def _all_entries(rows: list[Row], skip: int = 0) -> bool:
    return all(_entry(cell) is not None for row in rows for cell in row.cells[skip:])


def named_grid(rows: list[Row], collector: Collector) -> Grid | None:
    """A header whose names come again down one side. Totals and notes around it are left out."""
    for start, (_, top) in enumerate(rows[: min(len(rows) - 1, _TITLE_ROWS)]):
        body = rows[start + 1 :]
        width = max(len(row.cells) for row in body)
        layouts = [(top, 0)]
        if top[0] and width > len(top):  # No corner cell, with the names on the left or on the right.
            layouts = [(["", *top], 0), ([*top, ""], len(top))]
        for header, side in layouts if width > 2 or not top[0] else ():
            if grid := _grid_under(header, side, body, collector):
                return grid
    return None


def _grid_under(header: list[str], side: int, body: list[Row], collector: Collector) -> Grid | None:
    names = [row.cells[side] if side < len(row.cells) else "" for row in body]
    exact = {name: i for i, name in enumerate(header) if name and i != side}
    loose = {name.casefold(): i for name, i in exact.items()}
    places = [exact.get(name, loose.get(name.casefold())) for name in names]
    if is_total(names[-1]):
        places[-1] = None
    columns = [place for place in places if place is not None]
    if len(set(columns)) < max(len(columns), 2) or 2 * len(columns) <= max(len(body), len(exact)):
        return None
    kept = [(name, row) for name, row, place in zip(names, body, places, strict=True) if place is not None]
    entries = [Row(line, [cells[c] if c < len(cells) else "" for c in columns]) for _, (line, cells) in kept]
    if header[side] and (is_number(header[side]) or not _all_entries(entries)):
        return None

    spare = [(name, row.cells[1:]) for name, row, place in zip(names, body, places, strict=True) if place is None]
    spare += [
        (name, [c for row in body for c in row.cells[i : i + 1]]) for name, i in exact.items() if i not in columns
    ]
    for name, cells in spare:
        if any(cells) and not is_total(name) and all(_entry(cell) is not None for cell in cells) and name:
            raise ReadError(f"The matrix has a row or a column for {quoted(name)}, but not both. Is it cut short?")
    if spare:
        collector.doubts.append(f"Matrix: left out {some([name for name, _ in spare])}, as totals or notes.")
    return Grid(entries, [name for name, _ in kept], True)


def bare_grid(rows: list[Row]) -> Grid | None:
    """A square of entries, with names along one side at most."""
    width, top, side = len(rows[0].cells), rows[0].cells, [row.cells[0] for row in rows]
    if any(len(row.cells) != width for row in rows):
        return None
    if len(rows) - 1 == width > 2 and len(set(top)) == width and _all_entries(rows[1:]):
        return None if named_endpoints(top) and width < 4 else Grid(rows[1:], top, False)
    if len(rows) == width and _all_entries(rows):
        return Grid(rows, [str(i + 1) for i in range(width)], False)
    if len(set(side)) == len(rows) == width - 1 > 2 and _all_entries(rows, 1):
        return Grid([Row(row.line, row.cells[1:]) for row in rows], side, False)
    return None


def is_adjacency(grid: Grid, collector: Collector) -> bool:
    """Whether a square of numbers is a matrix, and not a short edge list with weights."""
    entries, n = grid.entries(), len(grid.rows)
    if grid.certain:
        return True
    binary, hollow, symmetric = (
        np.isin(entries, (0, 1)).all(),
        not entries.trace(),
        (entries == entries.T).all(),
    )
    is_matrix = bool(n > 2 and (binary or (hollow and symmetric) or (n > 3 and (hollow or symmetric))))
    if is_matrix != bool(binary or hollow or symmetric) or (n > 4 and not is_matrix):
        collector.doubts.append("Format: read as an edge list, but it is square. If it is a matrix, set format.")
    return is_matrix


def refuse_broken_matrix(rows: list[Row]) -> None:
    """Rows of only 0 and 1 are no edge list, so they must not be read as one."""
    body = [row.cells[1:] for row in rows[1:]]
    width = len(rows[0].cells)
    named = not rows[0].cells[0] and width > 3 and rows[-1].cells[0] in rows[0].cells
    binary = width > 2 and all(cell in ("0", "1", "") for cells in body for cell in cells)
    wide_enough = width > 3 or (len(body) > 1 and all(row.cells[0] in "01" for row in rows))
    like_a_matrix = (named and _all_entries(rows[1:], 1)) or (binary and wide_enough)
    if body and like_a_matrix and not named_endpoints(rows[0].cells):
        raise ReadError(
            f"Line {rows[-1].line}: this looks like a matrix, but its rows and columns do not match. "
            "Is it cut short? If it is an edge list, set format to edgelist."
        )


def read_grid(grid: Grid, collector: Collector) -> None:
    collector.lists_nodes = True
    for name in grid.names:
        collector.node(name)
    entries = grid.entries()
    linked = entries != 0
    symmetric = bool((linked == linked.T).all())
    collector.directed, collector.weighted = not symmetric, not np.isin(entries, (0, 1)).all()
    collector.notes.append("Every nonzero entry is an edge. Rows without names are numbered from 1.")
    for u, v in np.argwhere(np.triu(linked) if symmetric else linked):
        collector.edge(grid.names[u], grid.names[v])
