"""Edge tables whose rows may mean something other than one edge each. Only the user can tell."""

import re
from itertools import islice

from dpcolor.sources.reading import vocabulary as words
from dpcolor.sources.reading.guessing.sample import Sample
from dpcolor.sources.reading.layout import DELIMITERS, Findings, Layout
from dpcolor.sources.reading.tables.rows import Row, cells_of, column_values
from dpcolor.text import quoted


def doubt_meanings(sample: Sample, header: Row | None, body: list[Row], layout: Layout, findings: Findings) -> None:
    ends = [int(column) - 1 for column in layout.columns or ()]
    titles = header.cells if header else []
    if layout.weight is None and (column := _column_with_zeros(sample, titles, body, ends, layout)) is not None:
        findings.guess(
            f"Weights: rows with weight 0 in column {column + 1} were read as edges. If 0 means no edge, "
            f"set weight to {column + 1}, or else to nothing.",
            "weight",
        )
    if sample.is_whole and body[1:] and 0 not in ends and words.is_total(body[-1].cells[0]):
        findings.doubts.append(f"Rows: line {body[-1].line} starts like a footer, and was read as an edge.")
    if len(ends) == 2 and max(ends) < len(titles) and not words.named_endpoints(titles):
        left, right = (titles[end] for end in ends)
        first, second = (set(column_values(body, end)) for end in ends)
        if words.are_different_kinds(left, right) and (shared := sorted(filter(words.is_whole, first & second))):
            findings.guess(
                f"Two kinds of node: {quoted(left)} {shared[0]} and {quoted(right)} {shared[0]} were read as one "
                "node. If each column numbers its own nodes, set two_mode to yes, or else to no.",
                "two_mode",
            )


def _column_with_zeros(
    sample: Sample, titles: list[str], body: list[Row], ends: list[int], layout: Layout
) -> int | None:
    for column, title in enumerate(titles):
        if column not in ends and words.is_weight(title):
            below = [] if sample.is_whole else _rows_with_zero(sample, column, layout)
            if any(map(words.is_zero, column_values(body + below, column))):
                return column
    # A third column with no telling name may be a time or a class, so it takes many zeros.
    if ends == [0, 1] and body and all(len(row.cells) == 3 for row in body) and not words.is_time("".join(titles[2:3])):
        values = column_values(body, 2)
        if all(map(words.is_number, values)) and 4 * sum(map(words.is_zero, values)) >= max(len(values), 8):
            return 2
    return None


def _rows_with_zero(sample: Sample, column: int, layout: Layout) -> list[Row]:
    sign = re.escape(DELIMITERS.get(layout.separator or "", " "))
    pattern = rf'(?:[^\n{sign}]*+{sign}){{{column}}}[ "]*0(?:\.0*)?(?![\w.])'
    return [Row(0, cells_of(text, layout)) for text in islice(sample.lines_like(pattern), 100)]
