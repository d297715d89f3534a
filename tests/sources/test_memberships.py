"""Tables of who has what, and the matrix whose header is one name short."""

import random
from itertools import combinations

import pytest

from dpcolor import LimitError, ReadError, read_graph
from tests.sources.misread import as_bytes, drawn, refusal
from tests.support import edge_set, workbook

CLASHES = "Art-Bio Bio-Law Zoo"
LONG = "student,exam\nAda,Art\nAda,Bio\nBen,Bio\nCy,Zoo\nBen,Law\n"
TICKS = "1,1,0,0\n0,1,1,0\n0,0,0,1\n"


def memberships(table, **options):
    return read_graph(as_bytes(table), format="memberships", **options)


@pytest.mark.parametrize(
    ("table", "options"),
    [
        (LONG, {"columns": "student,exam"}),
        (LONG + "student,exam\nAda,Art\n", {"columns": "1,2"}),
        ("Spring\n\nroom;exam;id\nA;Art;1\nB;Bio;1\nB;Bio;2\nA;Law;2\nA;Zoo;3", {"columns": "id,exam"}),
        ("1 Art\n1 Bio\n2 Bio\n2 Law\n3 Zoo", {"columns": "1,2"}),
        ("Name,Exams\nAda,Art;Bio\nBen,Bio;Law\nCy,Zoo\nDee,", {"columns": "Name,Exams", "split": ";"}),
        ("Name,First,Second\nAda,Art,Bio\nBen,Bio,Law\nCy,Zoo", {"columns": "Name,First,Second"}),
        ("who,what,n\na,Art,1\na,Bio,1\na,Zoo,0\nb,Bio,1\nb,Law,1", {"columns": "1,2", "weight": "n"}),
        ("Art,Bio,Law,Zoo\n" + TICKS, {}),
        (",Art,Bio,Law,Zoo\n0,1,1,0,0\n1,0,1,1,0\n2,0,0,0,1", {}),
        ('"Art" "Bio" "Law" "Zoo"\n"1" 1 1 0 0\n"2" 0 1 1 0\n"3" 0 0 0 1', {}),
        ("Exams\nKid,Art,Bio,Law,Zoo,Total\nAda,x,X,,,2\nBen,,✓,yes,,2\nAda,,,,x,1\nCy\nTotal,1,2,1,1,5", {}),
        (workbook(s=[["Student", "Art", "Bio", "Law", "Zoo"], [7, 1, 1], [8, None, True, 1], [9, 0, 0, 0, 1]]), {}),
    ],
)
def test_each_shape_gives_the_clashes_and_its_layout_repeats_the_read(table, options):
    graph = memberships(table, **options)
    assert (drawn(graph), graph.report.doubts) == (CLASHES, ())
    again = read_graph(as_bytes(table), **graph.report.layout)
    assert (drawn(again), again.report.holds) == (CLASHES, ())


@pytest.mark.parametrize(("table", "skip"), [(TICKS, None), ("4 3\n" + TICKS, 1), ("a,1,1,0,0\nb,0,1,1,0", None)])
def test_ticks_without_a_header_are_numbered(table, skip):
    assert drawn(memberships(table, skip=skip)) == "1-2 2-3 4"


def test_both_shapes_join_exactly_the_exams_that_share_a_student():
    chance, exams = random.Random(0), [f"e{i}" for i in range(9)]
    taken = [chance.sample(exams[start : start + 4], 3) for start in chance.choices(range(6), k=700)]
    long = "student,exam\n" + "".join(f"{who},{exam}\n" for who, own in enumerate(taken) for exam in own)
    wide = "\n".join(map(",".join, [exams, *([str(int(exam in own)) for exam in exams] for own in taken)]))
    for graph in (memberships(long, columns="1,2"), memberships(wide)):
        assert set(map(frozenset, edge_set(graph))) == {frozenset(p) for own in taken for p in combinations(own, 2)}
        assert graph.report.doubts == ()


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (LONG, "Line 2: 'Art' is neither 0 nor 1.*set columns"),
        ("1,1\n1,2\n2,2\n2,3", "neither 0 nor 1"),
        (TICKS + "q,0,0,1", "Line 4: 'q' is neither"),
        ("4,3\n" + TICKS, "Line 2 has more cells.*set skip"),
        ("Art,Bio,Art,Zoo\n" + TICKS, "a name of its own"),
    ],
)
def test_what_is_no_table_of_ticks_is_refused(table, cause):
    with pytest.raises(ReadError, match=cause):
        memberships(table)


@pytest.mark.parametrize(
    ("rows", "doubt", "holds"),
    [
        (",Art\n,Zoo", "names nobody in 2 rows, from line 7", False),
        ("NA,Art\nNA,Zoo", "'NA' in column 1 was read as one person", True),
        ("Cy,NA", "'NA' was read as a node", True),
        ("Cy,art", "'Art' and 'art' look alike", False),
        ("Total,5", "line 7 ('Total') was skipped", False),
    ],
)
def test_rows_that_may_mean_something_else_are_doubted(rows, doubt, holds):
    report = memberships(LONG + rows, columns="1,2").report
    assert (doubt in " ".join(report.doubts), bool(report.holds)) == (True, holds)


def test_a_group_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setenv("DPCOLOR_MAX_EDGES", "100")
    with pytest.raises(LimitError):
        memberships("".join(f"Ada,e{i}\n" for i in range(20)), columns="1,2")


@pytest.mark.parametrize(
    ("table", "columns"),
    [
        (LONG, "1,2"),
        ("course_id,student_id\n1,1\n2,1\n2,2\n3,2", "2,1"),
        ("id,name,course\n1,Ada,Art\n1,Ada,Bio\n2,Ada,Bio\n2,Ada,Law", "1,3"),
        ("Student,Art,Bio,Law\nAda,x,x,\nBen,,x,x", None),
    ],
)
def test_a_table_that_looks_like_one_says_so_and_the_advice_works(table, columns):
    report = read_graph(table.encode()).report
    (advice,) = [doubt for doubt in report.doubts if "set format to memberships" in doubt]
    assert advice not in report.holds
    assert columns is None or f"set columns to {columns}." in advice
    graph = memberships(table, columns=columns)
    assert (graph.n_edges, graph.max_degree, graph.report.doubts) == (2, 2, ())


@pytest.mark.parametrize("top", ["", "4,5,4\n", "exam1,exam2,exam3,exam4\n"])
def test_bare_ticks_are_no_edge_list(top):
    assert "set format to memberships" in refusal((top + TICKS + TICKS).encode())


@pytest.mark.parametrize(
    ("table", "options"),
    [
        (LONG, {"format": "edgelist"}),
        (LONG, {"two_mode": True}),
        ("Name,Avoids,Class\nAda,Ben,7a\nAda,Cy,7a\nBen,Cy,7b", {}),
        ("Name,Avoids\nAda,Ben\nAda,Cy\nDee,Cy", {}),
    ],
)
def test_other_tables_are_not_pointed_there(table, options):
    report = read_graph(table.encode(), **options).report
    assert "memberships" not in " ".join(report.doubts + report.notes)


@pytest.mark.parametrize("top", ["p1,p2,p3", "Ada,Ben,Cy"])
def test_a_matrix_whose_header_is_one_name_short_is_numbered_and_doubted(top):
    table = f"{top}\n0,0,0,0\n0,0,1,0\n0,1,0,1\n0,0,1,0".encode()
    graph = read_graph(table)
    assert drawn(graph) == "2-3 3-4 1"
    assert "3 names for 4 columns" in graph.report.unsettled[0]
    settled = read_graph(table, skip=1)
    assert (drawn(settled), settled.report.holds) == (drawn(graph), ())


def test_an_empty_column_of_exams_is_refused():
    with pytest.raises(ReadError, match="Column 2 holds no names"):
        memberships("student,exam\nAda,\nBen,", columns="1,2")
