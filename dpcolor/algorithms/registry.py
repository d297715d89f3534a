"""The one table of algorithms. The pages and the command line offer whatever is in it."""

from collections.abc import Mapping
from types import MappingProxyType

from dpcolor.algorithms import control, crsv, greedy, hubs, inturn, onepass, peeling, unctr
from dpcolor.algorithms.model import Algorithm
from dpcolor.errors import DpcolorError

_MODULES = (crsv, unctr, control, inturn, greedy, onepass, hubs, peeling)

_TABLE = {module.ALGORITHM.name: module.ALGORITHM for module in _MODULES}

ALGORITHMS: Mapping[str, Algorithm] = MappingProxyType(_TABLE)
"""A live view: it also holds what `dpcolor.register` has added."""


def add_algorithm(algorithm: Algorithm) -> None:
    """A plugin may replace one of its own name, as when a notebook's cell is run again."""
    if algorithm.name in _TABLE and not _TABLE[algorithm.name].plugin:
        raise DpcolorError(f"{algorithm.name} is one of dpcolor's own algorithms. Choose another name.")
    _TABLE[algorithm.name] = algorithm


def find_algorithm(name: str) -> Algorithm:
    if not isinstance(name, str) or name not in ALGORITHMS:
        raise DpcolorError(f"Unknown algorithm {name!r}. Choose from {', '.join(ALGORITHMS)}.")
    return ALGORITHMS[name]
