"""Which rows at the top of a table are its title and its header."""

import re
from collections import Counter
from itertools import pairwise

from dpcolor.sources.reading import vocabulary as words
from dpcolor.sources.reading.guessing.sample import Sample
from dpcolor.sources.reading.layout import Findings, Layout
from dpcolor.sources.reading.tables.rows import Row, column_values, commented_header, filled
from dpcolor.text import quoted, some

_HEADER_SEARCH_ROWS = 30


def guess_header(sample: Sample, rows: list[Row], layout: Layout, findings: Findings) -> Layout:
    """The layout with `skip` and `header`."""
    searched = _HEADER_SEARCH_ROWS if layout.skip is None else 1
    start = None if layout.header is False else _named_header(rows, searched, layout, findings)
    if start is None and (line := _header_in_comment(sample, rows, layout)):
        return layout.filled(skip=line - 1, header=True)
    has_header = start is not None or layout.header
    if start is None:
        start = title_rows(rows, spaced=layout.separator == "space") if layout.skip is None else 0
    if has_header is None:
        has_header = _is_header(rows[start:], findings)
    skip = rows[start].line - 1 if has_header else rows[start - 1].line if start else 0
    if start:
        skipped = (
            f"Title: skipped everything above line {rows[start].line}, from {quoted(' '.join(filled(rows[0])))} on."
        )
        like_edges = any(row.cells == filled(row) and len(row.cells) == len(rows[-1].cells) for row in rows[:start])
        if has_header and (not like_edges or rows[start].line > rows[start - 1].line + 1):
            findings.notes.append(skipped)
        else:
            findings.guess(f"{skipped} If that is right, set skip to {skip}, or else to 0.", "skip")
    return layout.filled(skip=skip, header=has_header)


def _header_in_comment(sample: Sample, rows: list[Row], layout: Layout) -> int | None:
    """The line of a header like "#source,target" above the first row."""
    above = [(line, text) for line, text in enumerate(sample.lines[: rows[0].line - 1], 1) if text.strip()]
    if layout.header is False or not above or layout.skip not in (None, above[-1][0] - 1):
        return None
    line, text = above[-1]
    cells = commented_header(text, layout)
    # "# from to" is prose as well, and says nothing new about two columns.
    is_prose = text.lstrip("#%")[:1] == " " and (len(cells) < 3 or len(cells) != len(rows[0].cells) or layout.header)
    return line if cells and not is_prose else None


def _named_header(rows: list[Row], searched: int, layout: Layout, findings: Findings) -> int | None:
    wanted = {words.plain(c) for c in layout.columns or () if isinstance(c, str) and not c.isdecimal()}
    for i, row in enumerate(rows[:searched]):
        if wanted and wanted <= set(map(words.plain, row.cells)):
            return i
        if layout.format == "memberships" and any(map(words.is_who, row.cells)) and any(map(words.is_what, row.cells)):
            return i
        ends = words.named_endpoints(row.cells)
        if ends is None:
            continue
        plain_header = words.is_plain_header(row.cells)
        if plain_header and not i:
            return i
        others = [other for other in rows[i + 1 :] if other.cells != row.cells]
        below = {cell for other in others for cell in other.cells}
        # Rows above that share names with rows below are edges, and this row is one too.
        if any(len(set(filled(above)) & below) > (plain_header or len(above.cells) > 2) for above in rows[:i]):
            return None
        if plain_header:
            return i
        banded = all(len(filled(above)) < len(filled(row)) for above in rows[:i])
        if not banded and i != title_rows(rows, spaced=False):
            continue
        alike = _alike([row.cells[end] for end in ends], below)
        if not alike:
            return i
        if sum(not alike.isdisjoint(other.cells) for other in others) == 1 and len(others) > 1:
            findings.guess(
                f"Header: line {row.line} ({some(filled(row))}) could be a header, or an edge like the one with "
                f"{quoted(min(alike))}. Set header to yes or no.",
                "header",
            )
    return None


def _alike(names: list[str], below: set[str]) -> set[str]:
    """The cells that make "node1, node2" or "u, v" nodes like the others."""
    sibling = re.compile(rf"{re.escape(words.plain(names[0])[:-1])}(\d+|[a-z])")
    return {c for c in below if c in names or (not words.is_number(c) and sibling.fullmatch(words.plain(c)))}


def title_rows(rows: list[Row], *, spaced: bool) -> int:
    """How many rows at the top are prose rather than part of the table."""
    for i, row in enumerate(rows[:-1][:_HEADER_SEARCH_ROWS]):
        cells, below = filled(row), rows[i + 1 :]
        wordy = {cell for cell in cells if not words.is_number(cell)}
        if not wordy or any(not wordy.isdisjoint(other.cells) for other in below):
            return i
        width = Counter(len(filled(other)) for other in below).most_common(1)[0][0]
        if width < 2:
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
            # Merged cells that group the columns leave gaps.
            is_title |= "" in row.cells[1:] and len(cells) < len(filled(below[0])) and _has_only_words(below[0])
        if not is_title:
            return i
    return max(min(len(rows) - 1, _HEADER_SEARCH_ROWS), 0)


def _has_only_words(row: Row) -> bool:
    return not any(map(words.is_number, row.cells))


def _numbers_the_columns(first: Row, body: list[Row]) -> bool:
    """What pandas writes for unnamed columns: 0, 1 and so on, after an index or above names that are no numbers."""
    if first.cells[:3] == ["", "0", "1"]:
        return True
    counts_up = first.cells == [str(i) for i in range(len(first.cells))]
    return counts_up and not any(words.is_number(cell) for row in body for cell in row.cells[:2])


def _is_header(rows: list[Row], findings: Findings) -> bool:
    """For a first row without the usual names."""
    if len(rows) < 2 or len(filled(rows[0])) < 2:
        return False
    first, body = rows[0], rows[1:]
    cells, shown = filled(first), some(filled(first))
    if all(map(words.is_number, cells)):
        return _numbers_the_columns(first, body)
    if set(cells) & {cell for row in body for cell in row.cells if not words.is_number(cell)}:
        return False

    columns = [
        (cell, values)
        for i, cell in enumerate(first.cells[: words.COLUMNS_SEARCHED])
        if (values := column_values(body, i))
    ]
    numbers_below = any(
        not words.is_number(cell)
        and not words.is_measure(cell)
        and all(words.is_number(v) or words.is_measure(v) for v in values)
        for cell, values in columns
        if cell
    )
    if numbers_below != any(map(words.is_number, cells)):  # A row with both signs may be an edge to one odd name.
        return numbers_below
    codes_below = any(
        not re.search(r"\d", cell) and all(re.search(r"\d", v) for v in values) for cell, values in columns
    )
    usual_words = any(words.is_node_word(cell) or words.is_attribute(cell) for cell in cells if words.plain(cell))
    if any(map(words.is_node_word, cells)) and any(map(words.is_attribute, cells[2:])):  # Like Name, Avoids, Notes.
        return True
    is_header = numbers_below or codes_below or usual_words
    reading = "a header" if is_header else "an edge"
    findings.guess(f"Header: line {first.line} ({shown}) was read as {reading}. Set header to yes or no.", "header")
    return is_header
