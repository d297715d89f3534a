import json

import pytest

from dpcolor import ReadError, read_graph
from dpcolor.sources.slides import Beats, Slide
from dpcolor.sources.workspace import gathered, open_workspace, save_workspace
from dpcolor.ui.shell.talk import damage_reports
from tests.support import ROOT, edge_set

GOOD = {"heading": "Fine", "page": "Paper", "view": {"family": "snap"}}
HELD = {f"own:{name}": read_graph(f"{name},x".encode(), name=name) for name in ("aa", "bb", "unshown")}


def opened(*slides, **more):
    return open_workspace(json.dumps({"dpcolor_workspace": 1, "slides": slides, **more}).encode())


def test_a_talk_round_trips_with_the_graphs_that_it_shows_and_no_others():
    slides = [
        Slide("Explore", {"graph": "labs"}, "<b>Ünï</b>", Beats("scale", ("0.3", "0.05"))),
        Slide("Explore", {"graph": "own:bb"}),
        Slide("Tune", {"graphs": "labs,own:aa,own:bb"}),
    ]
    workspace = gathered(slides[0], slides, HELD)
    saved = save_workspace(workspace).encode()
    assert open_workspace(saved) == workspace
    assert workspace.slides[2].view == {"graphs": "labs,own:2,own"}
    assert workspace.graphs == {"own": HELD["own:bb"], "own:2": HELD["own:aa"]}
    assert b"unshown" not in saved
    assert edge_set(read_graph(saved)) == edge_set(HELD["own:bb"])


def test_a_saved_talk_still_opens():
    workspace = open_workspace((ROOT / "tests" / "data" / "workspace-1-talk.json").read_bytes())
    assert [slide.page for slide in workspace.slides] == ["Explore", "Compare", "Step through"]
    assert workspace.slides[0].beats == ("scale", ("0.3", "0.05"))
    assert {name: graph.labels for name, graph in workspace.graphs.items()} == {"own": ("a", "b"), "own:2": ("c", "d")}
    assert damage_reports(workspace.slides, workspace.graphs.get) == []


@pytest.mark.parametrize("graph", [{}, {"nodes": [], "links": []}])
def test_a_talk_of_samples_needs_no_graph_and_may_give_numbers_bare(graph):
    workspace = opened({"page": "Explore", "view": {"seed": 3}, "beats": {"epsilon": [0.5, 2]}}, **graph)
    assert workspace.graph is None
    assert workspace.slides == (Slide("Explore", {"seed": "3"}, "", Beats("epsilon", ("0.5", "2"))),)


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        ({"page": "Explorer"}, "no page called 'Explorer'"),
        ({"page": None}, "names no page"),
        ({"view": ["labs"]}, "its view"),
        ({"view": {"seed": None}}, "neither a short text nor a number"),
        ({"view": {"epsilon": "much"}}, "'much' is not a valid epsilon"),
        ({"view": {"algorithm": "mine"}}, "'mine' is not a valid algorithm"),
        ({"view": {"graph": "/etc/hosts"}}, "not a valid graph"),
        ({"view": {"graph": "own"}}, "its own graph is missing"),
        ({"view": {"lesson": "maths"}}, "not a valid lesson"),
        ({"beats": {"scale": ["0.3", "-1"]}}, "'-1' is not a valid scale"),
        ({"beats": {"scale": []}}, "its beats"),
        ({"beats": {"scale": ["1"], "epsilon": ["1"]}}, "its beats"),
        ({"graphs": {"own:2": {"nodes": 3}}}, "its graph cannot be read"),
        ({"graphs": 7}, "its graph cannot be read"),
    ],
)
def test_a_damaged_slide_is_named_and_kept_and_the_rest_open(damage, cause):
    workspace = opened(GOOD, GOOD | {"heading": "Broken"} | damage, GOOD)
    (report,) = damage_reports(workspace.slides, workspace.graphs.get)
    assert report.startswith("Slide 2, 'Broken', is left out")
    assert cause in report
    assert open_workspace(save_workspace(workspace).encode()) == workspace


def test_slides_that_are_no_list_are_refused():
    with pytest.raises(ReadError, match="its slides are not a list"):
        open_workspace(b'{"dpcolor_workspace": 1, "view": {}, "slides": "three"}')
    assert damage_reports(opened(3, GOOD).slides, {}.get) == [
        "Slide 1 is left out: it is not an object with a page and a view."
    ]
