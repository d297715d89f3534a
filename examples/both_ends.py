"""NOT PRIVATE at the cost that it claims: dpcolor audit both-ends --plugin both_ends.py"""

import numpy as np

import dpcolor


def both_ends(graph: dpcolor.Graph, palette: int, epsilon: float, rng: np.random.Generator) -> np.ndarray:
    """Ask both nodes of each pair by randomized response, believe either, then color greedily."""
    flip = np.exp(-epsilon) / (1 + np.exp(-epsilon))
    colors = np.zeros(graph.n_nodes, int)
    for v in range(1, graph.n_nodes):
        truth = np.zeros(graph.n_nodes, bool)
        truth[graph.neighbors(v)] = True
        answers = truth[:v] ^ (rng.random((2, v)) < flip)
        colors[v] = np.bincount(colors[:v][answers.any(axis=0)], minlength=min(palette, v + 1)).argmin()
    return colors


dpcolor.register("both-ends", both_ends, cost=1)
