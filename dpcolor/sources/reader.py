"""The one reader behind the library, the command line and the app."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from dpcolor.errors import DpcolorError, ReadError
from dpcolor.graph import Graph
from dpcolor.sources.collector import Collector
from dpcolor.sources.decoding import to_utf8
from dpcolor.sources.formats import gml, line_formats, node_link, xml_graphs
from dpcolor.sources.loading import Source, load
from dpcolor.sources.node_list import read_node_names
from dpcolor.sources.options import ReadOptions
from dpcolor.sources.tables.table import TABLE_FORMATS, read_sheet, read_text_table
from dpcolor.sources.tables.workbook import sheet_rows
from dpcolor.sources.unpack import unpack

# For each format: its reader, its extensions, and how its content starts.
_DECLARED: dict[str, tuple[Callable[[bytes, Collector], None], tuple[str, ...], bytes]] = {
    "gexf": (xml_graphs.read_gexf, (".gexf",), rb"(?=<[?!g])(?s:.*?)<(\w+:)?gexf[\s>]"),
    "graphml": (
        xml_graphs.read_graphml,
        (".graphml", ".xml"),
        rb"<\?xml|<!doctype|<!--|<(\w+:)?graphml[\s>]",
    ),
    "json": (node_link.read_node_link, (".json", ".cyjs"), rb'\{\s*"|\[\s*[\[{]'),
    "mtx": (line_formats.read_matrix_market, (".mtx",), rb"%+\s*MatrixMarket"),
    "konect": (line_formats.read_konect, (), rb"%\s*(sym|asym|bip)\s"),
    "pajek": (line_formats.read_pajek, (".paj",), rb"(%.*\n\s*+)*+\*(vertices[ \t]+\d|network\s)"),
    "dimacs": (
        line_formats.read_dimacs,
        (".col", ".clq"),
        rb"([c#%].*\n\s*+)*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d",
    ),
    "gml": (
        gml.read_gml,
        (".gml",),
        rb"((#|creator\s|version\s).*\n\s*+)*+((creator|version)\s.*?)?graph\s*\[",
    ),
    "sif": (line_formats.read_sif, (".sif",), rb"([^\t\n]+\t(pp|pd)\t.+\s*+|\S+ (pp|pd) .+\s*+){2}"),
}
FORMATS = (*TABLE_FORMATS, *_DECLARED)


def read_graph(
    source: Source,
    *,
    name: str | None = None,
    format: str | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    separator: str | None = None,
    comments: str | None = None,
    encoding: str | None = None,
    member: str | None = None,
    nodes: Source | Iterable[object] | None = None,
    node_column: str | int | None = None,
) -> Graph:
    """Read a graph file. `graph.report` says what was assumed, dropped and in doubt.

    Labels are the names as typed, as strings. Each option overrules one of the reader's guesses.

    Args:
        source: A path, a file's bytes or an open file; plain, compressed or in an archive.
        name: The file's name, where `source` has none.
        format: edgelist, matrix, adjlist, graphml, gexf, gml, pajek, dimacs, mtx, konect, sif or json.
        header: Whether a table's first row names its columns.
        columns: The two columns that hold an edge's ends, by header or by number from 1.
        separator: One character, or tab, semicolon, pipe, comma, arrow, aligned or space.
        comments: The characters that start a comment line: "" for none.
        encoding: Any text encoding that Python knows.
        member: The file in an archive, or the sheet in a workbook.
        nodes: More nodes, as names or as a file of them. An edge list shows no isolated ones.

    >>> read_graph(b"from,to\\nAda,Ben\\nBen,Cy").labels
    ('Ada', 'Ben', 'Cy')
    """
    if format is not None and format not in FORMATS:
        raise DpcolorError(f"Unknown format {format!r}. Choose from {', '.join(FORMATS)}.")
    pair = columns.split(",") if isinstance(columns, str) else columns
    options = ReadOptions(format, header, None if pair is None else tuple(pair), separator, comments, encoding, member)
    data, own_name = load(source)
    name = name or own_name
    collector = Collector()
    data, inner_name = unpack(data, name, member, collector.notes)
    found = _read(data, Path(inner_name).suffix.lower(), options, collector)
    collector.notes.insert(0, f"Format: {found}.")
    return collector.finish(name, found, None if nodes is None else read_node_names(nodes, column=node_column))


def _read(data: bytes, extension: str, options: ReadOptions, collector: Collector) -> str:
    if data.startswith(b"PK\x03\x04"):
        return read_sheet(sheet_rows(data, options.member, collector), options, collector)
    data = to_utf8(data, options.encoding, collector.notes, collector.doubts)
    if not data or data.isspace():
        raise ReadError("The file is empty.")
    found = options.format or _recognize(data, extension)
    if found in _DECLARED:
        _DECLARED[found][0](data, collector)
        return found
    return read_text_table(data, replace(options, format=found), collector)


def _recognize(data: bytes, extension: str) -> str | None:
    """The content decides, then the extension. None is a table of a kind still to be found."""
    head = data[:65536].lstrip()
    by_content = (name for name, (*_, start) in _DECLARED.items() if re.match(start, head, re.IGNORECASE))
    by_extension = (name for name, (_, extensions, _) in _DECLARED.items() if extension in extensions)
    found = next(by_content, None) or next(by_extension, None)
    if found is None and re.match(rb"(?i)%PDF|<html|(strict\s+)?(di)?graph\b[^\n]*\{", head):
        raise ReadError("PDF, HTML and Graphviz files are not supported. Save the edges as CSV or GraphML.")
    return found or ("adjlist" if extension == ".adjlist" else None)
