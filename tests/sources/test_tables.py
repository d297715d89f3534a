import bz2
import csv
import gzip
import io
import lzma

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dpcolor import ReadError, read_graph
from dpcolor.sources.reading.tables import table
from tests.support import edge_set, workbook, zipped

PAIRS = [(0, 1), (1, 2), (2, 0), (2, 3), (4, 3)]
NAME_SETS = [["Ada", "Ben", "Zoë", "Dee Dee", "NA"], ["10", "7", "007", "3", "25"], ["a", "b", "c", "d", "e"]]


@settings(max_examples=500)
@given(
    names=st.sampled_from(NAME_SETS),
    header=st.sampled_from([None, ("source", "target"), ("FROM", "TO"), ("Node 1", "Node 2"), ("von", "nach")]),
    extras=st.sampled_from(["", "after", "before", "between"]),
    title=st.booleans(),
    separator=st.sampled_from(",;\t| "),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]),
    style=st.sampled_from(["plain", "quoted", "padded", "gaps", "trailing", "xlsx"]),
    pack=st.sampled_from([bytes, gzip.compress, bz2.compress, lzma.compress, lambda data: zipped({"g.csv": data})]),
)
def test_the_same_graph_however_it_is_saved(names, header, extras, title, separator, line_end, encoding, style, pack):
    rows = [[names[u], names[v]] for u, v in PAIRS]
    rows = [list(header), *rows] if header else rows
    for i, row in enumerate(rows if extras else []):
        row.insert({"before": 0, "between": 1, "after": 2}[extras], "Weight" if header and not i else f"{i}.5")
    if style == "gaps":
        rows = [line for row in rows for line in (row, [""] * len(row))]
    if style in ("padded", "trailing") and separator != " ":
        rows = [[f" {cell}  " for cell in row] if style == "padded" else [*row, ""] for row in rows]
    rows = [["Friends in class 4b"], [], *rows] if title else rows
    text = io.StringIO()
    quoting = csv.QUOTE_ALL if style == "quoted" else csv.QUOTE_MINIMAL
    csv.writer(text, delimiter=separator, lineterminator=line_end, quoting=quoting).writerows(rows)

    graph = read_graph(pack(workbook(edges=rows) if style == "xlsx" else text.getvalue().encode(encoding)))
    assert set(graph.labels) == set(names)
    assert edge_set(graph) == {frozenset((names[u], names[v])) for u, v in PAIRS}


def edges_of(text, **options):
    return sorted("-".join(sorted(edge)) for edge in edge_set(read_graph(text.encode(), **options)))


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("sep=;\na,x;b\nb;c", "a,x-b b-c"),
        ("1\t2\n2 3\n3\t4", "1-2 2-3 3-4"),
        ("a\tb\nb c\nc\td", "a-b b-c c-d"),
        ("1 2 0,5\n2 3 1,5", "1-2 2-3"),
        ("a -> b\nb -> c", "a-b b-c"),
        ("a - b\nb - c", "a-b b-c"),
        ("1 2 # first\n2 3", "1-2 2-3"),
        ("#a,#b\n#b,#c", "#a-#b #b-#c"),
        ("source,target\n#a,b\nb,c", "#a-b b-c"),
        ("#,source,target\n1,a,b\n2,b,c", "a-b b-c"),
        ("# a comment, with a comma\na,b\nb,c", "a-b b-c"),
        ("u,v\nv,w\nw,u", "u-v u-w v-w"),
        ("u,v\n1,2\n2,3", "1-2 2-3"),
        ("node1,node2\nnode3,node4", "node1-node2 node3-node4"),
        ("Wer,Wen\n1,2\n2,3", "1-2 2-3"),
        ("Manager,Employee\na,b\nb,c", "a-b b-c"),
        ("Edge list\n1 2\n2 3", "1-2 2-3"),
        ('"from" "to"\n"1" "a" "b"\n"2" "b" "c"', "a-b b-c"),
        ("1,a,b\n2,b,c\n3,c,a", "a-b a-c b-c"),
        ("a,knows,b\nb,knows,c\nc,likes,a", "a-b a-c b-c"),
        ("1 2 1\n2 3 1\n3 1 1", "1-2 1-3 2-3"),
        ("0 1 1\n1 2 1", "0-1 1-2"),
        ("2,0,1\n3,0,1\n5,0,1\n4,0,1", "0-2 0-3 0-4 0-5"),
        ("start,end,node1,node2\n1,2,a,b\n2,3,b,c", "a-b b-c"),
        ("Person A,Person B,From,To\na,b,2020-01-02,2021-01-02", "a-b"),
        ("0,1,1\n1,2,1\n2,0,1\n3,0,1", "0-1 0-2 0-3 1-2"),
        ("1 2 5\n2 3\n3 4 0.5", "1-2 2-3 3-4"),
        ("source,target\na,b\nsource,target\nb,c", "a-b b-c"),
        ("source,target,n\na,b,1\nTotal,,1", "a-b"),
        ('source,target,note\na,b,"two\nlines"\nb,c,', "a-b b-c"),
        ("```csv\na,b\nb,c\n```", "a-b b-c"),
        ("1 2 {'a': 1, 'b': 2}\n2 3 {'a': 1, 'b': 2}", "1-2 2-3"),
        (",a,b,c\nc,x,,\na,,x,x\nb,x,,", "a-b a-c"),
        ("name;A;B;C;Total\na;0;0,5;0;0,5\nb;1;0;1;2\nc;0;1;0;1\nTotal;1;1,5;1;", "a-b b-c"),
        ("A title here\n\n a b c\na 0 1 0\nb 1 0 1\nc 0 1 0", "a-b b-c"),
        (",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0", "0-1 1-2"),
        ("a,b,c\n0,1,0\n1,0,1\n0,1,0", "a-b b-c"),
        ("0.0e+00 1.0e+00 0.0e+00\n1.0e+00 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 0.0e+00", "1-2 2-3"),
        ("a\tpp\tb\tc\nb\tpd\tc", "a-b a-c b-c"),
    ],
)
def test_shapes_that_people_type(text, edges):
    assert edges_of(text) == edges.split()


def test_columns_aligned_with_spaces():
    assert edges_of("New York   San Jose\nSan Jose   Reno") == ["New York-San Jose", "Reno-San Jose"]


@pytest.mark.parametrize(
    ("text", "doubt", "options", "edges"),
    [
        ("x,y\na,b\nb,c", "Header", {"header": True}, "a-b b-c"),
        ("Manager,Employee\na,b", "Header", {"header": False}, "Employee-Manager a-b"),
        ("5 5\n1 2\n2 3\n3 4\n4 5", "Counts", {"header": True}, "1-2 2-3 3-4 4-5"),
        ("a,b,c\nb,c,a\nc,a,d", "Columns", {"columns": (2, 3)}, "a-c a-d b-c"),
        ("a,b;c\nd,e;f", "Separator", {"separator": ","}, "a-b;c d-e;f"),
        ("#a b\nb c", "Comments", {"comments": ""}, "#a-b b-c"),
        ("0 2 0\n0 0 3\n0 0 0", "Format", {"format": "matrix"}, "1-2 2-3"),
        ("Pupil,Friend 1,Friend 2\na,b,c\nb,a,c", "Columns", {"format": "adjlist", "header": True}, "a-b a-c b-c"),
        ("Ada,Ben\nada,Ben", "Names", {}, "Ada-Ben Ben-ada"),
        ("from,to\n1,2\n2,3\n3,none", "Names", {}, "1-2 2-3 3-none"),
        ("# Nodes: 9 Edges: 9\n1 2\n2 3", "Edges", {}, "1-2 2-3"),
    ],
)
def test_a_guess_is_named_and_can_be_overruled(text, doubt, options, edges):
    assert any(line.startswith(f"{doubt}:") for line in read_graph(text.encode()).report.doubts)
    assert edges_of(text, **options) == edges.split()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("source,target", "no nodes"),
        ('a,b\nb,"c\nc,d', "Line 2: a quote is never closed"),
        ("1 2 3 4\n2 3\n3 4 1", "Line 1.*adjlist"),
        ("New York Reno\nReno Ely", "Line 1.*quote names"),
        ("a,b\nb,c\nc,d\nd a", "Line 4.*another separator"),
        ("0 1 0 1\n1 0 1 0\n0 1 0 1", "Line 3.*cut short"),
        (",a,b,c,d\na,0,1,1,0\nb,1,0,0,0\nc,1,0,0,0", "'d'.*cut short"),
        (",a,b\na,0,maybe\nb,1,0", "Line 2: 'maybe'"),
        ("one\ntwo\nthree", "no row names two nodes"),
        ("a,b\nc,\x00", "Line 2: a control character"),
        ("digraph {\na -> b\n}", "Graphviz"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(ReadError, match=cause):
        read_graph(text.encode())


def test_adjacency_lists_and_columns_by_name():
    assert edges_of("1 2 3\n2 3\n3", format="adjlist") == ["1-2", "1-3", "2-3"]
    assert edges_of("Our club\nwho,boss,pal\na,x,b", columns=("Who", "pal")) == ["a-b"]
    with pytest.raises(ReadError, match="No column 'friend'"):
        edges_of("from,to\na,b", columns=("from", "friend"))


def test_the_report_says_what_was_assumed_and_dropped():
    report = read_graph(gzip.compress(b"Source;Target;Weight\na;b;1\nb;a;2\nc;c;3")).report
    said = " ".join(report.lines())
    assert (report.format, report.self_loops, report.repeats, report.doubts) == ("edgelist", 1, 1, ())
    for part in ("gzip", "semicolon", "Header: line 1", "'Source'", "weights", "undirected", "isolated nodes"):
        assert part in said


@pytest.mark.parametrize(
    "nodes",
    [
        ["a", "b", "Doe, J"],
        b"a\nb\nDoe, J\n",
        b'Label,Id\nx,a\ny,b\nz,"Doe, J"',
        workbook(n=[["Name"], ["a"], ["b"], ["Doe, J"]]),
    ],
)
def test_a_node_list_adds_isolated_nodes(nodes):
    graph = read_graph(b"from,to\na,b", nodes=nodes)
    assert (graph.labels, graph.report.doubts) == (("Doe, J", "a", "b"), ())
    assert "lacks 'q'" in read_graph(b"from,to\na,q", nodes=nodes).report.doubts[0]


def test_archives_and_workbooks_with_several_parts():
    assert read_graph(zipped({"README.txt": "hi", "x/edges.csv": "1,2", "x/features.json": "{}"})).n_edges == 1
    two = zipped({"a.csv": "1,2", "b.csv": "1,2\n2,3"})
    with pytest.raises(ReadError, match=r"several files.*member"):
        read_graph(two)
    assert read_graph(two, member="b.csv").n_edges == 2
    book = workbook(People=[["Id", "Label"], [1, "x"]], Ties=[["Source", "Target"], [1, 2.0]])
    assert read_graph(book).labels == ("1", "2")
    assert read_graph(book).report.layout["node_member"] == "People"


cells = st.sampled_from(
    ["1", "2", "30", "007", "0", "10" * 12, "é", "a b", "a\u00a0", " c", "d ", "#e", "f#", '"g"', "", "to"]
)


@settings(max_examples=300)
@given(st.lists(st.lists(cells, min_size=2, max_size=3), max_size=3), st.sampled_from(",\t "))
def test_the_fast_path_reads_what_the_general_one_does(rows, separator):
    lines = [["from", "to"], ["1", "2"], ["2", "x"], ["x", "1"], *rows]
    data = "\n".join(map(separator.join, lines)).encode()

    def outcome(fast_from):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(table, "FAST_PATH_BYTES", fast_from)
            try:
                graph = read_graph(data)
            except ReadError as error:
                return str(error)
            return graph, graph.report

    assert outcome(0) == outcome(10**9)


def test_the_fast_path_grows_its_table():
    graph = read_graph("".join(f"name{v},{v + 1}\nname{v},name{v + 1}\n" for v in range(9000)).encode())
    assert (graph.n_nodes, graph.n_edges, graph.max_degree) == (18_001, 18_000, 3)
