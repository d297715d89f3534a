"""Which two columns of a table are an edge's ends."""

import re
from itertools import combinations

from dpcolor.errors import ReadError
from dpcolor.sources.collector import Collector
from dpcolor.sources.tables import vocabulary as words
from dpcolor.sources.tables.rows import COLUMNS_SEARCHED, Row, column_values, filled
from dpcolor.text import quoted, some


def given_columns(columns: tuple[str | int, ...], header: Row | None) -> tuple[int, int]:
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


def header_columns(header: Row | None, body: list[Row], collector: Collector) -> tuple[int, int] | None:
    pairs = words.endpoint_pairs(header.cells) if header else []
    if not header or not pairs:
        return None
    # "From" and "to" may be dates.
    ends, *rivals = [p for p in pairs if not any(map(words.is_measure, column_values(body, p[0])))] or pairs
    if all(len(row.cells) == len(header.cells) + 1 for row in body):
        shifted = ends[0] + 1, ends[1] + 1  # R writes row names without a header cell.
        if _is_row_number(body, 0) and _overlap(body, shifted) >= _overlap(body, ends):
            return shifted
    names = {value for end in ends for value in column_values(body, end) if not words.is_number(value)}
    third = words.plain(header.cells[ends[0]])[:-1] + "3"
    others = [
        cell
        for column, cell in enumerate(header.cells[:COLUMNS_SEARCHED])
        if column not in ends
        if any(column in pair for pair in rivals)
        or words.plain(cell) == third
        or names & set(column_values(body, column))
    ]
    if others:
        collector.doubts.append(
            f"Columns: {some(others)} may hold nodes too. If so, set columns, or set format to adjlist "
            "with a header if each row lists a node's neighbors."
        )
    return ends


def guess_columns(header: Row | None, body: list[Row], collector: Collector) -> tuple[int, int]:
    width = min(max((len(row.cells) for row in body), default=0), COLUMNS_SEARCHED)
    used = [column for column in range(width) if column_values(body, column)]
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
        and not any(words.is_measure(value) or value == "{}" for value in column_values(body, column))
    ]
    unlikely = len(likely) < 2
    likely = used if unlikely else likely
    textual = [column for column in likely if not all(map(words.is_number, column_values(body, column)))]
    overlaps = {pair: _overlap(body, pair) for pair in combinations(likely, 2)}
    choice = default = likely[0], likely[1]

    # Small weights overlap numbered nodes by chance, so numbers move the choice only past a row number.
    text_pairs = [pair for pair in combinations(textual, 2) if overlaps[pair] > overlaps[default]]
    if text_pairs:
        choice = max(text_pairs, key=overlaps.__getitem__)
    elif len(textual) > 1 and not overlaps[default] and not set(default) <= set(textual):
        choice = textual[0], textual[1]
    elif len(likely) > 2 and (_is_row_number(body, likely[0]) or (likely[0] in textual and not overlaps[default])):
        varied = [column for column in likely[1:] if len(set(column_values(body, column))) > 1]
        rest = [pair for pair in combinations(varied, 2) if overlaps[pair] > overlaps[default]]
        choice = rest[0] if rest else default

    close = {pair for pair in combinations(textual, 2) if overlaps[pair]}
    rivals = (close | {pair for pair in overlaps if overlaps[pair] >= overlaps[choice]}) - {choice}
    if (
        rivals
        or unlikely
        or (choice != default and not text_pairs)
        or (len(likely) > 2 and _is_row_number(body, choice[0]))
    ):
        collector.doubts.append(
            f"Columns: {choice[0] + 1} and {choice[1] + 1} were read as the ends of an edge, "
            "but that is a guess. "
            "If it is wrong, set columns."
        )
    return choice


def refuse_ragged(body: list[Row], columns: tuple[int, int], spaced: bool) -> None:
    """Rows of many lengths may list each node's neighbors, or hold names with spaces."""
    linking = [row for row in body if len(filled(row)) > 1]
    widths = {len(row.cells) for row in linking}
    if len(widths) < 2:
        return
    names = {value for column in columns for value in column_values(body, column)}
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


def _overlap(body: list[Row], pair: tuple[int, int]) -> float:
    first, second = (set(column_values(body, column)) for column in pair)
    return len(first & second) / max(len(first | second), 1)


def _is_row_number(body: list[Row], column: int) -> bool:
    values = column_values(body, column)
    return len(values) > 1 and any(values == [str(i + s) for i in range(len(body))] for s in (0, 1))
