"""The list of people is read as offices and schools keep it, and by itself."""

import csv
import io
import re
import shlex
import zipfile

import pandas as pd
import pytest

from dpcolor import DpcolorError, Graph, read_graph
from dpcolor.cli import main
from dpcolor.release.forecast import forecast
from dpcolor.release.matching import Match
from dpcolor.release.people import read_people
from dpcolor.release.publish import prepare_release
from dpcolor.report import GivenList
from tests.support import ROOT, edge_set, table, workbook, zipped

ROSTERS = ROOT / "tests" / "data" / "people"
NAMES = ["Ada Smith", "Ben Jones", "Cy Poe", "Dee Roe"]


def names_in(path):
    rows = csv.reader(io.StringIO(zipfile.ZipFile(path).read("coloring.csv").decode("utf-8-sig")))
    return [name for name, _ in rows][1:]


def release(words, output):
    return main(["release", *shlex.split(words), "--epsilon", "2", "--palette", "2", "--output", str(output)])


@pytest.mark.parametrize("case", table(ROSTERS / "MANIFEST.tsv"), ids=lambda case: case["kind"])
def test_rosters_in_the_shell(case, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(ROSTERS)
    code, said = release(case["release"], tmp_path / "r.zip"), capsys.readouterr().err
    if not case["names"]:
        assert (code, "both the list and the pairs" in said, list(tmp_path.iterdir())) == (2, True, [])
    elif "--node-column Email" in case["release"]:
        assert re.search(r"set aside row \d+ \('Emeka Thorne': no name\)", said)
        assert names_in(tmp_path / "r.zip") == [name for name in case["names"].split(" | ") if "@" in name]
    else:
        assert names_in(tmp_path / "r.zip") == case["names"].split(" | ")
        assert re.search(rf"has {len(case['names'].split(' | '))} people, in column", said)
        assert ("Dropped" in said) == ("typo" in case["kind"])


def people(content, **options):
    return read_people(GivenList(content.encode() if isinstance(content, str) else content, "list.csv", **options))


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("Surname;Forename;Form", "{1};{0};5A"),
        ("Nr.\tVorname\tNachname", "{2}\t{0}\t{1}"),
        ("Timestamp,What is your name?,Email address", "2026-01-0{2} 10:00,{0} {1},{0}@example.org"),
        ("Acme Ltd\nStaff on 3 May\n\nEmployee ID,Full Name,Manager", "{2},{0} {1},Zed Quill"),
        ("Parent name,Child's name", "Zed {1},{0} {1}"),
        ("Pupil,Must not sit with", "{0} {1},Ada Smith"),
    ],
)
def test_everyday_headings(heading, row):
    rows = (row.format(*name.split(), number) for number, name in enumerate(NAMES, 1))
    assert people("\n".join([heading, *rows])).names == NAMES


def test_each_row_is_a_person_or_is_set_aside_and_can_be_put_back():
    text = "Name,Email\nSALES,\n" + "".join(f"{name},{name[:2]}@example.org\n" for name in NAMES) + "Total: 4,"
    assert people(text).set_aside() == ["row 2 ('SALES': a subheading)", "row 7 ('Total: 4': a total)"]
    assert people(text, ticks={("", 2): True, ("", 3): False}).names == ["SALES", *NAMES[1:]]


def test_where_it_cannot_tell_it_lists_the_headings_and_its_advice_works():
    text = b"Pupil,Student,Ref\nAda Smith,Zed Quill,1\nBen Jones,Yan Orr,2"
    graph = Graph.from_edges([NAMES[:2]])
    with pytest.raises(DpcolorError, match=r"'Pupil', 'Student', 'Ref'\. Set node_column"):
        prepare_release(graph, text)
    for column in ("Pupil", 1, "1"):
        assert prepare_release(graph, text, column).graph.labels == tuple(NAMES[:2])
    assert prepare_release(graph, text, "Pupil,Ref").graph.labels == ("Ada Smith 1", "Ben Jones 2")


def test_a_name_is_found_only_where_the_list_makes_it_unique():
    staff = "Name,Form,Email,Room\nZoë Lee,5A,z1@x.org,R1\nZoë Lee,5B,z2@x.org,R1\nAda Smith,5A,a@x.org,R2\nCy Poe,5B,,"
    pairs = [("Z1@X.ORG", "smith,  ADA"), ("Zoe\u0308 Lee (5B)", "R2"), ("Zoë Lee", "Cy Poe"), ("R1", "Cy Poe")]
    match = Match(Graph.from_edges(pairs), people(staff))
    assert edge_set(match.graph) == {frozenset((f"Zoë Lee ({form})", "Ada Smith")) for form in ("5A", "5B")}
    assert match.strangers == {"R1": [], "Zoë Lee": ["Zoë Lee (5A)", "Zoë Lee (5B)"]}


def test_a_column_about_other_people_identifies_nobody():
    staff = people("Name,Twin\nAda Smith,Ben Jones\nBen Jones,Ada Smith\nCy Poe,Zed Quill")
    assert list(Match(Graph.from_edges([("Zed Quill", "Ada Smith")]), staff).strangers) == ["Zed Quill"]


def test_a_program_gets_its_ids_back_and_the_shell_takes_the_names():
    data = (ROSTERS / "id-name.csv").read_bytes()
    both = zipped({"nodes.csv": data, "edges.csv": "from,to\n90210,90217"})
    for nodes in (data, both, pd.read_csv(io.BytesIO(data), dtype=str)):
        graph = prepare_release(read_graph(ROSTERS / "pairs.csv"), nodes).graph
        assert (graph.labels[0], graph.n_edges) == ("90210", 5)
    assert people(data).names[0] == "Ilse Marrow"


@pytest.mark.parametrize("top", [[], [["Name", "With"]]])
def test_the_sheet_of_pairs_adds_nobody_to_the_list_in_the_same_workbook(top):
    data = workbook(People=[*(row[:1] for row in top), *zip(NAMES)], Pairs=[*top, NAMES[:2]])
    assert read_people(GivenList(data), holds_pairs=True).names == NAMES


def test_a_copy_of_a_graph_does_not_carry_its_pairs_as_a_list():
    data = (ROSTERS / "twice.csv").read_bytes()
    graph = read_graph(data, header=True, columns="1,2", nodes=data, node_column="Name")
    with pytest.raises(DpcolorError, match="cannot be published"):
        prepare_release(Graph.from_networkx(graph.to_networkx()))


def test_a_second_release_keeps_the_first(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(ROSTERS)
    made = []
    for _ in range(3):
        release("pairs.csv --nodes people.csv", tmp_path / "r.zip")
        made.append((tmp_path / "r.zip").read_bytes())
    assert [(tmp_path / f"r.older-{number}.zip").read_bytes() for number in (1, 2)] == made[:2]
    assert "r.older-2.zip. Both cost ε" in capsys.readouterr().err


def test_the_forecast_is_what_releases_give():
    """Real releases of 30 pairs among 60 people put 19.5% of them in one of 2 equal teams. The floor says 7%."""
    random, few, many = forecast(60, 2.0, 2, True)
    assert (random, few) == (pytest.approx(29 / 59), pytest.approx(0.195, abs=0.03))
    assert few < many < random


def test_names_that_look_the_same_are_namesakes():
    assert people("Name,Form\nZo\u00eb Lee,5A\nZoe\u0308 Lee,5B").names == ["Zoë Lee (5A)", "Zoë Lee (5B)"]
