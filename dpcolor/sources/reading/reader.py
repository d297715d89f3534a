"""The one reader behind the library, the command line and the app: decide a layout, read with it, check the result."""

import zlib
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from dpcolor.errors import DpcolorError, ReadError
from dpcolor.graph import Graph
from dpcolor.report import GivenList
from dpcolor.sources.reading.checks import check
from dpcolor.sources.reading.collector import Collector
from dpcolor.sources.reading.formats.recognize import DECLARED, recognize
from dpcolor.sources.reading.guessing.decide import decide
from dpcolor.sources.reading.guessing.sample import Sample
from dpcolor.sources.reading.guessing.stability import doubt_fragile_guesses
from dpcolor.sources.reading.layout import TABLE_FORMATS, Findings, Layout, given_layout
from dpcolor.sources.reading.loading import Source, load
from dpcolor.sources.reading.node_list import NodeList, NodeSource, given_list, join, open_node_list
from dpcolor.sources.reading.parts import CELLS, Part, open_parts
from dpcolor.sources.reading.tables.rows import header_and_body
from dpcolor.sources.reading.tables.table import read_table
from dpcolor.sources.reading.vocabulary import named_endpoints

FORMATS = (*TABLE_FORMATS, *DECLARED)


def read_graph(
    source: Source,
    *,
    name: str | None = None,
    format: str | None = None,
    member: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    quotes: bool | None = None,
    comments: str | None = None,
    skip: int | None = None,
    header: bool | None = None,
    numbered_from: int | None = None,
    columns: Sequence[str | int] | None = None,
    missing: Sequence[str] | None = None,
    weight: str | int | None = None,
    split: str | None = None,
    two_mode: bool | None = None,
    links: str | None = None,
    removals: bool | None = None,
    nodes: NodeSource | None = None,
    node_member: str | None = None,
    node_column: str | int | None = None,
) -> Graph:
    """Read a graph file. `graph.report` says what was assumed, dropped and in doubt.

    Labels are the names as typed, as strings. Each option overrules one of the reader's guesses, and
    `read_graph(source, **graph.report.layout)` repeats a read with no guess.

    Args:
        source: A path, a file's bytes or an open file; plain, compressed or in an archive.
        name: The file's name, where `source` has none.
        format: edgelist, matrix, adjlist, groups, memberships, graphml, gexf, gml, pajek, dimacs, mtx, konect, sif,
            metis or json.
        member: The file in an archive, or the sheet in a workbook.
        encoding: Any text encoding that Python knows.
        separator: One character, or tab, semicolon, pipe, comma, arrow, aligned, space or brackets.
        quotes: Whether double quotes enclose cells, rather than belong to names.
        comments: The characters that start a comment line: "" for none. With a space among them, "#name" is a node.
        skip: How many lines stand above the table.
        header: Whether a table's first row names its columns.
        numbered_from: 0 or 1, if the first line counts the nodes: the number of the first.
        columns: The columns that hold an edge's ends, by header or by number from 1. The first joins each other one.
            For JSON links, two keys. For memberships, who and what: the second column's values are the nodes.
        missing: The values that stand for no node, or in a matrix for no edge, such as NA: "" for none.
        weight: The column in which 0 means no edge: "" for none.
        split: What separates several names in one cell: "" for nothing.
        two_mode: Whether the two columns, or a matrix's rows and columns, name different nodes.
        links: What a JSON file's links hold: ids, positions in the node list, or the rows of a matrix.
        removals: Whether -1 removes an edge in a KONECT file.
        nodes: More nodes, as names, a pandas table or a file. An edge list shows no isolated ones.
            A release takes this list as its node set.
        node_member: The node table in the same archive or workbook.
        node_column: The node table's column that the edges use. A release publishes it.

    >>> read_graph(b"from,to\\nAda,Ben\\nBen,Cy").labels
    ('Ada', 'Ben', 'Cy')
    """
    given = given_layout(locals())
    if format is not None and format not in FORMATS:
        raise DpcolorError(f"Unknown format {format!r}. Choose from {', '.join(FORMATS)}.")
    findings = Findings(given)
    data, own_name = load(source)
    name = name or own_name
    part, node_part = open_parts(data, name, findings)

    collector = Collector(_decide(part, findings), findings)
    declared = DECLARED.get(collector.layout.format or "")
    (declared.read if declared else read_table)(part.text, collector)

    layout, labels = collector.layout, collector.labels()
    node_list, kept, listed = None, None, collector.listed
    if nodes is not None:
        kept = given_list(nodes, node_column)
        node_list = open_node_list(kept, node_column) if kept else NodeList([list(nodes)])  # type: ignore[arg-type]
    elif node_part:
        member = str(node_part.member)
        kept = GivenList(node_part.workbook or node_part.text, member, member, node_column, by_id=True)
        node_list = open_node_list(kept, node_column, node_part)
        layout = layout.filled(node_member=node_part.member)
    if node_list:
        labels, place = join(node_list, labels, collector.keys(), findings)
        layout = layout.filled(node_column=node_list.title(place))
        listed = [] if nodes is not None and kept and kept.content == data else node_list.listed(node_column)
    graph = collector.graph(name, labels)
    check(graph, part.text, collector)

    layout = replace(layout, **dict.fromkeys(CELLS)) if part.has_cells else layout
    report = replace(
        graph.report,
        format=layout.format or "",
        notes=(f"Format: {layout.format}.", *findings.notes, *_closing_notes(graph, collector, layout)),
        doubts=tuple(findings.doubts),
        unsettled=tuple(findings.unsettled),
        layout=layout.options(),
        unconfirmed=tuple(findings.unconfirmed),
        listed=None if listed is None else tuple(listed),
        given_list=kept and _as_text(kept),
        declared=collector.own_names(labels),
        checksum=zlib.crc32(data),
    )
    return replace(graph, report=report)


def _as_text(given: GivenList) -> GivenList:
    rows: Any = given.content
    return given if isinstance(rows, bytes) else replace(given, content=[list(map(str, row)) for row in rows])


def _decide(part: Part, findings: Findings) -> Layout:
    if not part.text or part.text.isspace():
        raise ReadError("The file is empty.")
    layout = findings.given.filled(member=part.member, encoding=part.encoding)
    if part.has_cells:
        if layout.format in DECLARED:
            raise ReadError(f"A sheet is a table, so its format is one of {', '.join(TABLE_FORMATS)}.")
        findings.given = replace(findings.given, quotes=True)  # A sheet has no stray quotes.
        layout = replace(layout, **CELLS).filled(header=part.has_header, skip=0 if part.has_header else None)  # type: ignore[arg-type]
    elif layout.format is None:
        layout = replace(layout, format=recognize(part.text, Path(part.name).suffix.lower(), findings))
    if layout.format in DECLARED:
        return layout
    sample = Sample.of(part.text, layout.skip or 0)
    decided = decide(sample, layout, findings)
    doubt_fragile_guesses(sample, layout, decided, findings)
    if part.telling_row > (decided.skip or 0) + bool(decided.header) and not _has_named_columns(
        sample, layout, decided
    ):
        findings.unconfirmed.append(
            f"Sheet: row {part.telling_row} alone has a cell in the first column, or alone beyond it, so it decides "
            "where the other rows' columns are. Make it like them, or put a header above the table."
        )
    return decided


def _has_named_columns(sample: Sample, given: Layout, decided: Layout) -> bool:
    header = header_and_body(sample.lines, decided)[0]
    if given.columns:
        return not any(str(column).isdecimal() for column in given.columns)
    return bool(header and decided.columns and named_endpoints(header.cells))


def _closing_notes(graph: Graph, collector: Collector, layout: Layout) -> list[str]:
    hidden = (
        "An edge list shows no isolated nodes, and the privacy model treats the node set as public. "
        "Give a node list if the set should not depend on the edges."
    )
    applies = {
        hidden: not collector.lists_nodes and layout.node_column is None,
        "Direction was dropped.": collector.directed,
        "Edges are read as undirected.": not collector.directed,
        "Weights and other edge attributes were ignored.": collector.weighted,
        "Positions come from the file.": graph.positions is not None,
    }
    return [note for note, holds in applies.items() if holds]
