"""The attack on outputs that never repeat. A mechanism within its ε fails one check with chance at most ALPHA."""

import itertools
import json
from dataclasses import dataclass
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from scipy import sparse, stats

from dpcolor import Graph, private_release
from dpcolor.audit import attack, attack_edge
from dpcolor.audit.scoring import highest_bound
from tests.support import ALPHA

PATH = Graph.from_networkx(nx.path_graph(8))


def result(mechanism, graph=PATH, rounds=2000, confidence=1 - ALPHA, **options):
    def sampler(world, seed):
        return mechanism(world, np.random.default_rng(seed))

    return attack_edge(sampler, graph, (2, 5), rounds=rounds, confidence=confidence, **options)


def bound(mechanism, **options):
    return result(mechanism, **options).epsilon_lower_bound


def count(graph, rng, scale=1):
    return graph.n_edges + rng.laplace(0, scale)


def degrees(graph, rng, scale=1):
    return graph.degrees + rng.laplace(0, scale, graph.n_nodes)


def flipped_edges(graph, rng):
    flips = {pair for pair in itertools.combinations(range(8), 2) if rng.random() < 1 / (1 + np.e)}
    return flips ^ set(map(tuple, graph.edges.tolist()))


@dataclass(frozen=True)
class Record:
    values: np.ndarray


COSTING_ONE = {
    "a count": count,
    "a falling count": lambda graph, rng: -1e9 * count(graph, rng),
    "a count as text": lambda graph, rng: json.dumps({"edges": count(graph, rng)}),
    "a count beside a token": lambda graph, rng: (rng.bytes(8).hex(), count(graph, rng)),
    "a count among noise": lambda graph, rng: [*rng.standard_cauchy(30), count(graph, rng)],
    "a count beside words": lambda graph, rng: (rng.choice(["x", "y"], 8), count(graph, rng)),
    "a count in an object": lambda graph, rng: SimpleNamespace(edges=count(graph, rng)),
    "a ragged dict": lambda graph, rng: {"n": count(graph, rng), "rest": [[1.0] * rng.integers(3), None]},
    "a count or nothing": lambda graph, rng: count(graph, rng) if rng.random() < 0.9 else rng.choice([np.nan, np.inf]),
    "degrees": lambda graph, rng: degrees(graph, rng, 2),
    "degrees by label": lambda graph, rng: dict(zip(graph.labels, degrees(graph, rng, 2), strict=True)),
    "rounded degrees": lambda graph, rng: np.rint(degrees(graph, rng, 2)).astype(int),
    "a generator": lambda graph, rng: map(float, degrees(graph, rng, 2)),
    "a dict's values": lambda graph, rng: {"edges": count(graph, rng)}.values(),
    "a count, with small ones hidden": lambda graph, rng: max(count(graph, rng), 7.5),
    "a record": lambda graph, rng: Record(degrees(graph, rng, 2)),
    "a set of edges": flipped_edges,
    "a list of edges": lambda graph, rng: sorted(flipped_edges(graph, rng)),
    "a graph": lambda graph, rng: Graph.from_edges(flipped_edges(graph, rng), range(8)),
    "a networkx graph": lambda graph, rng: nx.compose(nx.empty_graph(8), nx.Graph(flipped_edges(graph, rng))),
}
CLAIMING_ONE = {
    "too little noise": lambda graph, rng: count(graph, rng, 0.001),
    "too little noise, with small counts hidden": lambda graph, rng: max(count(graph, rng, 0.001), 7.5),
    "no answer below a true threshold": lambda graph, rng: count(graph, rng) if graph.n_edges > 7 else None,
    "half the noise": lambda graph, rng: count(graph, rng, 0.5),
    "degrees with the sensitivity of one": degrees,
    "one noise for all degrees": lambda graph, rng: graph.degrees + rng.laplace(0, 1000),
    "one-sided noise": lambda graph, rng: graph.n_edges + rng.exponential(5),
    "uniform noise": lambda graph, rng: graph.n_edges + rng.uniform(-2, 2),
    "noise whose size depends on the edges": lambda graph, rng: rng.laplace(0, (graph.n_edges - 6) ** 3),
    "fifty answers at full price": lambda graph, rng: graph.n_edges + rng.laplace(0, 4, 50),
    "a sparse matrix": lambda graph, rng: sparse.coo_array((rng.random(graph.n_edges), graph.edges.T), (8, 8)),
}


@pytest.mark.parametrize("name", COSTING_ONE)
def test_it_comes_near_a_correct_mechanisms_cost_and_stays_below(name):
    assert 0.35 < bound(COSTING_ONE[name]) <= 1


def test_a_release_is_read_like_a_run():
    def release(graph, rng):
        # Unseeded, but at this ε the two ends all but never share a color with the edge, and do 1 time in 3 without.
        return private_release(graph, "onepass", epsilon=50, palette=3, nodes_are_public=True)

    assert bound(release, graph=nx.empty_graph(30), rounds=600) > 1


@pytest.mark.parametrize("name", CLAIMING_ONE)
def test_broken_mechanisms_are_caught(name):
    assert bound(CLAIMING_ONE[name]) > 1


def test_almost_no_noise_gives_the_highest_bound_that_the_rounds_allow():
    found = result(CLAIMING_ONE["too little noise"])
    assert found.epsilon_lower_bound == highest_bound(1000, 1 - ALPHA) > 4
    assert (found.accuracy, found.hit_rate, found.false_alarm_rate) == (1, 1, 0)
    assert found.curve[[0, -1]].tolist() == [[0, 0], [1, 1]]


def test_a_statistic_may_be_a_number_or_a_vector():
    assert bound(degrees, statistic=lambda noisy: noisy[[2, 5]]) > 1 >= bound(degrees, statistic=lambda noisy: noisy[2])


def test_a_long_vector_is_still_read_at_the_edge():
    graph = Graph.from_networkx(nx.path_graph(20_000))
    assert bound(lambda world, rng: degrees(world, rng, 0.3), graph=graph, rounds=400) > 1


def test_a_counter_in_the_output_is_no_leak():
    calls = itertools.count()
    assert bound(lambda graph, rng: (number := next(calls), number % 2)) == 0


@pytest.mark.parametrize("rounds", [2, 3, 5])
def test_too_few_rounds_show_nothing(rounds):
    assert bound(degrees, rounds=rounds) == 0


@pytest.mark.parametrize(
    ("mechanism", "cost", "cheating"),
    [
        (count, 1, False),
        (lambda graph, rng: rng.normal(size=200), 0, False),
        (lambda graph, rng: rng.normal(size=200), 0, True),
    ],
)
def test_the_bound_is_wrong_no_more_often_than_it_says(monkeypatch, mechanism, cost, cheating):
    """At 50% confidence, over many attacks. An attacker who is scored on its own practice must fail this."""
    if cheating:
        real = attack.by_numbers
        monkeypatch.setattr(attack, "by_numbers", lambda table, learned: real(table, table.shape[1]))
    trials = 40
    wrong = sum(bound(mechanism, rounds=120, confidence=0.5, seed=seed) > cost for seed in range(trials))
    assert (stats.binomtest(wrong, trials, 0.5, alternative="greater").pvalue < ALPHA) == cheating
