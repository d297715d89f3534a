"""A list of nodes: one name a line, or a table with an id or name column."""

from dpcolor.sources.decoding import text_lines
from dpcolor.sources.options import ReadOptions
from dpcolor.sources.tables.rows import DELIMITERS, Dialect, Row, sniff_dialect, split_rows
from dpcolor.sources.tables.vocabulary import plain

_HEADERS = ("id", "nodeid", "node", "nodes", "vertex", "name", "names", "label")


def node_rows(data: bytes) -> list[Row]:
    dialect = sniff_dialect(data, ReadOptions(), [])
    rows = list(split_rows(text_lines(data), dialect))
    if dialect.separator in DELIMITERS and rows and _name_column(rows[0]) is not None:
        return rows
    # Without a header, commas and spaces belong to the names.
    return list(split_rows(text_lines(data), Dialect("tab", marked_names=True)))


def node_names(rows: list[Row]) -> list[str]:
    column = _name_column(rows[0]) if rows else None
    body, column = (rows, 0) if column is None else (rows[1:], column)
    return [cells[column] for _, cells in body if column < len(cells) and cells[column]]


def _name_column(row: Row) -> int | None:
    names = [plain(cell) for cell in row.cells]
    return next((names.index(header) for header in _HEADERS if header in names), None)
