"""A table's layout: dialect, then matrix or list, then header, then columns."""

from dataclasses import replace

from dpcolor.errors import ReadError
from dpcolor.sources.reading.guessing.columns import choose_columns
from dpcolor.sources.reading.guessing.counts import guess_counts, guess_list_marks
from dpcolor.sources.reading.guessing.dialect import guess_dialect
from dpcolor.sources.reading.guessing.grids import guess_matrix
from dpcolor.sources.reading.guessing.header import guess_header
from dpcolor.sources.reading.guessing.meanings import doubt_meanings
from dpcolor.sources.reading.guessing.memberships import guess_ticks, point_to_memberships
from dpcolor.sources.reading.guessing.sample import Sample
from dpcolor.sources.reading.layout import Findings, Layout
from dpcolor.sources.reading.tables.rows import Row, header_and_body, is_comment, leading_rows, split_rows
from dpcolor.text import quoted


def decide(sample: Sample, layout: Layout, findings: Findings) -> Layout:
    """Fill in whatever the layout leaves open."""
    layout = guess_dialect(sample, layout, findings).filled(quotes=True)
    findings.notes.append(f"Separator: {layout.separator}.")
    if any(is_comment(text, layout.comments or "") for text in sample.lines[:100]):
        findings.notes.append("Comment lines were skipped.")
    rows = _rows(sample, layout)
    if layout.format == "adjlist":
        layout = guess_list_marks(sample, rows, layout, findings)
    if layout.format in ("adjlist", "groups"):
        return layout.filled(skip=0, header=False, missing=(), split="")
    if layout.format == "memberships" and not layout.columns:
        return guess_ticks(rows, layout, findings)
    may_be_matrix = layout.format == "matrix" or not (layout.format or layout.columns)
    if may_be_matrix and layout.numbered_from is None and (matrix := guess_matrix(rows, layout, findings)):
        return matrix

    is_open = layout.format is None and layout.two_mode is None
    if layout.format != "memberships":
        layout = guess_counts(sample, rows, replace(layout, format="edgelist"), findings)
    if layout.numbered_from is not None:
        findings.notes.append(f"Counts: the first line counts the nodes, numbered from {layout.numbered_from}.")
    if layout.skip is None or layout.header is None:
        layout = guess_header(sample, rows, layout, findings)
    header = header_and_body(sample.lines, layout)[0]
    body = [row for row in rows if row.line > (header.line if header else layout.skip or 0)]
    findings.notes.append(f"Header: line {header.line}." if header else "Header: none.")

    layout = choose_columns(header, body, layout, findings)
    doubt_meanings(sample, header, body, layout, findings)
    findings.notes.append(_columns_note(header, body, layout))
    if is_open:
        point_to_memberships(header.cells if header else [], body, layout, findings)
    return layout.filled(missing=(), weight="", split="", two_mode=False if layout.format == "edgelist" else None)


def _rows(sample: Sample, layout: Layout) -> list[Row]:
    lines = ["\n"] * min(layout.skip or 0, len(sample.lines)) + sample.lines[layout.skip :]
    rows = list(split_rows(lines, layout)) if sample.is_whole else leading_rows(lines, layout)
    if not rows:
        next(split_rows(lines, layout), None)  # Raises if a quote swallowed them all.
        hint = " If the lines that start with # or % are edges, set comments to nothing." if layout.comments else ""
        raise ReadError(f"The file holds no nodes or edges.{hint}")
    return rows


def _columns_note(header: Row | None, body: list[Row], layout: Layout) -> str:
    places = [int(column) - 1 for column in layout.columns or ()]
    titles = dict(enumerate(header.cells if header else ()))
    first, *others = (f"column {i + 1}" + (f" ({quoted(titles[i])})" if titles.get(i) else "") for i in places)
    note = f"Columns: edges run between {first} and {', '.join(others)}."
    if layout.format == "memberships":
        note = f"Columns: the nodes are in {', '.join(others)}, and two are joined when somebody in {first} has both."
    if layout.weight:
        return f"{note} A row with 0 in column {layout.weight} is no edge."
    ignored = any(cell and i not in places for row in body for i, cell in enumerate(row.cells))
    return f"{note} Other columns, such as weights, were ignored." if ignored else note
