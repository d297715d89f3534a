"""Each sampler against its exactly enumerated distribution. A correct one fails a check with chance ALPHA."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from dpcolor import ALGORITHMS, Graph, color
from dpcolor.algorithms import mechanisms, randomness
from dpcolor.algorithms.exact_noise import ExactNoise
from dpcolor.algorithms.noise import FastNoise
from dpcolor.algorithms.run import run_algorithm
from dpcolor.audit.exact import named_law
from dpcolor.audit.laws import permute_and_flip_chances
from dpcolor.audit.subjects import FLAWS, find_subject, subject_settings
from tests.support import ALPHA, both_sources, fit, seeded_draws

PAW = [(0, 1), (0, 2), (1, 2), (2, 3)]
# peeling has no law, and is held to its definition below. The law of noisygraph is of its reports: see test_exact.py.
SAMPLERS = [name for name in ALGORITHMS if name not in ("peeling", "noisygraph")]
WITH_AN_EXPONENT = [name for name in SAMPLERS if name not in ("crsv", "greedy")]


def sample_exactly(draws):
    def sample(graph, settings):
        run = run_algorithm(graph, settings, ExactNoise(graph.n_nodes, draws=draws))
        return run.palette, run.colors

    return sample


def p_value(name, palette=2, epsilon=1.5, order="label", rounds=12_000, exact=False):
    settings = subject_settings(name, 4, epsilon, palette, 0.5, order)
    outcomes, (chances,) = named_law(name, settings, 4, [PAW])
    graph, sample = Graph.from_edges(PAW), sample_exactly(seeded_draws()) if exact else find_subject(name).sample
    releases = (sample(graph, replace(settings, seed=seed)) for seed in range(rounds))
    seen = Counter((size, tuple(colors.tolist())) for size, colors in releases)
    assert seen.keys() <= set(outcomes)
    return fit([seen[outcome] for outcome in outcomes], chances)


@both_sources
@pytest.mark.parametrize("palette", [2, 3])
@pytest.mark.parametrize("name", SAMPLERS)
@pytest.mark.slow
def test_sampler_has_the_audited_distribution(name, palette, exact):
    assert p_value(name, palette, exact=exact) > ALPHA


@both_sources
@pytest.mark.parametrize("order", ["random", "degeneracy"])
def test_unctr_in_other_orders(order, exact):
    assert p_value("unctr", epsilon=4, order=order, exact=exact) > ALPHA


@both_sources
@pytest.mark.parametrize("name", ["crsv", "unctr", "onepass"])
@pytest.mark.slow
def test_with_the_palette_stage(name, exact):
    assert p_value(name, palette=None, exact=exact) > ALPHA


@pytest.mark.parametrize("name", FLAWS)
def test_flawed_samplers_match_their_laws_too(name):
    assert p_value(name, FLAWS[name].palette, FLAWS[name].step_epsilon) > ALPHA


@both_sources
@pytest.mark.parametrize("name", WITH_AN_EXPONENT)
@pytest.mark.parametrize("factor", [0.5, 2])
@pytest.mark.slow
def test_a_wrong_exponent_is_caught(monkeypatch, name, factor, exact):
    def with_wrong_rate(right):
        return lambda *given, **options: right(*given[:-1], factor * given[-1], **options)

    source = ExactNoise if exact else FastNoise
    for method in ("permute_and_flip", "resample"):
        monkeypatch.setattr(source, method, with_wrong_rate(getattr(source, method)))
    assert p_value(name, exact=exact) < ALPHA


@both_sources
@pytest.mark.parametrize("name", ["control", "inturn", "topk"])
@pytest.mark.slow
def test_confusing_at_once_with_in_turn_is_caught(monkeypatch, name, exact):
    source = ExactNoise if exact else FastNoise
    right = source.resample
    monkeypatch.setattr(source, "resample", lambda *given, at_once: right(*given, at_once=not at_once))
    assert p_value(name, exact=exact) < ALPHA


@both_sources
def test_too_little_laplace_noise_is_caught(monkeypatch, exact):
    source = ExactNoise if exact else FastNoise
    right = source.add_laplace
    monkeypatch.setattr(source, "add_laplace", lambda self, counts, scale: right(self, counts, scale / 2))
    assert p_value("crsv", palette=None, exact=exact) < ALPHA


@pytest.mark.parametrize("with_replacement", [True, False])
@pytest.mark.parametrize(
    "counts", [[3, 1, 2, 1], [40, 41, 43], [2, 1, 0, 0, 0, 0, 0], [1, 1, 1, 0, 0, 0, 0], [4] + [0] * 11]
)
def test_one_draw_on_both_sides_of_the_large_palette_shortcut(counts, with_replacement):
    """Many centers share the same colored leaves, so one call makes many independent draws."""
    draws, leaves, rate = 20_000, np.repeat(np.arange(len(counts)), counts), 0.9
    indptr = np.arange(draws + 1) * len(leaves)
    indices = np.tile(np.arange(draws, draws + len(leaves), dtype=np.int32), draws)
    indptr.flags.writeable = indices.flags.writeable = False
    colors = np.concatenate((np.zeros(draws, np.int64), leaves))
    nodes, keys = np.arange(draws, dtype=np.int32), randomness.draw_keys(draws, 1)
    mechanisms._choose_colors(indptr, indices, nodes, colors, colors, len(counts), rate, keys, with_replacement)

    weights = np.exp(-rate * np.array(counts))
    laws = {True: weights / weights.sum(), False: permute_and_flip_chances(np.array(counts, float), rate)}
    seen = np.bincount(colors[:draws], minlength=len(counts))
    assert fit(seen, laws[with_replacement]) > ALPHA
    assert len(counts) > 4 or fit(seen, laws[not with_replacement]) < ALPHA


@pytest.mark.parametrize("palette", [1, 2, 3, 5, 8, 9, 17, 100, 898])
def test_uniform_colors_are_uniform_and_move_only_to_a_new_color(palette):
    keys = randomness.draw_keys(200_000, palette)
    colors, wider = (randomness.starting_colors(keys, size) for size in (palette, palette + 1))
    assert fit(np.bincount(colors, minlength=palette), np.full(palette, 1 / palette)) > ALPHA
    assert set(wider[wider != colors]) == {palette}


def test_random_orders_are_uniform():
    seen = Counter(tuple(randomness.random_order(keys)) for keys in randomness.draw_keys(4 * 24_000, 0).reshape(-1, 4))
    assert len(seen) == 24
    assert fit(list(seen.values()), np.full(24, 1 / 24)) > ALPHA


def plain_peeling(neighbors, epsilon, rng):
    """The definition, line by line. Returns the palette and the round that removed node 0."""
    e, n = epsilon / 2, len(neighbors)
    offsets, left, level, rounds = rng.laplace(0, 4 / e, n), set(range(n)), 1, []
    while left:
        bar = level * np.log(n) / e
        rounds.append({v for v in left if len(neighbors[v] & left) + rng.laplace(0, 8 / e) <= bar + offsets[v]})
        left -= rounds[-1]
        level += not rounds[-1]
    return level + 1, 1 + next(i for i, gone in enumerate(rounds) if 0 in gone)


@pytest.mark.parametrize(("reference_epsilon", "same"), [(12, True), (16, False)])
def test_peeling_agrees_with_its_definition(reference_epsilon, same):
    graph, rng = Graph.from_edges(PAW), np.random.default_rng(0)
    neighbors = [set(graph.neighbors(v).tolist()) for v in range(4)]
    runs = (color(graph, "peeling", epsilon=12, seed=seed) for seed in range(4000))
    ours = np.array([(run.palette, run.trace.removal_rounds[0]) for run in runs])
    theirs = np.array([plain_peeling(neighbors, reference_epsilon, rng) for _ in range(4000)])
    assert (stats.ks_2samp(ours, theirs, method="asymp").pvalue.min() > ALPHA / 2) == same
