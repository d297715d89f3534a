"""Text split into rows of cells."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from dpcolor.errors import ReadError
from dpcolor.sources.reading.layout import DELIMITERS, Layout
from dpcolor.sources.reading.vocabulary import named_endpoints

MARKS = "#%"
MARKS_BEFORE_SPACE = "#% "
"""As `comments`: "# text" is a comment, and "#name" is a node."""
_PATTERNS = {
    "arrow": re.compile(r"<?-{1,3}>|→|↔|\s(?:--?|–|—)\s"),
    "aligned": re.compile(r"\s{2,}"),
}
_SPACED_CELL = re.compile(r'"((?:[^"]|""){0,1000}+)"(?!\S)|(\S+)')
_BRACKETED_CELL = re.compile(r"(?:\((?:[^()]|\([^()]{0,200}+\)){0,200}+\)|\S)+")
_NETWORKX_DATA = re.compile(r"\s\{['}]")
_END = "\x00end"


class Row(NamedTuple):
    line: int
    cells: list[str]
    """Stripped, without the empty ones at the end. Never all empty."""


def column_values(rows: list[Row], column: int) -> list[str]:
    return [cells[column] for _, cells in rows if column < len(cells) and cells[column]]


def filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell]


def is_comment(text: str, comments: str) -> bool:
    start = text.lstrip()[:2]
    if not start or start[0] not in comments:
        return False
    return " " not in comments or not start[1:].strip(start[0]).strip()


def header_and_body(lines: Iterable[str], layout: Layout) -> tuple[Row | None, Iterator[Row]]:
    """The table below the lines that the layout skips."""
    skip = layout.skip or 0
    rest = islice(lines, skip, None)
    first = next(rest, "")
    if layout.header and (cells := commented_header(first, layout)):
        return Row(skip + 1, cells), split_rows(rest, layout, skip + 2)
    rows = split_rows(chain([first], rest), layout, skip + 1)
    return (next(rows, None) if layout.header else None), rows


def commented_header(text: str, layout: Layout) -> list[str]:
    """The cells of a line like "# time source target", or none."""
    if not is_comment(text, layout.comments or ""):
        return []
    cells = cells_of(re.sub(r"^\s*(\S)\1* *", "", text), layout)
    return cells if named_endpoints(cells) else []


def cells_of(text: str, layout: Layout) -> list[str]:
    """One line's cells, whatever it starts with."""
    rows = leading_rows([text], Layout(separator=layout.separator, quotes=layout.quotes))
    return rows[0].cells if rows else []


def leading_rows(lines: Iterable[str], layout: Layout) -> list[Row]:
    """The rows of a sample, which may end inside a quoted cell."""
    rows = []
    try:
        for row in split_rows(lines, layout):
            rows.append(row)
    except ReadError:
        pass
    return rows


def split_rows(lines: Iterable[str], layout: Layout, first_line: int = 1) -> Iterator[Row]:
    separator, comments = layout.separator or "space", layout.comments or ""
    if len(separator) > 1 and separator not in DELIMITERS:
        for line, text in enumerate(lines, first_line):
            if not is_comment(text, comments) and (cells := trimmed(_split_spaced(text, layout))):
                yield Row(line, cells)
        return

    at_row_start = True

    def uncommented() -> Iterator[str]:
        nonlocal at_row_start
        for text in chain(lines, [_END]):
            skip, at_row_start = at_row_start and is_comment(text, comments), False
            yield "" if skip else text

    reader = csv.reader(
        uncommented(),
        delimiter=DELIMITERS.get(separator, separator),
        skipinitialspace=True,
        quoting=csv.QUOTE_NONE if layout.quotes is False else csv.QUOTE_MINIMAL,
    )
    line = first_line
    try:
        for padded in reader:
            if padded and padded[-1].endswith(_END):
                if padded != [_END]:
                    raise ReadError(
                        f"Line {line}: a quote is never closed. Is the file cut short? "
                        "If the quote belongs to a name, set quotes to no."
                    )
            elif (cells := trimmed(padded)) and not (line == 1 and cells[0].lower().startswith("sep=")):
                yield Row(line, cells)
            line, at_row_start = reader.line_num + first_line, True
    except csv.Error:
        raise ReadError(f"Line {line}: a quote is never closed, or a cell is far too long.") from None


def trimmed(padded: list[str]) -> list[str]:
    cells = [cell.strip() for cell in padded]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _split_spaced(text: str, layout: Layout) -> list[str]:
    quote = "" if layout.quotes is False else '"'
    if layout.separator in _PATTERNS:
        return [cell.strip().strip(quote) for cell in _PATTERNS[layout.separator].split(text.strip().rstrip(";"))]
    if text.rstrip().endswith("}") and (attributes := _NETWORKX_DATA.search(text)):
        text = text[: attributes.start()] + " {}"
    cells = _BRACKETED_CELL.findall(text) if layout.separator == "brackets" else text.split()
    if quote and quote in text and layout.separator != "brackets":
        cells = [inside.replace('""', '"') + bare for inside, bare in _SPACED_CELL.findall(text)]
    if "#" in text and "#" in (layout.comments or ""):
        notes = (i for i, cell in enumerate(cells) if cell.startswith("#"))
        return cells[: next((i for i in notes if i > 1 or (cells[i] == "#" and layout.format == "adjlist")), None)]
    return cells
