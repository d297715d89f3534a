"""The flips, the reported graph and the fallback. A correct sampler fails a statistical check with chance ALPHA."""

import math
import pickle
from collections import Counter
from decimal import Context, Decimal, localcontext
from itertools import combinations, pairwise, product
from unittest.mock import patch

import networkx as nx
import numpy as np
import pytest
from scipy import stats

import dpcolor
from dpcolor import DpcolorError, Graph, PrivacyWarning, color, defects
from dpcolor.algorithms import registry
from dpcolor.algorithms.choice import best_algorithm
from dpcolor.algorithms.exact_noise import ExactNoise, skip_rate
from dpcolor.algorithms.flips import flip_chance
from dpcolor.algorithms.noise import FastNoise
from dpcolor.algorithms.noisygraph import falls_back
from dpcolor.algorithms.randomness import draw_keys
from dpcolor.algorithms.run import run_algorithm
from dpcolor.algorithms.settings import MAX_EPSILON, MAX_PALETTE, MIN_EPSILON, Settings
from dpcolor.cli import main
from dpcolor.experiments import sweep
from tests.support import ALPHA, both_sources, edge_set, fit, runs_from, seeded_draws

KARATE = dpcolor.load_graph("karate")
PAW = Graph.from_edges([(0, 1), (0, 2), (1, 2), (2, 3)])
CROWD = Graph.from_networkx(nx.path_graph(2000))


def reports_p_value(exact):
    """Of all 64 reported graphs on four nodes."""
    pairs, q = [frozenset(pair) for pair in combinations(PAW.names, 2)], 1 / (1 + math.e)
    runs = runs_from(exact, PAW, Settings("noisygraph", 1.0, palette=1), 2000)
    lies = (edge_set(run.trace.reported) ^ edge_set(PAW) for run in runs)
    seen = Counter(tuple(pair in flipped for pair in pairs) for flipped in lies)
    patterns = list(product((False, True), repeat=6))
    return fit([seen[p] for p in patterns], [q ** sum(p) * (1 - q) ** (6 - sum(p)) for p in patterns])


@both_sources
def test_each_report_lies_on_its_own_with_the_stated_chance(exact):
    assert reports_p_value(exact) > ALPHA


@both_sources
@pytest.mark.parametrize(
    "broken",
    [
        lambda right, noise, epsilon: right(noise, 1.3 * epsilon),
        lambda right, noise, epsilon: (pairs := right(noise, epsilon))[pairs.sum(axis=1) < 5],
    ],
    ids=["too few flips", "the last pair never flips"],
)
def test_broken_flips_are_caught(monkeypatch, broken, exact):
    source = ExactNoise if exact else FastNoise
    right = source.flipped_pairs
    monkeypatch.setattr(source, "flipped_pairs", lambda noise, epsilon: broken(right, noise, epsilon))
    assert reports_p_value(exact) < ALPHA


@both_sources
def test_long_skips_land_evenly(exact):
    n, pairs = 5000, math.comb(5000, 2)
    u, v = (ExactNoise(n, draws=seeded_draws()) if exact else FastNoise(draw_keys(n, 0))).flipped_pairs(7.0).T
    places = v * (v - 1) // 2 + u
    assert ((u >= 0) & (u < v)).all()
    assert len(set(places)) == len(places)
    assert stats.kstest(places / pairs, "uniform").pvalue > ALPHA
    right, wrong = (stats.binomtest(len(u), pairs, flip_chance(epsilon)).pvalue for epsilon in (7.0, 7.1))
    assert right > ALPHA > wrong


@pytest.mark.parametrize("epsilon", [MIN_EPSILON / 2, 1e-6, 0.1, 1.0, 7.3, 44.0, 800.0, MAX_EPSILON])
def test_the_exact_chance_of_a_flip_costs_at_most_epsilon(epsilon):
    rate = skip_rate(epsilon)
    with localcontext(Context(prec=200)):
        truth = (-Decimal(rate.numerator) / rate.denominator).exp()
        cost = (truth / (1 - truth)).ln()
    assert 0.999 * min(epsilon, 43) < cost < Decimal(epsilon)


def test_with_the_seed_held_a_larger_epsilon_only_takes_lies_away():
    runs = (color(KARATE, "noisygraph", epsilon=epsilon, seed=3) for epsilon in (0.25, 1, 2, 4, 1000))
    lies = [edge_set(run.trace.reported) ^ edge_set(KARATE) for run in runs]
    assert all(fewer < more for more, fewer in pairwise(lies))
    assert lies[-1] == set()


@both_sources
@pytest.mark.parametrize("equal_sizes", [False, True])
def test_the_colors_depend_on_the_reports_alone(monkeypatch, equal_sizes, exact):
    """One graph is flipped into the reports, and the other is the reports with no flip."""
    settings = Settings("noisygraph", 1.0, palette=4, equal_sizes=equal_sizes)
    source = ExactNoise if exact else FastNoise
    monkeypatch.setattr(source, "search_keys", lambda _: draw_keys(34, 5))
    (first,) = runs_from(exact, KARATE, settings, 1)
    rebuilt = Graph.from_edges(first.trace.reported.edges.tolist(), KARATE.labels)
    monkeypatch.setattr(source, "flipped_pairs", lambda *_: np.empty((0, 2), np.int64))
    (second,) = runs_from(exact, rebuilt, settings, 1)
    assert first.trace.reported == rebuilt != KARATE
    assert np.array_equal(first.trace.search, second.trace.search)


def test_the_trace_runs_from_a_random_start_to_the_result_and_is_never_copied():
    run = color(KARATE, "noisygraph", epsilon=4, palette=5, seed=0)
    start, *_, end = (defects(run.trace.reported, colors).sum() for colors in run.trace.search)
    assert start > 5 * end
    assert np.array_equal(run.trace.search[-1], run.colors)
    copied = pickle.loads(pickle.dumps(run)).trace
    assert (run.note, copied.reported, copied.graph) == ("", None, None)


@both_sources
@pytest.mark.parametrize("n", [0, 1, 2, 3, 40])
def test_extremes(n, exact):
    graph = Graph.from_networkx(nx.complete_graph(n))
    for epsilon, palette, equal_sizes in product((MIN_EPSILON, MAX_EPSILON), (None, 2, 35, MAX_PALETTE), (False, True)):
        (run,) = runs_from(exact, graph, Settings("noisygraph", epsilon, False, 1, palette, equal_sizes=equal_sizes), 1)
        assert run.colors.shape == (n,)
        assert ((run.colors >= 0) & (run.colors < run.palette)).all()
        assert run.privacy.epsilon == epsilon


@pytest.mark.parametrize("equal_sizes", [False, True])
def test_with_too_many_flips_it_is_onepass_and_says_so(equal_sizes):
    options = {"epsilon": 1, "palette": 3, "seed": 0, "equal_sizes": equal_sizes}
    run = color(CROWD, "noisygraph", **options)
    assert np.array_equal(run.colors, color(CROWD, "onepass", **options).colors)
    assert (run.trace.reported, run.privacy.epsilon) == (None, 1)
    assert "ran onepass instead" in run.note
    assert "onepass runs instead" in str(run.privacy)


def test_up_to_a_thousand_nodes_it_never_falls_back():
    assert (falls_back(1000, MIN_EPSILON), falls_back(1001, MIN_EPSILON)) == (False, True)


def test_a_sweep_marks_the_runs_that_fell_back():
    runs = sweep(CROWD, ["onepass", "noisygraph"], epsilons=[1, 8], repetitions=2)
    assert runs[runs.note.notna()][["algorithm", "epsilon"]].to_numpy().tolist() == [["noisygraph", 1]] * 2
    assert "note" not in sweep(KARATE, ["noisygraph"], epsilons=[1], repetitions=1)


@pytest.mark.parametrize("command", ["color", "compare --repetitions 1"])
@pytest.mark.parametrize(("epsilon", "said"), [(1, True), (8, False)])
def test_the_command_line_says_when_it_fell_back(capsys, command, epsilon, said):
    assert main(f"{command} star:n=2000 --algorithm noisygraph --epsilon {epsilon}".split()) == 0
    assert ("ran onepass instead" in capsys.readouterr().err) == said


@patch.dict(registry._TABLE)
def test_a_plugin_keeps_the_name_and_gets_no_private_label():
    ours = color(KARATE, "noisygraph", epsilon=4, seed=0)
    for constant in (0, 1):  # As when a notebook's cell is run again.
        dpcolor.register("noisygraph", lambda graph, *_, k=constant: [k] * graph.n_nodes, cost=2)
    with pytest.warns(PrivacyWarning):
        run = color(CROWD, "noisygraph", epsilon=1, palette=2)
    assert (set(run.colors), run.privacy.private, run.privacy.claimed, run.note) == ({1}, False, 1, "")
    with pytest.raises(DpcolorError, match="claimed, not proved"):
        dpcolor.private_release(KARATE, "noisygraph", epsilon=1, nodes_are_public=True)
    with pytest.raises(DpcolorError, match=r"\(plugin\) cannot make classes of equal size"):
        color(KARATE, "noisygraph", epsilon=1, equal_sizes=True)

    moved = run_algorithm(KARATE, Settings(best_algorithm(34, 4, 5), 4, per_step=False, seed=0))
    assert (moved.settings.algorithm, moved.privacy) == ("dpcolor.noisygraph", ours.privacy)
    assert np.array_equal(moved.colors, ours.colors)
