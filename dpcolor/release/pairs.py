"""The pairs as offices keep them: any file that holds a graph, or a list with a column like "Keep apart from"."""

import re
import zlib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from dpcolor.errors import DpcolorError, ReadError
from dpcolor.graph import Graph
from dpcolor.release.list_tables import Table, read_tables
from dpcolor.release.lookup import NOBODY, Directory
from dpcolor.release.node_set import is_both
from dpcolor.release.people import People, name_columns
from dpcolor.report import GivenList, ReadReport
from dpcolor.sources.reading.reader import read_graph
from dpcolor.sources.reading.vocabulary import MISSING, named_endpoints

KEEP_APART = "keep-apart column"
"""The format in the report of such a list."""
_NO_ONE = {text.casefold() for text in MISSING} | {"no", "no one", "nobody", "\u2013", "\u2014"}
_LARGEST_LIST = 2**23


def read_pairs(data: bytes, name: str, people: People, options: Mapping[str, Any]) -> Graph:
    """`options` are those of `read_graph`. With any, the file is read as they say."""
    find, tables = Directory(people).find, [] if options else keep_apart_tables(data, name)
    if tables := [table for table in tables if all(find(title) == NOBODY for title in table.titles)]:  # Joe Clash.
        pairs = list(_kept_apart(tables, people, name, bool(people.given and is_both(people.given, zlib.crc32(data)))))
        titles = dict.fromkeys(table.titles[place] for table in tables for place in table.places("apart"))
        note = f"Each person is kept apart from those in the column {' and '.join(map(repr, titles))}."
        report = ReadReport(KEEP_APART, notes=(note,), checksum=zlib.crc32(data))
        return replace(Graph.from_edges(pairs, name=name), report=report)

    def read(**more: Any) -> Graph:
        graph = read_graph(data, name=name, nodes=map(str, people.names), **{**options, "node_column": None, **more})
        layout = {option: value for option, value in graph.report.layout.items() if option != "node_column"}
        notes = tuple(note for note in graph.report.notes if not note.startswith("The node list"))
        report = replace(graph.report, layout=layout, notes=notes, doubts=about_the_pairs(graph.report))
        return replace(graph, report=report)

    graph = read()
    if graph.report.holds and "header" not in options and all(h.startswith("Header") for h in graph.report.holds):
        # A first row that names nobody on the list is no pair, whatever else it is.
        with suppress(DpcolorError):
            headed, bare = read(header=True), read(header=False)
            first = set(bare.labels) - set(headed.labels)
            if len(first) == 2 and all(find(label) == NOBODY for label in first):
                return headed
    return graph


def about_the_pairs(report: ReadReport) -> tuple[str, ...]:
    """The reader's doubts, but for those about the list and about spelling, which a release looks into itself."""
    moot = re.compile(r"Nodes: the (node list|edges were matched)|Names: .* look alike")
    return tuple(doubt for doubt in report.doubts if not moot.match(doubt) or report.listed is None)


def keep_apart_tables(data: bytes, name: str) -> list[Table]:
    try:
        tables = read_tables(GivenList(data, name), []) if len(data) < _LARGEST_LIST else []
    except DpcolorError:
        return []
    if any(named_endpoints(table.titles) and not table.places("apart") for table in tables):
        return []
    return [table for table in tables if table.places("apart") and table.places("name", "first", "id", "", "other")]


def _kept_apart(tables: list[Table], people: People, name: str, is_list: bool) -> Iterator[tuple[str, str]]:
    directory = Directory(people)
    on_row = {entry.row: str(entry.name) for entry in people.kept} if is_list else {}
    for table in tables:
        columns = name_columns(table, GivenList(b""), True) or table.places("name", "id", "", "other")[:1]
        for line in table.rows:
            if line.cells == table.top[-1].cells:
                continue
            who = on_row.get((table.sheet, line.number)) or " ".join(filter(None, map(line.text, columns)))
            for place in table.places("apart"):
                for other in _names_in(str(line.cells[place]) if line.text(place) else "", directory):
                    if not who:
                        raise ReadError(f"{name}: row {line.number} does not say who is kept apart from {other!r}.")
                    yield who, other


def _names_in(cell: str, directory: Directory) -> Iterator[str]:
    """A comma also stands within a name, as in "Doe, J."."""
    for part in re.split(r"[;|\n]|\s(?:and|&|/|\+)\s", cell):
        pieces = [piece.strip() for piece in part.split(",")]
        while pieces:
            name = pieces.pop(0)
            if pieces and directory.find(f"{name}, {pieces[0]}") != NOBODY:
                name = f"{name}, {pieces.pop(0)}"
            if name and (name.casefold() not in _NO_ONE or directory.find(name) >= 0):
                yield name
