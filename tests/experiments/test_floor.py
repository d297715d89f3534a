import math
from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.sparse import coo_array, eye_array, kron

import dpcolor
from dpcolor import DpcolorError
from dpcolor.algorithms.settings import Settings
from dpcolor.experiments import defect_floor, sweep
from dpcolor.experiments.floor import floor_for


def best_possible(n, p, palette, epsilon):
    """The least expected average defect of any ε-private algorithm: a linear program in P(coloring | graph)."""
    pairs = list(combinations(range(n), 2))
    graphs = np.array([[g >> i & 1 for i in range(len(pairs))] for g in range(2 ** len(pairs))])
    same = np.array([[c[u] == c[v] for u, v in pairs] for c in product(range(palette), repeat=n)])
    costs = np.where(graphs, p, 1 - p).prod(axis=1)[:, None] * (graphs @ same.T) * 2 / n
    neighbors = np.array([(g, g ^ 1 << i) for g in range(len(graphs)) for i in range(len(pairs))])
    rows = np.arange(len(neighbors)).repeat(2)
    ratios = coo_array((np.tile([1, -math.exp(epsilon)], len(neighbors)), (rows, neighbors.ravel())))
    private, whole = kron(ratios, eye_array(len(same))), kron(eye_array(len(graphs)), np.ones((1, len(same))))
    return linprog(costs.ravel(), private, np.zeros(private.shape[0]), whole, np.ones(len(graphs))).fun


@pytest.mark.parametrize(("n", "palette"), [(3, 1), (3, 2), (3, 3), (4, 2)])
def test_even_the_best_possible_algorithm_is_not_below_the_floor(n, palette):
    for p, epsilon in product((0.1, 0.6), (0.3, 2)):
        assert best_possible(n, p, palette, epsilon) >= defect_floor(n, p, palette, epsilon) - 1e-7
    assert best_possible(n, 0.3, palette, 0) == pytest.approx(defect_floor(n, 0.3, palette, 0), abs=1e-7)


def test_an_algorithm_that_spends_more_than_it_says_can_be_below_the_floor():
    assert best_possible(3, 0.1, 2, 2 * 0.3) < defect_floor(3, 0.1, 2, 0.3)


@pytest.mark.parametrize(("epsilon", "floor", "ratios"), [(0.25, 3.239, [1.02, 1.14]), (1, 1.597, [1.08, 1.70])])
def test_reference_values(epsilon, floor, ratios):
    """Each tolerance is over 5 standard errors, apart from the reference's rounding and its own graph."""
    assert defect_floor(n=500, p=0.1, palette=12, epsilon=epsilon) == pytest.approx(floor, abs=5e-4)
    runs = sweep(dpcolor.generate("gnp", n=500, p=0.1), ["onepass", "unctr"], epsilons=[epsilon], palettes=[12])
    assert (runs.groupby("algorithm").average_defect.mean() / floor).tolist() == pytest.approx(ratios, rel=0.04)


def test_the_ends_of_each_range():
    assert defect_floor(10, 0, 2, 1) == defect_floor(10, 0.5, 10, 1) == defect_floor(10, 0.5, 2, 1e12) == 0
    assert defect_floor(10, 1, 2, 1e12) == defect_floor(np.int64(10), 1, 2, math.inf) == 4


@pytest.mark.parametrize(
    "bad", [{"n": 0}, {"n": 2.5}, {"p": 1.1}, {"p": "1"}, {"palette": None}, {"epsilon": math.nan}]
)
def test_refusals(bad):
    with pytest.raises(DpcolorError, match=f"^{next(iter(bad))} must be"):
        defect_floor(**{"n": 10, "p": 0.5, "palette": 2, "epsilon": 1} | bad)


def test_a_graph_that_only_bears_the_name_gets_no_floor():
    graph, settings = dpcolor.generate("gnp", n=30, p=0.2), Settings("unctr", 1, per_step=False, palette=3)
    assert floor_for(graph, settings)
    assert not floor_for(dpcolor.read_graph(b"1 2\n2 3", name=graph.name), settings)
    assert not floor_for(replace(graph, report=dpcolor.ReadReport("edited")), settings)
