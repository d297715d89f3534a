"""`topk` where its ranking matters. On a tiny graph it flags every node, so the exact audit lowers k."""

import math
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from scipy import stats

import dpcolor
from dpcolor import DpcolorError, Graph, color
from dpcolor.algorithms import registry, topk
from dpcolor.algorithms.noise import FastNoise
from dpcolor.algorithms.settings import Settings
from dpcolor.audit import attack_edge, edge_evidence, exact_audit, laws
from dpcolor.audit.exact import named_law
from tests.support import ALPHA, both_sources, fit, runs_from

PAW = [(0, 1), (0, 2), (1, 2), (2, 3)]


@pytest.fixture
def set_k(monkeypatch):
    return lambda k: monkeypatch.setattr(topk, "flag_count", lambda n, epsilon: min(k, n))


@pytest.mark.parametrize("k", [1, 2, 3, 4])
@pytest.mark.parametrize("epsilon", [0.0625, 1, 20])
def test_it_stays_within_its_statement_for_every_k(set_k, k, epsilon):
    set_k(k)
    for n, palette in [(2, 2), (3, 2), (4, 2), (5, 2), (3, 3), (4, 3), (4, None)]:
        audit = exact_audit("topk", n, step_epsilon=epsilon, palette=palette)
        assert 0 < audit.loss <= audit.claimed == (4 if palette else 5) * epsilon


@pytest.mark.parametrize(
    ("n", "palette", "epsilon", "loss"), [(4, 2, 1, 0.8305), (4, 2, 4, 4.5869), (4, 3, 1, 0.9233), (5, 2, 4, 6.2766)]
)
def test_the_worst_losses_in_the_manual(set_k, n, palette, epsilon, loss):
    set_k(2)
    assert round(exact_audit("topk", n, step_epsilon=epsilon, palette=palette).loss, 4) == loss


def test_the_exact_audit_catches_a_ranking_with_too_little_noise(set_k, monkeypatch):
    set_k(2)
    right = laws._chance_of_highest
    monkeypatch.setattr(laws, "_chance_of_highest", lambda defects, flags, epsilon: right(defects, flags, 20))
    assert exact_audit("topk", 4, step_epsilon=0.0625).caught


def test_with_every_node_flagged_it_has_the_law_of_unctr_at_twice_the_rate():
    (_, ours), (_, theirs) = (
        named_law(name, Settings(name, epsilon, palette=3), 4, [PAW]) for name, epsilon in (("topk", 1), ("unctr", 2))
    )
    assert ours == pytest.approx(theirs, rel=1e-12)


@both_sources
def test_the_sampler_has_the_law_of_its_own_k_and_of_no_other(set_k, exact):
    """A correct sampler fails with chance ALPHA."""
    set_k(2)
    settings = Settings("topk", 1.5, palette=2)
    seen = Counter(tuple(run.colors.tolist()) for run in runs_from(exact, Graph.from_edges(PAW), settings, 6000))
    for k in (1, 2, 4):
        set_k(k)
        outcomes, (chances,) = named_law("topk", settings, 4, [PAW])
        assert chances.sum() == pytest.approx(1, abs=1e-12)
        assert (fit([seen[colors] for _, colors in outcomes], chances) > ALPHA) == (k == 2)


def bound(graph, epsilon, statistic=None):
    """On the last two nodes, which lose a tie. A mechanism within its ε fails with chance at most ALPHA."""

    def run(world, seed):
        return color(world, "topk", step_epsilon=epsilon, palette=2, seed=seed)

    n = len(graph)
    assert len(run(graph, 0).trace.order) < n
    return attack_edge(run, graph, (n - 2, n - 1), confidence=1 - ALPHA, statistic=statistic).epsilon_lower_bound


@pytest.mark.parametrize("graph", [nx.empty_graph(60), nx.cycle_graph(60)], ids=["empty", "cycle"])
@pytest.mark.parametrize("broken", [False, True])
def test_an_attack_on_its_flags_among_more_than_k_nodes(monkeypatch, graph, broken):
    if broken:
        real = FastNoise.add_laplace
        monkeypatch.setattr(FastNoise, "add_laplace", lambda self, counts, scale: real(self, counts, scale / 1000))

    def flags(run):
        start = run.trace.start
        return *run.trace.test.flagged[-2:], start[-2] == start[-1], start[-3] == start[-2], start[-1] == start[0]

    found = bound(graph, 1, flags)
    assert found > 2 if broken else 0.3 < found <= 2


@pytest.mark.parametrize("broken", [False, True])
def test_an_attack_on_its_colors_among_more_than_k_nodes(monkeypatch, broken):
    if broken:
        real = FastNoise.resample
        monkeypatch.setattr(FastNoise, "resample", lambda *given, at_once: real(*given[:-1], 20, at_once=at_once))
    found = bound(nx.empty_graph(100), 0.25)
    assert found > 1 if broken else found <= 1


def test_its_evidence_among_more_than_k_nodes():
    """Over runs with the edge, e^−L has mean 1. A correct sampler fails with chance ALPHA."""
    graph = dpcolor.load_graph("ba:n=60,m=2")
    runs = (color(graph, "topk", step_epsilon=1, palette=2, seed=seed) for seed in range(1500))
    found = np.array([edge_evidence(graph, run, (0, 1)) for run in runs])
    assert 2 < np.abs(found).max() <= 4
    assert stats.ttest_1samp(np.exp(-found), 1).pvalue > ALPHA > stats.ttest_1samp(np.exp(-2 * found), 1).pvalue


def test_a_plugin_named_topk_keeps_working_and_gets_none_of_our_proofs():
    graph = dpcolor.load_graph("karate")
    ours = color(graph, "topk", epsilon=8, seed=1)
    dpcolor.register("topk", lambda graph, *_: graph.degrees % 2, cost=1)
    theirs = color(graph, "topk", epsilon=8, palette=2)
    assert (theirs.colors.tolist(), theirs.privacy.epsilon) == ((graph.degrees % 2).tolist(), math.inf)
    assert np.array_equal(color(graph, "dpcolor.topk", epsilon=8, seed=1).colors, ours.colors)
    assert exact_audit("dpcolor.topk", 3, epsilon=1).claimed == 1
    groups = registry.grouped_names()
    assert (groups["Yours"], "dpcolor.topk" in groups["Ours"]) == (["topk"], True)
    for refused in (
        lambda: exact_audit("topk", 3, epsilon=1),
        lambda: edge_evidence(graph, theirs, (0, 1)),
        lambda: dpcolor.private_release(graph, "topk", epsilon=1, nodes_are_public=True),
    ):
        with pytest.raises(DpcolorError, match=r"plugin|claimed, not proved"):
            refused()
