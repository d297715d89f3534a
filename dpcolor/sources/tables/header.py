"""Which rows at the top of a table are its title and its header."""

import re
from collections import Counter
from itertools import pairwise

from dpcolor.sources.collector import Collector
from dpcolor.sources.options import ReadOptions
from dpcolor.sources.tables import vocabulary as words
from dpcolor.sources.tables.rows import COLUMNS_SEARCHED, Row, column_values, filled
from dpcolor.text import some

_HEADER_SEARCH_ROWS = 30


def named_header(rows: list[Row], options: ReadOptions) -> int | None:
    wanted = {words.plain(c) for c in options.columns or () if isinstance(c, str) and not c.isdecimal()}
    for i, row in enumerate(rows[:_HEADER_SEARCH_ROWS]):
        if wanted and wanted <= set(map(words.plain, row.cells)):
            return i
        ends = words.named_endpoints(row.cells)
        if ends is None:
            continue
        below = {cell for other in rows[i + 1 :] if other.cells != row.cells for cell in other.cells}
        plain_header = words.is_plain_header(row.cells)
        # Rows above that share names with rows below are edges, and this row is one too.
        if any(len(set(filled(above)) & below) > (plain_header or len(above.cells) > 2) for above in rows[:i]):
            return None
        if plain_header:
            return i
        if i == title_rows(rows, spaced=False) and not _fits_among([row.cells[end] for end in ends], below):
            return i
    return None


def _fits_among(names: list[str], below: set[str]) -> bool:
    """Whether "node1, node2" or "u, v" are nodes like the others."""
    stem = words.plain(names[0])[:-1]
    return any(
        cell in names
        or (not words.is_number(cell) and re.fullmatch(rf"{re.escape(stem)}(\d+|[a-z])", words.plain(cell)))
        for cell in below
    )


def title_rows(rows: list[Row], *, spaced: bool) -> int:
    """How many rows at the top are prose rather than part of the table."""
    for i, row in enumerate(rows[:-1][:_HEADER_SEARCH_ROWS]):
        cells, below = filled(row), rows[i + 1 :]
        names = {cell for other in below for cell in other.cells}
        width = Counter(len(filled(other)) for other in below).most_common(1)[0][0]
        wordy = [cell for cell in cells if not words.is_number(cell)]
        if not wordy or width < 2 or any(cell in names for cell in wordy):
            return i
        set_apart = below[0].line > row.line + 1 and all(b.line == a.line + 1 for a, b in pairwise(below[1:5]))
        all_numbers = all(words.is_number(cell) for cell in below[-1].cells)
        above_header = words.named_endpoints(below[0].cells) is not None
        if len(cells) == 1:
            is_title = set_apart or all_numbers or " " in cells[0] or above_header
        elif spaced:
            is_title = len(cells) > width + 1 or (len(cells) != width and (set_apart or all_numbers))
        else:
            is_title = set_apart and len(below) > 2 and (len(cells) != width or above_header)
        if not is_title:
            return i
    return max(min(len(rows) - 1, _HEADER_SEARCH_ROWS), 0)


def guess_header(rows: list[Row], collector: Collector) -> bool:
    """For a first row without the usual names."""
    if len(rows) < 2 or len(filled(rows[0])) < 2:
        return False
    first, body = rows[0], rows[1:]
    cells, shown = filled(first), some(filled(first))
    if all(map(words.is_number, cells)):
        counts = cells[1] == str(len(body)) and not any(cells[0] == row.cells[0] for row in body)
        if first.cells[:3] == ["", "0", "1"]:  # What pandas writes for unnamed columns.
            return True
        if counts and len(body) > 3:
            collector.doubts.append(f"Header: {shown} was read as an edge. If it counts nodes and edges, set header.")
        return False
    if set(cells) & {cell for row in body for cell in row.cells if not words.is_number(cell)}:
        return False

    columns = [
        (cell, values) for i, cell in enumerate(first.cells[:COLUMNS_SEARCHED]) if (values := column_values(body, i))
    ]
    if any(
        not words.is_number(cell)
        and not words.is_measure(cell)
        and all(words.is_number(v) or words.is_measure(v) for v in values)
        for cell, values in columns
        if cell
    ):
        return True
    if any(map(words.is_number, cells)):
        return False
    codes_below = any(
        not re.search(r"\d", cell) and all(re.search(r"\d", v) for v in values) for cell, values in columns
    )
    is_header = codes_below or any(
        words.is_node_word(cell) or words.is_attribute(cell) for cell in cells if words.plain(cell)
    )
    reading = "a header" if is_header else "an edge"
    collector.doubts.append(f"Header: line {first.line} ({shown}) was read as {reading}. If not, set header.")
    return is_header
