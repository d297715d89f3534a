"""Mean conflicts against an independent prototype, and what public numbers say about them.

The prototype's means are of 60 runs or more (5 on the largest graph). A margin of 15% is several standard errors of
ours, except where a mean is under 1: there it is about two, and the fixed seeds keep the test steady.
"""

import numpy as np
import pytest

import dpcolor
from dpcolor import DpcolorError, color, defects
from dpcolor.algorithms.choice import best_algorithm

EPSILONS = (1, 2, 4)
REFERENCE = [
    ("karate", 5, 200, "onepass", True, (7.4, 5.6, 4.6)),
    ("village", 6, 60, "onepass", True, (40, 22, 12)),
    ("gnp:n=100,p=0.5", 14, 60, "onepass", True, (89, 57, 45)),
    ("karate", 5, 200, "noisygraph", False, (7.1, 3.2, 0.62)),
    ("village", 6, 60, "noisygraph", False, (57, 30, 2.9)),
    ("gnp:n=100,p=0.5", 14, 20, "noisygraph", False, (84, 41, 11)),
    ("gnp:n=500,p=0.1", 12, 5, "noisygraph", False, (659, 357, 80)),
    ("karate", 5, 100, "noisygraph", True, (7.8, 3.5, 0.57)),
    ("village", 6, 20, "noisygraph", True, (58, 32, 3.4)),
    ("gnp:n=100,p=0.5", 14, 10, "noisygraph", True, (89, 47, 19)),
]


def mean_conflicts(graph, name, repetitions, **options):
    return np.mean(
        [defects(graph, color(graph, name, seed=seed, **options).colors).sum() / 2 for seed in range(repetitions)]
    )


@pytest.mark.parametrize(("graph", "palette", "repetitions", "name", "equal_sizes", "reference"), REFERENCE)
@pytest.mark.slow
def test_conflicts_are_within_15_percent_of_the_prototype(graph, palette, repetitions, name, equal_sizes, reference):
    graph, options = dpcolor.load_graph(graph), {"palette": palette, "equal_sizes": equal_sizes}
    ratios = np.array([mean_conflicts(graph, name, repetitions, epsilon=e, **options) for e in EPSILONS]) / reference
    assert ratios.max() < 1.15
    assert name == "noisygraph" or ratios.min() > 0.85  # A search may do better. One pass could only by leaking.


@pytest.mark.parametrize(("epsilon", "best"), [(1, "onepass"), (2, "onepass"), (4, "noisygraph")])
def test_the_chosen_algorithm_is_the_better_one(epsilon, best):
    graph, options = dpcolor.load_graph("village"), {"epsilon": epsilon, "palette": 6}
    winner = min(("onepass", "noisygraph"), key=lambda name: mean_conflicts(graph, name, 10, **options))
    assert best_algorithm(graph.n_nodes, **options) == winner == best


def test_with_equal_sizes_the_search_wins_for_longer():
    graph, options = dpcolor.load_graph("gnp:n=100,p=0.5"), {"epsilon": 1.1, "palette": 14}  # n·q/C is 1.8.
    assert (best_algorithm(100, **options), best_algorithm(100, **options, equal_sizes=True)) == (
        "onepass",
        "noisygraph",
    )
    search, one = (mean_conflicts(graph, name, 30, equal_sizes=True, **options) for name in ("noisygraph", "onepass"))
    assert search < one


def test_onepass_is_chosen_without_a_public_palette_and_where_it_would_run_anyway():
    assert best_algorithm(34, 8, None) == best_algorithm(5000, 1, 5000) == "onepass"
    assert best_algorithm(0, 1e12, 1) == "noisygraph"
    with pytest.raises(DpcolorError, match="palette must be"):
        best_algorithm(34, 1, 0)
