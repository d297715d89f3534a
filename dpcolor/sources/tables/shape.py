"""The layout of an edge table, with a report of how it was chosen."""

from dataclasses import dataclass

from dpcolor.errors import ReadError
from dpcolor.sources.collector import Collector
from dpcolor.sources.options import ReadOptions
from dpcolor.sources.tables.columns import given_columns, guess_columns, header_columns, refuse_ragged
from dpcolor.sources.tables.header import guess_header, named_header, title_rows
from dpcolor.sources.tables.rows import Row
from dpcolor.text import quoted


@dataclass(frozen=True)
class Shape:
    header: Row | None
    body: list[Row]
    """The sampled rows below the header."""
    columns: tuple[int, int]


def find_shape(rows: list[Row], options: ReadOptions, collector: Collector, *, spaced: bool) -> Shape:
    start = None if options.header is False else named_header(rows, options)
    has_header = start is not None
    if start is None:
        start = title_rows(rows, spaced=spaced)
        has_header = options.header if options.header is not None else guess_header(rows[start:], collector)
    if start:
        title = " ".join(filter(None, rows[0].cells))
        skipped = f"Title: skipped everything above line {rows[start].line}, from {quoted(title)} on."
        (collector.notes if has_header else collector.doubts).append(skipped)
    header, body = (rows[start] if has_header else None), rows[start + has_header :]
    collector.notes.append(f"Header: line {header.line}." if header else "Header: none.")

    columns = given_columns(options.columns, header) if options.columns else None
    columns = columns or header_columns(header, body, collector)
    if columns is None:
        columns = guess_columns(header, body, collector)
        if header is None:
            refuse_ragged(body, columns, spaced)
    width = max((len(row.cells) for row in body), default=0)
    if options.columns and body and max(columns) >= max(width, len(header.cells) if header else 0):
        raise ReadError(f"columns asks for column {max(columns) + 1}, but the table has {width}.")
    first, second = (_column_name(header, column) for column in columns)
    others = len({i for row in body for i, cell in enumerate(row.cells) if cell} - set(columns))
    rest = " Other columns, such as weights, were ignored." if others else ""
    collector.notes.append(f"Columns: edges run between {first} and {second}.{rest}")
    return Shape(header, body, columns)


def _column_name(header: Row | None, column: int) -> str:
    named = header is not None and column < len(header.cells) and header.cells[column]
    return f"column {column + 1}" + (f" ({quoted(named)})" if named else "")
