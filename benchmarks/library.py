"""Coloring, reading and sweeping musae-github, and the command line on huge files."""

import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import scipy.sparse

import dpcolor
from benchmarks.timing import Figure, medians
from dpcolor.experiments import sweep
from dpcolor.release.publish import releasable
from dpcolor.sources.snap import DATASETS

GITHUB = "musae-github"


def plain_unctr(graph: nx.Graph, epsilon: float) -> dict[object, int]:
    """The paper's Algorithm 1, line by line."""
    rng = np.random.default_rng()
    noisy = max(max(degree for _, degree in graph.degree) + rng.laplace(0, 1 / epsilon), 1)
    palette = math.ceil(noisy / math.log(len(graph)))
    colors = {v: int(rng.integers(palette)) for v in graph}
    for v in sorted(graph):
        counts = np.zeros(palette)
        for u in graph[v]:
            counts[colors[u]] += 1
        weights = np.exp(-epsilon * (counts - counts.min()) / 2)
        colors[v] = int(rng.choice(palette, p=weights / weights.sum()))
    return colors


def coloring() -> Iterator[Figure]:
    import igraph
    import rustworkx

    graph = dpcolor.load_graph(GITHUB)
    matrix = scipy.sparse.csr_array((np.ones(len(graph.indices)), graph.indices, graph.indptr.astype(np.int32)))
    vector = np.ones(graph.n_nodes)
    in_igraph, in_rustworkx = igraph.Graph(graph.n_nodes, graph.edges.tolist()), rustworkx.PyGraph()
    in_rustworkx.extend_from_edge_list(list(map(tuple, graph.edges.tolist())))
    rivals = {
        "igraph": in_igraph.vertex_coloring_greedy,
        "rustworkx": partial(rustworkx.graph_greedy_color, in_rustworkx),
    }

    for name in ("unctr", "control", "onepass"):
        ours = partial(dpcolor.color, graph, name, step_epsilon=1.0, threshold_scale=0.1)
        seconds, product = medians(31, ours, lambda: matrix @ vector, calls=10)
        yield Figure(f"`{name}`", seconds, "SciPy matrix-vector product", product, at_most=4)
        seconds, *theirs = medians(7, ours, *rivals.values(), calls=3)
        best, rival = min(zip(theirs, rivals, strict=True))
        yield Figure(f"`{name}`", seconds, f"{rival} greedy, the faster", best, at_least_faster=12)

    in_networkx, ours = graph.to_networkx(), partial(dpcolor.color, graph, "unctr", step_epsilon=1.0)
    seconds, plain = medians(3, lambda: [ours() for _ in range(100)], partial(plain_unctr, in_networkx, 1.0))
    yield Figure("`unctr`", seconds / 100, "plain networkx and NumPy", plain, at_least_faster=500)


def searching() -> Iterator[Figure]:
    """With a private palette, a total of 8 leaves so many flips that `onepass` runs. A public one has the search."""
    graph = dpcolor.load_graph(GITHUB)
    greedy = partial(nx.greedy_color, graph.to_networkx())
    for palette in (None, 898):
        ours = partial(dpcolor.color, graph, "noisygraph", epsilon=8.0, palette=palette)
        work = f"`noisygraph` at a total ε of 8, {'falling back' if ours().note else 'searching'}"
        seconds, theirs = medians(5, ours, greedy)
        yield Figure(work, seconds, "`networkx.greedy_color`", theirs, at_most=5)


def releasing() -> Iterator[Figure]:
    graph = dpcolor.load_graph(GITHUB)
    names = list(graph.labels)
    greedy = partial(nx.greedy_color, graph.to_networkx())
    for name in releasable():
        release = partial(dpcolor.private_release, graph, name, epsilon=1.0, nodes=names, threshold_scale=0.1)
        seconds, theirs = medians(5, lambda make=release: make().to_bytes(), greedy)
        yield Figure(f"A release by `{name}`, to its bytes", seconds, "`networkx.greedy_color`", theirs, at_most=10)


def balancing() -> Iterator[Figure]:
    """Few flips leave the search as nearly all of the work, and few colors give it the most sweeps."""
    graph = dpcolor.load_graph("ba:n=100000,m=3")
    for palette, epsilon in ((4, 16), (25_000, 12)):
        release = partial(
            dpcolor.private_release, graph, "noisygraph", epsilon=epsilon, nodes=list(graph.labels), palette=palette
        )
        equal, free = medians(3, partial(release, equal_sizes=True), release)
        work = f"A release by `noisygraph` of 100,000 nodes in {palette:,} equal classes, at ε = {epsilon}"
        yield Figure(work, equal, "classes of any size", free, at_most=10)


def reading() -> Iterator[Figure]:
    path = DATASETS[GITHUB].local_file()
    assert path
    ours, theirs = medians(9, partial(dpcolor.read_graph, path), partial(nx.read_edgelist, path, delimiter=","))
    yield Figure("Reading", ours, "`networkx.read_edgelist`", theirs, at_least_faster=8)


def sweeping() -> Iterator[Figure]:
    graph = dpcolor.load_graph(GITHUB)
    two, one = medians(9, partial(sweep, graph, workers=2), partial(sweep, graph, workers=1))
    yield Figure("A sweep on two cores", two, "one core", one, at_least_faster=1.6)


def _color_file(path: Path) -> tuple[float, int]:
    """Seconds, and peak memory in bytes."""
    start = time.perf_counter()
    flags = ["--algorithm", "unctr", "--epsilon", "1", "--output", str(path.with_suffix(".out"))]
    process = subprocess.Popen([sys.executable, "-m", "dpcolor", "color", str(path), *flags], stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return time.perf_counter() - start, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def write_edges(path: Path, edges: int, prefix: str) -> None:
    """Random edges on a tenth as many nodes, a million at a time so that this process stays small."""
    rng = np.random.default_rng(0)
    with path.open("w") as file:
        for _ in range(edges // 10**6):
            table = pd.DataFrame(rng.integers(edges // 10, size=(10**6, 2)))
            (prefix + table.astype(str) if prefix else table).to_csv(file, header=False, index=False)


def scaling() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        for kind, prefix in (("numbered", ""), ("named", "user")):
            results = []
            for edges in (10**6, 10**7):
                write_edges(path := Path(folder, "edges.csv"), edges, prefix)
                results.append(_color_file(path))
            (small, _), (large, memory) = results
            work = f"`dpcolor color`, 10 million edges, {kind} nodes (peak {memory / 1e9:.2f} GB)"
            yield Figure(work, large, "1 million", small, at_most=12)
