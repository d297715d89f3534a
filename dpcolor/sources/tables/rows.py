"""Text split into rows of cells, with the separator and the comment lines worked out."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from typing import NamedTuple

from dpcolor.errors import DpcolorError, ReadError
from dpcolor.sources.decoding import text_lines
from dpcolor.sources.options import ReadOptions
from dpcolor.sources.tables.vocabulary import is_number, named_endpoints

DELIMITERS = {"tab": "\t", "semicolon": ";", "pipe": "|", "comma": ","}
_PATTERNS = {
    "arrow": re.compile(r"<?-{1,3}>|→|↔|\s(?:--?|–|—)\s"),
    "aligned": re.compile(r"\s{2,}"),
}
SEPARATORS = (*DELIMITERS, *_PATTERNS, "space")
_SPACED_CELL = re.compile(r'"((?:[^"]|""){0,1000}+)"(?!\S)|(\S+)')
_NETWORKX_DATA = re.compile(r"\s\{['}]")
_SNIFF_LINES, _SNIFF_CHARACTERS = 300, 2**20
COLUMNS_SEARCHED = 30
_MAX_LINE = 2_000_000
_END = "\x00end"


class Row(NamedTuple):
    line: int
    cells: list[str]
    """Stripped, without the empty ones at the end. Never all empty."""


def column_values(rows: list[Row], column: int) -> list[str]:
    return [row.cells[column] for row in rows if column < len(row.cells) and row.cells[column]]


def filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell]


@dataclass(frozen=True)
class Dialect:
    separator: str
    comments: str = "#%"
    marked_names: bool = False
    """Whether "#name" at the start of a line is a node, so that only "# text" is a comment."""

    def is_comment(self, text: str) -> bool:
        start = text.lstrip()[:2]
        if not start or start[0] not in self.comments:
            return False
        return not self.marked_names or not start[1:].strip(start[0]).strip()


def split_rows(lines: Iterable[str], dialect: Dialect) -> Iterator[Row]:
    if dialect.separator in (*_PATTERNS, "space"):
        for line, text in enumerate(lines, 1):
            if not dialect.is_comment(text) and (cells := trimmed(_split_spaced(text, dialect))):
                yield Row(line, cells)
        return

    at_row_start = True

    def uncommented() -> Iterator[str]:
        nonlocal at_row_start
        for text in chain(lines, [_END]):
            skip, at_row_start = at_row_start and dialect.is_comment(text), False
            yield "" if skip else text

    delimiter = DELIMITERS.get(dialect.separator, dialect.separator)
    reader = csv.reader(uncommented(), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for padded in reader:
            if padded and padded[-1].endswith(_END):
                if padded != [_END]:
                    raise ReadError(f"Line {line}: a quote is never closed. Is the file cut short?")
            elif (cells := trimmed(padded)) and not (line == 1 and cells[0].lower().startswith("sep=")):
                yield Row(line, cells)
            line, at_row_start = reader.line_num + 1, True
    except csv.Error:
        raise ReadError(f"Line {line}: a quote is never closed, or a cell is far too long.") from None


def trimmed(padded: list[str]) -> list[str]:
    cells = [cell.strip() for cell in padded]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _split_spaced(text: str, dialect: Dialect) -> list[str]:
    if dialect.separator in _PATTERNS:
        return [cell.strip().strip('"') for cell in _PATTERNS[dialect.separator].split(text.strip().rstrip(";"))]
    if text.rstrip().endswith("}") and (attributes := _NETWORKX_DATA.search(text)):
        text = text[: attributes.start()] + " {}"
    cells = text.split()
    if '"' in text:
        cells = [inside.replace('""', '"') + bare for inside, bare in _SPACED_CELL.findall(text)]
    if "#" in dialect.comments and "#" in text:
        return cells[: next((i for i, cell in enumerate(cells) if i > 1 and cell.startswith("#")), None)]
    return cells


def sniff_dialect(data: bytes, options: ReadOptions, doubts: list[str]) -> Dialect:
    head: list[str] = []
    size = 0
    for text in islice(text_lines(data), 50 * _SNIFF_LINES):
        if len(text) > _MAX_LINE:
            raise ReadError(f"Line {len(head) + 1} has over {_MAX_LINE:,} characters, so it is not a table's row.")
        head.append(text)
        size += len(text)
        if size > _SNIFF_CHARACTERS or (len(head) > _SNIFF_LINES and text[0] not in "#%"):
            break
    comments = "#%" if options.comments is None else options.comments
    separator = _named_separator(options.separator) if options.separator else _sniff(head, comments, doubts)
    marked_names = options.comments is None and _names_have_marks(data, head, separator, doubts)
    return Dialect(separator, comments, marked_names)


def _named_separator(separator: str) -> str:
    names = {" ": "space", "whitespace": "space", "\\t": "tab", **{v: k for k, v in DELIMITERS.items()}}
    separator = names.get(separator, separator)
    if separator not in SEPARATORS and (len(separator) != 1 or separator in '"\r\n'):
        raise DpcolorError(f"separator must be one character or one of {', '.join(SEPARATORS)}.")
    return separator


def _try_split(head: list[str], dialect: Dialect) -> list[list[str]]:
    rows = []
    try:
        for row in split_rows(head, dialect):
            rows.append(row.cells)
    except ReadError:  # The sample may end inside a quoted cell.
        pass
    return rows


def _sniff(head: list[str], comments: str, doubts: list[str]) -> str:
    if head and (stated := re.fullmatch(r'"?sep=(.)"?\s*', head[0], re.IGNORECASE)):
        return _named_separator(stated[1])
    splits = {name: _try_split(head, Dialect(name, comments, True)) for name in SEPARATORS}
    spaced = splits.pop("space")
    if spaced and all(row[-1] == "{}" for row in spaced):
        return "space"
    for name, rows in splits.items():
        header = next((i for i, row in enumerate(rows[:30]) if named_endpoints(row)), None)
        if header is not None and _share_split(rows[header:]) > 0.5 and name in DELIMITERS:
            return name

    fits = {name: (_evenness(rows), _recurrence(rows)) for name, rows in splits.items() if _share_split(rows) >= 0.5}
    if _share_split(splits["aligned"]) < 1 or _evenness(splits["aligned"]) < 1 or _is_numeric(spaced):
        fits.pop("aligned", None)
    if not fits:
        used = {name: _share_split(splits[name]) for name in DELIMITERS}
        most_used = max(used, key=used.__getitem__)
        return most_used if used[most_used] > _share_split(spaced) / 2 or not _share_split(spaced) else "space"
    best, *others = sorted(fits, key=fits.__getitem__, reverse=True)
    if best in ("tab", "comma") and _spaces_fit_better(splits[best], spaced, best):
        return "space"
    if rivals := [name for name in others if fits[name] == fits[best] and name in DELIMITERS and best != "tab"]:
        doubts.append(f"Separator: read as {best}, but {rivals[0]} fits too. If so, set separator.")
    return best


def _spaces_fit_better(rows: list[list[str]], spaced: list[list[str]], name: str) -> bool:
    """Tabs mixed with spaces or used to align, or commas that are only decimal marks."""
    if _evenness(spaced) < 1:
        return False
    if name == "comma":
        return (
            len(spaced[0]) > 2
            and all(is_number(c) for row in spaced for c in row[2:])
            and not any("," in row[0] + row[1] for row in spaced)
        )
    if _evenness(rows) == 1:
        return _is_numeric(spaced) and all("" not in row for row in rows)
    return (
        _is_numeric(spaced)
        or _evenness(rows[1:]) < 1
        or any(spaced[0][0] in r or spaced[0][1] in r for r in spaced[1:])
    )


def _is_numeric(rows: list[list[str]]) -> bool:
    return all(is_number(cell) for row in rows for cell in row)


def _share_split(rows: list[list[str]]) -> float:
    return sum(len(row) > 1 for row in rows) / max(len(rows), 1)


def _evenness(rows: list[list[str]]) -> float:
    """The share of rows that have the commonest number of cells, among those that split."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(widths.values(), default=0) / max(len(rows), 1)


def _recurrence(rows: list[list[str]]) -> int:
    """How many values stand in both of the first two columns, as nodes do."""
    return len({row[0] for row in rows} & {row[1] for row in rows if len(row) > 1})


def _names_have_marks(data: bytes, head: list[str], separator: str, doubts: list[str]) -> bool:
    """Whether lines like "#python,#java" are edges between hashtags rather than comments."""
    rows = _try_split(head, Dialect(separator, marked_names=True))
    if any(re.match(r"[#%]\w", row[1]) for row in rows if len(row) > 1):
        return True
    header = next((i for i, row in enumerate(rows[:30]) if named_endpoints(row)), None)
    delimiter = re.escape(DELIMITERS.get(separator, " ")).encode()
    marked = b"#" in data or b"%" in data
    if not marked or not re.search(rb"(?m)^[#%][^\s#%" + delimiter + rb"]+" + delimiter, data):
        return header is not None and rows[header][0] in "#%"
    if header is not None and separator in DELIMITERS:
        if not all(row[0][:1] not in "#%" for row in rows[header + 1 :]) or len(rows) >= _SNIFF_LINES:
            doubts.append("Comments: rows like '#name' below the header were read as edges. If not, set comments.")
        return True
    if any(row[0][:1] in "#%" and len(row) == len(rows[-1]) and not named_endpoints(row) for row in rows):
        doubts.append("Comments: lines like '#name' were skipped. If they are edges, set comments to nothing.")
    return False
