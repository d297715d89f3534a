"""Excel sheets and Parquet files as CSV, so that every table takes one path."""

import csv
import datetime
import io
import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from dpcolor.errors import DpcolorError, ReadError
from dpcolor.limits import check_limit
from dpcolor.sources.reading.tables.rows import trimmed
from dpcolor.text import quoted, some

Cells = list[list[str]]
_MAX_SHEET_ROWS = 1_048_576


def is_workbook(data: bytes) -> bool:
    """Of a file that is already unpacked."""
    return data.startswith(b"PK\x03\x04")


def is_parquet(data: bytes) -> bool:
    return data.startswith(b"PAR1") and b"\x00" in data


def read_sheets(data: bytes, wanted: Iterable[str] = ()) -> dict[str, Cells]:
    """The wanted sheets, or all that are not empty. Empty rows stay, so that a line's number is its row's."""
    return _each_sheet(data, list(wanted), lambda page: _rows(page, lambda cell: _cell_text(cell.value)))


def shown_sheets(data: bytes) -> dict[str, tuple[Cells, dict[int, str]]]:
    """As Excel shows them, with zeros that pad a number. Also which rows are "hidden", "struck out" or "bold"."""
    looks: dict[str, dict[int, str]] = {}

    def shown_rows(page: Any) -> Cells:
        found = looks[page.title] = {}

        def shown(cell: Any) -> str:
            if (text := _cell_text(cell.value)) and cell.row not in found:
                found[cell.row] = "struck out" if cell.font.strike else "bold" if cell.font.b else ""
            is_padded = text.isdecimal() and re.fullmatch("0+", cell.number_format)
            return text.zfill(len(cell.number_format)) if is_padded else text

        rows = _rows(page, shown)
        with page._get_source() as source:  # openpyxl tells which rows are hidden only of a sheet that it loads whole.
            hidden = re.findall(rb'<(?:\w+:)?row (?=[^<>]*\bhidden="(?:1|true)")[^<>]*?\br="(\d+)"', source.read())
        found.update(dict.fromkeys(map(int, hidden) if page.sheet_state == "visible" else found, "hidden"))
        return rows

    return {name: (rows, looks[name]) for name, rows in _each_sheet(data, [], shown_rows).items()}


def _each_sheet(data: bytes, wanted: list[str], read: Callable[[Any], Cells]) -> dict[str, Cells]:
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):  # About styles and extensions that we do not use.
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            if unknown := [name for name in wanted if name not in book.sheetnames]:
                raise ReadError(f"The workbook has no sheet {some(unknown)}. It has {some(book.sheetnames, 8)}.")
            sheets = {page.title: read(page) for page in book.worksheets if not wanted or page.title in wanted}
    except DpcolorError:
        raise
    except Exception as error:  # openpyxl lets through whatever its XML and zip readers raise.
        raise ReadError(f"The workbook is damaged or cut short ({quoted(error)}).") from error
    sheets = {name: rows for name, rows in sheets.items() if any(rows)}
    if not sheets or len(sheets) < len(set(wanted)):
        raise ReadError("The sheet is empty." if wanted else "The workbook is empty.")
    return sheets


def _rows(page: Any, text_of: Callable[[Any], str]) -> Cells:
    page.reset_dimensions()  # The stated size is often wrong.
    rows: Cells = []
    seen = 0
    for cells in page.iter_rows():
        seen += len(cells)
        check_limit("bytes", 8 * seen, "The sheet")
        if len(rows) == _MAX_SHEET_ROWS:
            raise ReadError("The sheet claims more rows than Excel allows.")
        rows.append(trimmed([text_of(cell) for cell in cells]))
    margin = min((next(i for i, cell in enumerate(row) if cell) for row in rows if row), default=0)
    return [row[margin:] for row in rows]


def parquet_rows(data: bytes) -> Iterator[list[str]]:
    import pyarrow
    import pyarrow.parquet

    try:
        file = pyarrow.parquet.ParquetFile(io.BytesIO(data))
        about = file.metadata
        check_limit("edges", about.num_rows, f"A file that claims {about.num_rows:,} rows")
        check_limit("bytes", sum(about.row_group(i).total_byte_size for i in range(about.num_row_groups)), "The table")
        # Lists and records name no node. Text stays a dictionary, since one long value can stand in every row.
        names = [field.name for field in file.schema_arrow if not pyarrow.types.is_nested(field.type)]
        file = pyarrow.parquet.ParquetFile(io.BytesIO(data), read_dictionary=names)
        yield [name.replace("__index_level_0__", "") for name in names]
        for batch in file.iter_batches(4096, columns=names):
            yield from map(list, zip(*map(_column_text, batch.columns), strict=True))
    except DpcolorError:
        raise
    except (pyarrow.ArrowException, OSError, ValueError, OverflowError) as error:
        raise ReadError(f"The Parquet file is damaged or cut short ({quoted(error)}).") from error


def _column_text(column: Any) -> Iterator[str]:
    return (_cell_text(value.as_py()) for value in column)


def _cell_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    if isinstance(value, bytes):
        return value.decode(errors="backslashreplace")
    return "" if value is None or value != value else str(value)


def as_csv(rows: Iterable[list[str]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\r\n")
    for row in rows:
        writer.writerow(row)
        check_limit("bytes", text.tell(), "The table")
    return text.getvalue().replace("\r\n", "\n").replace("\r", "\n").encode(errors="backslashreplace")
