"""A list of nodes: one name a line, or a table with an id or name column."""

from collections.abc import Iterable
from typing import Any

from dpcolor.errors import ReadError
from dpcolor.python_data import checked_labels
from dpcolor.sources.collector import Collector
from dpcolor.sources.decoding import text_lines, to_utf8
from dpcolor.sources.loading import Source, is_source, load
from dpcolor.sources.options import ReadOptions
from dpcolor.sources.tables.rows import DELIMITERS, Dialect, Row, sniff_dialect, split_rows
from dpcolor.sources.tables.vocabulary import plain
from dpcolor.sources.tables.workbook import sheet_rows
from dpcolor.sources.unpack import unpack
from dpcolor.text import quoted, some

_HEADERS = ("id", "nodeid", "node", "nodes", "vertex", "name", "names", "label")


def read_node_names(source: Source | Iterable[object], *, column: str | int | None = None) -> list[str]:
    """The distinct names in a node list, decided from the list alone."""
    names: Any = source
    if is_source(source):
        rows = _rows(source)
        place = _name_column(rows[0].cells, column) if rows else None
        body, place = (rows, 0) if place is None else (rows[1:], place)
        names = [cells[place] for _, cells in body if place < len(cells) and cells[place]]
    elif hasattr(source, "columns"):
        names = names.iloc[:, _name_column(list(map(str, names.columns)), column) or 0]
    return list(dict.fromkeys(map(str, checked_labels(names))))


def _rows(source: object) -> list[Row]:
    data, _ = unpack(*load(source), None, [])
    if data.startswith(b"PK\x03\x04"):
        return sheet_rows(data, None, Collector())
    data = to_utf8(data, None, [], [])
    dialect = sniff_dialect(data, ReadOptions(), [])
    rows = list(split_rows(text_lines(data), dialect))
    if dialect.separator in DELIMITERS and rows and _name_column(rows[0].cells, None) is not None:
        return rows
    # Without a header, commas and spaces belong to the names.
    return list(split_rows(text_lines(data), Dialect("tab", marked_names=True)))


def _name_column(cells: list[str], column: str | int | None) -> int | None:
    names = [plain(cell) for cell in cells]
    if column is not None and plain(str(column)) not in names:
        raise ReadError(f"The node list has no column {quoted(column)}. It has {some(cells, 8)}.")
    wanted = _HEADERS if column is None else [plain(str(column))]
    return next((names.index(header) for header in wanted if header in names), None)
