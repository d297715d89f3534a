"""A release as a workbook that an office can open and print. It is made from the release alone, so it is as private."""

import io
import math
import re
import zipfile
from datetime import datetime

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from dpcolor.release.result import Release

_MOST_ACROSS = 3
_NAME_WIDTH, _STATEMENT_WIDTH = 30, 95
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_WRAPPED = Alignment(wrap_text=True, vertical="top")
_HEADING_FONT, _HEADING_LINE = Font(name="Calibri", bold=True, size=13), Border(bottom=Side(style="thin"))


def teams_of(release: Release) -> dict[str, list[str]]:
    """Each team's title and names. People count from 1, so Team 1 is color 0."""
    members: list[list[str]] = [[] for _ in range(release.palette)]
    for label, color in release.as_dict().items():
        members[color].append(str(label))
    return {f"Team {number}": names for number, names in enumerate(members, 1)}


def roster_bytes(release: Release) -> bytes:
    """An .xlsx file with the teams side by side, everyone's team by name, and the privacy statement."""
    book, teams = Workbook(), teams_of(release)
    book.remove(book.active)
    _side_by_side(book, teams)

    by_name, titles = _sheet(book, "By name", 2, _NAME_WIDTH), list(teams)
    _heading(by_name, 1, 1, "Name")
    _heading(by_name, 1, 2, "Team")
    by_name.print_title_rows, by_name.freeze_panes = "1:1", "A2"
    for row, (label, color) in enumerate(release.as_dict().items(), 2):
        _text(by_name, row, 1, str(label))
        _text(by_name, row, 2, titles[color])

    privacy = _sheet(book, "Privacy", 1, _STATEMENT_WIDTH)
    _heading(privacy, 1, 1, "Privacy statement")
    key = "Here a node is a person, an edge is a secret pair, and a color is a team. Team 1 is color 0."
    for row, line in enumerate([key, *release.privacy.in_words().splitlines()], 2):
        _text(privacy, row, 1, line)
    return _undated(book)


def _side_by_side(book: Workbook, teams: dict[str, list[str]]) -> None:
    across = math.ceil(len(teams) / math.ceil(len(teams) / _MOST_ACROSS))  # Four teams stand two and two.
    sheet, blocks, top = _sheet(book, "Teams", across, _NAME_WIDTH), list(teams.items()), 1
    for start in range(0, len(blocks), across):
        band = blocks[start : start + across]
        for column, (title, names) in enumerate(band, 1):
            _heading(sheet, top, column, title)
            for row, name in enumerate(names, top + 1):
                _text(sheet, row, column, name)
        top += 2 + max(len(names) for _, names in band)


def _sheet(book: Workbook, title: str, columns: int, width: int) -> Worksheet:
    """It prints one page wide, and as many pages long as it takes."""
    sheet = book.create_sheet(title)
    for column in range(1, columns + 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0
    sheet.oddFooter.center.text = "&A, page &P of &N"
    return sheet


def _text(sheet: Worksheet, row: int, column: int, text: str) -> Cell:
    """A cell that stays text, even after an edit: `=1+1` is no formula, and `007` no number."""
    cell = sheet.cell(row, column, _NOT_IN_XML.sub(lambda found: ascii(found[0])[1:-1], text))
    cell.data_type, cell.number_format, cell.alignment = "s", "@", _WRAPPED
    return cell


def _heading(sheet: Worksheet, row: int, column: int, text: str) -> None:
    cell = _text(sheet, row, column, text)
    cell.font, cell.border = _HEADING_FONT, _HEADING_LINE


def _undated(book: Workbook) -> bytes:
    """Like the release's zip, it holds no time."""
    book.properties.created = book.properties.modified = datetime(1980, 1, 1)
    book.properties.creator = "dpcolor"
    dated, file = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(dated, "w")).save()
    with zipfile.ZipFile(dated) as parts, zipfile.ZipFile(file, "w") as archive:
        for name in parts.namelist():
            archive.writestr(zipfile.ZipInfo(name), parts.read(name), zipfile.ZIP_DEFLATED)
    return file.getvalue()
