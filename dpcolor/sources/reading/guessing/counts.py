"""A first line that counts the nodes and edges, as in coursework and contest files, and their end marks."""

from dataclasses import replace

from dpcolor.sources.reading.guessing.sample import Sample
from dpcolor.sources.reading.layout import Findings, Layout
from dpcolor.sources.reading.tables.rows import Row
from dpcolor.sources.reading.vocabulary import is_whole
from dpcolor.text import quoted, some

_IF_NOT = "If it counts the nodes, set numbered_from to 0 or 1. If it is data, set header to no."


def guess_counts(sample: Sample, rows: list[Row], layout: Layout, findings: Findings) -> Layout:
    """The layout, with the counts skipped and the nodes numbered if the file starts so."""
    asked = layout.numbered_from is not None
    top = rows[:2] if len(rows) > 2 and [len(row.cells) for row in rows[:3]].count(1) == 2 else rows[:1]
    top = top if len(top[-1].cells) == len(top[0].cells) == 1 else rows[:1]
    if asked:
        return layout.filled(skip=top[-1].line, header=False)
    numbers, body = [cell for row in top for cell in row.cells], rows[len(top) :]
    if len(numbers) == 3 and numbers[0] == numbers[1]:  # The size line of a sparse matrix.
        del numbers[0]
    decided = layout.header is not None or layout.skip is not None
    if decided or not body or len(numbers) > 2 or not all(map(is_whole, numbers)):
        return layout
    n, *promised = map(int, numbers)
    ends = {cell for row in body for cell in row.cells[:2]}
    if promised and (len(ends) > n + 2 or promised[0] < len(body) - 1):
        return layout
    ids = {int(end) for end in ends if is_whole(end)}
    fits = len(ids) == len(ends) and max(ids) <= n and not {0, n} <= ids and all(row.cells[1:] for row in body)
    shown = f"line {top[0].line} ({some(numbers)})"
    counted = replace(layout, skip=top[-1].line, header=False)

    if not promised:
        if not fits or 2 * len(ids) < min(n, len(body)) or (sample.is_whole and 2 * len(ids) < n):
            return layout
        findings.guess(f"Counts: {shown} was read as the number of nodes. {_IF_NOT}", "numbered_from")
        return replace(counted, numbered_from=int(not _has_node(sample, 0, top[-1].line)))
    m = promised[0]
    found = sample.count_rows(top[-1].line)
    # A small pair is as likely an edge, unless the second number is too large for a node.
    is_telling = m >= n or len(body) > 3 or len(top) > 1 or len(top[0].cells) != len(body[0].cells)
    if fits and m == found and is_telling:
        from_zero = _has_node(sample, 0, top[-1].line)
        if sample.is_whole and 2 * len(ids) < n:
            findings.guess(
                f"Counts: {shown} was read as counts, so most nodes have no edge. {_IF_NOT}", "numbered_from"
            )
        elif not from_zero and not _has_node(sample, n, top[-1].line):
            findings.guess(
                f"Counts: {shown} counts the nodes, which were numbered from 1. Set numbered_from to 0 or 1.",
                "numbered_from",
            )
        return replace(counted, numbered_from=int(not from_zero))
    is_close = abs(m - found) <= 1
    near = is_close and (len(body) > 8 or (len(body) > 2 and m == found) or (fits and (is_telling or m > 1)))
    if near or (fits and len(body) > 3 and m > n + 1 and max(ids) >= n - 1):
        advice = (
            _IF_NOT if fits else f"If it holds counts, set skip to {top[-1].line}. If it is data, set header to no."
        )
        findings.guess(f"Counts: {shown} was read as data, with {found:,} rows below. {advice}", "numbered_from")
    return layout


def guess_list_marks(sample: Sample, rows: list[Row], layout: Layout, findings: Findings) -> Layout:
    """An adjacency list may start with its number of nodes, and end every row with a mark like -1."""
    (line, first), *body = rows
    has_colons = all(row.cells[0].endswith(":") for row in body)
    is_count = is_whole(" ".join(first)) and (has_colons or (body[1:] and int(first[0]) == sample.count_rows(line)))
    if layout.skip is None and body and is_count:
        layout, rows = replace(layout, skip=line), body
        if not has_colons:
            findings.guess(f"Counts: line {line} was skipped as a count. Set skip to {line}, or else to 0.", "skip")
    mark, *others = {row.cells[-1] for row in rows}
    is_node = any(row.cells[0].removesuffix(":") == mark for row in rows)
    if not (others or is_node) and len(rows) > 2 and len({len(row.cells) for row in rows}) > 1:
        findings.guess(
            f"Marks: every row ends in {quoted(mark)}. If it is no node, set missing to {mark}, or else to nothing.",
            "missing",
        )
    return layout


def _has_node(sample: Sample, node: int, below: int) -> bool:
    return any(sample.lines_like(rf'[ \t"]*(?:\d+[^\w.\n]+)?{node}(?![\w.])', below))
