"""A list of nodes: one name a line, or a table with an id or name column."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from dpcolor.errors import ReadError
from dpcolor.graph import Graph
from dpcolor.python_data import checked_labels, is_table, name_places
from dpcolor.sources.reading.decoding import text_lines
from dpcolor.sources.reading.formats.recognize import declared_by_content
from dpcolor.sources.reading.guessing.columns import column_place
from dpcolor.sources.reading.guessing.dialect import guess_dialect
from dpcolor.sources.reading.guessing.sample import Sample
from dpcolor.sources.reading.layout import DELIMITERS, Findings, Layout
from dpcolor.sources.reading.list_faults import has_columns, holds_edges
from dpcolor.sources.reading.loading import Source, is_source, load
from dpcolor.sources.reading.parts import CELLS, Part, open_parts
from dpcolor.sources.reading.tables.rows import MARKS_BEFORE_SPACE, Row, column_values, leading_rows, split_rows
from dpcolor.sources.reading.vocabulary import is_plain_header, plain
from dpcolor.text import count, quoted, some

NodeSource = Source | Iterable[object]
LACKS = "Nodes: the node list lacks"
"""How the doubt about unlisted names starts. A release says more of them in its place."""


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

    def names_to_publish(self, place: int, graph: Graph) -> list[str] | None:
        """As `ReadReport.listed` has them."""
        if self.may_be_table or holds_edges(self.columns, self.titles, place, graph):
            return []
        return self.names(place) or None

    def naming_places(self) -> list[int]:
        """The columns that could name the nodes, the likeliest first."""
        rows = max(map(len, self.columns))
        distinct = (i for i, column in enumerate(self.columns) if len(set(map(str, column))) == rows)
        return list(dict.fromkeys([self.place(None), *name_places(self.titles), *distinct]))

    def title(self, place: int) -> str | int:
        """What `node_column` calls this column."""
        title = self.titles[place] if place < len(self.titles) else ""
        return title if title and not title.isdecimal() and self.titles.count(title) == 1 else place + 1


def read_node_names(source: NodeSource, *, column: str | int | None = None) -> list[str]:
    """The distinct names in a node list, decided from the list alone.

    `column` picks a table's column, by header or by number from 1.
    """
    nodes = open_node_list(source, column, to_publish=True)
    return nodes.names(nodes.place(column))


def open_node_list(source: Any, column: str | int | None, *, to_publish: bool = False) -> NodeList:
    if is_source(source):
        first, nodes = open_parts(*load(source), Findings(Layout()))
        return node_list_in(nodes or first, column, to_publish=to_publish)
    if not is_table(source):
        return NodeList([list(source)])
    index = source.index
    holds_names = index.name or (index.inferred_type == "string" and not name_places(source.columns))
    table = source.reset_index(allow_duplicates=True) if holds_names and index.name not in source.columns else source
    titles = list(map(str, table.columns))
    return NodeList([table.iloc[:, i].tolist() for i in range(len(titles))] or [table.index.tolist()], titles)


def node_list_in(part: Part, column: str | int | None, *, to_publish: bool = False) -> NodeList:
    if format := not part.has_cells and declared_by_content(part.text):
        raise ReadError(f"The node list is a {format} file. Give one name a line, or a table with an id column.")
    sample = Sample.of(part.text)
    start = Layout().filled(**CELLS) if part.has_cells else Layout(comments=MARKS_BEFORE_SPACE)
    layout = guess_dialect(sample, start, Findings())
    top = leading_rows(sample.lines, layout)
    if top and is_plain_header(top[0].cells) and column is None:
        raise ReadError(f"The node list is a table of edges ({some(top[0].cells)}). Give the nodes, one a line.")
    if top and column and layout.separator == "space" and plain(column) == plain(top[0].cells):
        top[0] = Row(top[0].line, [str(column)])  # A header of several words, like "Full name".
    header = _header(top[:3], column)
    # A list's only column is number 1 too, so only a release takes that as a table's first.
    is_asked = column is not None and (str(column) != "1" or (to_publish and has_columns(top, layout.separator)))
    is_table, may_be_table = (True, False) if part.has_cells else _is_table(sample, top, header, layout, is_asked)
    if may_be_table and to_publish:
        line = sample.lines[[row for row in top if row.cells[1:]][-1].line - 1].strip()
        raise ReadError(
            f"The node list has lines like {quoted(line)}, which would be published whole. If they are edges, give "
            "a list of the nodes instead. If it is a table, separate its columns with commas and head its column of "
            "nodes with the word name, or set node_column. If each line is one node, put the word name above them."
        )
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


def _is_table(sample: Sample, rows: list[Row], header: Row | None, layout: Layout, is_asked: bool) -> tuple[bool, bool]:
    """Whether it is a table, and otherwise whether it may be one. That is never guessed for a release."""
    if header and not header.cells[1:]:
        return DELIMITERS.get(layout.separator or "", "\0") in sample.lines[header.line - 1], False
    if layout.separator in DELIMITERS:
        is_table = bool(header or is_asked)
        return is_table, not is_table and layout.separator != "tab" and has_columns(rows, layout.separator)
    body = [row for row in rows if header is None or row.line > header.line]
    shown = [header] if header else rows
    is_quoted = bool(shown) and all(re.search(r'"\s+"', sample.lines[row.line - 1]) for row in shown)
    is_wide = is_quoted or has_columns(body, layout.separator)
    width = len(shown[0].cells) if shown else 0
    is_even = width > 1 and {len(row.cells) for row in body} in ({width}, {width + is_quoted})
    # "Full name" above "Ada Smith" heads one column, and "name ward" above "Ada east" heads two.
    if is_even and (is_asked or (header and (is_wide or width > 2))):
        return True, False
    starts_with_name = header and name_places(header.cells[:1]) and all(len(row.cells) >= width for row in body)
    return False, is_wide or bool(starts_with_name)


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
        findings.doubts.append(f"{LACKS} {some(unlisted)}, which the file names. They are kept, except in a release.")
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
