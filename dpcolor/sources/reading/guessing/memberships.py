"""Tables of who has what: where one of ticks starts, and whether an edge list may be one."""

from itertools import takewhile

from dpcolor.sources.reading import vocabulary as words
from dpcolor.sources.reading.layout import Findings, Layout
from dpcolor.sources.reading.tables.memberships import is_tick
from dpcolor.sources.reading.tables.rows import Row, column_values, filled
from dpcolor.text import quoted


def guess_ticks(rows: list[Row], layout: Layout, findings: Findings) -> Layout:
    """The header is the last row above the first ticks."""
    searched = rows[: 10 if layout.skip is None else 1]
    above = list(takewhile(lambda row: not _holds_ticks(row.cells[1:]), searched))
    headers = [row for row in above if row.cells[1:]]
    if not headers or layout.header is False or len(above) == len(searched):
        return layout.filled(skip=0, header=bool(headers))
    line = headers[-1].line
    if headers[1:]:
        findings.guess(
            f"Title: skipped everything above line {line}, from {quoted(' '.join(filled(rows[0])))} on. "
            f"If that is right, set skip to {line - 1}, or else to 0.",
            "skip",
        )
    findings.notes.append(f"Header: line {line}.")
    return layout.filled(skip=line - 1, header=True)


def _holds_ticks(cells: list[str]) -> bool:
    """A row may end in a total, and a header may number its columns from 0."""
    return 2 * sum(map(is_tick, cells)) > len(cells) and cells[:3] != ["0", "1", "2"]


def point_to_memberships(titles: list[str], body: list[Row], layout: Layout, findings: Findings) -> None:
    """It holds up no release, since a graph of students and exams is a fair reading too."""
    ends = [int(column) - 1 for column in layout.columns or ()]
    named = dict(enumerate(titles[: words.COLUMNS_SEARCHED]))
    what = next((column for column in named if words.is_what(named[column])), ends[1])
    whos = (c for c in named if words.is_who(named[c]) or (words.plain(named[c]) == "id" and _repeats(body, c)))
    who = next(whos, ends[ends[0] == what])
    if who == what or not (layout.split or (_repeats(body, who) and _repeats(body, what))):
        return
    is_named = words.is_what(named.get(what, "")) and not words.named_endpoints(titles)
    shared = set(column_values(body, ends[0])).intersection(column_values(body, ends[1]))
    advice = (
        f"Memberships: column {who + 1} may say who, and column {what + 1} what, as with students and their exams. "
        f"To join those in column {what + 1} that somebody has together, set format to memberships and "
        f"set columns to {who + 1},{what + 1}."
    )
    if is_named and (not shared or (what in ends and all(map(words.is_number, shared)))):
        findings.doubts.append(advice)
    elif not shared and len(body) >= 10 and not layout.split:
        findings.notes.append(advice)


def _repeats(body: list[Row], column: int) -> bool:
    values = column_values(body, column)
    return len(set(values)) < len(values)
