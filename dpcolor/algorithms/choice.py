"""What public numbers say before anything is spent: which algorithm to use."""

from dpcolor.algorithms.flips import flip_chance
from dpcolor.algorithms.noisygraph import falls_back
from dpcolor.algorithms.registry import built_in_name
from dpcolor.algorithms.settings import Settings

MOST_FALSE_NEIGHBORS, MOST_WITH_EQUAL_SIZES = 1.5, 2
"""In each color. With more, the lies drown the true edges, and `onepass` does better (docs/results.md)."""


def best_algorithm(n_nodes: int, epsilon: float, palette: int | None, equal_sizes: bool = False) -> str:
    """`noisygraph` or `onepass`, for a total `epsilon`. A `palette` of None is still to be drawn from the edges."""
    Settings("onepass", epsilon, per_step=False, palette=palette)  # Checks the numbers.
    if palette is None or falls_back(n_nodes, epsilon):
        return "onepass"
    false_neighbors = n_nodes * flip_chance(epsilon) / palette
    most = MOST_WITH_EQUAL_SIZES if equal_sizes else MOST_FALSE_NEIGHBORS
    return built_in_name("noisygraph") if false_neighbors <= most else "onepass"
