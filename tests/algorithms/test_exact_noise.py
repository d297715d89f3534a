"""The exact source's own draws. A correct one fails a check with chance ALPHA."""

import math
import struct
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest

from dpcolor import Graph
from dpcolor.algorithms.exact_draws import ExactDraws
from dpcolor.algorithms.exact_noise import GRID, ExactNoise
from dpcolor.algorithms.run import run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.audit.laws import permute_and_flip_chances
from tests.support import ALPHA, fit, seeded_draws

ROUNDS = 30_000


@pytest.mark.parametrize("bound", [1, 3, 8, 3 * 2**62, 3 * 2**64, 5 * 2**130])
def test_integers_are_uniform_at_both_ends(bound):
    draws, parts = seeded_draws(), next(part for part in (8, 5, 3, 1) if bound % part == 0)
    values = [draws.below(bound) for _ in range(ROUNDS)]
    for places in ([value * parts // bound for value in values], [value % parts for value in values]):
        assert fit(np.bincount(places, minlength=parts), np.full(parts, 1 / parts)) > ALPHA


@pytest.mark.parametrize(("top", "bottom"), [(0, 1), (1, 3), (1, 1), (7, 2), (2**80 + 1, 2**80), (10**12, 1)])
def test_the_exponential_coin(top, bottom):
    draws = seeded_draws()
    heads = sum(draws.exp_coin(top, bottom) for _ in range(ROUNDS))
    right, wrong = math.exp(-top / bottom), math.exp(-1.25 * top / bottom)
    assert fit([heads, ROUNDS - heads], [right, 1 - right]) > ALPHA
    assert right == wrong or fit([heads, ROUNDS - heads], [wrong, 1 - wrong]) < ALPHA


def test_a_chance_below_any_float_uniform_can_still_come_up():
    def from_words(*words):
        return ExactDraws(lambda size: struct.pack(f"<{len(words)}Q", *words).ljust(size, b"\xff"))

    assert from_words(0, 0, 0).coin(1, 2**150)
    assert not from_words(0, 0, 2**42 + 1).coin(1, 2**150)


@pytest.mark.parametrize(("top", "bottom"), [(1, 1), (3, 2), (2, 7)])
def test_discrete_laplace(top, bottom):
    draws, values = seeded_draws(), np.arange(-100, 101)
    seen = Counter(draws.discrete_laplace(top, bottom) for _ in range(ROUNDS))
    counts, weights = [seen[z] for z in values], np.exp(-np.abs(values) * top / bottom)
    doubled_zero = weights * (1 + (values == 0))
    assert fit(counts, weights / weights.sum()) > ALPHA > fit(counts, doubled_zero / doubled_zero.sum())


def test_noisy_counts_lie_on_one_grid_whatever_the_count():
    noisy = ExactNoise(0, draws=seeded_draws()).add_laplace(np.arange(500), 3.0)
    assert (noisy * GRID % 1 == 0).all()
    assert len(set(noisy % 1)) == 500


def test_orders_are_uniform():
    noise = ExactNoise(4, draws=seeded_draws())
    seen = Counter(tuple(noise.shuffled_nodes()) for _ in range(24_000))
    assert len(seen) == 24
    assert fit(list(seen.values()), np.full(24, 1 / 24)) > ALPHA


@pytest.mark.parametrize("replace", [True, False])
@pytest.mark.parametrize("counts", [[3, 1, 2, 1], [40, 41, 43], [2, 1, 0]])
def test_one_draw(counts, replace):
    noise, around = ExactNoise(0, draws=seeded_draws()), [-1, *np.repeat(np.arange(len(counts)), counts).tolist()]
    seen = np.bincount([noise._choose(around, len(counts), 9, 10, replace) for _ in range(10_000)])
    weights = np.exp(-0.9 * np.array(counts))
    laws = {True: weights / weights.sum(), False: permute_and_flip_chances(np.array(counts, float), 0.9)}
    assert fit(seen, laws[replace]) > ALPHA > fit(seen, laws[not replace])


@pytest.mark.parametrize(
    ("name", "tests", "draws"), [("unctr", 0, 2), ("inturn", 2, 2), ("topk", 2, 2), ("hubs", 2, 1)]
)
def test_the_rates_never_add_up_to_more_than_the_total(name, tests, draws):
    """In exact arithmetic, although the budget is split in floating point."""

    class Recording(ExactNoise):
        def _choose(self, around, palette, top, bottom, replace):
            self.rate = Fraction(top, bottom)
            return 0

    graph = Graph.from_edges([(0, 1)])
    for total in np.random.default_rng(0).uniform(200, 900, 200):
        source, rates = seeded_draws(), []
        source.discrete_laplace = lambda top, bottom, rates=rates: rates.append(Fraction(top * GRID, bottom)) or GRID
        noise = Recording(2, draws=source)
        run_algorithm(graph, Settings(name, float(total), False, threshold_scale=0), noise)
        spent = rates[0] + tests * rates[-1] + draws * noise.rate
        assert total * (1 - 1e-12) < spent <= Fraction(total)
