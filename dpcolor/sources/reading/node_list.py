"""A list of nodes that adds to a graph: one name a line, or a table with an id or name column."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from dpcolor.errors import ReadError
from dpcolor.python_data import checked_labels, is_missing, is_table, name_places
from dpcolor.report import GivenList
from dpcolor.sources.reading.decoding import text_lines
from dpcolor.sources.reading.formats.recognize import declared_by_content
from dpcolor.sources.reading.guessing.columns import column_place
from dpcolor.sources.reading.guessing.dialect import guess_dialect
from dpcolor.sources.reading.guessing.sample import Sample
from dpcolor.sources.reading.layout import DELIMITERS, Findings, Layout
from dpcolor.sources.reading.loading import Source, is_source, load
from dpcolor.sources.reading.parts import CELLS, Part, open_parts
from dpcolor.sources.reading.tables.rows import MARKS_BEFORE_SPACE, Row, column_values, leading_rows, split_rows
from dpcolor.sources.reading.vocabulary import is_number, is_plain_header, named_endpoints, plain
from dpcolor.text import count, quoted, some

NodeSource = Source | Iterable[object]


@dataclass(frozen=True)
class NodeList:
    columns: list[list[Any]]
    titles: Sequence[str] = ()
    """Empty for a bare list."""
    may_be_table: bool = False
    """Whether its lines were taken as names, though they look like rows."""

    def place(self, column: str | int | None) -> int:
        """With no column given: Id, else Name, else Label, else the first."""
        if column is None:
            return next(iter(name_places(self.titles)), 0)
        return column_place(column, list(self.titles), len(self.columns), "node_column")

    def names(self, place: int) -> list[str]:
        return list(dict.fromkeys(map(str, checked_labels(self.columns[place]))))

    def listed(self, column: str | int | None) -> list[str] | None:
        """As `ReadReport.listed` has them."""
        place = self.place(column)
        is_unfit = self.may_be_table or place in (named_endpoints(list(self.titles)) or ())
        return [] if is_unfit else self.names(place) or None

    def naming_places(self) -> list[int]:
        """The columns that could name the nodes, the likeliest first."""
        rows = max(map(len, self.columns))
        distinct = (i for i, column in enumerate(self.columns) if len(set(map(str, column))) == rows)
        return list(dict.fromkeys([self.place(None), *name_places(self.titles), *distinct]))

    def title(self, place: int) -> str | int:
        """What `node_column` calls this column."""
        title = self.titles[place] if place < len(self.titles) else ""
        return title if title and not title.isdecimal() and self.titles.count(title) == 1 else place + 1


def given_list(source: Any, column: str | int | None) -> GivenList | None:
    """A file or a pandas table, with its empty cells as "". None for a collection of names."""
    if is_source(source):
        return GivenList(*load(source), columns=column, by_id=True)
    if not is_table(source):
        return None
    index = source.index
    holds_names = index.name or (index.inferred_type == "string" and not name_places(source.columns))
    has_index = (holds_names and index.name not in source.columns) or not source.shape[1]
    table = source.reset_index(allow_duplicates=True) if has_index else source
    columns = (["" if is_missing(cell) else cell for cell in table.iloc[:, i].tolist()] for i in range(table.shape[1]))
    rows = [list(map(str, table.columns)), *map(list, zip(*columns, strict=True))]
    return GivenList(rows, columns=column, by_id=True)


def list_part(data: bytes, name: str) -> Part:
    first, nodes = open_parts(data, name, Findings())
    part = nodes or first
    if format := not part.has_cells and declared_by_content(part.text):
        raise ReadError(f"The list is a {format} file. Give one name a line, or a table with a column of names.")
    return part


def open_node_list(given: GivenList, column: str | int | None, part: Part | None = None) -> NodeList:
    if not isinstance(given.content, bytes):
        titles, *cells = given.content
        return NodeList([[row[i] for row in cells if row[i] != ""] for i in range(len(titles))], titles)
    part = part or list_part(given.content, given.name)
    sample = Sample.of(part.text)
    layout, header, is_table, may_be_table = list_layout(sample, column, has_cells=part.has_cells)
    first = leading_rows(sample.lines[:30], layout)[:1]
    if first and is_plain_header(first[0].cells) and column is None:
        raise ReadError(f"The node list is a table of edges ({some(first[0].cells)}). Give the nodes, one a line.")
    if not is_table:  # Commas and spaces belong to the names.
        layout = Layout(separator="tab", comments=MARKS_BEFORE_SPACE)
        header = _header(leading_rows(sample.lines[:30], layout)[:1], column)
    rows = list(split_rows(text_lines(part.text), replace(layout, comments="") if header else layout))
    body = [row for row in rows if header is None or row.line > header.line]
    width = max((len(row.cells) for row in rows), default=1)
    titles = header.cells if header else []
    if titles and layout.separator == "space":  # R writes row names without a header cell.
        titles = [""] * (width - len(titles)) + titles
    return NodeList([column_values(body, i) for i in range(min(width, 200))], titles, may_be_table)


def list_layout(
    sample: Sample, column: str | int | None, *, has_cells: bool = False, to_publish: bool = False
) -> tuple[Layout, Row | None, bool, bool]:
    """How its lines split and its header, whether it is a table, and otherwise whether it may be one."""
    start = Layout().filled(**CELLS) if has_cells else Layout(comments=MARKS_BEFORE_SPACE)
    layout = guess_dialect(sample, start, Findings())
    top = leading_rows(sample.lines, layout)
    if top and column and layout.separator == "space" and plain(column) == plain(top[0].cells):
        top[0] = Row(top[0].line, [str(column)])  # A header of several words, like "Full name".
    header = _header(top[:3], column)
    # A list's only column is number 1 too, so only a release takes that as a table's first.
    is_asked = column is not None and (str(column) != "1" or (to_publish and _has_columns(top, layout.separator)))
    return layout, header, *((True, False) if has_cells else _is_table(sample, top, header, layout, is_asked))


def _is_table(sample: Sample, rows: list[Row], header: Row | None, layout: Layout, is_asked: bool) -> tuple[bool, bool]:
    if header and not header.cells[1:]:
        return DELIMITERS.get(layout.separator or "", "\0") in sample.lines[header.line - 1], False
    if layout.separator in DELIMITERS:
        is_table = bool(header or is_asked)
        return is_table, not is_table and layout.separator != "tab" and _has_columns(rows, layout.separator)
    body = [row for row in rows if header is None or row.line > header.line]
    shown = [header] if header else rows
    is_quoted = bool(shown) and all(re.search(r'"\s+"', sample.lines[row.line - 1]) for row in shown)
    is_wide = is_quoted or _has_columns(body, layout.separator)
    width = len(shown[0].cells) if shown else 0
    is_even = width > 1 and {len(row.cells) for row in body} in ({width}, {width + is_quoted})
    # "Full name" above "Ada Smith" heads one column, and "name ward" above "Ada east" heads two.
    if is_even and (is_asked or (header and (is_wide or width > 2))):
        return True, False
    starts_with_name = header and name_places(header.cells[:1]) and all(len(row.cells) >= width for row in body)
    return False, is_wide or bool(starts_with_name)


def _has_columns(rows: list[Row], separator: str | None) -> bool:
    """Whether most lines hold more than a name. A space also stands within one, as in Ada Smith and Room 101."""
    wide = [row.cells for row in rows if row.cells[1:]]
    if 2 * len(wide) <= len(rows) or separator != "space":
        return 2 * len(wide) > len(rows) and separator != "brackets"

    def mostly(amount: int) -> bool:
        return 2 * amount > len(wide)

    firsts, lasts = ({cells[end] for cells in wide} for end in (0, -1))
    starts_with_names = len(firsts) > 1 and mostly(len(firsts))
    if mostly(sum(any(map(is_number, cells)) for cells in wide)):
        ends_with_names = mostly(sum(not is_number(cell) for cell in lasts))
        return starts_with_names or ends_with_names or all(map(is_number, firsts))
    # A last word with few values is a class, such as a gender.
    return starts_with_names and 1 < len(lasts) <= len(wide) / (2 if all(cells[2:] for cells in wide) else 4)


def _header(top: list[Row], column: str | int | None) -> Row | None:
    """The first row if it names a column of names, or a wider one below a title."""
    for row in top:
        is_named = name_places(row.cells) or (isinstance(column, str) and plain(column) in map(plain, row.cells))
        if is_named and str(column) not in filter(str.isdecimal, row.cells):
            above = [len(list(filter(None, other.cells))) for other in top if other.line < row.line]
            return row if max(above, default=0) < len(row.cells) else None
    return None


def join(nodes: NodeList, labels: list[str], keys: list[str], findings: Findings) -> tuple[list[str], int]:
    """The labels with the list's other nodes after them, and the column that the edges use."""
    known = {*labels, *keys}
    place = nodes.place(findings.given.node_column)
    if findings.given.node_column is None and nodes.titles:
        place = _used_place(nodes, known, findings)
        findings.notes.append(f"The edges use the node list's column {quoted(nodes.title(place))}.")
    listed = dict.fromkeys(nodes.names(place))
    if len(listed) < len(nodes.columns[place]):
        twice = [name for name, times in Counter(map(str, nodes.columns[place])).items() if times > 1]
        findings.doubts.append(f"Nodes: the node list has {some(twice)} more than once. Each name is one node.")
    added = [name for name in listed if name not in known]
    findings.notes.append(f"The node list added {count(len(added), 'isolated node')}.")
    if unlisted := [
        label for label, key in zip(labels, keys, strict=True) if label not in listed and key not in listed
    ]:
        findings.doubts.append(
            f"Nodes: the node list lacks {some(unlisted)}, which the file names. They are kept, except in a release."
        )
    return labels + added, place


def _used_place(nodes: NodeList, known: set[str], findings: Findings) -> int:
    names = {place: set(map(str, nodes.columns[place])) for place in nodes.naming_places()}
    matches = {place: len(known & found) for place, found in names.items()}
    best = max(matches, key=matches.__getitem__)
    # One edge names two nodes, so it cannot turn a lead of two, or the only match, into another column's.
    rivals = [place for place in names if names[place] != names[best] and (matches[place] or not matches[best])]
    if close := [place for place in rivals if matches[best] - matches[place] < 2]:
        findings.guess(
            f"Nodes: the edges were matched to the node list's column {quoted(nodes.title(best))}, but "
            f"{quoted(nodes.title(close[0]))} fits about as well. Set node_column to either.",
            "node_column",
        )
    return best
