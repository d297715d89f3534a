"""Each kind of file that is easy to misread: the listed file, and others of its kind."""

import json
import shlex

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

from dpcolor import Graph, read_graph
from dpcolor.cli import main
from tests.sources.misread import LISTED, MISREAD, TELL, as_bytes, counts_of, drawn, follow, refusal, saved, sizes
from tests.support import workbook, zipped


@pytest.mark.parametrize("name", [name for name, row in LISTED.items() if row["want"] == "read"])
def test_listed_files_that_need_no_option(name):
    graph = read_graph(MISREAD / name, nodes=MISREAD / "by-label.nodes.csv" if name == "by-label.csv" else None)
    assert (sizes(graph), graph.report.doubts) == (counts_of(name), ())


@pytest.mark.parametrize("name", [name for name, row in LISTED.items() if row["want"] == "tell"])
def test_listed_files_that_are_ambiguous(name, capsys):
    cause, option, value = TELL[name]
    (doubt,) = read_graph(MISREAD / name).report.unsettled
    assert doubt.startswith(cause)
    graph = follow(doubt, MISREAD / name, option, value)
    assert (sizes(graph), graph.report.doubts) == (counts_of(name), ())

    flag = f"--{option.replace('_', '-')}"
    main(["info", str(MISREAD / name)])
    assert flag in capsys.readouterr().out.partition("Check:")[2]
    main(["info", str(MISREAD / name), flag, *[value] * (value != "yes")])
    repeat = shlex.split(capsys.readouterr().out.partition("no guess:")[2])
    main(["info", str(MISREAD / name), "--json", *repeat])
    report = json.loads(capsys.readouterr().out)
    assert ([report[key] for key in ("nodes", "edges", "max_degree")], report["doubts"]) == (counts_of(name), [])


NODES, EDGES = [["Id", "Label"], [1, "a"], [2, "b"], [3, "c"]], [["Source", "Target"], ["a", "b"]]
READ = [
    ("5 4\n0 1\n1 2\n2 3\n3 0\n", "0-1 0-3 1-2 2-3 4"),
    ("3\n2\n1 2\n2 3\n", "1-2 2-3"),
    ("3 2\n1 2 0.5\n2 3 1.5", "1-2 2-3"),
    ("3\n0 1 0\n1 0 1\n0 1 0", "1-2 2-3"),
    ("20 7 8\n20 8 9\n40 9 7\n60 7 8\n60 6 9", "6-9 7-8 7-9 8-9"),
    ("2 3 A B\n1 2 A A\n3 4 B B\n4 5 B B", "1-2 2-3 3-4 4-5"),
    ("# time source target\n9 1 2\n5 2 3", "1-2 2-3"),
    ("#Alias A\tAlias B\tGene A\tGene B\n-\t-\tp\tq\n-\t-\tq\tr", "p-q q-r"),
    (workbook(s=[["Who", None, "Look"], ["Vertex 1", "Vertex 2", "Color"], ["a", "b", "red"]]), "a-b"),
    ("#from,to\na,b\nb,c", "a-b b-c"),
    (zipped({"g/nodes.csv": "Id,Label\n1,a\n2,b\n3,c", "g/links.csv": "Source,Target\n1,2"}), "1-2 3"),
    (zipped({"people.csv": "Id;Label\n1;a\n2;b\n3;c", "ties.csv": "from;to\na;b"}), "a-b c"),
    (workbook(People=NODES, Ties=EDGES), "a-b c"),
    ("*Vector v\n*Vertices 2\n0.5\n1\n*Network\n*Vertices 2\n*Arcs\n1 2\n*Partition\n*Vertices 2\n1\n1", "1-2"),
    ('*Vertices 3\n*Edges :1 "x"\n1: 1 2\n*Arcslist\n2: 3 1 2', "1-2 1-3 2-3"),
    ("A club\nby year, 2020\n\n*vertices 2\n*arcs\n2 1", "1-2"),
    ('graph [ node [ Id 9 id 1 ] node [ id 2 ] edge [ source 1 target 2 Source "book" ] ]', "1-2"),
    ("graph [\nnode [\nid a b\n]\nnode [\nid a c\n]\nedge [\nsource a b\ntarget a c\n]\n]", "a b-a c"),
    ("graph [\nnode [\nid a label b\n]\nnode [ id c ]\nedge [\nsource a target c\n]\n]", "b-c"),
    ([[0, 2.5, 0, 0], [2.5, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 0]], "1-2 2-3 4"),
    ({"a": ["b", "c"], "d": []}, "a-b a-c d"),
    (nx.to_dict_of_lists(nx.path_graph(3)), "0-1 1-2"),
    (nx.to_dict_of_dicts(nx.path_graph(3)), "0-1 1-2"),
    ({"nodes": [{"id": "a", "ID": "b"}, {"key": "b", "attributes": {"id": 5}}], "edges": [["a", "b"]]}, "a-b"),
    ([{"data": {"source": "a", "target": "b"}}, *({"group": "nodes", "data": {"id": v}} for v in "abc")], "a-b c"),
    (
        {
            "graphDataset": {
                "nodeData": {"0": {"label": "a"}},
                "fullGraph": {"nodes": [{"key": 0}, {"key": 1}], "edges": [[0, 1]]},
            }
        },
        "1-a",
    ),
    (
        saved(pd.DataFrame({"w": [0.5, 1], "src": [1, 2], "dst": [2, 3], "tags": [[1], []]}, [7, 9]).to_parquet),
        "1-2 2-3",
    ),
    ("Plant;p;q;r\na;x;;\nb;x;x;", "a-p b-p b-q r"),
    (pd.DataFrame([("a", "b"), ("b", "c")]).to_csv(index=False), "a-b b-c"),
    (pd.DataFrame([("a", "b"), ("b", "c")]).to_csv(), "a-b b-c"),
    ("level_0,level_1,0\na,b,1.0\nb,a,1.0\nb,c,1.0", "a-b b-c"),
]


@pytest.mark.parametrize(("content", "expected"), READ, ids=range(len(READ)))
def test_other_files_that_need_no_option(content, expected):
    graph = read_graph(as_bytes(content))
    assert (drawn(graph), graph.report.doubts) == (expected, ())
    assert read_graph(as_bytes(content), **graph.report.layout) == graph


@pytest.mark.parametrize("first", [0, 1])
def test_a_count_line_above_a_long_file(first):
    path = "".join(f"{v} {v + 1}\n" for v in reversed(range(first, first + 8999)))
    graph = read_graph(f"9000 8999\n{path}".encode())
    assert (sizes(graph), graph.report.doubts) == ([9000, 8999, 2], ())


LINKS = {"nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "links": [{"source": 1, "target": 2}]}
FOUR_BY_FOUR = [[1, 2, 5, 7], [2, 3, 6, 8], [3, 4, 1, 9], [4, 5, 2, 2]]
AMBIGUOUS = [
    ("from,to\na,b\nc,NULL\nd,#N/A", "missing", "#N/A,NULL", "a-b c d"),
    ("from,to\nZA,NA\nNA,BW", "missing", "NA", "BW ZA"),
    ("userId,movieId\n1,2\n2,2", "two_mode", "yes", "movieId 2-userId 1 movieId 2-userId 2"),
    ("from,to,day,count\na,b,0,2\nb,c,1,0.0", "weight", "4", "a-b c"),
    ("from,to\na,\"['b', 'c']\"\nb,\"['c', 'd']\"", "split", ",", "a-b a-c b-c b-d"),
    ("Name,Age,Friend 1,Friend 2\na,9,b,c\nd,8,b,", "columns", "1,3,4", "a-b a-c b-d"),
    ("('a', 1) ('b', 2)\n('b', 2) ('c', 3)", "separator", "brackets", "('a', 1)-('b', 2) ('b', 2)-('c', 3)"),
    ("% asym dynamic\n1 2 +1 5\n1 2 -1 6\n1 2 +1 7\n3 2 +1 8\n3 2 -1 9", "removals", "yes", "1-2 3"),
    (LINKS, "links", "ids", "1-2 3"),
    ([[0, 1, 0], [1, 0, 1], [0, 1, 0]], "links", "matrix", "1-2 2-3"),
    ('from,to,note\na,b,"5\nb,c,6\nc,d,7"', "quotes", "no", "a-b b-c c-d"),
    ("4\n0 1\n1 2", "numbered_from", "0", "0-1 1-2 3"),
    ("9 4\n0 1\n1 2\n2 3\n3 0", "numbered_from", "0", "0-1 0-3 1-2 2-3 4 5 6 7 8"),
    ("5 5\n1 2\n2 3\n3 4\n4 5", "numbered_from", "0", "1-2 2-3 3-4 4-5 0"),
    ("Our old chess club\n1 2\n2 3", "skip", "1", "1-2 2-3"),
    ("from,to\na,b\n#c,b", "comments", "#%", "a-b"),
    ("from,to\nJörg,Zoë".encode("cp1252"), "encoding", "windows-1252", "Jörg-Zoë"),
    ("a pp b c\nb pd c", "format", "sif", "a-b a-c b-c"),
    ("x,y\n1,2\n2,3\n3,x", "header", "no", "1-2 2-3 3-x x-y"),
    ("x,1\n1,2\n2,3", "header", "yes", "1-2 2-3"),
    (FOUR_BY_FOUR, "links", "matrix", "1-2 1-3 1-4 2-3 2-4 3-4"),
    ("from,to\na,b\nc,d\ne,f\ng,h\ni,j", "columns", "1,2", "a-b c-d e-f g-h i-j"),
]


@pytest.mark.parametrize(("content", "option", "value", "expected"), AMBIGUOUS, ids=range(len(AMBIGUOUS)))
def test_following_a_doubts_advice(content, option, value, expected):
    (doubt,) = read_graph(as_bytes(content)).report.unsettled
    graph = follow(doubt, as_bytes(content), option, value)
    assert (drawn(graph), graph.report.unsettled) == (expected, ())


def test_the_other_answer_settles_a_doubt_too():
    graph = read_graph(b"from,to\nZA,NA\nNA,BW", missing="nothing")
    assert (drawn(graph), graph.report.doubts) == ("BW-NA NA-ZA", ())
    assert drawn(read_graph(as_bytes(LINKS), links="positions")) == "2-3 1"
    assert drawn(read_graph(b"x,1\n1,2\n2,3", header=False)) == "1-2 1-x 2-3"
    assert drawn(read_graph(as_bytes(FOUR_BY_FOUR), links="ids")) == "1-2 2-3 3-4 4-5"


@pytest.mark.parametrize(
    ("data", "cause", "format", "expected"),
    [
        (MISREAD / "metis.graph", "METIS", "metis", counts_of("metis.graph")),
        (b"% weights\n4 2 001\n2 7\n1 7 3 9\n2 9\n\n", "METIS", "metis", [4, 2, 2]),
        (MISREAD / "enrollments.stu", "group", "groups", counts_of("enrollments.stu")),
        (b"a,c,b\na,d\nb,d,c\ne", "group", "groups", [5, 6, 3]),
        (b"1 2 3 4\n2 3\n3 4 1", "neighbors", "adjlist", [4, 5, 3]),
    ],
)
def test_following_a_refusals_advice(data, cause, format, expected):
    message = refusal(data)
    assert (cause in message, "adjlist" in message) == (True, format == "adjlist")
    assert sizes(follow(message, data, "format", format)) == expected


@pytest.mark.parametrize(
    "data", [(MISREAD / "node-table.csv").read_bytes(), b"name;id;age\nAnn;1;2\nBo;2;1\nCy;3;9\nDi;4;9"]
)
def test_a_node_table_is_refused_as_a_graph_and_taken_as_its_nodes(data):
    assert "node table" in refusal(data)
    assert drawn(read_graph(b"from,to\nAnn,Bo", nodes=data)) == "Ann-Bo Cy Di"


@pytest.mark.parametrize("data", [(MISREAD / "labelled.tgf").read_bytes(), b"1\n2\n3\n4\n#\n1 2 likes\n2 3 knows\n"])
def test_tgf_is_read_once_it_is_split(data):
    assert "TGF" in refusal(data)
    above, below = data.split(b"#\n")
    ids = [line.split()[0].decode() for line in above.splitlines()]
    assert sizes(read_graph(below, nodes=ids)) == counts_of("labelled.tgf")


def test_the_advice_for_python_files_works(tmp_path):
    graph, path = nx.petersen_graph(), tmp_path / "graph"
    for name, write, read in [
        ("read_graph6", lambda file: nx.write_graph6(graph, file, header=False), nx.read_graph6),
        ("read_sparse6", lambda file: nx.write_sparse6(graph, file), nx.read_sparse6),
    ]:
        path.write_bytes(saved(write))
        assert name in refusal(path)
        assert sizes(Graph.from_networkx(read(path))) == [10, 15, 3]
    path.write_bytes(saved(lambda file: np.save(file, nx.to_numpy_array(graph))))
    assert "savetxt" in refusal(path)
    assert sizes(read_graph(saved(lambda file: np.savetxt(file, np.load(path), delimiter=",")))) == [10, 15, 3]
    path.write_bytes(saved(lambda file: scipy.sparse.save_npz(file, nx.to_scipy_sparse_array(graph))))
    assert "load_npz" in refusal(path)
    assert sizes(Graph.from_scipy(scipy.sparse.load_npz(path))) == [10, 15, 3]


def test_a_multiline_adjacency_list_is_refused_with_advice_that_works(tmp_path):
    nx.write_multiline_adjlist(nx.path_graph("abc"), path := tmp_path / "g.adjlist")
    assert "read_multiline_adjlist" in refusal(path)
    assert drawn(Graph.from_networkx(nx.read_multiline_adjlist(path))) == "a-b b-c"


def test_names_with_spaces_from_networkx():
    graph = nx.path_graph(["New York", "San Jose", "Las Vegas"])
    assert "delimiter='\\t'" in refusal(saved(lambda file: nx.write_edgelist(graph, file)))
    assert read_graph(saved(lambda file: nx.write_edgelist(graph, file, delimiter="\t"))) == Graph.from_networkx(graph)


@pytest.mark.parametrize(
    ("data", "name"),
    [
        (b"dl n=3\nformat=edgelist1\ndata:\n1 2", "UCINET"),
        (b"DL\nN = 3\nDATA:\n0 1 0", "UCINET"),
        (b"nodedef>name VARCHAR\na\nedgedef>node1,node2\na,a", "GDF"),
        (b"// made by hand\n/* twice */\ngraph G\n{\na -- b\n}", "DOT"),
        (b"<!DOCTYPE html><html>", "HTML"),
    ],
)
def test_other_formats_are_refused_by_name(data, name):
    assert name in refusal(data)


@pytest.mark.parametrize(
    ("data", "doubt"),
    [
        (b"from,to\na,a\nb,b\nc,c\na,b", "Self-loops"),
        (b"*Vertices 3\n1 a\n2 b\n3 c\n", "no edge"),
        (b"p edge 10 5\ne 9 10\ne 1 2\ne 3 4\ne 5 6\ne 7 8", "exactly one edge"),
        (b"from,to\n" + b"a,b\n" * 200, "only 2 nodes"),
        (b'{"links": [["a", "NULL"], ["b", "NULL"]]}', "Missing values"),
        (b"graph [ node [ id 1 ] node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]", "declared twice"),
    ],
)
def test_an_implausible_graph_is_in_doubt(data, doubt):
    assert any(doubt in line for line in read_graph(data).report.doubts)


@pytest.mark.parametrize("graph", [nx.karate_club_graph(), nx.florentine_families_graph(), nx.les_miserables_graph()])
def test_ordinary_files_raise_no_doubt(graph):
    table = nx.to_pandas_edgelist(graph)
    writers = [nx.write_edgelist, nx.write_weighted_edgelist, nx.write_gml, nx.write_gexf, nx.write_pajek]
    files = [saved(lambda file, write=write: write(nx.Graph(graph.edges), file)) for write in writers]
    files += [table.to_csv(), table.to_csv(index=False, sep="\t"), table.to_csv(index=False, header=False)]
    files += [nx.node_link_data(graph), nx.to_pandas_adjacency(graph).to_csv(), saved(table.to_parquet)]
    for data in map(as_bytes, files):
        read = read_graph(data)
        assert (read.n_edges, read.report.doubts) == (graph.size(), ()), data[:80]


def test_workbooks_inside_an_archive():
    edges = workbook(Old=[["from", "to"], ["a", "c"]], New=[["from", "to", "note"], ["a", "b", "x\ny, z"]])
    data = zipped({"edges.xlsx": edges, "nodes.xlsx": workbook(n=NODES)})
    graph = read_graph(data)
    assert (drawn(graph), "'edges.xlsx/Old'" in graph.report.unsettled[0]) == ("a-c b", True)
    graph = read_graph(data, **graph.report.layout | {"member": "edges.xlsx/New"})
    assert (drawn(graph), graph.report.doubts) == ("a-b c", ())
    assert read_graph(data, member="edges.xlsx/New").report.doubts == ()
