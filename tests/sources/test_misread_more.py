"""More files that are easy to misread. Each test follows the reader's advice, and checks the graph after it."""

import json
import re

import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import dpcolor
from dpcolor import DpcolorError, Graph, read_graph
from tests.sources.misread import as_bytes, drawn, follow, refusal, saved, sizes
from tests.support import ROOT, table

FOLDER = ROOT / "tests" / "data" / "misread-more"
COUNTS = {
    row["file"]: [int(row[key]) for key in ("nodes", "edges", "max_degree")] for row in table(FOLDER / "MANIFEST.tsv")
}


def is_right(graph, name):
    return (sizes(graph), graph.report.doubts, graph.report.holds) == (COUNTS[name], (), ())


@pytest.mark.parametrize(
    "name", ["spaced-nodes.txt", "no-banner.mtx", "counted-matrix.txt", "records.json", "columns.json"]
)
def test_files_that_need_no_option(name):
    nodes = FOLDER / "spaced-nodes.nodes.txt" if name == "spaced-nodes.txt" else None
    assert is_right(read_graph(FOLDER / name, nodes=nodes), name)


@pytest.mark.parametrize(
    ("name", "option", "value"),
    [
        ("all-pairs.csv", "weight", "3"),
        ("picks.csv", "columns", "1,2,3,4,5"),
        ("na-matrix.csv", "missing", "NA"),
        ("count-big-ids.txt", "skip", "1"),
    ],
)
def test_files_with_a_doubt(name, option, value):
    (doubt,) = read_graph(FOLDER / name).report.holds
    assert "numbered_from" not in doubt
    assert is_right(follow(doubt, FOLDER / name, option, value), name)


def test_neighbor_lists_with_a_count_and_an_end_mark():
    message = refusal(FOLDER / "end-mark.gra")
    assert "groups" not in message
    assert is_right(follow(message, FOLDER / "end-mark.gra", "format", "adjlist"), "end-mark.gra")

    data = b"4\n0 1 2 -1\n1 2 -1\n2 -1\n3 -1"
    counts, marks = read_graph(data, format="adjlist").report.unsettled
    assert ("Set skip to 1" in counts, "set missing to -1" in marks) == (True, True)
    graph = read_graph(data, format="adjlist", skip=1, missing="-1")
    assert (drawn(graph), graph.report.doubts) == ("0-1 0-2 1-2 3", ())


def test_an_option_that_does_not_fit_leaves_a_doubt():
    assert "set skip to 1" in read_graph(FOLDER / "count-big-ids.txt", numbered_from=1).report.doubts[0]


def test_a_counted_matrix_that_is_cut_short():
    assert "cut short" in refusal(b"\n".join((FOLDER / "counted-matrix.txt").read_bytes().splitlines()[:-1]))


def test_links_with_other_keys():
    assert "'n1', 'n2'. Set columns" in refusal(FOLDER / "link-keys.json")
    assert is_right(read_graph(FOLDER / "link-keys.json", columns="n1,n2", links="ids"), "link-keys.json")


def test_the_advice_for_named_arrays_runs():
    code = re.search(r"Use (.*)\.$", refusal(FOLDER / "parts.npz"))[1]
    with np.load(FOLDER / "parts.npz") as arrays:
        assert is_right(eval(code, {"dpcolor": dpcolor, "scipy": scipy, "f": arrays}), "parts.npz")
    message = refusal(saved(lambda file: np.savez(file, ties=[[1, 2]])))
    assert ("'ties'" in message, "load_npz" in message) == (True, False)


@pytest.mark.parametrize("name", ["records.json", "columns.json"])
def test_records_and_columns_in_python(name):
    data = json.loads((FOLDER / name).read_text())
    assert is_right(Graph.from_edges(data), name)
    assert is_right(Graph.from_edges(pd.DataFrame(data).assign(weight=2).to_dict()), name)


def test_nodes_named_source_and_target_stay_nodes():
    flow = {"source": ["a"], "a": ["target"], "target": ["b"]}
    assert drawn(Graph.from_edges(flow)) == drawn(read_graph(as_bytes(flow))) == "a-source a-target b-target"


@pytest.mark.parametrize("edges", [[{"a": 1, "b": 2, "c": 3}], {"u": ["a", "a"], "v": ["b", "c"]}])
def test_records_and_columns_that_do_not_name_their_ends(edges):
    with pytest.raises(DpcolorError, match="source and target"):
        Graph.from_edges(edges)


def test_a_crosstab():
    crosstab = pd.read_csv(FOLDER / "crosstab.csv", index_col=0)
    for frame in (crosstab, pd.crosstab(pd.Series([1, 1, 2], name="who"), pd.Series([7, 8, 8], name="what"))):
        with pytest.raises(DpcolorError, match=r"crosstab.*format='matrix'.*two_mode=True"):
            Graph.from_edges(frame)
    assert is_right(read_graph(crosstab.to_csv().encode(), format="matrix", two_mode=True), "crosstab.csv")
    assert drawn(Graph.from_edges(pd.DataFrame({"a": [0, 1], "b": [2, 3]}, ["e1", "e2"]))) == "0-2 1-3"


ADVISED = [
    (
        "u,v,day,tie\n" + "".join(f"{u},{v},0,{'yes' if v == u + 1 else 'no'}\n" for v in range(4) for u in range(v)),
        "weight",
        "4",
        "0-1 1-2 2-3",
    ),
    ("pick1,pick2,id\n2,3,1\n3,,2\n1,2,4", "columns", "3,1,2", "1-2 1-3 1-4 2-3 2-4"),
    ('"a" "b" "c"\n"a" NA 1 0\n"b" NA NA NA\n"c" 0 1 NA', "missing", "NA", "a-b b-c"),
    ("4 4\na b\nb c\nc d\nd a", "skip", "1", "a-b a-d b-c c-d"),
]


@pytest.mark.parametrize(("text", "option", "value", "expected"), ADVISED, ids=range(len(ADVISED)))
def test_other_files_of_these_kinds(text, option, value, expected):
    graph = follow(read_graph(text.encode()).report.unsettled[0], text.encode(), option, value)
    assert (drawn(graph), graph.report.doubts) == (expected, ())


def test_a_name_that_is_listed_twice():
    report = read_graph(b"from,to\na,b", nodes=b"a\nb\na").report
    assert ("'a' more than once" in report.doubts[0], report.holds, report.listed) == (True, (), ("a", "b"))


def test_a_matrix_with_its_own_mark_for_no_answer():
    assert "set missing" in refusal(data := b",a,b,c\na,0,1,.\nb,1,0,1\nc,.,1,0")
    assert drawn(read_graph(data, missing=".")) == "a-b b-c"


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c\na,NA,1,0\nb,1,NA,1\nc,0,1,NA",
        "source,target,remote,size\n" + "".join(f"{v},{v + 1},{v % 2},3\n" for v in range(20)),
        "2 a b\n2 b c\n0.5 c d\n2 d a\n2 a c",
        "Name,Cannot work with,Notes\nAda,Ben,old feud\nBen,Cy,\nCy,Dee,rivals",
        "Id,Node1,Node2\n1,1,2\n2,2,3\n3,3,1",
    ],
)
def test_no_needless_doubt(text):
    assert read_graph(text.encode()).report.doubts == ()
