"""`topk` against its definition, its bound, and the means of an independent implementation.

Each mean is allowed 5 standard errors, so a correct implementation fails one with a chance of about 10⁻⁵.
"""

import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dpcolor
from dpcolor import Graph, color, defects
from dpcolor.algorithms.topk import flag_highest
from tests.support import needs_shared

LABS = dpcolor.load_graph("labs")
BIPARTITE = "bipartite:left=2000,right=150"


def maxima(graph, name, epsilon, runs=100, **options):
    colorings = (color(graph, name, step_epsilon=epsilon, seed=seed, **options).colors for seed in range(runs))
    return np.array([defects(graph, colors).max() for colors in colorings])


def agrees(found, mean, runs=60):
    return abs(found.mean() - mean) <= 5 * found.std(ddof=1) * math.sqrt(1 / len(found) + 1 / runs) + 0.05


@pytest.mark.parametrize(("epsilon", "k"), [(1e-12, LABS.n_nodes), (0.25, 87), (1, 29), (4, 15), (1e12, 10)])
def test_it_flags_the_k_highest_of_the_noisy_defects_of_inturn(epsilon, k):
    ours, theirs = (color(LABS, name, step_epsilon=epsilon, seed=3) for name in ("topk", "inturn"))
    test, start = ours.trace.test, ours.trace.start
    assert np.array_equal(start, theirs.trace.start)
    assert np.array_equal(test.noisy_defects, theirs.trace.test.noisy_defects)
    assert ours.trace.order.tolist() == sorted(np.argsort(-test.noisy_defects, kind="stable")[:k])
    assert np.array_equal(ours.colors[~test.flagged], start[~test.flagged])
    assert ours.privacy.items == theirs.privacy.items


def test_it_is_inturn_at_the_scale_that_gives_its_threshold():
    for seed in range(10):
        ours = color(LABS, "topk", step_epsilon=4, threshold_scale=7, seed=seed)
        unscaled = color(LABS, "inturn", step_epsilon=4, seed=seed).trace.test.threshold
        same = color(LABS, "inturn", step_epsilon=4, threshold_scale=ours.trace.test.threshold / unscaled, seed=seed)
        assert np.array_equal(ours.colors, same.colors)
    assert (ours.settings.tuned, ours.settings.arguments()) == (None, {"step_epsilon": 4, "seed": 9})


@given(st.lists(st.integers(-2, 2), min_size=1), st.data())
def test_the_earlier_node_wins_a_tie(values, data):
    k = data.draw(st.integers(1, len(values)))
    expected = sorted(range(len(values)), key=lambda v: (-values[v], v))[:k]
    assert np.flatnonzero(flag_highest(np.array(values, float), k).flagged).tolist() == sorted(expected)


@pytest.mark.parametrize(
    ("name", "means"),
    [
        pytest.param("ca-grqc", (7.6, 7.1), marks=needs_shared),
        pytest.param("ca-hepth", (8.1, 7.1), marks=needs_shared),
        pytest.param("musae-github", (5.7, 2.2), marks=needs_shared),
        ("gnp:n=500,p=0.7", (9.7, 9.9)),
        ("ba:n=1000,m=2", (4.0, 2.8)),
        (BIPARTITE, (11.3, 16)),
    ],
)
def test_its_maximum_defect_agrees_with_the_reference(name, means):
    graph = dpcolor.load_graph(name)
    for epsilon, mean in zip((1, 4), means, strict=True):
        assert agrees(maxima(graph, "topk", epsilon), mean)
    assert not agrees(maxima(graph, "crsv", 1), means[0])


def test_taking_turns_does_not_help_nodes_that_never_see_each_other():
    graph = dpcolor.load_graph(BIPARTITE)
    random, at_once, in_turn = (maxima(graph, name, 4, threshold_scale=0.1) for name in ("crsv", "control", "inturn"))
    assert agrees(at_once, 88, runs=12) and agrees(in_turn, 88, runs=12)
    assert min(at_once.mean(), in_turn.mean()) > 4 * random.mean()


@pytest.mark.parametrize(("name", "keeps_it"), [("topk", True), ("inturn", False)])
def test_the_bound_on_the_defect(name, keeps_it):
    """It may fail in one run of n, so a correct `topk` would miss it twice in these 30 with a chance below 10⁻³."""
    graphs = [dpcolor.load_graph(BIPARTITE), Graph.from_networkx(nx.windmill_graph(30, 40))]
    misses = 0
    for graph, seed in ((graph, seed) for graph in graphs for seed in range(15)):
        run, n = color(graph, name, step_epsilon=4, threshold_scale=0.1, seed=seed), graph.n_nodes
        k = math.ceil(3 * math.log(n))
        drawn = graph.max_degree / run.palette + math.log(run.palette * k * n) / 4
        misses += defects(graph, run.colors).max() > max(defects(graph, run.trace.start).max(), drawn) + k
    assert (misses <= 1) == keeps_it


def test_it_can_be_released():
    release = dpcolor.private_release(LABS, "topk", epsilon=8, nodes_are_public=True, palette=4)
    assert (release.privacy.algorithm, release.privacy.epsilon) == ("topk", 8)
    assert [item.epsilon for item in release.privacy.items] == [0, 4, 4]
    assert release.privacy.as_dict()["settings"] == {"epsilon": 8, "palette": 4}
