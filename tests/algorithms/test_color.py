import math
import pickle
import random

import networkx as nx
import numpy as np
import pytest
import scipy.sparse
from hypothesis import given
from hypothesis import strategies as st

import dpcolor
from dpcolor import ALGORITHMS, DpcolorError, Graph, PrivacyWarning, color, defects
from dpcolor.algorithms.measures import earlier_defects, recoloring
from tests.support import edge_set

KARATE = dpcolor.load_graph("karate")
edge_lists = st.lists(st.tuples(st.integers(0, 15), st.integers(0, 15)), max_size=60)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({}, "Give a budget"),
        ({"epsilon": 1, "step_epsilon": 1}, "not both"),
        *[({"epsilon": bad}, "epsilon must be") for bad in (0, -1, math.nan, math.inf, "1", True, 1e-300, 10**400)],
        ({"step_epsilon": 0}, "step_epsilon must be"),
        *[({"epsilon": 1, "threshold_scale": bad}, "threshold_scale") for bad in (-0.1, math.nan, None)],
        *[({"epsilon": 1, "palette": bad}, "palette") for bad in (0, 2.5, 2**60)],
        *[({"epsilon": 1, "seed": bad}, "seed") for bad in (-1, 1.5)],
        ({"epsilon": 1, "order": "degree"}, "Unknown order"),
        ({"epsilon": 1, "algorithm": "best"}, "Unknown algorithm 'best'.*unctr"),
        ({"epsilon": 1e6, "algorithm": "peeling"}, "peeling takes"),
        (
            {"epsilon": 1, "equal_sizes": True},
            "unctr .* cannot make classes of equal size. Choose onepass or noisygraph",
        ),
        ({"epsilon": 1, "algorithm": "onepass", "equal_sizes": "no"}, "equal_sizes must be True or False"),
        ({"epsilon": 1, "graph": "karate"}, "not str"),
    ],
)
def test_bad_arguments_are_named(arguments, cause):
    with pytest.raises(DpcolorError, match=cause):
        color(**{"graph": KARATE, "algorithm": "unctr", **arguments})


@pytest.mark.parametrize("name", ALGORITHMS)
@pytest.mark.parametrize(
    "graph", [nx.empty_graph(0), nx.empty_graph(1), nx.empty_graph(5), nx.path_graph(2), nx.complete_graph(30)]
)
def test_extremes(name, graph):
    for budget in ("epsilon", "step_epsilon"):
        for epsilon in (0.001, 1000):
            for palette in (None, 1, 10**12):
                run = color(graph, name, palette=palette, seed=0, **{budget: epsilon})
                assert run.colors.shape == (len(graph),)
                assert ((run.colors >= 0) & (run.colors < run.palette)).all()


@pytest.mark.parametrize(
    ("name", "proven", "published"),
    [
        ("crsv", 1, 1),
        ("unctr", 2, 3),
        ("control", 5, 5),
        ("greedy", math.inf, None),
        ("onepass", 2, None),
        ("hubs", 2, None),
        ("peeling", 1, 1),
        ("noisygraph", 2, None),
    ],
)
def test_statement_per_step(name, proven, published):
    privacy = color(KARATE, name, step_epsilon=0.5).privacy
    assert privacy.epsilon == sum(item.epsilon for item in privacy.items) == proven / 2
    assert privacy.published == (published and published / 2)


@pytest.mark.parametrize("name", [name for name in ALGORITHMS if name not in ("crsv", "greedy")])
@pytest.mark.parametrize("palette", [None, 100])
@pytest.mark.parametrize("total", [0.1, 1, 7.3])
def test_a_total_is_spent_exactly(name, palette, total):
    privacy = color(KARATE, name, epsilon=total, palette=palette).privacy
    assert (privacy.epsilon, privacy.unspent, privacy.published) == (total, 0, None)
    assert sum(item.epsilon for item in privacy.items) == pytest.approx(total)


def test_crsv_says_what_it_leaves_unspent():
    privacy = color(KARATE, "crsv", epsilon=4).privacy
    assert (privacy.epsilon, privacy.unspent) == (0.5, 3.5)
    assert "Unspent: ε = 3.5" in str(privacy)
    assert color(KARATE, "crsv", epsilon=0.1).privacy.epsilon == 0.05
    assert color(KARATE, "crsv", epsilon=4, palette=3).privacy.epsilon == 0


@pytest.mark.parametrize("arguments", [{"algorithm": "greedy"}, {"algorithm": "unctr", "order": "degeneracy"}])
def test_no_private_label_without_a_proof(arguments):
    with pytest.warns(PrivacyWarning):
        privacy = color(KARATE, step_epsilon=1, **arguments).privacy
    assert (privacy.epsilon, privacy.published) == (math.inf, None)
    assert str(privacy).startswith("NOT PRIVATE")


def test_one_seed_pairs_the_algorithms():
    palettes = set()
    for seed in range(20):
        runs = {name: color(KARATE, name, epsilon=0.5, seed=seed) for name in ALGORITHMS if name != "peeling"}
        assert len({run.palette for run in runs.values()}) == 1
        assert (runs["crsv"].colors == runs["unctr"].trace.start).all()
        assert (runs["crsv"].colors == runs["control"].trace.start).all()
        palettes.add(runs["crsv"].palette)
    assert len(palettes) > 3


def test_without_a_seed_runs_differ_and_say_nothing_of_one():
    first, second = (color(KARATE, "crsv", epsilon=1, palette=1000) for _ in range(2))
    assert (first.colors != second.colors).any()
    assert "seed" not in str(first.privacy)
    assert "seed" in str(color(KARATE, "crsv", epsilon=1, seed=0).privacy)


def test_the_threshold_uses_the_noisy_degree():
    run = color(KARATE, "control", step_epsilon=0.5, threshold_scale=0.3, seed=2)
    log_n = math.log(34)
    assert run.noisy_max_degree != KARATE.max_degree
    assert run.trace.test.threshold == pytest.approx(
        0.3 * (5 * log_n + (2 * log_n + math.log(run.noisy_max_degree)) / 0.5)
    )


def test_hubs_get_colors_of_their_own():
    graph = dpcolor.load_graph("airports")
    run = color(graph, "hubs", step_epsilon=4, seed=0)
    assert set(np.argsort(-graph.degrees)[:4]) <= set(run.trace.hubs)
    assert len(run.trace.hubs) <= run.palette // 10
    assert (np.bincount(run.colors)[run.colors[run.trace.hubs]] == 1).all()
    assert [item.epsilon for item in run.privacy.items] == pytest.approx([4, 0.4, 3.6])


@pytest.mark.parametrize("name", ALGORITHMS)
def test_shuffling_a_files_rows_changes_nothing(name):
    rows = [f"n{u},n{v}" for u, v in KARATE.edges.tolist()]
    shuffled = [",".join(row.split(",")[::-1]) for row in random.Random(0).sample(rows, len(rows))]
    graphs = [dpcolor.read_graph("\n".join(["source,target", *lines]).encode()) for lines in (rows, shuffled)]
    first, second = (color(graph, name, step_epsilon=2, threshold_scale=0.1, seed=5).as_dict() for graph in graphs)
    assert list(first.items()) == list(second.items())


@pytest.mark.parametrize(
    "labels", [("-3", "2", "007", "7", "10", "9" * 5000), ("10", "2", "a"), (2, 10), (1, "1", 2), ((0, 1), (0, 2))]
)
def test_nodes_are_numbered_by_sorted_label(labels):
    assert Graph.from_edges([], labels[::-1]).labels == labels


@given(edge_lists, st.integers(0, 99))
def test_measures_agree_with_networkx(edges, seed):
    graph = Graph.from_networkx(nx.MultiDiGraph(edges))
    simple = graph.to_networkx()
    assert set(simple) == {end for edge in edges for end in edge}
    assert edge_set(graph) == {frozenset(map(str, edge)) for edge in edges if edge[0] != edge[1]}
    assert dpcolor.degeneracy(graph) == max(nx.core_number(simple).values(), default=0)

    run = color(simple, "unctr", epsilon=1, palette=3, seed=seed)
    colors, conflicts = run.as_dict(), defects(graph, run.colors)
    assert conflicts.tolist() == [sum(colors[u] == colors[v] for u in simple[v]) for v in graph.labels]
    assert 2 * earlier_defects(graph, run.colors, run.trace.order).sum() == conflicts.sum()
    effect = recoloring(graph, run.trace.start, run.colors)
    assert 2 * (effect.created - effect.fixed) == conflicts.sum() - defects(graph, run.trace.start).sum()


def test_scipy_matrices_convert():
    matrix = scipy.sparse.coo_array(([1, 0, 5, 2], ([0, 1, 2, 3], [1, 2, 0, 3])), shape=(4, 4))
    assert edge_set(Graph.from_scipy(matrix, "dcba")) == {frozenset("dc"), frozenset("bd")}
    assert Graph.from_scipy(matrix).labels == (0, 1, 2, 3)
    with pytest.raises(DpcolorError, match="square"):
        Graph.from_scipy(scipy.sparse.coo_array((2, 3)))


def test_a_graph_stays_read_only_even_after_pickling():
    copy = pickle.loads(pickle.dumps(KARATE))
    assert copy == KARATE
    with pytest.raises(ValueError, match="read-only"):
        copy.indices[0] = 3


@pytest.mark.parametrize("colors", [[0, 1], np.zeros(34), {"a": 1}])
def test_defects_refuses_wrong_colors(colors):
    with pytest.raises(DpcolorError, match="34 integers"):
        defects(KARATE, colors)
