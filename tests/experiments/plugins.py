"""Two plugins that exist only inside a `with` block."""

from contextlib import contextmanager
from unittest.mock import patch

import dpcolor
from dpcolor.algorithms import registry


@contextmanager
def plugins():
    with patch.dict(registry._TABLE):
        dpcolor.register("dice", lambda graph, palette, epsilon, rng: rng.integers(palette, size=graph.n_nodes), cost=2)
        dpcolor.register("broken", lambda *given: 1 / 0, cost=1)
        yield
