"""Our two primitives against OpenDP's.

OpenDP cannot be seeded, so these checks use an error rate of 1e-9 each. Ours is seeded.
"""

import numpy as np
import opendp.prelude as dp
import pytest
from scipy import stats

from dpcolor.algorithms import mechanisms, randomness
from dpcolor.algorithms.exact_noise import ExactNoise
from dpcolor.algorithms.noise import FastNoise
from dpcolor.graph import Graph
from tests.support import seeded_draws

dp.enable_features("contrib")
UNSEEDED_ALPHA = 1e-9
COUNTS, RATE = [2, 0, 1, 1], 1.0


SOURCES = {
    "fast": lambda n: FastNoise(randomness.draw_keys(n, 0)),
    "exact": lambda n: ExactNoise(n, draws=seeded_draws()),
}


@pytest.mark.parametrize("source", SOURCES)
def test_laplace_noise(source):
    space = dp.vector_domain(dp.atom_domain(T=float, nan=False)), dp.l1_distance(T=float)
    theirs = dp.m.make_laplace(*space, scale=2.0)([3.0] * 20_000)
    right, wrong = (SOURCES[source](60_000).add_laplace(np.full(60_000, 3), scale) for scale in (2.0, 2.6))
    assert stats.ks_2samp(right, theirs).pvalue > UNSEEDED_ALPHA
    assert stats.ks_2samp(wrong, theirs).pvalue < UNSEEDED_ALPHA


def test_discrete_laplace_noise():
    space = dp.vector_domain(dp.atom_domain(T=int)), dp.l1_distance(T=int)
    theirs, draws = dp.m.make_laplace(*space, scale=1.5)([0] * 20_000), seeded_draws()

    def p_value(top, bottom):
        ours = [draws.discrete_laplace(top, bottom) for _ in range(20_000)]
        return stats.chi2_contingency([np.bincount(np.clip(side, -6, 6) + 6) for side in (ours, theirs)]).pvalue

    assert p_value(2, 3) > UNSEEDED_ALPHA > p_value(5, 6)


@pytest.fixture(scope="module")
def their_choices():
    space = dp.vector_domain(dp.atom_domain(T=int)), dp.linf_distance(T=int, monotonic=True)
    choose = dp.m.make_noisy_max(*space, dp.max_divergence(), scale=1 / RATE, negate=True)
    assert choose.map(1) == pytest.approx(RATE)  # Their accounting of one-sided scores is ours too.
    return np.bincount([choose(COUNTS) for _ in range(12_000)])


@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize("with_replacement", [False, True])
def test_permute_and_flip(their_choices, with_replacement, source):
    draws, leaves = 40_000, np.repeat(np.arange(len(COUNTS)), COUNTS)
    graph = Graph.from_edges((center, draws + leaf) for center in range(draws) for leaf in range(len(leaves)))
    colors, nodes = np.append(np.zeros(draws, np.int64), leaves), np.arange(draws, dtype=np.int32)
    if source == "fast":
        keys = randomness.draw_keys(draws, 0)
        mechanisms._choose_colors(graph.indptr, graph.indices, nodes, colors, colors, 4, RATE, keys, with_replacement)
    else:
        seen = colors.tolist()
        colors = SOURCES[source](draws)._choose_colors(graph, nodes, seen, seen, 4, RATE, with_replacement)
    agrees = stats.chi2_contingency([np.bincount(colors[:draws]), their_choices]).pvalue > UNSEEDED_ALPHA
    assert agrees != with_replacement  # With replacement it is the exponential mechanism, which must differ.
