"""Whether a table is a matrix, and where it starts."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from dpcolor.errors import ReadError
from dpcolor.sources.reading.guessing.header import title_rows
from dpcolor.sources.reading.layout import Findings, Layout
from dpcolor.sources.reading.tables.matrix import all_entries, bare_grid, entry, named_grid
from dpcolor.sources.reading.tables.rows import Row
from dpcolor.sources.reading.vocabulary import (
    is_attribute,
    is_number,
    is_plain_header,
    is_who,
    is_whole,
    named_endpoints,
)

_TITLE_ROWS = 10
_IF_TICKS = "To join the columns that a row ticks together, like one student's exams, set format to memberships."


def guess_matrix(rows: list[Row], layout: Layout, findings: Findings) -> Layout | None:
    """The layout of a matrix, or None for any other table."""
    asked, titled = layout.format == "matrix", layout.skip is None

    def matrix(first: Row, *, header: bool, two_mode: bool = False) -> Layout:
        skip = first.line - 1 if header or first is not rows[0] else 0
        return replace(layout, format="matrix").filled(skip=skip, header=header, two_mode=two_mode)

    has_room = any(len(cells) > 2 or not cells[0] for _, cells in rows)
    if has_room and layout.header is not False and not layout.two_mode:
        for start, top in enumerate(rows[: min(len(rows) - 1, _TITLE_ROWS if titled else 1)]):
            if named_grid(top.cells, rows[start + 1 :]):
                return matrix(top, header=True)
    counted = titled and len(rows) > 2 and _counts_rows(rows[0], rows[1:])
    table = rows[counted or (titled and title_rows(rows, spaced=layout.separator == "space")) :]
    top, body = table[0], table[1:]
    if layout.two_mode and asked:
        return matrix(top, header=not all_entries([top], 1) or not top.cells[0], two_mode=True)

    n = len(top.cells)
    header = layout.header is not False and len(body) == n > 2 and not (named_endpoints(top.cells) and n < 4)
    grid = bare_grid(top, body) if header else bare_grid(None, table) if len(table) > 2 or n == len(table) else None
    if grid and (asked or counted or is_adjacency(grid.entries(), findings)):
        counts_up = top.cells in ([str(i + first) for i in range(n)] for first in (0, 1))
        if header and not counts_up and any(map(is_number, top.cells)):
            findings.guess(
                f"Format: line {top.line} was read as the names above a matrix. Set format to matrix or edgelist.",
                "format",
            )
        return matrix(top, header=header)
    if layout.header is None and titled and _has_short_header(top, body):
        findings.guess(
            f"Matrix: line {top.line} has {n} names for {n + 1} columns, so it was skipped, and the nodes are numbered "
            f"from 1. To use the names, add the one that is missing. To keep the numbers, set skip to {top.line}.",
            "skip",
        )
        return replace(layout, format="matrix").filled(skip=top.line, header=False, two_mode=False)
    if layout.header is not False and layout.two_mode is not False and _is_incidence(top, body):
        if not _is_binary(body):
            findings.guess(
                "Format: read as a matrix whose rows and columns are different nodes. "
                "Set format to matrix, or else to edgelist.",
                "format",
            )
        elif not layout.format:
            (findings.doubts if is_who(top.cells[0]) else findings.notes).append(f"Memberships: {_IF_TICKS}")
        return matrix(top, header=True, two_mode=True)
    if asked:
        return matrix(top, header=False)
    _refuse_broken_matrix(table[1:] if n == 1 and body[1:] else table)
    return None


def _counts_rows(first: Row, body: list[Row]) -> bool:
    """A lone count above a square."""
    size = len(body)
    return set(first.cells) == {str(size)} and len(first.cells) < 3 and size > 2 and len(body[0].cells) == size


def _has_short_header(top: Row, body: list[Row]) -> bool:
    """Nothing says which name is missing, and a wrong guess would give each node its neighbor's edges."""
    grid = bare_grid(None, body) if 3 < len(body) == len(top.cells) + 1 == len(body[0].cells) else None
    return grid is not None and not all_entries([top]) and is_adjacency(grid.entries(), Findings())


def is_adjacency(entries: NDArray[np.float32], findings: Findings) -> bool:
    """Whether a square of numbers is a matrix, and not a short edge list with weights."""
    n = len(entries)
    binary, hollow, symmetric = np.isin(entries, (0, 1)).all(), not entries.trace(), (entries == entries.T).all()
    is_matrix = bool(n > 2 and (binary or (hollow and symmetric) or (n > 3 and (hollow or symmetric))))
    if is_matrix != bool(binary or hollow or (symmetric and n > 2)) or (n > 4 and not is_matrix):
        findings.guess("Format: read as an edge list, but it is square. Set format to matrix or edgelist.", "format")
    return is_matrix


def _is_incidence(top: Row, body: list[Row]) -> bool:
    """Names along the top, other names down the side, and only entries between them."""
    side, names = [row.cells[0] for row in body], top.cells[1:]
    if len(body) < 2 or len(names) < 2 or named_endpoints(top.cells) or set(side) & set(names):
        return False
    if len(set(side)) < len(side) or not all(side + names) or not all_entries(body, 1):
        return False
    binary = _is_binary(body)
    if top.cells[0]:
        return binary and len(names) > 2 and not any(map(is_number, names))
    return (not any(map(is_whole, side)) and not any(map(is_attribute, names))) or (binary and len(names) > 2)


def _is_binary(body: list[Row]) -> bool:
    return all(entry(cell) in (0, 1) for row in body for cell in row.cells[1:])


def _refuse_broken_matrix(rows: list[Row]) -> None:
    """Rows of only 0 and 1 are no edge list, so they must not be read as one."""
    body = [row.cells[1:] for row in rows[1:]]
    width = len(rows[0].cells)
    named = not rows[0].cells[0] and width > 3 and rows[-1].cells[0] in rows[0].cells
    binary = width > 2 and all(cell in ("0", "1", "") for cells in body for cell in cells)
    wide_enough = width > 3 or (len(body) > 1 and all(row.cells[0] in "01" for row in rows))
    like_a_matrix = (named and all_entries(rows[1:], 1)) or (binary and wide_enough)
    is_edge_table = is_plain_header(rows[0].cells)
    is_all_ticks = binary and len(body) > 3 and all(row.cells[0] in ("0", "1") for row in rows[1:])
    if (body and like_a_matrix and not named_endpoints(rows[0].cells)) or (is_all_ticks and not is_edge_table):
        raise ReadError(
            f"Line {rows[-1].line}: this looks like a matrix, but its rows and columns do not match. Is it cut short? "
            "If rows and columns are different nodes, set format to matrix and two_mode to yes. "
            f"If it is an edge list, set format to edgelist. {_IF_TICKS}"
        )
