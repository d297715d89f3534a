"""Which columns of a table are an edge's ends."""

import re
from dataclasses import replace
from itertools import combinations, pairwise

from dpcolor.errors import ReadError
from dpcolor.python_data import name_places
from dpcolor.sources.reading import vocabulary as words
from dpcolor.sources.reading.layout import Findings, Layout
from dpcolor.sources.reading.tables.rows import Row, column_values, filled
from dpcolor.text import quoted, some

Pair = tuple[int, int]


def choose_columns(header: Row | None, body: list[Row], layout: Layout, findings: Findings) -> Layout:
    """The layout with `columns` and `weight` as numbers from 1."""
    titles = header.cells if header else []
    width = max([len(titles), *(len(row.cells) for row in body)])
    if layout.weight:
        layout = replace(layout, weight=column_place(layout.weight, titles, width, "weight") + 1)
    if layout.columns:
        places = tuple(column_place(column, titles, max(width, 2), "columns") for column in layout.columns)
        if len(set(places)) < len(places):
            raise ReadError("columns names the same column twice.")
    else:
        places = _guess_columns(titles, body, layout.separator == "space", findings)
    return replace(layout, columns=tuple(place + 1 for place in places))


def _guess_columns(titles: list[str], body: list[Row], spaced: bool, findings: Findings) -> Pair:
    """One row can tip a guess from the values, so a release takes only the header's pair, or else the first two."""
    if pairs := words.endpoint_pairs(titles):
        ends, is_sure = _named_columns(pairs, titles, body, findings)
    else:
        _refuse_node_table(titles, body)
        ends, is_sure = _likely_columns(titles, body)
        if not titles:
            _question_ragged(body, ends, spaced, findings)
    is_plain = ends == (pairs or [(0, 1)])[0]
    if not (is_sure and is_plain):
        cells = max([titles, *(row.cells for row in body[:1])], key=len)[: words.COLUMNS_SEARCHED]
        question = (
            "Columns: the file does not say which columns hold an edge's ends. It has "
            f"{', '.join(f'{i} ({quoted(cell)})' for i, cell in enumerate(cells, 1))}. Set columns to the two that do. "
            "If each row is a node and its neighbors, give all of their columns, the node's first."
        )
        if not is_sure:
            findings.guess(question, "columns")
        if not is_plain:
            findings.unconfirmed.append(question)
    return ends


def column_place(column: str | int, titles: list[str], width: int, option: str) -> int:
    name, folded = str(column).strip(), [title.casefold() for title in titles]
    if not name.isdecimal() and name.casefold() in folded:
        return titles.index(name) if name in titles else folded.index(name.casefold())
    if not re.fullmatch(r"[1-9][0-9]{0,8}", name):
        known = f"The header has {some(titles, 8)}." if titles else "No header has that name."
        raise ReadError(f"No column {quoted(column)}; numbers start at 1. {known}")
    if int(name) > width:
        raise ReadError(f"{option} asks for column {name}, but the table has {width}.")
    return int(name) - 1


def _named_columns(pairs: list[Pair], titles: list[str], body: list[Row], findings: Findings) -> tuple[Pair, bool]:
    # "From" and "to" may be dates, and a database's export has columns of placeholders.
    ends, *rivals = [pair for pair in pairs if pairs[1:] and _holds_names(body, pair[0])] or pairs
    if body and 2 * sum(len(row.cells) == len(titles) + 1 for row in body) > len(body):
        shifted = ends[0] + 1, ends[1] + 1  # R writes row names without a header cell.
        if len({row.cells[0] for row in body}) >= len(body) - 1 and _overlap(body, shifted) >= _overlap(body, ends):
            return (shifted, True) if _is_row_number(body, 0) else (ends, False)
    if len(titles) == 2:
        return ends, True
    names = {v for end in ends for v in column_values(body, end) if not words.is_number(v)} - words.MISSING
    aliases = {column for pair in rivals if _renames(body, ends, pair) for column in pair}
    stem = words.plain(titles[ends[0]])[:-1]
    siblings = [i for i, title in enumerate(titles) if re.fullmatch(rf"{stem}([3-9]|\d\d)", words.plain(title))]
    person = _person_in_survey(titles, body, ends, bool(siblings))
    others = [
        column
        for column in range(min(len(titles), words.COLUMNS_SEARCHED))
        if column not in (*ends, *aliases)
        if any(column in pair for pair in rivals)
        or column in (*siblings, *person)
        or names & set(column_values(body, column))
    ]
    if others:
        every = ",".join(str(column + 1) for column in dict.fromkeys([*person, *sorted({*ends, *others})]))
        findings.guess(
            f"Columns: {some([titles[column] for column in others])} may hold nodes too. If each row lists a node "
            f"and its neighbors, set columns to {every}. If not, set columns to {ends[0] + 1},{ends[1] + 1} "
            "or another pair.",
            "columns",
        )
    return ends, True


def _holds_names(body: list[Row], column: int) -> bool:
    values = column_values(body, column)
    return not any(map(words.is_measure, values)) and not set(values) <= words.MISSING


def _renames(body: list[Row], ends: Pair, other: Pair) -> bool:
    """Whether another pair of columns holds the same nodes under other names."""
    rows = [row.cells for row in body if len(row.cells) > max(*ends, *other)]
    both = {(cells[a], cells[b]) for cells in rows for a, b in zip(ends, other, strict=True)}
    return len(both) == len({a for a, _ in both}) == len({b for _, b in both}) < 2 * len(rows)


def _person_in_survey(titles: list[str], body: list[Row], ends: Pair, has_third: bool) -> list[int]:
    """The column of those who answer, if the table is like Name, Friend 1, Friend 2."""
    column = next(iter(name_places(titles)), 0)
    chosen = has_third or re.search("friend|choice|pick|neighbo|contact|partner", words.plain(titles[ends[0]]))
    is_named = not words.is_attribute(titles[column]) or (name_places(titles) and _overlap(body, (column, ends[0])))
    return [column] if chosen and is_named and column not in ends else []


def _refuse_node_table(titles: list[str], body: list[Row]) -> None:
    places = name_places(titles)
    if len(places) < 2 or not words.is_node_header(titles):
        return
    ids = column_values(body, places[0])
    names = {name for place in places for name in column_values(body, place) if not words.is_number(name)}
    others = {cell for row in body for i, cell in enumerate(row.cells) if i not in places}
    if len(set(ids)) == len(ids) and not names & others:
        raise ReadError(
            f"This is a node table ({some(titles)}), with no edges. Give the edge table as the graph, and this file "
            "as its nodes. If two of these columns are an edge's ends, set columns."
        )


def _likely_columns(titles: list[str], body: list[Row]) -> tuple[Pair, bool]:
    width = min(max((len(row.cells) for row in body), default=0), words.COLUMNS_SEARCHED)
    values = {column: found for column in range(width) if (found := column_values(body, column))}
    if len(values) < 2:
        if body:
            raise ReadError(
                f"Line {body[0].line}: no row names two nodes. If something else separates them, set separator. "
                "If this is a list of nodes, give it with an edge table."
            )
        return (0, 1), True
    likely = [
        column
        for column, found in values.items()
        if not (column < len(titles) and words.is_attribute(titles[column]))
        and "{}" not in found
        and _holds_names(body, column)
    ]
    unlikely = len(likely) < 2
    likely = list(values) if unlikely else likely
    default = likely[0], likely[1]
    # Columns that are mostly empty may be a matrix's marks.
    unlikely |= 2 * min(len(values[column]) for column in default) <= len(body) and default != (0, 1)
    # An id like 12E4 reads as a number, and one such must not rule its column out in silence.
    for column in {0, 1}.intersection(values).difference(likely):
        measures = sum(map(words.is_measure, values[column]))
        unlikely |= 0 < measures < sum(not words.is_number(value) for value in values[column]) / 2
    if len(likely) == 2 and not unlikely:
        return default, True
    textual = [column for column in likely if not all(map(words.is_number, values[column]))]
    # Two columns that often agree describe an edge's ends, as their classes do, and are not the ends.
    overlaps = {
        pair: _overlap(body, pair) if pair == default or 3 * _agreements(body, pair) <= len(body) else 0.0
        for pair in combinations(likely, 2)
    }
    choice, is_sure = _best_pair(body, likely, textual, overlaps)
    close = {pair for pair in combinations(textual, 2) if overlaps[pair]}
    rivals = (close | {pair for pair in overlaps if overlaps[pair] >= overlaps[choice]}) - {choice}
    return choice, is_sure and not (rivals or unlikely or (len(likely) > 2 and _is_row_number(body, choice[0])))


def _best_pair(
    body: list[Row], likely: list[int], textual: list[int], overlaps: dict[Pair, float]
) -> tuple[Pair, bool]:
    """Small weights overlap numbered nodes by chance, so numbers move the choice only past a time or a row number."""
    default = likely[0], likely[1]
    if len(likely) > 2 and likely[1] not in textual and overlaps[default] < 0.1 and _is_time(body, likely[0]):
        after = likely[1], likely[2]
        if overlaps[after] >= 0.2 and not _agreements(body, after):
            return after, overlaps[after] >= 0.4 and len(body) > 4
    if text_pairs := [pair for pair in combinations(textual, 2) if overlaps[pair] > overlaps[default]]:
        best = max(text_pairs, key=overlaps.__getitem__)
        return best, not overlaps[default]
    if len(textual) > 1 and not overlaps[default] and not set(default) <= set(textual):
        return (textual[0], textual[1]), False
    if len(likely) > 2 and (_is_row_number(body, likely[0]) or (likely[0] in textual and not overlaps[default])):
        varied = [column for column in likely[1:] if len(set(column_values(body, column))) > 1]
        if rest := [pair for pair in combinations(varied, 2) if overlaps[pair] > overlaps[default]]:
            return rest[0], False
    return default, True


def _question_ragged(body: list[Row], columns: Pair, spaced: bool, findings: Findings) -> None:
    """Rows of many lengths may list each node's neighbors or a group's members, or hold names with spaces."""
    linking = [row for row in body if len(filled(row)) > 1]
    widths = {len(row.cells) for row in linking}
    if len(widths) < 2:
        return
    names = {value for column in columns for value in column_values(body, column)}
    extras = [(row.line, cell) for row in linking for cell in row.cells[min(widths) :] if cell not in ("", "{}")]
    wordy = any(not words.is_number(cell) and not words.is_measure(cell) for _, cell in extras)
    lists_nodes = 2 * sum(cell in names for _, cell in extras) > len(extras) or (
        len(widths) > 2 and not wordy and not any(words.is_measure(cell) for _, cell in extras)
    )
    if not extras or not (lists_nodes or wordy):
        return
    # An adjacency list gives each node one row.
    neighbors = "If each is a node and its neighbors, set format to adjlist. " * _is_distinct(body, 0)
    if neighbors and all(row.cells[0].endswith(":") for row in linking):
        raise ReadError(
            f"Line {linking[0].line}: each row seems to be a node and its neighbors. Set format to adjlist."
        )
    advice = (
        f"rows differ in length. {neighbors}If each is a group whose members are all joined, such as a student's "
        "exams, set format to groups. If the first two are an edge's ends, set columns to 1,2"
    )
    if lists_nodes or spaced:
        raise ReadError(f"Line {extras[0][0]}: {advice}{', or quote names with spaces' * spaced}.")
    findings.guess(f"Columns: {advice}.", "columns", "format")


def _agreements(body: list[Row], pair: Pair) -> int:
    return sum(len(cells) > pair[1] and cells[pair[0]] == cells[pair[1]] for _, cells in body)


def _is_distinct(body: list[Row], column: int) -> bool:
    return len(set(column_values(body, column))) == len(body)


def _is_time(body: list[Row], column: int) -> bool:
    """Whole numbers that never fall."""
    values = column_values(body, column)
    return all(map(words.is_whole, values)) and all(a <= b for a, b in pairwise(map(int, values)))


def _overlap(body: list[Row], pair: Pair) -> float:
    first, second = (set(column_values(body, column)) for column in pair)
    return len(first & second) / max(len(first | second), 1)


def _is_row_number(body: list[Row], column: int) -> bool:
    values = column_values(body, column)
    return len(values) > 1 and any(values == [str(i + s) for i in range(len(body))] for s in (0, 1))
