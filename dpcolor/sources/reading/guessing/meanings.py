"""Edge tables whose rows may mean something other than one edge each. Only the user can tell."""

import re
from itertools import islice

from dpcolor.sources.reading import vocabulary as words
from dpcolor.sources.reading.guessing.sample import Sample
from dpcolor.sources.reading.layout import DELIMITERS, Findings, Layout
from dpcolor.sources.reading.tables.matrix import entry
from dpcolor.sources.reading.tables.rows import Row, cells_of, column_values
from dpcolor.text import quoted


def doubt_meanings(sample: Sample, header: Row | None, body: list[Row], layout: Layout, findings: Findings) -> None:
    ends = [int(column) - 1 for column in layout.columns or ()]
    titles = header.cells if header else []
    if layout.weight is None and (columns := _columns_with_zeros(sample, titles, body, ends, layout)):
        either = " or ".join(str(column + 1) for column in columns[:6])
        findings.guess(
            f"Weights: rows with weight 0 in column {either} were read as edges. If 0 means no edge, "
            f"set weight to {either}, or else to nothing.",
            "weight",
        )
    if sample.is_whole and body[1:] and 0 not in ends and words.is_total(body[-1].cells[0]):
        findings.doubts.append(f"Rows: line {body[-1].line} starts like a footer, and was read as an edge.")
    if layout.format == "edgelist" and len(ends) == 2 and max(ends) < len(titles) and not words.named_endpoints(titles):
        left, right = (titles[end] for end in ends)
        first, second = (set(column_values(body, end)) for end in ends)
        if words.are_different_kinds(left, right) and (shared := sorted(filter(words.is_whole, first & second))):
            findings.guess(
                f"Two kinds of node: {quoted(left)} {shared[0]} and {quoted(right)} {shared[0]} were read as one "
                "node. If each column numbers its own nodes, set two_mode to yes, or else to no.",
                "two_mode",
            )


def _columns_with_zeros(
    sample: Sample, titles: list[str], body: list[Row], ends: list[int], layout: Layout
) -> list[int]:
    for column, title in enumerate(titles):
        if column not in ends and words.is_weight(title):
            below = [] if sample.is_whole else _rows_with_zero(sample, column, layout)
            if any(map(words.is_zero, column_values(body + below, column))):
                return [column]
    # A column with no telling name may be a time or a class, so it takes many zeros, and a third place or every pair.
    is_third = ends == [0, 1] and all(len(row.cells) == 3 for row in body)
    is_full = _has_every_pair(body, ends)
    width = min(len(body[0].cells), words.COLUMNS_SEARCHED) if body and (is_third or is_full) else 0
    return [
        column
        for column in range(width)
        if column not in ends and not words.is_time("".join(titles[column : column + 1]))
        if all(entry(v) is not None for v in column_values(body, column))
        if sum(map(words.is_zero, column_values(body, column))) >= max(len(body) / (10 if is_full else 4), 2)
    ]


def _has_every_pair(body: list[Row], ends: list[int]) -> bool:
    """In one direction at least."""
    pairs = {(cells[ends[0]], cells[ends[1]]) for _, cells in body if len(cells) > max(ends)}
    first, second = {u for u, _ in pairs}, {v for _, v in pairs}
    return len(ends) == 2 and len(pairs) > 5 and len(first) > 1 and 2 * len(pairs) > len(first) * len(second)


def _rows_with_zero(sample: Sample, column: int, layout: Layout) -> list[Row]:
    sign = re.escape(DELIMITERS.get(layout.separator or "", " "))
    pattern = rf'(?:[^\n{sign}]*+{sign}){{{column}}}[ "]*0(?:\.0*)?(?![\w.])'
    return [Row(0, cells_of(text, layout)) for text in islice(sample.lines_like(pattern), 100)]
