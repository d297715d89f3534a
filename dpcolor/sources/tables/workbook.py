"""The rows of an Excel sheet."""

import datetime
import io
import re
import warnings
from typing import Any

from dpcolor.errors import DpcolorError, ReadError
from dpcolor.limits import check_limit
from dpcolor.sources.collector import Collector
from dpcolor.sources.tables.rows import Row, trimmed
from dpcolor.sources.tables.vocabulary import named_endpoints
from dpcolor.text import quoted, some

_MAX_SHEET_ROWS = 1_048_576


def sheet_rows(data: bytes, sheet: str | None, collector: Collector) -> list[Row]:
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):  # About styles and extensions that we do not use.
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            if sheet is not None and sheet not in book.sheetnames:
                raise ReadError(f"The workbook has no sheet {quoted(sheet)}. It has {some(book.sheetnames, 8)}.")
            sheets = {page.title: _rows(page) for page in book.worksheets if sheet in (None, page.title)}
    except DpcolorError:
        raise
    except Exception as error:  # openpyxl lets through whatever its XML and zip readers raise.
        raise ReadError(f"The workbook is damaged or cut short ({quoted(error)}).") from error

    def promise(name: str) -> tuple[bool, bool, bool]:
        top = [row.cells for row in sheets[name][:30]]
        return any(map(named_endpoints, top)), bool(re.search("(?i)edge|link", name)), any(c[1:] for c in top)

    filled = sorted((name for name in sheets if sheets[name]), key=promise, reverse=True)
    if not filled:
        raise ReadError("The workbook is empty.")
    chosen = f"Sheet: read {quoted(filled[0])}"
    if filled[1:]:
        collector.doubts.append(f"{chosen} and not {some(filled[1:])}. For another, set member.")
    else:
        collector.notes.append(f"{chosen}.")
    return sheets[filled[0]]


def _rows(page: Any) -> list[Row]:
    page.reset_dimensions()  # The stated size is often wrong.
    rows, seen = [], 0
    for line, values in enumerate(page.iter_rows(values_only=True), 1):
        seen += len(values)
        check_limit("bytes", 8 * seen, "The sheet")
        if line > _MAX_SHEET_ROWS:
            raise ReadError("The sheet claims more rows than Excel allows.")
        if cells := trimmed([_cell_text(value) for value in values]):
            rows.append(Row(line, cells))
    margin = min((next(i for i, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    return [Row(line, cells[margin:]) for line, cells in rows]


def _cell_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return "" if value is None else str(value)
