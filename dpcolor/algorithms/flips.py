"""Randomized response on the pairs of nodes: the chance of a flip, the fast draw, and the graph that results."""

import math

import numpy as np
from numpy.typing import NDArray

from dpcolor.algorithms.randomness import FLIPS, Keys, stream, uniform, word
from dpcolor.graph import Graph
from dpcolor.jit import kernel

Pairs = NDArray[np.int64]
"""One row (u, v) of node numbers for each pair, with u < v and no row twice."""


def flip_chance(epsilon: float) -> float:
    """q = 1/(1 + e^ε)."""
    odds = math.exp(-epsilon)
    return odds / (1 + odds)


def expected_flips(n_nodes: int, epsilon: float) -> float:
    return flip_chance(epsilon) * math.comb(n_nodes, 2)


def draw_flips(keys: Keys, epsilon: float) -> Pairs:
    """Each pair with chance q, in about one step for each flip. With the same keys, a larger ε only takes flips away.

    Every pair is struck at random times, once a unit on average, and flips if it is struck before −ln(1 − q).
    """
    return _struck_pairs(keys, -math.log1p(-flip_chance(epsilon))).reshape(-1, 2)


def reported_graph(graph: Graph, flips: Pairs) -> Graph:
    """`graph` with these pairs flipped. Neighbors are sorted, so nothing tells a true edge from a false one."""
    u, v = flips.T
    rows = np.arange(graph.n_nodes + 1, dtype=np.int64) << 32
    true_entries = np.repeat(rows[:-1], graph.degrees) | graph.indices
    entries = np.setxor1d(true_entries, np.concatenate((u << 32 | v, v << 32 | u)), assume_unique=True)
    return Graph(graph.labels, np.searchsorted(entries, rows).astype(np.int64), entries.astype(np.int32))


@kernel
def _struck_pairs(keys: Keys, until: float) -> NDArray[np.int64]:
    ends = [0][:0]
    last_struck_with = np.zeros(len(keys), np.int64)
    for v in range(1, len(keys)):
        key, draws, time = stream(keys[v], FLIPS), 0, 0.0
        # Skip from one strike to the next among the v pairs (u, v) with u < v.
        while (time := time - np.log(uniform(word(key, draws))) / v) < until:
            u = int(uniform(word(key, draws + 1)) * v)
            draws += 2
            if last_struck_with[u] != v:
                last_struck_with[u] = v
                ends.append(u)
                ends.append(v)
    return np.array(ends, np.int64)
