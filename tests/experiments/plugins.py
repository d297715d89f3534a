"""Three plugins that exist only inside a `with` block."""

from contextlib import contextmanager
from unittest.mock import patch

import dpcolor
from dpcolor.algorithms import registry


def lazy(graph, palette, epsilon, rng, q):
    """A share q of the nodes takes a random color, and the others keep color 0."""
    return rng.integers(palette, size=graph.n_nodes) * (rng.random(graph.n_nodes) < q)


@contextmanager
def plugins():
    with patch.dict(registry._TABLE):
        dpcolor.register("dice", lambda graph, palette, epsilon, rng: rng.integers(palette, size=graph.n_nodes), cost=2)
        dpcolor.register("broken", lambda *given: 1 / 0, cost=1)
        dpcolor.register("lazy", lazy, cost=1, parameter=("q", [0.1, 0.5, 1]))
        yield
