import math
from dataclasses import replace

import pytest

import dpcolor
from dpcolor.algorithms.run import run_algorithm
from dpcolor.audit import edge_evidence
from dpcolor.defaults import SLIDER_EPSILONS, VIEW
from dpcolor.viewer import drawing as drawings
from dpcolor.viewer.frames import frames, grid

VILLAGE = dpcolor.load_graph("village")
# greedy has no band and peeling no exact value: see the first screen's test. hubs has one only while it is onepass.
WITH_A_BELIEF = [name for name in dpcolor.ALGORITHMS if name not in ("greedy", "peeling", "hubs")]


@pytest.mark.parametrize("name", WITH_A_BELIEF)
def test_the_gauge_shows_the_exact_belief_inside_its_band(name, monkeypatch):
    monkeypatch.setattr(drawings, "MAX_EDGES", 100)  # The drawing then numbers its nodes differently.
    drawing, row = drawings.draw(VILLAGE), grid(replace(VIEW, algorithm=name), SLIDER_EPSILONS, [0.05])
    for u, v in drawing.shown.edges[::40].tolist():
        labels = drawing.shown.labels[u], drawing.shown.labels[v]
        for settings, frame in zip(row, frames(drawing, row, (u, v)), strict=True):
            exact = 100 / (1 + math.exp(-edge_evidence(VILLAGE, run_algorithm(VILLAGE, settings), labels)))
            assert frame["belief"]["percent"] == pytest.approx(exact, abs=0.5)
            assert frame["band"][0] <= frame["belief"]["percent"] <= frame["band"][1]
            assert frame["belief"]["text"] not in ("0%", "100%")


@pytest.mark.parametrize(
    ("name", "seen"),
    [("noisygraph", "the reported graph"), ("topk", "the run's steps and noisy defects"), ("hubs", "the run's steps")],
)
def test_the_gauge_says_what_its_observer_sees(name, seen):
    drawing = drawings.draw(VILLAGE)
    (frame,) = frames(drawing, [replace(VIEW, algorithm=name)], drawing.central_edge)
    assert frame["belief"]["sees"] == seen


def test_the_first_screen_tells_the_story():
    drawing = drawings.draw(VILLAGE)
    rising = frames(drawing, grid(VIEW, [0.25, 1, 4, 16], []), drawing.central_edge)
    beliefs = [frame["belief"]["percent"] for frame in rising]
    assert 50 < beliefs[0] < beliefs[1] < beliefs[2] < beliefs[3]
    greedy, peeling = frames(drawing, [replace(VIEW, algorithm=name) for name in ("greedy", "peeling")], (0, 1))
    assert greedy["belief"]["certain"] and greedy["band"] is None
    assert peeling["belief"] is None and peeling["band"] == (26.8, 73.2)


@pytest.mark.parametrize("ends", [None, [], [0], [0, 1, 2], [0, 171], [0, 10**30]])
def test_a_pair_that_is_no_edge_is_not_marked(ends):
    assert drawings.draw(VILLAGE).find_edge(ends) is None
