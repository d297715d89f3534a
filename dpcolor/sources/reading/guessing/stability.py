"""A guess that hangs on one row is in doubt, since one edge must not change how the others are read.

Of two files that differ in one row, the longer one finds the shorter by leaving that row out. If the shorter would be
read another way with no doubt of its own, the longer gets the doubt. So the two are never both settled.
This guards the header, the separator and the kind of table. Columns have a rule of their own, in columns.py.
"""

import re
from collections import Counter

from dpcolor.errors import DpcolorError
from dpcolor.sources.reading.collector import Collector
from dpcolor.sources.reading.guessing.decide import decide
from dpcolor.sources.reading.guessing.sample import Sample
from dpcolor.sources.reading.layout import OPTIONS, Findings, Layout, spelled
from dpcolor.sources.reading.tables.rows import MARKS_BEFORE_SPACE, header_and_body, is_comment
from dpcolor.sources.reading.tables.table import read_table

EVERY_ROW_UP_TO = 40
_MOST_ROWS_TRIED = 12
_WIDEST_TRIED = 20_000
"""Characters in all of a small table, or in one row of a large one. Anything wider is no edge's row."""


def doubt_fragile_guesses(sample: Sample, start: Layout, layout: Layout, findings: Findings) -> None:
    """`layout` is what `decide` made of `start`."""
    if findings.unsettled or findings.unconfirmed or layout == start:
        return
    for line in _telling_lines(sample, layout):
        shorter, its_findings = sample.without(line, line), Findings(findings.given)
        try:
            other = decide(shorter, start, its_findings)
        except DpcolorError:
            continue
        if other == layout or its_findings.unsettled or its_findings.unconfirmed:
            continue
        if shorter.is_whole and _outcome(shorter, other) in (None, _outcome(shorter, layout)):
            continue
        changed = [name for name in OPTIONS if getattr(other, name) != getattr(layout, name)]
        if option := next((name for name in changed if getattr(start, name) is None), None):
            option = "header" if option == "numbered_from" and layout.numbered_from is None else option
            findings.guess(
                f"{option.capitalize()}: without line {line}, the other rows would be read another way. "
                f"To keep this reading, set {option} to {spelled(getattr(layout, option))}.",
                option,
            )
            return


def _telling_lines(sample: Sample, layout: Layout) -> list[int]:
    """Every row of a small table. Of a large one: the first, the odd ones out, and those that alone echo its top."""
    header = header_and_body(sample.lines, layout)[0]
    above = header.line if header else layout.skip or 0
    lines = {
        line: text
        for line, text in enumerate(sample.lines[above:], above + 1)
        if text.strip() and not is_comment(text, MARKS_BEFORE_SPACE)
    }
    if len(lines) <= EVERY_ROW_UP_TO and sum(map(len, lines.values())) < _WIDEST_TRIED:
        return list(lines)
    if layout.format == "matrix":
        return []
    shapes = dict(zip(lines, _shapes(list(lines.values())), strict=True))
    seen = Counter(shapes.values())
    odd = [line for line, shape in shapes.items() if seen[shape] == 1]
    first = [] if header else list(lines)[:2]
    top = [text for text in sample.lines[: above or first[0]] if not is_comment(text, MARKS_BEFORE_SPACE)]
    words = set(re.findall(r"[^\W\d]\w*", "".join(top)))
    echoes = [line for line, text in lines.items() if words and not words.isdisjoint(re.findall(r"\w+", text))]
    return list(dict.fromkeys(first + (echoes if len(echoes) < 3 else []) + odd))[:_MOST_ROWS_TRIED]


def _shapes(lines: list[str]) -> list[str]:
    """Each line with its words as "a" and its whole numbers as "0"."""
    text = "\n".join(line.rstrip("\n") for line in lines)
    return re.sub(r"\d+", "0", re.sub(r"\d*+[^\W\d]\w*", "a", text)).split("\n")


def _outcome(sample: Sample, layout: Layout) -> object:
    collector = Collector(layout, Findings(layout))
    try:
        read_table("".join(sample.lines).encode(), collector)
        return collector.graph("")
    except DpcolorError:
        return None
