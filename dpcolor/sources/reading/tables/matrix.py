"""Adjacency and incidence matrices, with or without names."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from dpcolor.errors import ReadError
from dpcolor.sources.reading.collector import Collector
from dpcolor.sources.reading.tables.rows import Row
from dpcolor.sources.reading.vocabulary import MISSING, is_number, is_total
from dpcolor.text import quoted, some

_MARKS = dict.fromkeys(("", "0", "-", "no", "false"), 0.0) | dict.fromkeys(("1", "x", "✓", "✔", "yes", "true"), 1.0)
_NO_ANSWER = MISSING - _MARKS.keys()


@dataclass(frozen=True)
class Grid:
    rows: list[Row]
    """The entries alone."""
    row_names: list[str]
    column_names: list[str]
    left_out: Sequence[str] = ()

    def entries(self, missing: Collection[str] = ()) -> NDArray[np.float32]:
        entries = np.zeros((len(self.row_names), len(self.column_names)), np.float32)
        for i, (line, cells) in enumerate(self.rows):
            values = [0.0 if cell in missing else entry(cell) for cell in cells]
            if None in values:
                cell = quoted(cells[values.index(None)])
                raise ReadError(f"Line {line}: {cell} is not a matrix entry. If it means no edge, set missing to it.")
            entries[i, : len(values)] = np.clip(np.array(values), -1e30, 1e30)
        return entries


def entry(cell: str) -> float | None:
    if cell in _MARKS or cell in _NO_ANSWER:
        return _MARKS.get(cell, 0.0)
    return float(cell.replace(",", ".")) if is_number(cell) else _MARKS.get(cell.lower())


def all_entries(rows: list[Row], skip: int = 0) -> bool:
    return all(entry(cell) is not None for row in rows for cell in row.cells[skip:])


def read_matrix(header: Row | None, body: list[Row], collector: Collector) -> None:
    grid, two_mode = None, collector.layout.two_mode
    if body and two_mode:
        grid = incidence_grid(header, body)
    elif body:
        grid = (header and named_grid(header.cells, body)) or bare_grid(header, body)
    if grid is None:
        raise ReadError(
            "The table is not a square of numbers, with or without names, so it is no adjacency matrix. "
            "If its rows and columns are different nodes, set two_mode to yes."
        )
    wider = {len(row.cells) > len(header.cells) for row in body} if header and header.cells[0] else set()
    if True in wider and (False in wider or not body[1:]) and (two_mode or grid.left_out):
        collector.findings.unconfirmed.append(
            "Matrix: only some rows are longer than the header, so one cell decides whether the header has a corner "
            "cell. If it has none, start it with an empty cell. If it has one, name every column."
        )
    read_grid(grid, collector)


def named_grid(top: list[str], body: list[Row]) -> Grid | None:
    """A header whose names come again down one side. Totals and notes around it are left out."""
    width = max(len(row.cells) for row in body)
    sides = [(top, 0)]
    ends_blank = [row.cells[0] for row in body] == top and width > 1 + (len(top) == 2) and all_entries(body, 1)
    if top[0] and (width > len(top) or ends_blank):  # No corner cell, with the names on the left or on the right.
        sides = [(["", *top], 0), ([*top, ""], len(top))]
    grids = (_grid_under(header, side, body) for header, side in sides if width > 2 or not top[0])
    return next(filter(None, grids), None)


def _grid_under(header: list[str], side: int, body: list[Row]) -> Grid | None:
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
    if header[side] and (is_number(header[side]) or not all_entries(entries)):
        return None
    if all(entry(cell) is None for row in entries for cell in row.cells):  # Names, under pandas' own 0 and 1.
        return None

    spare = [(name, row.cells[1:]) for name, row, place in zip(names, body, places, strict=True) if place is None]
    spare += [
        (name, [c for row in body for c in row.cells[i : i + 1]]) for name, i in exact.items() if i not in columns
    ]
    for name, cells in spare:
        if any(cells) and not is_total(name) and all(entry(cell) is not None for cell in cells) and name:
            raise ReadError(
                f"The matrix has a row or a column for {quoted(name)}, but not both. Is it cut short? "
                "If each row is a group whose members are all joined, set format to groups. "
                "If it is a node and its neighbors, set format to adjlist."
            )
    nodes = [name for name, _ in kept]
    return Grid(entries, nodes, nodes, [name for name, _ in spare])


def bare_grid(header: Row | None, body: list[Row]) -> Grid | None:
    """A square of entries, with names along one side at most."""
    n, width = len(body), len((header or body[0]).cells)
    if any(len(row.cells) != width for row in body):
        return None
    names, skip = _numbers(n), 0
    if header:
        names = header.cells
    elif width == n + 1:
        names, skip = [row.cells[0] for row in body], 1
    if not len(set(names)) == n == width - skip or not all_entries(body, skip):
        return None
    return Grid([Row(line, cells[skip:]) for line, cells in body], names, names)


def incidence_grid(header: Row | None, body: list[Row]) -> Grid:
    """Rows are nodes of one kind, and columns of another."""
    width = max(len(row.cells) for row in body)
    if header:
        top = header.cells if width > len(header.cells) and header.cells[0] else header.cells[1:]
        top = top[: len(top) - is_total(top[-1])] if top else top
        body = body[: len(body) - is_total(body[-1].cells[0])]
    skip = int(bool(header) or not all_entries(body))
    side = [row.cells[0] for row in body] if skip else _numbers(len(body))
    top = top if header else _numbers(width - skip)
    if not all(side + top):
        raise ReadError("A row or a column of the matrix has no name.")
    if set(side) & set(top):
        side, top = [f"left {name}" for name in side], [f"right {name}" for name in top]
    return Grid([Row(line, cells[skip : skip + len(top)]) for line, cells in body], side, top)


def _numbers(n: int) -> list[str]:
    return [str(i + 1) for i in range(n)]


def read_grid(grid: Grid, collector: Collector) -> None:
    collector.lists_nodes = True
    for name in grid.row_names + grid.column_names:
        collector.node(name)
    entries = grid.entries(collector.layout.missing or ())
    linked = entries != 0
    square = grid.row_names == grid.column_names
    symmetric = square and bool((linked == linked.T).all())
    collector.directed, collector.weighted = square and not symmetric, not np.isin(entries, (0, 1)).all()
    collector.findings.notes.append("Every nonzero entry is an edge. Rows without names are numbered from 1.")
    if not square:
        collector.findings.notes.append("Rows and columns are different nodes.")
    cells = (cell for u, row in enumerate(grid.rows) for v, cell in enumerate(row.cells) if u != v or not square)
    doubt_no_answers(cells, collector)
    if grid.left_out:
        collector.findings.doubts.append(f"Matrix: left out {some(grid.left_out)}, as totals or notes.")
    for u, v in np.argwhere(np.triu(linked) if symmetric else linked):
        collector.edge(grid.row_names[u], grid.column_names[v])


def doubt_no_answers(cells: Iterable[str], collector: Collector) -> None:
    if found := sorted(_NO_ANSWER.intersection(cells)):
        collector.layout = collector.layout.filled(missing=tuple(found))
        collector.findings.guess(
            f"Missing values: {some(found)} was read as no edge. If that is right, set missing to {','.join(found)}.",
            "missing",
        )
