"""A list's file as tables: one for each sheet, with its headings and the rows above and below them."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from dpcolor.release.headings import Kind, kind_of
from dpcolor.report import GivenList
from dpcolor.sources.reading.decoding import text_lines
from dpcolor.sources.reading.guessing.sample import Sample
from dpcolor.sources.reading.layout import DELIMITERS, Layout
from dpcolor.sources.reading.node_list import list_layout, list_part
from dpcolor.sources.reading.parts import CELLS
from dpcolor.sources.reading.sheets import shown_sheets
from dpcolor.sources.reading.tables.rows import Row, column_values, leading_rows, split_rows
from dpcolor.sources.reading.vocabulary import is_number, named_endpoints, plain

NAMING = ("name", "first", "last")
_ROWS_SEARCHED = 30


class Line(NamedTuple):
    number: int
    cells: list[Any]
    look: str = ""
    """In a workbook: "hidden", "struck out" or "bold"."""

    def text(self, place: int) -> str:
        return " ".join(str(self.cells[place]).split()) if place < len(self.cells) else ""


@dataclass(frozen=True, eq=False)
class Table:
    sheet: str
    top: list[Line]
    """Any title, and then the headings. Empty without headings."""
    rows: list[Line]
    is_guessed: bool = False
    """Whether each line might be one name after all, like "Doe, J"."""

    @cached_property
    def titles(self) -> list[str]:
        """One for each column, and empty where it has none."""
        width = min(max(len(line.cells) for line in self.top[-1:] + self.rows), 200)
        return [self.top[-1].text(place) if self.top else "" for place in range(width)]

    @cached_property
    def kinds(self) -> list[Kind]:
        return list(map(kind_of, self.titles))

    def places(self, *kinds: str) -> list[int]:
        return [place for place, kind in enumerate(self.kinds) if kind in kinds]

    def key(self, place: int) -> str | int:
        """What `node_column` calls this column."""
        title = self.titles[place]
        return title if title and not title.isdecimal() and self.titles.count(title) == 1 else place + 1


def read_tables(given: GivenList, asked: list[str | int]) -> list[Table]:
    """`asked` are the columns that the owner named, which help to find the headings."""
    if not isinstance(given.content, bytes):
        lines = [Line(number, cells) for number, cells in enumerate(given.content)]
        return [Table("", lines[:1], lines[1:])]
    part = list_part(given.content, given.name)
    if not part.workbook:
        return _text_tables("", part.text, {}, asked, Layout().filled(**CELLS) if part.has_cells else None)
    sheets, tables = shown_sheets(part.workbook), []
    for sheet, (rows, looks) in sheets.items():
        if given.member in sheets and sheet != given.member:
            continue
        if any(cells[1:] for cells in rows):
            tables.append(_table(sheet, [Row(*row) for row in enumerate(rows, 1) if row[1]], looks, asked))
        else:  # Excel may have opened a CSV file into one column.
            text = "\n".join("".join(cells).replace("\n", " ") for cells in rows)
            tables += _text_tables(sheet, text.encode(errors="backslashreplace"), looks, asked)
    return tables


def _text_tables(
    sheet: str, text: bytes, looks: dict[int, str], asked: list[str | int], layout: Layout | None = None
) -> list[Table]:
    layout, is_guessed = (layout, False) if layout else _dialect(Sample.of(text), asked)
    rows = list(split_rows(text_lines(text), Layout(separator=layout.separator)))
    if layout.separator == "space" and is_guessed and not asked:  # A space may stand within a name or a heading.
        return [Table(sheet, [], [Line(*row) for row in rows], True)]
    if layout.separator == "space" and {len(row.cells) - len(rows[0].cells) for row in rows[1:]} == {1}:
        rows[0].cells.insert(0, "")  # R writes row names without a heading.
    return [_table(sheet, rows, looks, asked, is_guessed)] if rows else []


def _dialect(sample: Sample, asked: list[str | int]) -> tuple[Layout, bool]:
    """The headings decide it where there are any, so that no cell below them can."""
    tops = {name: leading_rows(sample.lines[:_ROWS_SEARCHED], Layout(separator=name)) for name in DELIMITERS}
    scores = {
        (name, row.line): (min(_score(row, asked), 2), -row.line, _score(row, asked))
        for name, top in tops.items()
        if (row := _heading(top, asked)) and (DELIMITERS[name] in sample.lines[row.line - 1] or _names_alone(row))
    }
    splitting = [(name, line) for name, line in scores if DELIMITERS[name] in sample.lines[line - 1]]
    if scores:
        return Layout(separator=max(splitting, key=scores.__getitem__, default=("tab", 0))[0]), False
    layout, _, is_table, may_be_table = list_layout(sample, next(iter(asked), None), to_publish=True)
    return layout if is_table or may_be_table else Layout(separator="tab"), may_be_table


def _names_alone(row: Row) -> bool:
    return not row.cells[1:] and kind_of(row.cells[0]) in NAMING and not re.search("[,;|]", row.cells[0])


def _table(
    sheet: str, rows: list[Row], looks: dict[int, str], asked: list[str | int], is_guessed: bool = False
) -> Table:
    heading = _heading(rows[:_ROWS_SEARCHED], asked) or _unknown_heading(rows[:_ROWS_SEARCHED], looks)
    lines = [Line(number, cells, looks.get(number, "")) for number, cells in rows]
    start = rows.index(heading) + 1 if heading else 0
    return Table(sheet, lines[:start], lines[start:], is_guessed)


def _score(row: Row, asked: list[str | int]) -> int:
    """How many of its cells are headings that we know. None counts unless one could head the people."""
    wanted = {plain(column) for column in asked if not str(column).isdecimal()}
    kinds = ["name" if plain(cell) in wanted else kind_of(cell) for cell in row.cells[:200]]
    if named_endpoints(row.cells) and not any(map(is_number, row.cells)) and len(row.cells[0]) > 1:
        kinds += ["id", "id"]
    return len(list(filter(None, kinds))) if {*kinds} & {*NAMING, "id", "apart"} else 0


def _heading(top: list[Row], asked: list[str | int]) -> Row | None:
    def fits(index: int, row: Row) -> bool:
        above, score, width = top[:index], _score(row, asked), len(list(filter(None, row.cells)))
        if score != 1:
            return score > 1
        # One familiar word may also be somebody's name or role.
        word = max(row.cells, key=lambda cell: _score(Row(0, [cell]), asked))
        if any(word in other.cells and other.cells != row.cells for other in top) and "name" not in word.lower():
            return False
        if row.cells[1:] or not above:
            return all(len(list(filter(None, other.cells))) < width for other in above) or _is_apart(above, row)
        return not any(other.cells[1:] for other in above) and _is_apart(above, row)

    found = [row for index, row in enumerate(top) if fits(index, row)]
    return max(found, key=lambda row: (min(_score(row, asked), 2), bool(row.cells[1:])), default=None)


def _is_apart(above: list[Row], row: Row) -> bool:
    """Whether what stands above the row is short enough for a title, and the row is plainly no person."""
    return len(above) < 6 and (row.line > above[-1].line + 1 or "name" in "".join(row.cells).lower())


def _unknown_heading(top: list[Row], looks: dict[int, str]) -> Row | None:
    """The first full row, if it is bold, or has a word above a column of numbers or emails."""
    first = next((row for row in top if len(list(filter(None, row.cells))) > 1), top[0])
    below = top[top.index(first) + 1 :]

    def is_code(cell: str) -> bool:
        return bool(re.search(r"[\d@]", cell))

    columns = [column_values(below, place) for place, title in enumerate(first.cells) if title]
    over_codes = any(cells and all(map(is_code, cells)) for cells in columns)
    is_bold = below and looks.get(first.line) == "bold" != looks.get(below[-1].line)
    return first if is_bold or (over_codes and first.cells[1:] and not any(map(is_code, first.cells))) else None
