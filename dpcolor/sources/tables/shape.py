"""Which rows of an edge table are its title and header, and which columns are the edge's ends."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import combinations, pairwise

from dpcolor.errors import ReadError
from dpcolor.sources.collector import Collector
from dpcolor.sources.options import ReadOptions
from dpcolor.sources.tables import vocabulary as words
from dpcolor.sources.tables.rows import Row
from dpcolor.text import quoted, some

_HEADER_SEARCH_ROWS = 30
_COLUMN_SEARCH = 30


@dataclass(frozen=True)
class Shape:
    header: Row | None
    body: list[Row]
    """The sampled rows below the header."""
    columns: tuple[int, int]


def find_shape(rows: list[Row], options: ReadOptions, collector: Collector, *, spaced: bool) -> Shape:
    start = None if options.header is False else _named_header(rows, options)
    has_header = start is not None
    if start is None:
        start = title_rows(rows, spaced=spaced)
        has_header = options.header if options.header is not None else _guess_header(rows[start:], collector)
    if start:
        title = " ".join(filter(None, rows[0].cells))
        skipped = f"Title: skipped everything above line {rows[start].line}, from {quoted(title)} on."
        (collector.notes if has_header else collector.doubts).append(skipped)
    header, body = (rows[start] if has_header else None), rows[start + has_header :]
    collector.notes.append(f"Header: line {header.line}." if header else "Header: none.")

    columns = _given_columns(options.columns, header) if options.columns else None
    columns = columns or _header_columns(header, body)
    if columns is None:
        columns = _guess_columns(header, body, collector)
        if header is None:
            _refuse_ragged(body, columns, spaced)
    width = max((len(row.cells) for row in body), default=0)
    if options.columns and body and max(columns) >= max(width, len(header.cells) if header else 0):
        raise ReadError(f"columns asks for column {max(columns) + 1}, but the table has {width}.")
    first, second = (_column_name(header, column) for column in columns)
    others = len({i for row in body for i, cell in enumerate(row.cells) if cell} - set(columns))
    rest = " Other columns, such as weights, were ignored." if others else ""
    collector.notes.append(f"Columns: edges run between {first} and {second}.{rest}")
    return Shape(header, body, columns)


def _column_name(header: Row | None, column: int) -> str:
    named = header is not None and column < len(header.cells) and header.cells[column]
    return f"column {column + 1}" + (f" ({quoted(named)})" if named else "")


def _values(rows: list[Row], column: int) -> list[str]:
    return [row.cells[column] for row in rows if column < len(row.cells) and row.cells[column]]


def _filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell]


def _named_header(rows: list[Row], options: ReadOptions) -> int | None:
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
        if any(len(set(_filled(above)) & below) > (plain_header or len(above.cells) > 2) for above in rows[:i]):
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
        cells, below = _filled(row), rows[i + 1 :]
        names = {cell for other in below for cell in other.cells}
        width = Counter(len(_filled(other)) for other in below).most_common(1)[0][0]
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


def _guess_header(rows: list[Row], collector: Collector) -> bool:
    """For a first row without the usual names."""
    if len(rows) < 2 or len(_filled(rows[0])) < 2:
        return False
    first, body = rows[0], rows[1:]
    cells, shown = _filled(first), some(_filled(first))
    if all(map(words.is_number, cells)):
        counts = cells[1] == str(len(body)) and not any(cells[0] == row.cells[0] for row in body)
        if first.cells[:3] == ["", "0", "1"]:  # What pandas writes for unnamed columns.
            return True
        if counts and len(body) > 3:
            collector.doubts.append(f"Header: {shown} was read as an edge. If it counts nodes and edges, set header.")
        return False
    if set(cells) & {cell for row in body for cell in row.cells if not words.is_number(cell)}:
        return False

    columns = [(cell, values) for i, cell in enumerate(first.cells[:_COLUMN_SEARCH]) if (values := _values(body, i))]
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


def _given_columns(columns: tuple[str | int, ...], header: Row | None) -> tuple[int, int]:
    cells = header.cells if header else []
    names = [cell.casefold() for cell in cells]

    def find(column: str | int) -> int:
        name = str(column).strip()
        if not isinstance(column, int) and not name.isdecimal() and name.casefold() in names:
            return cells.index(name) if name in cells else names.index(name.casefold())
        if re.fullmatch(r"[1-9][0-9]{0,8}", name):
            return int(name) - 1
        known = f"The header has {some(cells, 8)}." if header else "No header has that name."
        raise ReadError(f"No column {quoted(column)}; numbers start at 1. {known}")

    first, second = map(find, columns)
    if first == second:
        raise ReadError("columns names the same column twice.")
    return first, second


def _header_columns(header: Row | None, body: list[Row]) -> tuple[int, int] | None:
    ends = words.named_endpoints(header.cells) if header else None
    if header and ends and all(len(row.cells) == len(header.cells) + 1 for row in body):
        shifted = ends[0] + 1, ends[1] + 1  # R writes row names without a header cell.
        if _is_row_number(body, 0) and _overlap(body, shifted) >= _overlap(body, ends):
            return shifted
    return ends


def _overlap(body: list[Row], pair: tuple[int, int]) -> float:
    first, second = (set(_values(body, column)) for column in pair)
    return len(first & second) / max(len(first | second), 1)


def _is_row_number(body: list[Row], column: int) -> bool:
    values = _values(body, column)
    return len(values) > 1 and any(values == [str(i + s) for i in range(len(body))] for s in (0, 1))


def _guess_columns(header: Row | None, body: list[Row], collector: Collector) -> tuple[int, int]:
    width = min(max((len(row.cells) for row in body), default=0), _COLUMN_SEARCH)
    used = [column for column in range(width) if _values(body, column)]
    if len(used) < 2:
        if body:
            raise ReadError(
                f"Line {body[0].line}: no row names two nodes. If something else separates them, set separator."
            )
        return 0, 1
    likely = [
        column
        for column in used
        if not (header and column < len(header.cells) and words.is_attribute(header.cells[column]))
        and not any(words.is_measure(value) or value == "{}" for value in _values(body, column))
    ]
    if len(likely) < 2:
        likely = used
    textual = [column for column in likely if not all(map(words.is_number, _values(body, column)))]
    overlaps = {pair: _overlap(body, pair) for pair in combinations(likely, 2)}
    choice = default = likely[0], likely[1]

    # Small weights overlap numbered nodes by chance, so numbers move the choice only past a row number.
    text_pairs = [pair for pair in combinations(textual, 2) if overlaps[pair] > overlaps[default]]
    if text_pairs:
        choice = max(text_pairs, key=overlaps.__getitem__)
    elif len(textual) > 1 and not overlaps[default] and not set(default) <= set(textual):
        choice = textual[0], textual[1]
    elif len(likely) > 2 and (_is_row_number(body, likely[0]) or (likely[0] in textual and not overlaps[default])):
        varied = [column for column in likely[1:] if len(set(_values(body, column))) > 1]
        rest = [pair for pair in combinations(varied, 2) if overlaps[pair] > overlaps[default]]
        choice = rest[0] if rest else default

    close = {pair for pair in combinations(textual, 2) if overlaps[pair]}
    rivals = (close | {pair for pair in overlaps if overlaps[pair] >= overlaps[choice]}) - {choice}
    if rivals or (choice != default and not text_pairs) or (len(likely) > 2 and _is_row_number(body, choice[0])):
        collector.doubts.append(
            f"Columns: {choice[0] + 1} and {choice[1] + 1} were read as the ends of an edge, "
            "but others could be. If so, set columns."
        )
    return choice


def _refuse_ragged(body: list[Row], columns: tuple[int, int], spaced: bool) -> None:
    """Rows of many lengths may list each node's neighbors, or hold names with spaces."""
    linking = [row for row in body if len(_filled(row)) > 1]
    widths = {len(row.cells) for row in linking}
    if len(widths) < 2:
        return
    names = {value for column in columns for value in _values(body, column)}
    extras = [(row.line, cell) for row in linking for cell in row.cells[min(widths) :] if cell not in ("", "{}")]
    wordy = any(not words.is_number(cell) and not words.is_measure(cell) for _, cell in extras)
    lists_neighbors = 2 * sum(cell in names for _, cell in extras) > len(extras) or (
        len(widths) > 2 and not wordy and not any(words.is_measure(cell) for _, cell in extras)
    )
    if extras and (lists_neighbors or (spaced and wordy)):
        raise ReadError(
            f"Line {extras[0][0]}: rows differ in length, which is ambiguous. Set format to adjlist if each "
            "lists a node's neighbors, set columns if the rest are attributes, or quote names with spaces."
        )
