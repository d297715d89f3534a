"""Classes of equal size. A correct sampler fails a statistical check with chance ALPHA."""

import zlib
from collections import Counter
from itertools import permutations, product

import networkx as nx
import numpy as np
import pytest

from dpcolor import Graph, color, defects, load_graph, private_release
from dpcolor.algorithms.settings import MAX_PALETTE, Settings
from dpcolor.audit.laws import permute_and_flip_chances
from tests.support import ALPHA, both_sources, fit, runs_from


@both_sources
@pytest.mark.parametrize("name", ["onepass", "noisygraph"])
@pytest.mark.parametrize("n", [0, 1, 2, 7, 12, 90])
def test_sizes_differ_by_at_most_one(name, n, exact):
    graph = Graph.from_networkx(nx.gnp_random_graph(n, 0.4, seed=n))
    for palette, epsilon in product((None, 1, 2, 5, 6, 7, 40, 91, MAX_PALETTE), (0.01, 50)):
        (run,) = runs_from(exact, graph, Settings(name, epsilon, False, palette=palette, equal_sizes=True), 1)
        sizes = Counter(run.colors.tolist())
        assert len(sizes) == min(run.palette, n)
        assert all(0 <= k < run.palette and size - n // run.palette in (0, 1) for k, size in sizes.items())
        assert run.privacy.epsilon == epsilon


def chance_by_definition(graph, colors, palette, rate):
    """docs/algorithms.md, line by line."""
    size, larger = divmod(graph.n_nodes, palette)
    chances = []
    for order in permutations(range(graph.n_nodes)):
        chances.append(1.0)
        for turn, v in enumerate(order):
            members = np.bincount([colors[u] for u in order[:turn]], minlength=palette)
            offered = np.flatnonzero(members < size + (np.sum(members > size) < larger)).tolist()
            if colors[v] not in offered:
                return 0.0
            uses = [sum(colors[u] == k for u in graph.neighbors(v) if u in order[:turn]) for k in offered]
            chances[-1] *= permute_and_flip_chances(np.array(uses, float), rate)[offered.index(colors[v])]
    return np.mean(chances)


@both_sources
@pytest.mark.parametrize("palette", [2, 3])
@pytest.mark.slow
def test_onepass_draws_among_the_colors_with_room(palette, exact):
    graph, outcomes = Graph.from_edges([(0, 1), (0, 2), (1, 2), (2, 3)]), list(product(range(palette), repeat=4))
    runs = runs_from(exact, graph, Settings("onepass", 1.0, palette=palette, equal_sizes=True), 3000)
    seen = Counter(tuple(run.colors.tolist()) for run in runs)
    right, doubled = ([chance_by_definition(graph, colors, palette, rate) for colors in outcomes] for rate in (1, 2))
    counts = [seen[colors] for colors in outcomes]
    assert fit(counts, right) > ALPHA > fit(counts, doubled)


@pytest.mark.parametrize("equal_sizes", [False, True])
def test_the_search_finds_a_hidden_coloring_with_many_colors(equal_sizes):
    graph = Graph.from_networkx(nx.disjoint_union_all([nx.complete_graph(40)] * 3))
    run = color(graph, "noisygraph", epsilon=30, palette=40, equal_sizes=equal_sizes, seed=0)
    assert defects(graph, run.colors).sum() == 0


@pytest.mark.parametrize(
    ("name", "palette", "equal_sizes", "checksum"),
    [
        ("ba:n=1500,m=3", 2, True, 4033184906),
        ("ba:n=1500,m=3", 8, True, 22759978),
        ("ba:n=1500,m=3", 400, True, 4224162086),
        ("gnp:n=300,p=0.2", 33, True, 3538324558),
        ("ba:n=1500,m=3", 8, False, 50468682),
        ("gnp:n=300,p=0.2", 33, False, 4221392507),
    ],
)
def test_a_seed_gives_what_a_search_of_one_turn_at_a_time_gave(name, palette, equal_sizes, checksum):
    """Recorded with release ea8a51f, on graphs so large that several turns are now planned ahead."""
    run = color(load_graph(name), "noisygraph", epsilon=6, palette=palette, seed=1, equal_sizes=equal_sizes)
    assert zlib.crc32(str(run.colors.tolist()).encode()) == checksum


def test_a_long_release_tells_how_far_its_search_is():
    told, graph = [], load_graph("tree:n=9000")
    options = {"epsilon": 20, "palette": 100, "equal_sizes": True, "nodes_are_public": True}
    private_release(graph, "noisygraph", **options, progress=lambda *report: told.append(report))
    done = [amount for step, amount, _ in told if step == "Searching"]
    assert len(done) > 3
    assert done == sorted(set(done))
    assert told[-1] == ("Searching", 9000, 9000)
