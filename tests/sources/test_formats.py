import csv
import gzip
import io
import json
import tracemalloc

import networkx as nx
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st

from dpcolor import DpcolorError, Graph, LimitError, ReadError, read_graph
from tests.support import edge_set, workbook, zipped

AWKWARD = [
    "007",
    "7",
    "NA",
    "a,b",
    'say "hi"',
    "<b>&amp;",
    "C#",
    "=1+1",
    "张 三",
    "it's",
    "a;b",
    "x|y",
    "é",
    "[1]",
    "1e3",
    "%p",
]


@st.composite
def graphs(draw):
    names = draw(st.lists(st.sampled_from(AWKWARD), min_size=3, max_size=9, unique=True))
    graph = nx.gnp_random_graph(len(names), 0.5, draw(st.integers(0, 999)))
    graph.add_edge(0, 1)
    return nx.relabel_nodes(graph, dict(enumerate(names)))


def written(writer):
    def write(graph):
        writer(graph, file := io.BytesIO())
        return file.getvalue()

    return write


def as_csv(rows, **options):
    csv.writer(text := io.StringIO(), **options).writerows(rows)
    return text.getvalue().encode()


def edge_rows(graph):
    return [("source", "target"), *graph.edges, *((node, "") for node in nx.isolates(graph))]


def numbered(graph, first_line, prefix=""):
    edges = nx.convert_node_labels_to_integers(graph, 1).edges
    return "\n".join([first_line, *(f"{prefix}{u} {v}" for u, v in edges)]).encode()


def pajek(graph):
    names = (name.replace('"', '\\"') for name in graph)
    return numbered(
        graph, "\n".join([f"*Vertices {len(graph)}", *(f'{i} "{n}"' for i, n in enumerate(names, 1)), "*Edges"])
    )


NAMED = {
    "graphml": written(nx.write_graphml),
    "gexf": written(nx.write_gexf),
    "gml": written(nx.write_gml),
    "pajek": pajek,
    "json": lambda g: json.dumps(nx.node_link_data(g)).encode(),
    "cytoscape": lambda g: json.dumps(nx.cytoscape_data(g)).encode(),
    "csv": lambda g: as_csv(edge_rows(g)),
    "tsv": lambda g: gzip.compress(as_csv(edge_rows(g), delimiter="\t")),
    "xlsx": lambda g: workbook(edges=[[cell.replace("=", " =") for cell in row] for row in edge_rows(g)]),
    "matrix": lambda g: as_csv(
        [["", *g], *([u, *(int(g.has_edge(u, v)) for v in g)] for u in g)], quoting=csv.QUOTE_ALL
    ),
    "sif": lambda g: "\n".join([*(f"{u}\tpp\t{v}" for u, v in g.edges), *g]).encode(),
}
NUMBERED = {
    "dimacs": lambda g: numbered(g, f"p edge {len(g)} {g.size()}", "e "),
    "konect": lambda g: numbered(g, f"% sym unweighted\n% {g.size()} {len(g)} {len(g)}"),
    "mtx": written(lambda g, file: scipy.io.mmwrite(file, nx.to_scipy_sparse_array(g))),
    "dense mtx": written(lambda g, file: scipy.io.mmwrite(file, nx.to_numpy_array(g))),
    "bare matrix": lambda g: as_csv(nx.to_numpy_array(g, dtype=int).tolist(), delimiter=" "),
}


@pytest.mark.parametrize("format", [*NAMED, *NUMBERED])
@given(graph=graphs())
def test_round_trip(format, graph):
    read = read_graph((NAMED | NUMBERED)[format](graph), name="g.sif" if format == "sif" else None)
    expected = Graph.from_networkx(graph if format in NAMED else nx.convert_node_labels_to_integers(graph, 1))
    assert (set(read.labels), edge_set(read)) == (set(expected.names), edge_set(expected))


@pytest.mark.parametrize("format", [*NAMED, *NUMBERED, "zip"])
@settings(max_examples=150)
@given(
    place=st.floats(0, 1),
    length=st.sampled_from([0, 1, 5, 10**6]),
    junk=st.one_of(st.binary(max_size=3), st.sampled_from([b'"', b"\n", b"-1", b"9" * 30, b"[", b"{}", b"*", b" "])),
)
def test_a_damaged_file_gives_a_graph_or_our_error(format, place, length, junk):
    graph = nx.relabel_nodes(nx.house_graph(), dict(enumerate(AWKWARD)))
    data = zipped({"g.csv": "1,2\n2,3"}) if format == "zip" else (NAMED | NUMBERED)[format](graph)
    at = int(place * len(data))
    try:
        result = read_graph(data[:at] + junk + data[at + length :])
    except DpcolorError as error:
        assert len(str(error).splitlines()) == 1
    else:
        assert result.report.format


@pytest.mark.parametrize("format", ["graphml", "gexf", "gml", "json", "tsv", "xlsx", "dimacs", "konect", "mtx"])
def test_a_file_cut_short_is_refused(format):
    data = (NAMED | NUMBERED)[format](nx.relabel_nodes(nx.petersen_graph(), str))
    with pytest.raises(ReadError, match="cut short"):
        read_graph(data[: len(data) * 3 // 4])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"p edge 4000000000 1\ne 1 2", "nodes"),
        (b"p edge 4 4000000000\ne 1 2", "edges"),
        (b"*Vertices 4000000000", "nodes"),
        (b"%%MatrixMarket matrix coordinate pattern general\n4000000000 4000000000 1\n1 2", "nodes"),
        (b"% sym unweighted\n% 1 4000000000 4000000000\n1 2", "nodes"),
        (b'{"links":' + b"[" * 5000, "nesting"),
        (b"graph [" + b" a [" * 5000, "nesting"),
        (b"<graphml>" + b"<a>" * 5000, "nesting"),
        (b'<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>', "entities"),
        (gzip.compress(b"1 2\n" * 10**7), "bytes"),
        (zipped({"g.csv": b"1 2\n" * 10**7}), "bytes"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_limits_refuse_before_allocating(monkeypatch, data, cause):
    monkeypatch.setenv("DPCOLOR_MAX_BYTES", "1000000")
    tracemalloc.start()
    try:
        with pytest.raises(DpcolorError, match=cause):
            read_graph(data)
        assert tracemalloc.get_traced_memory()[1] < 10**7
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("rows", [200, 20_000])
@pytest.mark.parametrize("name", ["NODES", "EDGES"])
def test_limits_apply_to_edge_lists(monkeypatch, name, rows):
    monkeypatch.setenv(f"DPCOLOR_MAX_{name}", "100")
    with pytest.raises(LimitError, match=f"DPCOLOR_MAX_{name}"):
        read_graph("".join(f"{v} {v + 1}\n" for v in range(rows)).encode())


def test_shared_names_stay_separate_nodes():
    graph = read_graph(
        b'graph [ node [ id 1 label "A" ] node [ id 2 label "A" ] node [ id 3 label "B" ] edge [ source 1 target 2 ] ]'
    )
    assert edge_set(graph) == {frozenset(("A (1)", "A (2)"))}


def test_a_bipartite_konect_file_keeps_its_sides_apart():
    assert edge_set(read_graph(b"% bip unweighted\n1 1")) == {frozenset(("left 1", "right 1"))}


def test_an_unknown_node_names_its_line():
    with pytest.raises(ReadError, match="Line 3: '9'"):
        read_graph(b"p edge 3 2\ne 1 2\ne 1 9")
