"""noisygraph with a greedy pass in place of its search: dpcolor audit rr-greedy --plugin randomized_response.py"""

import numpy as np

import dpcolor


def rr_greedy(graph: dpcolor.Graph, palette: int, epsilon: float, rng: np.random.Generator) -> np.ndarray:
    """Flip each pair of nodes by randomized response, then color the noisy graph greedily."""
    flip = np.exp(-epsilon) / (1 + np.exp(-epsilon))
    colors = np.zeros(graph.n_nodes, int)
    for v in range(1, graph.n_nodes):  # One row at a time: the whole noisy graph may not fit in memory.
        truth = np.zeros(graph.n_nodes, bool)
        truth[graph.neighbors(v)] = True
        reported = truth[:v] ^ (rng.random(v) < flip)
        colors[v] = np.bincount(colors[:v][reported], minlength=min(palette, v + 1)).argmin()
    return colors


dpcolor.register("rr-greedy", rr_greedy, cost=1)
