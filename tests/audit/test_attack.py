"""Attacks on the real samplers. A mechanism within its ε fails one check with chance at most ALPHA."""

import math

import networkx as nx
import numpy as np
import pytest

from dpcolor import ALGORITHMS, Graph, color
from dpcolor.algorithms import noise, noisygraph
from dpcolor.audit import attack_edge
from tests.support import ALPHA

TINY = Graph.from_edges([(0, 2), (1, 3)])


def bound(mechanism, graph=TINY, edge=(0, 1), rounds=8000, **options):
    return attack_edge(mechanism, graph, edge, rounds=rounds, confidence=1 - ALPHA, **options).epsilon_lower_bound


@pytest.mark.parametrize("palette", [2, None])
@pytest.mark.parametrize("name", [name for name, algorithm in ALGORITHMS.items() if algorithm.private])
def test_no_private_algorithm_is_caught(name, palette):
    def run(graph, seed):
        return color(graph, name, epsilon=1.0, palette=palette, threshold_scale=0.01, seed=seed)

    assert bound(run) <= run(TINY, 0).privacy.epsilon <= 1


def test_the_attack_comes_close_on_tight_mechanisms():
    assert 0.7 < bound("onepass", Graph.from_edges([], [0, 1]), step_epsilon=1, palette=2) <= 1
    assert 0.7 < bound("crsv", step_epsilon=1) <= 1


@pytest.mark.parametrize(
    ("name", "graph", "options", "claimed"),
    [
        ("exact-degree", TINY, {"step_epsilon": 1}, 1),
        ("exact-test", Graph.from_edges([], [0, 1]), {"step_epsilon": 0.05, "palette": 2, "threshold": 0.5}, 0.2),
        ("doubled-exponent", Graph.from_edges([], [0, 1]), {"step_epsilon": 1, "palette": 2}, 1),
        ("greedy", TINY, {"step_epsilon": 1, "palette": 2}, 5),
    ],
)
def test_flawed_mechanisms_are_caught(name, graph, options, claimed):
    assert bound(name, graph, **options) > claimed


@pytest.mark.parametrize("equal_sizes", [False, True])
@pytest.mark.parametrize("peeks", [False, True])
def test_the_coloring_of_noisygraph_is_safe_unless_its_search_sees_a_true_edge(monkeypatch, peeks, equal_sizes):
    if peeks:  # Only false edges are added.
        real = noisygraph.reported_graph
        monkeypatch.setattr(
            noisygraph,
            "reported_graph",
            lambda graph, flips: real(graph, flips[[v not in graph.neighbors(u) for u, v in flips]]),
        )
    found = bound("noisygraph", nx.empty_graph(3), rounds=2000, epsilon=2, palette=2, equal_sizes=equal_sizes)
    assert found > 2 if peeks else 0.5 < found <= 2


@pytest.mark.parametrize("broken", [False, True])
def test_hubs_with_its_hub_stage_active(monkeypatch, broken):
    """At ε = 6 a hub needs degree 10.3 of 21, so the edge lifts both ends over the bar."""
    graph = Graph.from_edges([(end, 2 + 10 * end + leaf) for end in (0, 1) for leaf in range(10)])
    if broken:
        real = noise.FastNoise.add_laplace
        monkeypatch.setattr(
            noise.FastNoise, "add_laplace", lambda self, counts, scale: real(self, counts, scale / 1000)
        )

    def run(world, seed):
        return color(world, "hubs", epsilon=6.0, palette=20, seed=seed)

    stage = run(graph, 0).privacy.items[1]
    assert (stage.stage, stage.epsilon) == ("Noisy degrees", pytest.approx(0.6))
    found = bound(run, graph, statistic=lambda run: (0 in run.trace.hubs, 1 in run.trace.hubs))
    assert (found > stage.epsilon) == broken
    if not broken:
        assert found > 0.2
        assert bound(run, graph, statistic=lambda run: (run.colors[0] == run.colors[1], *(run.colors[:2] >= 18))) <= 6


@pytest.mark.parametrize(
    ("name", "palette", "found", "accuracy"),
    [("onepass", 2, 0.5524356888102702, 0.6528239202657807), ("unctr", None, 1.0896228551284144, 0.8189368770764119)],
)
def test_a_seed_gives_the_same_attack_as_in_the_last_release(name, palette, found, accuracy):
    result = attack_edge(name, TINY, (0, 1), rounds=601, step_epsilon=2, palette=palette, seed=3)
    assert (result.epsilon_lower_bound, result.accuracy) == pytest.approx((found, accuracy))


def test_a_users_own_sampler_on_a_larger_graph():
    assert bound(lambda graph, seed: nx.greedy_color(graph.to_networkx()), nx.empty_graph(30), rounds=400) > 2

    def noisy_edge_count(graph, seed):
        return graph.n_edges + np.random.default_rng(seed).laplace(0, 1) > 3

    assert 0.6 < bound(noisy_edge_count) <= 1


def test_the_curve_stays_in_the_region_that_epsilon_allows():
    result = attack_edge("onepass", TINY, (0, 1), step_epsilon=1, palette=2)
    false_alarms, hits = result.curve.T
    assert (hits <= math.e * false_alarms + 0.05).all()
    assert (np.diff(result.curve, axis=0) >= 0).all()
    assert 0.55 < result.accuracy < 0.74
