"""A table, as text or a sheet, read as an edge list, an adjacency list or a matrix."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from dpcolor.errors import ReadError
from dpcolor.sources.collector import Collector
from dpcolor.sources.decoding import text_lines
from dpcolor.sources.options import ReadOptions
from dpcolor.sources.tables import matrix
from dpcolor.sources.tables.header import title_rows
from dpcolor.sources.tables.plain_scan import scan_edges
from dpcolor.sources.tables.rows import DELIMITERS, Row, sniff_dialect, split_rows
from dpcolor.sources.tables.shape import Shape, find_shape
from dpcolor.sources.tables.vocabulary import is_total
from dpcolor.text import count, quoted, some

TABLE_FORMATS = ("edgelist", "matrix", "adjlist")
FAST_PATH_BYTES = 50_000
_SAMPLE_ROWS = 500


def read_text_table(data: bytes, options: ReadOptions, collector: Collector) -> str:
    """Returns the format that the table turned out to have."""
    dialect = sniff_dialect(data, options, collector.doubts)
    collector.notes.append(f"Separator: {dialect.separator}.")
    if any(map(dialect.is_comment, text_lines(data[:4096].rpartition(b"\n")[0]))):
        collector.notes.append("Comment lines were skipped.")
    rows = split_rows(text_lines(data), dialect)
    sample = _sample(rows)
    shape = _read_unless_edge_list(sample, rows, options, collector, spaced=dialect.separator == "space")
    if isinstance(shape, str):
        return shape

    delimiter = {**DELIMITERS, "space": " "}.get(dialect.separator)
    header = shape.header.cells if shape.header else []
    if not (
        delimiter
        and shape.body
        and len(data) > FAST_PATH_BYTES
        and options.comments is None
        and scan_edges(data, shape.body[0].line, delimiter, shape.columns, header, collector)
    ):
        _read_edges(chain(shape.body, rows), shape, collector)
    stated = re.search(rb"(?m)^# Nodes: \d+ Edges: (\d{1,18})", data[:4096])
    if stated and collector.n_edge_records < int(stated[1]):
        collector.doubts.append(
            f"Edges: a comment says {int(stated[1]):,}, and the file has {collector.n_edge_records:,}. Is it cut short?"
        )
    return "edgelist"


def read_sheet(rows: list[Row], options: ReadOptions, collector: Collector) -> str:
    if all(len(row.cells) == 1 for row in rows):  # A CSV file that Excel opened into one column.
        return read_text_table("\n".join(row.cells[0] for row in rows).encode(), options, collector)
    rest = iter(rows)
    shape = _read_unless_edge_list(_sample(rest), rest, options, collector, spaced=False)
    if isinstance(shape, str):
        return shape
    _read_edges(chain(shape.body, rest), shape, collector)
    return "edgelist"


def _sample(rows: Iterator[Row]) -> list[Row]:
    """Enough rows to guess from, and all of them if they could form a square."""
    sample, width = [], 0
    for row in rows:
        sample.append(row)
        width = max(width, len(row.cells))
        if len(sample) > _SAMPLE_ROWS + width:
            break
    if not sample:
        raise ReadError("The file holds no nodes or edges.")
    return sample


def _read_unless_edge_list(
    sample: list[Row], rest: Iterator[Row], options: ReadOptions, collector: Collector, *, spaced: bool
) -> Shape | str:
    """Read an adjacency list or a matrix and name it, or else return the edge list's shape."""
    if options.format == "adjlist":
        collector.lists_nodes = True
        for _, cells in chain(sample[bool(options.header) :], rest):
            source, *targets = filter(None, cells)
            source = source.removesuffix(":") or source
            collector.node(source)
            for target in targets:
                collector.edge(source, target)
        return "adjlist"

    if options.format == "matrix" or not (options.format or options.columns):
        untitled = sample[title_rows(sample, spaced=spaced) :]
        grid = matrix.named_grid(sample, collector) or matrix.bare_grid(untitled)
        if grid and (options.format or matrix.is_adjacency(grid, collector)):
            matrix.read_grid(grid, collector)
            return "matrix"
        if options.format:
            raise ReadError("The table is not a square of numbers, with or without names, so it is no matrix.")
        matrix.refuse_broken_matrix(untitled)
    return find_shape(sample, options, collector, spaced=spaced)


def _read_edges(rows: Iterable[Row], shape: Shape, collector: Collector) -> None:
    first, second = shape.columns
    needed = max(shape.columns) + 1
    header = shape.header.cells if shape.header else None
    lone: list[tuple[int, str]] = []
    repeated_headers = empty = 0
    for line, cells in rows:
        if cells == header:
            repeated_headers += 1
            continue
        if len(cells) < needed:
            cells = cells + [""] * needed
        source, target = cells[first], cells[second]
        if source and target:
            collector.edge(source, target)
        elif source or target:
            lone.append((line, source or target))
        else:
            empty += 1

    _add_lone_nodes(lone, collector)
    if repeated_headers:
        collector.notes.append(f"Skipped {count(repeated_headers, 'repeated header row')}.")
    if empty:
        collector.doubts.append(f"Rows: skipped {count(empty, 'row')} with neither end of an edge.")
    if broken := [name for name in collector.index if "\n" in name]:
        collector.doubts.append(f"Names: {some(broken)} spans lines. Is a quote out of place?")


def _add_lone_nodes(lone: list[tuple[int, str]], collector: Collector) -> None:
    """A row with one name is a node without an edge, unless it is a footer or an edge typed another way."""
    if lone and is_total(lone[-1][1]) and lone[-1][1] not in collector.index:
        collector.doubts.append(f"Rows: line {lone[-1][0]} ({quoted(lone[-1][1])}) was skipped as a footer.")
        lone = lone[:-1]
    for line, name in lone:
        parts = re.split(r"[,;|\s]+", name)
        if (
            name not in collector.index
            and len(parts) > 1
            and sum(p in collector.index for p in parts[:2]) >= 1 + (len(parts) > 2)
        ):
            raise ReadError(
                f"Line {line}: {quoted(name)} could be one node, or an edge with another separator. "
                "Use one separator throughout, or put it in the node list."
            )
    for _, name in lone:
        collector.node(name)
    if lone:
        collector.doubts.append(
            f"Rows: {count(len(lone), 'row')} with one name, from line {lone[0][0]}, "
            f"read as a node without an edge: {some([name for _, name in lone])}."
        )
