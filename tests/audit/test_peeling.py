"""peeling's order needs both of its noises. On two nodes its law is an integral, so its loss is exact.

A correct sampler fails one statistical check with chance at most ALPHA.
"""

import itertools
import math
from collections import Counter

import numpy as np
import pytest
from scipy import integrate, stats

from dpcolor import Graph, color
from dpcolor.algorithms import peeling
from dpcolor.audit import attack_edge, exact_audit
from tests.support import ALPHA, fit

EPSILON, LAST_ROUND = 8.0, 10
COST = EPSILON / 2
"""Of the order alone."""
OFFSET, NOISE, STEP = 4 / COST, 8 / COST, math.log(2) / COST


def law(graph, offset=OFFSET):
    """{the rounds that remove the two nodes: chance}, from the definition. None stands for all later rounds."""

    def chance(own, other):
        rounds = np.arange(1, own + 1)
        levels = rounds - (rounds > other)  # A round that removes a node leaves the level as it is.
        gaps = levels * STEP - graph.n_edges * (rounds <= other)

        def given(shifts):
            stays = stats.laplace.sf(gaps + shifts[:, None], scale=NOISE)
            return stays[:, :-1].prod(axis=1) * (1 - stays[:, -1])

        if not offset:
            return given(np.zeros(1))[0]
        shifts = np.linspace(-30 * offset, 30 * offset, 6001)
        return integrate.simpson(given(shifts) * stats.laplace.pdf(shifts, scale=offset), x=shifts)

    pairs = list(itertools.product(range(1, LAST_ROUND + 1), repeat=2))
    factors = {pair: chance(*pair) for pair in pairs}
    chances = {(a, b): factors[a, b] * factors[b, a] for a, b in pairs}
    return {**chances, None: 1 - sum(chances.values())}


def removal_rounds(graph, seed, epsilon=EPSILON):
    rounds = color(graph, "peeling", epsilon=epsilon, seed=seed).trace.removal_rounds.tolist()
    return tuple(rounds) if max(rounds) <= LAST_ROUND else None


def take_away(monkeypatch, part):
    real = peeling._peel_noisily

    def broken(indptr, indices, offsets, step, scale, keys):
        return real(indptr, indices, offsets * (part != "offset"), step, scale * (part != "noise"), keys)

    monkeypatch.setattr(peeling, "_peel_noisily", broken)


def test_the_law_stays_within_its_cost_and_would_not_without_the_offset():
    assert exact_audit(law, 2).loss <= COST < exact_audit(lambda graph: law(graph, offset=0), 2).loss


@pytest.mark.parametrize("missing", [None, "offset", "noise"])
def test_the_sampler_has_that_law_only_with_both_noises(monkeypatch, missing):
    take_away(monkeypatch, missing)
    graph = Graph.from_edges([(0, 1)])
    seen = Counter(removal_rounds(graph, seed) for seed in range(6000))

    def fits(chances):
        return fit([seen[outcome] for outcome in chances], list(chances.values())) > ALPHA

    assert fits(law(graph)) == (missing is None)
    assert fits(law(graph, offset=0)) == (missing == "offset")


@pytest.mark.parametrize("missing", [None, "noise"])
def test_the_attack_catches_the_order_without_its_noise_in_each_round(monkeypatch, missing):
    """With no such noise, a node can go right after another only if it lost a neighbor."""
    take_away(monkeypatch, missing)
    graph = Graph.from_edges([], [0, 1])
    attack = attack_edge(
        lambda world, seed: removal_rounds(world, seed, epsilon=2.0), graph, (0, 1), rounds=8000, confidence=1 - ALPHA
    )
    assert (attack.epsilon_lower_bound > 1) == (missing == "noise")
