"""The one table of algorithms. The pages and the command line offer whatever is in it."""

from collections.abc import Mapping
from types import MappingProxyType

from dpcolor.algorithms import control, crsv, greedy, hubs, onepass, peeling, unctr
from dpcolor.algorithms.model import Algorithm
from dpcolor.errors import DpcolorError

_MODULES = (crsv, unctr, control, greedy, onepass, hubs, peeling)

ALGORITHMS: Mapping[str, Algorithm] = MappingProxyType({m.ALGORITHM.name: m.ALGORITHM for m in _MODULES})


def find_algorithm(name: str) -> Algorithm:
    if not isinstance(name, str) or name not in ALGORITHMS:
        raise DpcolorError(f"Unknown algorithm {name!r}. Choose from {', '.join(ALGORITHMS)}.")
    return ALGORITHMS[name]
