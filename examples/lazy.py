"""A plugin with a parameter of its own. Try: dpcolor app --plugin examples/lazy.py"""

import numpy as np

import dpcolor


def lazy(graph: dpcolor.Graph, palette: int, epsilon: float, rng: np.random.Generator, q: float = 0.5) -> np.ndarray:
    """Start from random colors. Each node in turn draws again, but only with chance q."""
    colors = rng.integers(palette, size=graph.n_nodes)
    for v in np.flatnonzero(rng.random(graph.n_nodes) < q):
        uses = np.bincount(colors[graph.neighbors(v)], minlength=palette)
        weights = np.exp(-epsilon * (uses - uses.min()))
        colors[v] = rng.choice(palette, p=weights / weights.sum())
    return colors


dpcolor.register("lazy", lazy, cost=2, parameter=("q", [0.1, 0.25, 0.5, 1]))
