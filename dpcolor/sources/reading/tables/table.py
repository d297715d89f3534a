"""A table read as an edge list, an adjacency list, a list of groups or of memberships, or a matrix."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, combinations, product

from dpcolor.errors import ReadError
from dpcolor.limits import check_limit
from dpcolor.sources.reading.collector import Collector
from dpcolor.sources.reading.decoding import text_lines
from dpcolor.sources.reading.layout import DELIMITERS
from dpcolor.sources.reading.tables.matrix import read_matrix
from dpcolor.sources.reading.tables.memberships import listed_groups, ticked_groups
from dpcolor.sources.reading.tables.plain_scan import scan_edges
from dpcolor.sources.reading.tables.rows import Row, header_and_body, split_rows
from dpcolor.sources.reading.vocabulary import is_total, is_whole, is_zero, names_in
from dpcolor.text import count, quoted, some

FAST_PATH_BYTES = 50_000


def read_table(data: bytes, collector: Collector) -> None:
    layout = collector.layout
    collector.lists_nodes |= layout.format != "edgelist"
    header, rows = header_and_body(text_lines(data), layout)
    if b'"' in data:
        rows = _watching_quotes(rows, collector)
    if layout.format == "matrix":
        read_matrix(header, list(rows), collector)
    elif layout.format == "memberships":
        _join((listed_groups if layout.columns else ticked_groups)(header, rows, collector), collector)
    elif layout.format == "groups":
        _join(_lists(rows, collector), collector)
    elif layout.format == "adjlist":
        for first_name, *neighbors in _lists(rows, collector):
            collector.node(source := first_name.removesuffix(":") or first_name)
            for target in neighbors:
                collector.edge(source, target)
    elif first := next(rows, None):
        titles = header.cells if header else []
        if not (len(data) > FAST_PATH_BYTES and _scanned(data, first.line, titles, collector)):
            _read_edges(chain([first], rows), titles, collector)
    if layout.numbered_from is not None:
        _add_counted_nodes(next(split_rows(text_lines(data), layout), Row(1, [""])), collector)


def _scanned(data: bytes, first_line: int, titles: list[str], collector: Collector) -> bool:
    layout = collector.layout
    delimiter = {**DELIMITERS, "space": " "}.get(layout.separator or "")
    first, second, *more = (int(column) - 1 for column in layout.columns or ())
    special = more or layout.missing or layout.weight or layout.split or layout.two_mode
    if not delimiter or special or (layout.comments or "").strip("#% "):
        return False
    return scan_edges(data, first_line, delimiter, (first, second), titles, collector)


def _watching_quotes(rows: Iterator[Row], collector: Collector) -> Iterator[Row]:
    """A stray quote swallows the rows up to the next one."""
    delimiter = DELIMITERS.get(collector.layout.separator or "", collector.layout.separator or "")
    for row in rows:
        yield row
        if "\n" in (text := "".join(row.cells)) and delimiter in text.partition("\n")[2]:
            collector.findings.guess(
                f"Quotes: a quoted cell from line {row.line} spans lines that look like rows. "
                "If the quote is out of place, set quotes to no, or else to yes.",
                "quotes",
            )
            yield from rows


def _lists(rows: Iterable[Row], collector: Collector) -> Iterator[list[str]]:
    """The names in each row that has any."""
    layout = collector.layout
    for line, cells in rows:
        if any(cell == "{}" or cell.startswith("{'") for cell in cells[1:]):
            raise ReadError(
                f"Line {line} holds an edge's attributes, as in networkx's multiline adjacency list, which is not "
                "supported. In Python, use dpcolor.Graph.from_networkx(networkx.read_multiline_adjlist(path))."
            )
        if names := [name for cell in cells for name in names_in(cell, layout.split, layout.missing)]:
            yield names


def _join(groups: Iterable[list[str]], collector: Collector) -> None:
    for names in filter(None, groups):
        check_limit("edges", len(names) * (len(names) - 1) // 2)
        collector.node(names[0])
        for source, target in combinations(names, 2):
            collector.edge(source, target)


def _read_edges(rows: Iterable[Row], titles: list[str], collector: Collector) -> None:
    layout, findings = collector.layout, collector.findings
    first, *others = (int(column) - 1 for column in layout.columns or ())
    weight = int(layout.weight or 0) - 1
    needed = max(first, *others, weight) + 1
    left, right = _side_names(titles, first, others[0]) if layout.two_mode else ("", "")
    plain = not (others[1:] or layout.missing or layout.weight or layout.split or layout.two_mode)
    lone: list[tuple[int, str]] = []
    repeated_headers = empty = 0
    for line, cells in rows:
        if cells == titles:
            repeated_headers += 1
            continue
        if len(cells) < needed:
            cells = cells + [""] * needed
        source, target = cells[first], cells[others[0]]
        if plain and source and target:
            collector.edge(source, target)
        elif plain and (source or target):
            lone.append((line, source or target))
        elif plain:
            empty += 1
        else:
            sources = [left + name for name in names_in(source, layout.split, layout.missing)]
            targets = [right + name for c in others for name in names_in(cells[c], layout.split, layout.missing)]
            for name in sources + targets:
                collector.node(name)
            if weight < 0 or not is_zero(cells[weight]):
                for pair in product(sources, targets):
                    collector.edge(*pair)

    _add_lone_nodes(lone, collector)
    if repeated_headers:
        findings.notes.append(f"Skipped {count(repeated_headers, 'repeated header row')}.")
    if empty:
        findings.doubts.append(f"Rows: skipped {count(empty, 'row')} with neither end of an edge.")


def _side_names(titles: list[str], first: int, second: int) -> tuple[str, str]:
    left, right = (titles[column] if column < len(titles) else "" for column in (first, second))
    distinct = left and right and not f"{left} ".startswith(f"{right} ") and not right.startswith(f"{left} ")
    return (f"{left} ", f"{right} ") if distinct else ("left ", "right ")


def _add_lone_nodes(lone: list[tuple[int, str]], collector: Collector) -> None:
    """A row with one name is a node without an edge, unless it is a footer or an edge typed another way."""
    findings = collector.findings
    if lone and is_total(lone[-1][1]) and lone[-1][1] not in collector.index:
        findings.doubts.append(f"Rows: line {lone[-1][0]} ({quoted(lone[-1][1])}) was skipped as a footer.")
        lone = lone[:-1]
    several = [(line, name, parts) for line, name in lone if (parts := re.split(r"[,;|\s]+", name))[1:]]
    for line, name, parts in several:
        if name not in collector.index and sum(p in collector.index for p in parts[:2]) >= 1 + (len(parts) > 2):
            raise ReadError(
                f"Line {line}: {quoted(name)} could be one node, or an edge with another separator. "
                "Use one separator throughout, or put it in the node list."
            )
    for _, name in lone:
        collector.node(name)
    if not lone:
        return
    doubt = (
        f"Rows: {count(len(lone), 'row')} with one name, from line {lone[0][0]}, "
        f"read as a node without an edge: {some([name for _, name in lone])}."
    )
    if len(several) >= max(collector.n_edge_records, 1) and not (findings.given.separator or findings.given.columns):
        findings.guess(f"{doubt} If they are edges, set separator. If not, set columns.", "separator", "columns")
    else:
        findings.doubts.append(doubt)


def _add_counted_nodes(counts: Row, collector: Collector) -> None:
    if not is_whole(counts.cells[0]):
        raise ReadError(f"Line {counts.line}: numbered_from needs a count of nodes, not {quoted(counts.cells[0])}.")
    amount, first = int(counts.cells[0]), collector.layout.numbered_from or 0
    collector.declare_numbered(amount, first=first)
    if extra := [key for key in collector.index if not (is_whole(key) and first <= int(key) < first + amount)]:
        doubt = (
            f"Counts: line {counts.line} was read as a count of {amount:,} nodes from {first}, but the edges also "
            f"name {some(extra)}. If the nodes are not numbered so, set skip to {counts.line}, with no numbered_from."
        )
        if collector.findings.given.numbered_from is None:
            collector.findings.guess(f"{doubt} If they are, set numbered_from to {first}.", "numbered_from")
        else:
            collector.findings.doubts.append(doubt)
