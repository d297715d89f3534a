"""Adjacency matrices, with or without names."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from dpcolor.errors import ReadError
from dpcolor.sources.collector import Collector
from dpcolor.sources.tables.rows import Row
from dpcolor.sources.tables.vocabulary import is_number, named_endpoints
from dpcolor.text import quoted

_MARKS = {"": 0.0, "0": 0.0, "1": 1.0, "x": 1.0, "yes": 1.0, "true": 1.0, "-": 0.0, "no": 0.0, "false": 0.0}


@dataclass(frozen=True)
class Grid:
    rows: list[Row]
    """The entries alone."""
    row_names: list[str]
    column_names: list[str]
    named: bool

    def entries(self) -> NDArray[np.float32]:
        n = len(self.row_names)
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


def find_grid(rows: list[Row], *, named_only: bool = False) -> Grid | None:
    """The square that the rows form, if they form one."""
    width = max(len(row.cells) for row in rows)
    top, below = rows[0].cells, rows[1:]
    side = [row.cells[0] for row in below]
    for names in (top[1:], top):
        if len(names) > 1 and width <= len(names) + 1 and sorted(names) == sorted(set(side)) == sorted(side):
            grid = Grid([Row(row.line, row.cells[1:]) for row in below], side, names, True)
            if (not top[0] or _all_entries(below, 1)) and (not top[0] or width > 3 or not is_number(top[0])):
                return grid
    even = not named_only and all(len(row.cells) == width for row in rows)
    if even and len(below) == width > 2 and len(set(top)) == width and _all_entries(below):
        return None if named_endpoints(top) and width < 4 else Grid(below, top, top, False)
    if even and len(rows) == width and _all_entries(rows):
        numbers = [str(i + 1) for i in range(width)]
        return Grid(rows, numbers, numbers, False)
    side = [row.cells[0] for row in rows]
    if even and len(set(side)) == len(rows) == width - 1 > 2 and _all_entries(rows, 1):
        return Grid([Row(row.line, row.cells[1:]) for row in rows], side, side, False)
    return None


def is_adjacency(grid: Grid, collector: Collector) -> bool:
    """Whether a square of numbers is a matrix, and not a short edge list with weights."""
    entries, n = grid.entries(), len(grid.rows)
    if grid.named:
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
    named = not rows[0].cells[0] and width > 3 and {row.cells[0] for row in rows[1:]} <= set(rows[0].cells)
    binary = width > 2 and all(cell in ("0", "1", "") for cells in body for cell in cells)
    if body and ((named and _all_entries(rows[1:], 1)) or (binary and (width > 3 or len(body) > 1))):
        raise ReadError(
            f"Line {rows[-1].line}: this looks like a matrix, but its rows and columns do not match. "
            "Is it cut short? If it is an edge list, set format to edgelist."
        )


def read_grid(grid: Grid, collector: Collector) -> None:
    collector.lists_nodes = True
    for name in grid.row_names:
        collector.node(name)
    place = {name: i for i, name in enumerate(grid.column_names)}
    entries = grid.entries()[:, [place[name] for name in grid.row_names]]
    linked = entries != 0
    symmetric = bool((linked == linked.T).all())
    collector.directed, collector.weighted = not symmetric, not np.isin(entries, (0, 1)).all()
    collector.notes.append("Every nonzero entry is an edge. Rows without names are numbered from 1.")
    for u, v in np.argwhere(np.triu(linked) if symmetric else linked):
        collector.edge(grid.row_names[u], grid.row_names[v])
