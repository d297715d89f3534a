"""Which format a file has, and what to do about the formats that we do not read."""

import re
from collections.abc import Callable
from typing import NamedTuple

from dpcolor.errors import ReadError
from dpcolor.sources.reading.collector import Collector
from dpcolor.sources.reading.formats import gml, line_formats, node_link, pajek, xml_graphs
from dpcolor.sources.reading.layout import Findings


class Format(NamedTuple):
    read: Callable[[bytes, Collector], None]
    extensions: tuple[str, ...] = ()
    start: bytes = rb"(?!)"
    """How its content starts."""


DECLARED = {
    "gexf": Format(xml_graphs.read_gexf, (".gexf",), rb"(?=<[?!g])(?s:.*?)<(\w+:)?gexf[\s>]"),
    "graphml": Format(xml_graphs.read_graphml, (".graphml", ".xml"), rb"<\?xml|<!doctype|<!--|<(\w+:)?graphml[\s>]"),
    "json": Format(node_link.read_json, (".json", ".cyjs"), rb'\{\s*"|\[\s*[\[{]'),
    "mtx": Format(line_formats.read_matrix_market, (".mtx",), rb"%+\s*MatrixMarket"),
    "konect": Format(line_formats.read_konect, (), rb"%\s*(sym|asym|bip)\s"),
    "pajek": Format(pajek.read_pajek, (".paj",), rb"(?:%.*\n\s*+)*+\*(?:vertices[ \t]+\d|network\s)"),
    "dimacs": Format(line_formats.read_dimacs, (".col", ".clq"), rb"(?:[c#%].*\n\s*+)*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d"),
    "gml": Format(
        gml.read_gml, (".gml",), rb"(?:(?:#|creator\s|version\s).*\n\s*+)*+(?:(?:creator|version)\s.*?)?graph\s*\["
    ),
    "sif": Format(line_formats.read_sif, (".sif",), rb"(?:[^\t\n]+\t(?:pp|pd)\t.+\s*+|\S+ (?:pp|pd) .+\s*+){2}"),
    "metis": Format(line_formats.read_metis),
}

_BY_GEPHI = "Open it in Gephi, and export it as GEXF."
_NUMPY = "Save a square array as text: numpy.savetxt('graph.csv', numpy.load(path), delimiter=',')."
_SIX = "In Python, use dpcolor.Graph.from_networkx(networkx.read_{}6(path))."
# For each: its name, its extensions, how its content starts, and what to do.
_FOREIGN_BINARY = (
    ("an old or password-protected Excel", (), rb"\xd0\xcf\x11\xe0", "Save it as xlsx or CSV."),
    ("a NumPy .npy", (), rb"\x93NUMPY", _NUMPY),
    ("a Python pickle", (), rb"\x80[\x02-\x05]", "It can run code. If you trust it, load it and pass the graph."),
    ("a MATLAB", (), rb"MATLAB \d\.\d MAT", "Load its matrix with scipy.io.loadmat, and use Graph.from_scipy."),
    ("an R data", (), rb"RD[AX]\d\n|X\n\x00\x00", "In R, save the edges with write.csv."),
    ("a PDF", (), rb"%PDF", "Save the edges as CSV."),
)
_FOREIGN_TEXT = (
    ("an HTML", (), rb"<html|<!doctype html", "If it came from a link, download the raw file instead."),
    (
        "a Graphviz (DOT)",
        (".dot", ".gv"),
        rb"(?:(?://|#).*\n\s*+|/\*(?s:.*?)\*/\s*+)*+(?:strict\s+)?(?:di)?graph\b[^\n,;]*\s*\{(?!['}])",
        _BY_GEPHI,
    ),
    ("a UCINET DL", (), rb"dl\b[\s,]*(n|nr|nm|format)\s*=|dl\s+n\s+\d+\s+(format|data|labels)", _BY_GEPHI),
    ("a GUESS (GDF)", (), rb"nodedef>", _BY_GEPHI),
    ("a graph6", (".g6",), rb">>graph6<<|(?-i:[?-~])++\s*\Z", _SIX.format("graph")),
    ("a sparse6", (".s6",), rb">>sparse6<<|:(?-i:[?-~])++\s*\Z", _SIX.format("sparse")),
    (
        "a TGF",
        (".tgf",),
        rb"(?:\d++(?:[ \t].*)?\n\s*+)++#[ \t]*\n\s*+\d++[ \t]+\d",
        "Split it at the # line: the lines below are the graph, and the ids above are its node list.",
    ),
)


def refuse_foreign_binary(data: bytes) -> None:
    for name, _, start, advice in _FOREIGN_BINARY:
        if re.match(start, data):
            raise ReadError(f"This is {name} file, which is not supported. {advice}")


def declared_by_content(data: bytes) -> str | None:
    head = data[:65536].lstrip()
    return next((name for name, format in DECLARED.items() if re.match(format.start, head, re.IGNORECASE)), None)


def recognize(data: bytes, extension: str, findings: Findings) -> str | None:
    """The content decides, then the extension. None is a table of a kind still to be found."""
    head = data[:65536].lstrip()
    found = declared_by_content(head)
    if found == "sif" and extension != ".sif":
        findings.guess("Format: read as SIF, by its first two lines. Set format to sif or edgelist.", "format")
    if found is None and pajek.has_sections(data):
        found = "pajek"
    if extension == ".mtx" and not re.match(rb"(?:%.*\n\s*+)*[% \t]*\d+[ \t]+\d+[ \t]+\d+[ \t]*\n", head):
        extension = ""  # With neither a banner nor a size line, it is a table.
    found = found or next((name for name, format in DECLARED.items() if extension in format.extensions), None)
    if found and not re.match(rb"(?i)<!doctype html", head):
        return found
    for name, extensions, start, advice in _FOREIGN_TEXT:
        if (extension in extensions or re.match(start, head, re.IGNORECASE)) and not _only_resembles(name, head):
            raise ReadError(f"This is {name} file, which is not supported. {advice} If it is a table, set format.")
    if findings.given.columns is None and line_formats.is_metis(data):
        raise ReadError(
            "This looks like a METIS file: two counts, and then row i lists the neighbors of node i. "
            "If so, set format to metis. If not, set format to edgelist."
        )
    return "adjlist" if extension == ".adjlist" else None


def _only_resembles(name: str, head: bytes) -> bool:
    """A single word passes for graph6 unless its length fits, and an edge list with a bare # for TGF."""
    if "graph6" in name and len(head.split()) == 1 and head[0] not in b">~":
        n = head[0] - 63
        return len(head.strip()) != 1 + (n * (n - 1) // 2 + 5) // 6
    if "TGF" in name:
        above, _, below = head.partition(b"\n#")
        ids = [line.split()[0] for line in above.splitlines() if line.strip()]
        ends = {end for line in below.splitlines()[:100] for end in line.split()[:2]}
        return len(set(ids)) < len(ids) or not ends <= set(ids)
    return False
