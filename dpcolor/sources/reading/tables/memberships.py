"""Tables of who has what, such as students and their exams. Each yields groups, whose members are all joined."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import compress

from dpcolor.errors import ReadError
from dpcolor.sources.reading.collector import Collector
from dpcolor.sources.reading.tables.matrix import Grid, doubt_no_answers, entry
from dpcolor.sources.reading.tables.rows import Row
from dpcolor.sources.reading.vocabulary import MISSING, is_attribute, is_total, is_who, is_zero, names_in
from dpcolor.text import count, quoted, some


def is_tick(cell: str) -> bool:
    return entry(cell) in (0, 1)


def listed_groups(header: Row | None, rows: Iterable[Row], collector: Collector) -> Iterator[list[str]]:
    """The first of `columns` says who, and the others say what."""
    layout, findings = collector.layout, collector.findings
    who, *whats = (int(column) - 1 for column in layout.columns or ())
    weight = int(layout.weight or 0) - 1
    groups: dict[str, dict[str, None]] = defaultdict(dict)
    nameless = []
    for line, cells in rows:
        if header and cells == header.cells:
            continue
        if is_total(cells[0]):
            findings.doubts.append(f"Rows: line {line} ({quoted(cells[0])}) was skipped as a total.")
            continue
        cells = cells + [""] * max(who, *whats, weight)
        names = [name for what in whats for name in names_in(cells[what], layout.split, layout.missing)]
        people = names_in(cells[who], layout.split, layout.missing)
        for name in names:
            collector.node(name)
        if not people:
            nameless.append(line)
        elif weight < 0 or not is_zero(cells[weight]):
            for person in people:
                groups[person].update(dict.fromkeys(names))
    if not collector.index:
        raise ReadError(f"Column {whats[0] + 1} holds no names, so the file has no nodes.")
    if nameless:
        findings.doubts.append(
            f"Rows: column {who + 1} names nobody in {count(len(nameless), 'row')}, from line {nameless[0]}, and "
            "such a row joins nothing. If an empty cell means the same as the one above it, fill it in."
        )
    if found := sorted(MISSING.intersection(groups)):
        findings.guess(
            f"Missing values: {some(found)} in column {who + 1} was read as one person. If it means nobody, "
            f"set missing to {','.join(found)}, or else to nothing.",
            "missing",
        )
    return map(list, groups.values())


def ticked_groups(header: Row | None, rows: Iterable[Row], collector: Collector) -> Iterator[list[str]]:
    """Each row says who, and each column says what."""
    body = [row for row in rows if not is_total(row.cells[0])]
    top, missing = header.cells if header else [], collector.layout.missing or ()
    side = int(_starts_with_names(top, body))
    if side and body and all(len(row.cells) == len(top) + 1 for row in body):  # R writes no corner cell.
        top = ["", *top]
    width = len(top) or max((len(row.cells) for row in body), default=0)
    names = top[side:] or [str(number + 1) for number in range(width - side)]
    names = names[:-1] if names and is_total(names[-1]) else names
    ticks = [Row(line, cells[side : side + len(names)]) for line, cells in body]
    for line, cells in ticks:
        if odd := [cell for cell in cells if not is_tick(cell) and cell not in missing]:
            raise ReadError(
                f"Line {line}: {quoted(odd[0])} is neither 0 nor 1. If one column says who and another says what, "
                "set columns to those two, in that order. If the table starts further down, set skip. "
                "In a table of 0 and 1, only the first column may hold anything else."
            )
    if wide := next((row for row in body if len(row.cells) > width), None):
        raise ReadError(f"Line {wide.line} has more cells than the header. If the table starts further down, set skip.")
    if not all(names) or len(set(names)) < len(names):
        raise ReadError(f"Each column needs a name of its own, and the header has {some(top, 8)}.")
    collector.findings.notes.append(
        f"Each column is a node{', but for the first, which says who' * side}. Two are joined when a row ticks both."
    )
    doubt_no_answers((cell for row in ticks for cell in row.cells), collector)
    for name in names:
        collector.node(name)
    return (list(compress(names, row)) for row in Grid(ticks, [""] * len(ticks), names).entries(missing))


def _starts_with_names(top: list[str], body: list[Row]) -> bool:
    """It takes two names to tell, so that one mistyped tick is refused and does not drop its column."""
    if top and (is_who(top[0]) or is_attribute(top[0])):
        return True
    side = [row.cells[0] for row in body if row.cells[0]]
    ticks = list(filter(is_tick, side))
    return len(side) - len(ticks) > (len(body) > 1) and len(set(ticks)) == len(ticks)
