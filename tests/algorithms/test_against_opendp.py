"""Our two primitives against OpenDP's.

OpenDP cannot be seeded, so these checks use an error rate of 1e-9 each. Ours is seeded.
"""

import numpy as np
import opendp.prelude as dp
import pytest
from scipy import stats

from dpcolor.algorithms import mechanisms, randomness
from dpcolor.graph import Graph

dp.enable_features("contrib")
UNSEEDED_ALPHA = 1e-9
COUNTS, RATE = [2, 0, 1, 1], 1.0


def test_laplace_noise():
    space = dp.vector_domain(dp.atom_domain(T=float, nan=False)), dp.l1_distance(T=float)
    theirs = dp.m.make_laplace(*space, scale=2.0)([0.0] * 20_000)
    keys = randomness.draw_keys(100_000, 0)
    right, wrong = (randomness.laplace_noise(keys, randomness.NOISE, scale) for scale in (2.0, 2.6))
    assert stats.ks_2samp(right, theirs).pvalue > UNSEEDED_ALPHA
    assert stats.ks_2samp(wrong, theirs).pvalue < UNSEEDED_ALPHA


@pytest.fixture(scope="module")
def their_choices():
    space = dp.vector_domain(dp.atom_domain(T=int)), dp.linf_distance(T=int, monotonic=True)
    choose = dp.m.make_noisy_max(*space, dp.max_divergence(), scale=1 / RATE, negate=True)
    assert choose.map(1) == pytest.approx(RATE)  # Their accounting of one-sided scores is ours too.
    return np.bincount([choose(COUNTS) for _ in range(12_000)])


@pytest.mark.parametrize("with_replacement", [False, True])
def test_permute_and_flip(their_choices, with_replacement):
    draws, leaves = 40_000, np.repeat(np.arange(len(COUNTS)), COUNTS)
    graph = Graph.from_edges((center, draws + leaf) for center in range(draws) for leaf in range(len(leaves)))
    colors, nodes = np.append(np.zeros(draws, np.int64), leaves), np.arange(draws, dtype=np.int32)
    keys = randomness.draw_keys(draws, 0)
    mechanisms._choose_colors(graph.indptr, graph.indices, nodes, colors, colors, 4, RATE, keys, with_replacement)
    agrees = stats.chi2_contingency([np.bincount(colors[:draws]), their_choices]).pvalue > UNSEEDED_ALPHA
    assert agrees != with_replacement  # With replacement it is the exponential mechanism, which must differ.
