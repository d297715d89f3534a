"""The average defect that no private algorithm can beat on G(n, p). The proof is in docs/floor.md."""

import math
from numbers import Integral, Real

from dpcolor.algorithms.settings import Settings
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.sources.generators import parse_spec


def defect_floor(n: int, p: float, palette: int, epsilon: float) -> float:
    """A lower bound on the expected average defect of any ε-private coloring of G(n, p) with `palette` colors.

    `epsilon` is the total. The expectation is over the graph as well as the noise, so the runs on
    one drawn graph can average less. It says nothing about other graphs, or about the maximum defect.

    >>> round(defect_floor(n=500, p=0.1, palette=12, epsilon=1.0), 3)
    1.597
    """
    for name, whole in (("n", n), ("palette", palette)):
        if isinstance(whole, bool) or not isinstance(whole, Integral) or whole < 1:
            raise DpcolorError(f"{name} must be a whole number, 1 or more, not {whole!r}.")
    for name, value, highest, allowed in (("p", p, 1, "from 0 to 1"), ("epsilon", epsilon, math.inf, "0 or more")):
        if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= float(value) <= highest:
            raise DpcolorError(f"{name} must be a number, {allowed}, not {value!r}.")

    size, larger_classes = divmod(int(n), int(palette))
    fewest_pairs = int(palette) * math.comb(size, 2) + larger_classes * size
    joined = p * math.exp(-epsilon)  # e^ε would overflow.
    return float(2 * fewest_pairs / n * (1 if p == 1 else joined / (joined + (1 - p))))


def gnp_parameters(graph: Graph) -> tuple[int, float] | None:
    """n and p, if the graph is a G(n, p) just as it was generated. A name alone does not show that."""
    if graph.report.format != "generated" or not graph.name.startswith("gnp:"):
        return None
    parameters = parse_spec(graph.name)[1]
    return parameters["n"], parameters["p"]


def floor_for(graph: Graph, settings: Settings) -> float | None:
    """The floor under runs with these settings, or None where its proof does not apply.

    A private palette has no fixed size, and an ε per step is a different total for each algorithm.
    """
    gnp = gnp_parameters(graph)
    if gnp is None or settings.palette is None or settings.per_step:
        return None
    return defect_floor(*gnp, settings.palette, settings.epsilon)
