"""The evidence about one edge, against the chance of a whole run, closed forms and the real samplers."""

import copy
import math
import pickle
from dataclasses import MISSING, fields, replace
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy import stats

import dpcolor
from dpcolor import ALGORITHMS, DpcolorError, Graph
from dpcolor.algorithms import mechanisms, registry
from dpcolor.algorithms.measures import degeneracy_order
from dpcolor.algorithms.model import Algorithm
from dpcolor.algorithms.noise import FastNoise
from dpcolor.algorithms.run import run_algorithm
from dpcolor.algorithms.settings import MAX_EPSILON, MAX_PALETTE, MIN_EPSILON, Settings
from dpcolor.audit import edge_evidence
from dpcolor.audit.evidence import pair_evidence
from dpcolor.audit.laws import permute_and_flip_chances
from dpcolor.audit.pairs import neighboring_graphs
from tests.support import ALPHA

PAIR = Graph.from_edges([(0, 1)])
KITE = Graph.from_edges([(0, 1), (0, 2), (1, 2), (1, 3), (2, 3), (3, 4)])
# peeling never has an exact value, and hubs has one only while it is onepass.
EXACT = [name for name, algorithm in ALGORITHMS.items() if algorithm.private and name not in ("peeling", "hubs")]
PRIVATE = [
    *((name, {}) for name in EXACT),
    ("unctr", {"order": "random"}),
    ("onepass", {"equal_sizes": True}),
    ("noisygraph", {"equal_sizes": True}),
]


def run_of(graph, name, epsilon=1.0, seed=0, **options):
    return run_algorithm(graph, Settings(name, epsilon, threshold_scale=0.03, seed=seed, **options))


def chance_of_run(graph, run):
    """Of every step of every node, by the definitions."""
    trace, settings, n = run.trace, run.settings, graph.n_nodes
    chance, epsilon = 1.0, settings.coloring_epsilon
    if settings.palette is None:
        law = stats.laplace.pdf if run.noisy_max_degree > 1 else stats.laplace.cdf
        chance *= law(run.noisy_max_degree, graph.max_degree, 1 / settings.palette_epsilon)
    if trace.reported:
        lies = len(set(map(tuple, graph.edges.tolist())) ^ set(map(tuple, trace.reported.edges.tolist())))
        return chance * math.exp(-epsilon * lies)
    if settings.order == "degeneracy":
        chance *= np.array_equal(degeneracy_order(graph), trace.order)
    if trace.test and trace.test.ranked:
        chance *= stats.laplace.pdf(trace.test.noisy_defects, dpcolor.defects(graph, trace.start), 1 / epsilon).prod()
    elif trace.test:
        over = stats.laplace.sf(trace.test.threshold, dpcolor.defects(graph, trace.start), 1 / epsilon)
        chance *= np.where(trace.test.flagged, over, 1 - over).prod()
    seen = {} if trace.start is None else dict(enumerate(trace.start))
    for v in trace.order.tolist():
        offered = list(range(run.palette))
        if settings.equal_sizes:
            sizes, (size, larger) = [list(seen.values()).count(k) for k in offered[:n]], divmod(n, min(run.palette, n))
            offered = [k for k, has in enumerate(sizes) if has < size + (sizes.count(size + 1) < larger)]
        uses = np.array([sum(seen.get(u) == k for u in graph.neighbors(v)) for k in offered], float)
        chances = {
            "exponential": np.exp(-trace.rate * uses) / np.exp(-trace.rate * uses).sum(),
            "permute-and-flip": permute_and_flip_chances(uses, trace.rate),
            "least-used": np.arange(len(uses)) == uses.argmin(),
        }
        chance *= chances[trace.rule][offered.index(run.colors[v])]
        if not trace.at_once:
            seen[v] = run.colors[v]
    return chance


@pytest.mark.parametrize(
    ("name", "options"), [*PRIVATE, ("hubs", {}), ("greedy", {}), ("unctr", {"order": "degeneracy"})]
)
def test_it_is_the_ratio_of_the_chances_of_the_whole_run(name, options):
    found = []
    for seed, palette in enumerate([1, 2, 2, 3, None, None, None, None, 4, 50]):
        graph = Graph.from_networkx(nx.gnp_random_graph(7, (0.1, 0.4, 0.7)[seed % 3], seed=seed))
        run = run_of(graph, name, seed=seed, palette=palette, **options)
        for u, v in list(combinations(range(7), 2))[seed % 3 :: 3]:
            with np.errstate(divide="ignore"):
                without, with_edge = np.log([chance_of_run(world, run) for world in neighboring_graphs(graph, u, v)])
            found.append(pair_evidence(graph, run, u, v))
            assert found[-1] == pytest.approx(with_edge - without, abs=1e-9)
            assert found[-1] == pytest.approx(pair_evidence(graph, run, v, u))
    assert min(found) < 0 < max(found)
    assert (max(found) == -min(found) == math.inf) == (not run.privacy.private)


@pytest.mark.parametrize("epsilon", [MIN_EPSILON, 0.01, 1, 30, 1000, MAX_EPSILON])
@pytest.mark.parametrize(("name", "options"), PRIVATE)
def test_it_never_exceeds_the_total(name, options, epsilon):
    for seed, palette in enumerate([None, None, 2, 3, 10**6, MAX_PALETTE]):
        run = run_of(KITE, name, epsilon, seed, per_step=False, palette=palette, **options)
        for pair in combinations(range(5), 2):
            assert abs(pair_evidence(KITE, run, *pair)) <= epsilon * (1 + 1e-12) + 1e-14


@pytest.mark.parametrize("epsilon", [1e-6, 1, 50, MAX_EPSILON])
@pytest.mark.parametrize("palette", [2, 7, 1000, MAX_PALETTE])
def test_onepass_on_two_nodes(palette, epsilon):
    """With the edge, the other colors share what the neighbor's color loses: ln(2 − e^−ε) for two colors."""
    run = run_of(PAIR, "onepass", epsilon, palette=palette)
    run.colors[:] = 1, 1
    assert edge_evidence(PAIR, run, (0, 1)) == pytest.approx(-epsilon, abs=1e-14)
    run.colors[:] = 0, 1
    assert edge_evidence(PAIR, run, (0, 1)) == pytest.approx(
        math.log1p(-math.expm1(-epsilon) / (palette - 1)), abs=1e-14
    )


def mean_p_value(name, graph=KITE, **options):
    """The mean is 1 if each run without the edge is possible with it too. e^−L is bounded, so a t-test fits."""
    runs = (run_of(graph, name, seed=seed, **options) for seed in range(700))
    return stats.ttest_1samp([math.exp(-pair_evidence(graph, run, 1, 2)) for run in runs], 1).pvalue


@pytest.mark.parametrize(("name", "options"), PRIVATE[:-1])
def test_over_runs_with_the_edge_the_inverse_ratio_has_mean_one(name, options):
    """A correct sampler fails with chance ALPHA."""
    graph = Graph.from_edges([(0, 1), (0, 2), (1, 2), (1, 3)])  # The edge raises Δ.
    assert mean_p_value(name, graph, palette=None if name in ("crsv", "noisygraph") else 2, **options) > ALPHA


def test_under_greedy_that_mean_is_the_chance_that_the_edge_changes_nothing():
    run = run_of(KITE, "greedy", palette=3)
    for u, v in KITE.edges.tolist():
        other = run_of(neighboring_graphs(KITE, u, v)[0], "greedy", palette=3)
        assert math.exp(-pair_evidence(KITE, run, u, v)) == np.array_equal(run.colors, other.colors)


@pytest.mark.parametrize(
    ("name", "owner", "method", "place", "factor"),
    [
        ("onepass", mechanisms, "permute_and_flip", 3, 2),
        ("noisygraph", FastNoise, "flipped_pairs", 1, 2),
        ("crsv", FastNoise, "add_laplace", 2, 0.5),
    ],
)
def test_that_mean_catches_a_sampler_with_half_the_noise(monkeypatch, name, owner, method, place, factor):
    right = getattr(owner, method)
    monkeypatch.setattr(owner, method, lambda *given: right(*given[:place], factor * given[place], *given[place + 1 :]))
    path = Graph.from_edges([(0, 1), (1, 2)])
    assert mean_p_value(name, path, palette=None if name == "crsv" else 2) < ALPHA


@pytest.mark.parametrize(
    ("name", "proved", "spread"),
    [("onepass", 1, [-1.0, 0.14, 0.93]), ("unctr", 1, [-0.94, 0.12, 0.36]), ("control", 4, [-1.53, 0, 2.39])],
)
def test_known_values_on_the_village(name, proved, spread):
    graph = dpcolor.load_graph("village")
    runs = [dpcolor.color(graph, name, step_epsilon=1, palette=6, threshold_scale=0.1, seed=seed) for seed in range(6)]
    found = [pair_evidence(graph, run, u, v) for run in runs for u, v in graph.edges.tolist()]
    assert (runs[0].privacy.epsilon, np.quantile(found, [0, 0.5, 1]).round(2).tolist()) == (proved, spread)


def test_after_its_fallback_noisygraph_gives_away_what_onepass_does():
    crowd = Graph.from_networkx(nx.path_graph(2000))
    fallen, plain = (run_of(crowd, name, palette=3) for name in ("noisygraph", "onepass"))
    assert fallen.note
    assert pair_evidence(crowd, fallen, 7, 8) == pair_evidence(crowd, plain, 7, 8) != 0


def test_it_takes_networkx_graphs_and_their_labels():
    graph = nx.Graph([("Cy", "Ben"), ("Ben", "Ana")])
    run = dpcolor.color(graph, "unctr", epsilon=1, palette=2, seed=0)
    assert edge_evidence(graph, run, ("Cy", "Ana")) == pair_evidence(run.trace.graph, run, 0, 2) != 0


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: run_of(KITE, "peeling"), "peeling"),
        (lambda: run_of(KITE, "hubs", palette=60), "hub stage"),
        (lambda: dpcolor.register("noisygraph", lambda *_: [0] * 5, cost=1) or run_of(KITE, "noisygraph"), "plugin"),
        (lambda: pickle.loads(pickle.dumps(run_of(KITE, "crsv"))), "lost its trace"),
        (lambda: copy.copy(run_of(KITE, "noisygraph")), "lost its trace"),
    ],
)
def test_where_there_is_no_exact_value(make, cause):
    run = make()
    assert pair_evidence(KITE, run, 0, 1) is None
    with pytest.raises(DpcolorError, match=cause):
        edge_evidence(KITE, run, (0, 1))


def test_a_new_algorithm_has_no_exact_value_until_it_declares_one():
    required = {
        field.name: getattr(ALGORITHMS["crsv"], field.name) for field in fields(Algorithm) if field.default is MISSING
    }
    registry.add_algorithm(replace(Algorithm(**required), name="new"))
    assert pair_evidence(KITE, run_of(KITE, "new"), 0, 1) is None


@pytest.mark.parametrize(
    ("graph", "edge", "cause"),
    [
        (KITE, (0, 9), "two different nodes"),
        (KITE, (1, 1), "two different nodes"),
        (KITE, (0, 1, 2), "two different nodes"),
        (KITE, 3, "two different nodes"),
        (PAIR, (0, 1), "another graph"),
        (nx.path_graph(5), (0, 1), "another graph"),
    ],
)
def test_refusals(graph, edge, cause):
    with pytest.raises(DpcolorError, match=cause):
        edge_evidence(graph, run_of(KITE, "onepass"), edge)


def test_colors_alone_are_no_run():
    with pytest.raises(DpcolorError, match="not dict"):
        edge_evidence(KITE, run_of(KITE, "onepass").as_dict(), (0, 1))
