"""The one table of algorithms. The pages and the command line offer whatever is in it."""

from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType

from dpcolor.algorithms import control, crsv, greedy, hubs, inturn, noisygraph, onepass, peeling, topk, unctr
from dpcolor.algorithms.model import Algorithm
from dpcolor.errors import DpcolorError

_MODULES = (crsv, unctr, control, inturn, topk, greedy, onepass, hubs, peeling, noisygraph)

PAPER_ALGORITHMS = ("crsv", "unctr", "control", "greedy")

_TABLE = {module.ALGORITHM.name: module.ALGORITHM for module in _MODULES}

ALGORITHMS: Mapping[str, Algorithm] = MappingProxyType(_TABLE)
"""A live view: it also holds what `dpcolor.register` has added."""

# Plugins could take these names before dpcolor did, and still can. Ours then moves to a name that no plugin may have.
_SECOND_NAMES = {"noisygraph": "dpcolor.noisygraph", "topk": "dpcolor.topk"}


def add_algorithm(algorithm: Algorithm) -> None:
    """A plugin may replace one of its own name, as when a notebook's cell is run again."""
    if algorithm.name in _TABLE and not _TABLE[algorithm.name].plugin:
        if algorithm.name not in _SECOND_NAMES:
            raise DpcolorError(f"{algorithm.name} is one of dpcolor's own algorithms. Choose another name.")
        second_name = _SECOND_NAMES[algorithm.name]
        _TABLE[second_name] = replace(_TABLE[algorithm.name], name=second_name)
    _TABLE[algorithm.name] = algorithm


def built_in_name(name: str) -> str:
    """The name that runs dpcolor's own algorithm `name`, even if a plugin has taken that one."""
    return _SECOND_NAMES[name] if _TABLE[name].plugin else name


def grouped_names() -> dict[str, list[str]]:
    """As pickers list them: the paper's four, then ours, then any plugins."""
    ours = [name for name, algorithm in _TABLE.items() if name not in PAPER_ALGORITHMS and not algorithm.plugin]
    yours = [name for name, algorithm in _TABLE.items() if algorithm.plugin]
    return {"Paper": list(PAPER_ALGORITHMS), "Ours": ours, **({"Yours": yours} if yours else {})}


def label_of(name: str) -> str:
    return find_algorithm(name).label


def find_algorithm(name: str) -> Algorithm:
    if not isinstance(name, str) or name not in ALGORITHMS:
        raise DpcolorError(f"Unknown algorithm {name!r}. Choose from {', '.join(ALGORITHMS)}.")
    return ALGORITHMS[name]
