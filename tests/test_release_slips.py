"""An owner's slips must not publish a secret."""

import io
import json
import random
import re
import zipfile

import networkx as nx
import pandas as pd
import pytest

import dpcolor
from dpcolor import DpcolorError, Graph, private_release, read_graph
from dpcolor.algorithms import registry
from dpcolor.cli import main
from dpcolor.release.matching import Match
from dpcolor.release.people import People
from dpcolor.release.publish import prepare_release
from dpcolor.sources.workspace import Workspace, open_workspace, save_workspace
from tests.support import ROOT, edge_set, workbook, zipped

STAFF = ("Ada", "Ben", "Cy", "Dee")
PAIRS = [("Ada", "Ben"), ("Ben", "Cy")]
TYPO = ("Cy", "Dea")


def released(graph, **options):
    return private_release(graph, **{"epsilon": 1, "palette": 2, "tell_owner": lambda note: None, **options})


def published(release):
    """Every byte but the colors."""
    archive = zipfile.ZipFile(io.BytesIO(release.to_bytes()))
    return release.labels, archive.read("privacy.txt"), archive.read("privacy.json")


def csv(pairs):
    return "\n".join(map(",".join, [("from", "to"), *pairs])).encode()


def with_list(pairs):
    return read_graph(csv(pairs), nodes="\n".join(STAFF).encode())


def saved(graph):
    return save_workspace(Workspace(graph, "Explore", {})).encode()


WAYS = {
    "a file": with_list,
    "names": lambda pairs: read_graph(csv(pairs), nodes=iter(STAFF)),
    "an archive": lambda pairs: read_graph(zipped({"edges.csv": csv(pairs), "nodes.csv": "\n".join(["id", *STAFF])})),
    "a workbook": lambda pairs: read_graph(workbook(e=[("from", "to"), *pairs], n=[["id"], *zip(STAFF)])),
    "from_edges": lambda pairs: Graph.from_edges(pairs, STAFF),
    "a workspace": lambda pairs: open_workspace(saved(with_list(pairs))).graph,
    "a workspace as a file": lambda pairs: read_graph(saved(with_list(pairs))),
    "networkx": lambda pairs: with_list(pairs).to_networkx().copy(),
    "networkx's JSON": lambda pairs: read_graph(json.dumps(nx.node_link_data(with_list(pairs).to_networkx())).encode()),
}


@pytest.mark.parametrize("way", WAYS)
def test_a_list_given_at_any_point_is_the_node_set(way):
    clean, slipped = WAYS[way](PAIRS), WAYS[way]([*PAIRS, TYPO])
    expected = published(released(clean))
    assert (expected[0], b'"source": "list"' in expected[2]) == (STAFF, True)
    for options in ({}, {"nodes_are_public": True}, {"nodes": slipped}):
        notes = []
        assert published(released(slipped, tell_owner=notes.append, **options)) == expected
        assert re.search(r"Is 'Dea' meant to be .*'Dee'", notes[0])


def test_a_list_given_to_the_release_comes_first():
    assert released(with_list(PAIRS), nodes=["Ada", "Eve"]).labels == ("Ada", "Eve")


def test_likely_matches():
    graph = Graph.from_edges([("smith, ada", "Ben Jnoes"), ("007", "Zed"), ("12", "Cy")], ["Lone"])
    match = Match(graph, People.named(["Ada Smith", "Ben Jones", "Cy", "7", "123"]))
    assert match.strangers == {"Ben Jnoes": ["Ben Jones"], "Zed": [], "12": []}


FRAME = pd.DataFrame(PAIRS)
EDGE_LISTS = [
    *(sign.join(["Ada", "Ben\nBen", "Cy"]).encode() for sign in (" ", "\t", ",", " -> ", "-", "   ")),
    csv(PAIRS),
    workbook(s=PAIRS),
    PAIRS,
    nx.Graph(PAIRS).edges,
    nx.Graph([("x", "y")]).edges(),
    FRAME,
    FRAME.set_axis(["source", "target"], axis=1),
    FRAME.rename_axis("id").reset_index(),
]


@pytest.mark.parametrize("nodes", EDGE_LISTS, ids=range(len(EDGE_LISTS)))
def test_the_edges_are_no_node_list(nodes):
    for column in (None, "1"):
        with pytest.raises(DpcolorError, match="edges"):
            released(Graph.from_edges(PAIRS), nodes=nodes, node_column=column)
    with pytest.raises(DpcolorError, match="edges"):
        released(read_graph(csv(PAIRS), nodes=nodes if isinstance(nodes, bytes | pd.DataFrame) else FRAME))


@pytest.mark.parametrize("nodes", [PAIRS, FRAME, FRAME.set_axis(["from", "to"], axis=1)])
def test_nor_when_the_graph_is_built_with_them(nodes):
    with pytest.raises(DpcolorError, match="edges"):
        released(Graph.from_edges(PAIRS, nodes), nodes_are_public=True)


@pytest.mark.parametrize("pairs", [PAIRS, [("Ada", "Ben"), ("Cy", "Dee")]])
def test_nor_when_two_spreadsheets_are_swapped(pairs):
    staff = read_graph(workbook(s=[("Name", "Salary"), *((name, 9) for name in STAFF)]))
    with pytest.raises(DpcolorError, match="swapped"):
        released(staff, nodes=workbook(s=[("Who", "Clashes with"), *pairs]))


def test_lists_that_only_resemble_edges():
    managers = b"name,manager\nAda,Ben\nBen,Cy\nCy,"
    assert released(Graph.from_edges(PAIRS), nodes=managers).labels == STAFF[:3]
    assert released(nx.path_graph(3), nodes=[0.0, 1.0, 2.0]).labels == (0, 1, 2)
    grid = nx.grid_2d_graph(2, 2)
    assert released(grid, nodes=list(grid)).labels == tuple(grid)


def test_a_graph_as_the_nodes_is_the_owners_word():
    graph = Graph.from_edges(PAIRS)
    for nodes in (graph, graph.labels, graph.to_networkx(), graph.to_networkx().nodes):
        assert published(released(graph, nodes=nodes)) == published(released(graph, nodes_are_public=True))


@pytest.mark.parametrize(
    ("text", "column", "names"),
    [
        ('"name" "race"\n"Ada Smith" "x"\n"Ben" "y"', None, ("Ada Smith", "Ben")),
        ('"name" "race"\n"1" "Ada Smith" "x"\n"2" "Ben" "y"', None, ("Ada Smith", "Ben")),
        ("id gender race\nA F x\nB M y", None, ("A", "B")),
        ("grade name\n9 Ada\n9 Ben", None, ("Ada", "Ben")),
        ("name       grade\nAda Smith  9\nBen Jones  8", None, ("Ada Smith", "Ben Jones")),
        ("pupil gender\nAda F\nBen M", "pupil", ("Ada", "Ben")),
        ("Ada 9\nBen 8", "1", ("Ada", "Ben")),
        ("Ada Smith\nBen Smith\nCy Jones", None, ("Ada Smith", "Ben Smith", "Cy Jones")),
        ("Ada Smith\nBen Jones", "1", ("Ada Smith", "Ben Jones")),
        ("Full name\nAda Smith\nBen Jones", "Full name", ("Ada Smith", "Ben Jones")),
        ("Room 101\nRoom 102\nRoom 103", None, ("Room 101", "Room 102", "Room 103")),
        ("name\n1 High St\n2 High St", None, ("1 High St", "2 High St")),
    ],
)
def test_spaces_in_a_node_list(text, column, names):
    assert released(Graph.from_edges([names[:2]]), nodes=text.encode(), node_column=column).labels == names
    if column != "1":  # To the reader, that is also a bare list's only column.
        assert released(read_graph(csv([names[:2]]), nodes=text.encode(), node_column=column)).labels == names


@pytest.mark.parametrize(
    "text",
    [
        "name gender\nAda F\nBen M",
        "Ada 9\nBen 8",
        '"Ada" "F"\n"Ben" "M"',
        "name gender grade\nAda Smith F 9\nBen M 8",
        "Ada F x\nBen M y\nCy M x\nDee F y",
        "Ada,F\nBen,M",
        "name gender\nAda Smith F\nBen M",
        "1 2\n1 3\n1 4",
    ],
)
def test_a_list_that_may_be_a_table_is_refused(text):
    with pytest.raises(DpcolorError, match="published whole"):
        released(Graph.from_edges(PAIRS), nodes=text.encode())
    graph = read_graph(csv(PAIRS), nodes=text.encode())
    for same in (graph, open_workspace(saved(graph)).graph, graph.to_networkx()):
        with pytest.raises(DpcolorError, match=r"cannot be published|published whole"):
            released(same, nodes_are_public=True)


def test_the_edges_do_not_choose_a_tables_column():
    people = pd.DataFrame({"id": [1, 2], "name": ["Ada", "Ben"]})
    assert released(Graph.from_edges([(1, 2)], people)).labels == (1, 2)
    graph = Graph.from_edges([("Ada", "Ben")], people)
    with pytest.raises(DpcolorError, match="which column"):
        released(graph, nodes_are_public=True)
    assert released(graph, nodes=people, node_column="name").labels == ("Ada", "Ben")


def reports(*more):
    rng = random.Random(0)
    rows = [f"E{rng.randrange(20)},E{rng.randrange(20)},{rng.randrange(1, 6)},note {i}" for i in range(60)]
    return "\n".join(["reporter,about,severity,notes", *rows, *more]).encode()


def test_the_values_do_not_choose_the_columns():
    assert read_graph(reports(), header=True).report.holds == ()
    longer = reports("12E4,E7,2,late")
    graph = read_graph(longer, header=True)
    assert graph.report.doubts[0].startswith("Columns")
    with pytest.raises(DpcolorError, match=r"1 \('reporter'\), 2 \('about'\), 3 \('severity'\), 4") as refusal:
        released(graph, nodes_are_public=True)
    assert "columns to 2" not in str(refusal.value)
    settled = prepare_release(read_graph(longer, header=True, columns="reporter,about")).graph
    assert edge_set(settled) ^ edge_set(read_graph(reports(), header=True)) == {frozenset(("12E4", "E7"))}


@pytest.mark.parametrize(
    ("data", "columns"),
    [
        ((ROOT / "tests/data/misread/time-first.dat").read_bytes(), "2,3"),
        (b"from,to,person1,person2\n2020-01-02,2021-01-02,a,b", "3,4"),
        (b'"from" "to"\n"1" "a" "b"\n"2" "b" "c"', "2,3"),
    ],
)
def test_a_sure_guess_of_the_columns_is_no_doubt_but_holds_up_a_release(data, columns):
    graph = read_graph(data)
    assert graph.report.doubts == ()
    with pytest.raises(DpcolorError, match="Set columns to the two"):
        released(graph, nodes_are_public=True)
    assert prepare_release(read_graph(data, columns=columns)).graph == graph


@pytest.mark.parametrize(
    ("plain", "tipped", "cause"),
    [
        (b"p,q,r,s\na,x,,,\nb,,x,,\nc,x,,,", b"p,q,r,s\na,x,,,\nb,,x,,\nc,x,,,x", "corner"),
        (
            workbook(s=[[None, "a", "b"], [None, "b", "c"]]),
            workbook(s=[[None, "a", "b"], [None, "b", "c"], ["new", "c", "d"]]),
            "first column",
        ),
        (workbook(s=[["a,b"], ["b,c"]]), workbook(s=[["a,b"], ["b,c"], ["x", "y"]]), "beyond it"),
    ],
)
def test_one_cell_does_not_shift_the_rest_under_a_full_layout(plain, tipped, cause):
    options = {"format": "matrix", "two_mode": True} if cause == "corner" else {}
    layout = read_graph(plain, **options).report.layout
    prepare_release(read_graph(plain, **layout))
    with pytest.raises(DpcolorError, match=cause):
        prepare_release(read_graph(tipped, **layout))


def test_a_note_beside_named_columns_holds_nothing_up():
    assert read_graph(workbook(s=[[None, "from", "to"], ["new", "a", "b"], [None, "b", "c"]])).report.holds == ()


@pytest.mark.parametrize("nodes", [b"1\n2\n3", ["1", "2", "3"], [1, 2, 3], b"1.0\n2.0\n3.0"])
@pytest.mark.parametrize("first", [1, 1.0])
def test_how_a_number_is_written_drops_no_edge(nodes, first):
    graph, _, notes = prepare_release(Graph.from_edges([(first, 2), (1, 3)]), nodes)
    assert (graph.n_edges, notes) == (2, [])


@pytest.mark.parametrize(
    ("data", "options"),
    [
        (b"a b c\nb d", {"format": "groups"}),
        (b"a b c\nb d", {"format": "adjlist"}),
        (b"from,to\na,b;c", {"split": ";"}),
        (b"who,first,second\na,b,c", {"columns": "who,first,second"}),
    ],
)
def test_the_owner_hears_what_a_row_of_several_edges_costs(data, options):
    with pytest.warns(UserWarning, match="a row costs several times ε"):
        private_release(read_graph(data, **options), epsilon=1, nodes_are_public=True)


@pytest.mark.parametrize(
    ("n", "options", "algorithm"),
    [
        (60, {"epsilon": 2, "palette": 6}, "noisygraph"),
        (600, {"epsilon": 2, "palette": 6}, "onepass"),
        (60, {"epsilon": 2, "palette": None}, "onepass"),
        (1200, {"epsilon": 0.1, "palette": 6, "algorithm": "noisygraph"}, "onepass"),
    ],
)
def test_the_statement_names_what_ran_and_the_list_alone_chooses_it(n, options, algorithm):
    stars = (Graph.from_edges((0, v) for v in range(1, size)) for size in (2, 2000))
    first, second = (released(star, nodes=range(n), equal_sizes=True, **options) for star in stars)
    assert first.privacy == second.privacy
    stated = json.loads(published(first)[2])
    assert (stated["algorithm"], stated["settings"]["equal_sizes"]) == (algorithm, True)
    sizes = [first.colors.tolist().count(color) for color in range(first.palette)]
    assert max(sizes) - min(sizes) <= 1


def test_a_plugin_named_noisygraph_is_never_chosen(monkeypatch):
    for name in ("noisygraph", "dpcolor.noisygraph"):
        monkeypatch.setitem(registry._TABLE, name, registry._TABLE["noisygraph"])
    dpcolor.register("noisygraph", lambda *_: pytest.fail("The plugin ran."), cost=0)
    assert released(Graph.from_edges(PAIRS), nodes=STAFF).privacy.algorithm == "noisygraph"


def test_other_algorithms_refuse_equal_sizes():
    with pytest.raises(DpcolorError, match="equal size"):
        released(Graph.from_edges(PAIRS), nodes=STAFF, algorithm="unctr", equal_sizes=True)


@pytest.fixture
def shell(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "staff.txt").write_text("\n".join(STAFF))
    (tmp_path / "e.txt").write_text("Ada Ben\nBen Cy\n")
    (tmp_path / "typo.zip").write_bytes(zipped({"edges.csv": csv([*PAIRS, TYPO]), "nodes.csv": "\n".join(STAFF)}))

    def run(line):
        code = main(f"release {line} --epsilon 2 --palette 2 --equal-sizes --output r.zip".split())
        rows = zipfile.ZipFile("r.zip").read("coloring.csv").decode().split()[1:] if code == 0 else []
        assert (tmp_path / "r.zip").exists() == (code == 0)
        return dict(row.split(",") for row in rows), capsys.readouterr().err

    return run


def test_equal_teams_in_the_shell(shell):
    teams, said = shell("e.txt --nodes staff.txt")
    assert (tuple(teams), sorted(teams.values())) == (STAFF, ["0", "0", "1", "1"])
    assert "made by noisygraph" in said
    assert "Publish that file" in said


@pytest.mark.parametrize("flag", ["", "--nodes-are-public"])
def test_a_typo_in_the_shell(shell, flag):
    teams, said = shell(f"typo.zip {flag}")
    assert tuple(teams) == STAFF
    assert ("Dropped 1 of 3" in said, "Publish that file" in said) == (True, False)


@pytest.mark.parametrize("line", ["e.txt --nodes e.txt", "staff.txt --nodes e.txt", "e.txt"])
def test_the_wrong_files_in_the_shell(shell, line):
    teams, said = shell(line)
    assert (teams, "list" in said) == ({}, True)


def test_the_owner_hears_what_a_member_of_several_edges_costs():
    graph = read_graph(b"student,exam\na,x\na,y\na,z", format="memberships", columns="student,exam")
    with pytest.warns(UserWarning, match="a member costs several times ε"):
        private_release(graph, epsilon=1, nodes=["x", "y", "z"])


def test_the_shell_asks_about_a_list_that_lacks_many_of_the_pairs(shell, tmp_path):
    (tmp_path / "few.csv").write_text("Who,With whom\nAda,Cy\nBen,Dee\n")
    (tmp_path / "pairs.csv").write_text("source,target\nAda,Ben\nAda,Cy\nBen,Dee\n")
    teams, said = shell("pairs.csv --nodes few.csv")
    assert (list(teams), "Are these the right files?" in said) == (["Ada", "Ben"], True)
