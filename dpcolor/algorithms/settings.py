"""The checked arguments of one run, and how its budget is split."""

import math
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

from dpcolor.algorithms.registry import ALGORITHMS, find_algorithm
from dpcolor.errors import DpcolorError

ORDERS = ("label", "random", "degeneracy")
MIN_EPSILON, MAX_EPSILON = 1e-12, 1e12
MAX_PALETTE = 2**53  # Colors stay exact in JSON and in a spreadsheet's floats.


@dataclass(frozen=True)
class Settings:
    """Everything but the graph that decides a run. Making one checks it."""

    algorithm: str
    epsilon: float
    per_step: bool = True
    threshold_scale: float = 1.0
    palette: int | None = None
    order: str = "label"
    seed: int | None = None
    equal_sizes: bool = False

    def __post_init__(self) -> None:
        algorithm = find_algorithm(self.algorithm)
        name = "step_epsilon" if self.per_step else "epsilon"
        if not _is_a(Real, self.epsilon) or not 0 < self.epsilon < math.inf:
            raise DpcolorError(f"{name} must be a positive, finite number, not {self.epsilon!r}.")
        if not MIN_EPSILON <= self.epsilon <= MAX_EPSILON:
            raise DpcolorError(f"{name} must be from {MIN_EPSILON:g} to {MAX_EPSILON:g}, not {self.epsilon}.")
        if not _is_a(Real, self.threshold_scale) or not 0 <= self.threshold_scale < math.inf:
            raise DpcolorError(f"threshold_scale must be finite and 0 or more, not {self.threshold_scale!r}.")
        if self.palette is not None and not (_is_a(Integral, self.palette) and 1 <= self.palette <= MAX_PALETTE):
            raise DpcolorError(f"palette must be a whole number from 1 to 2^53, not {self.palette!r}.")
        if self.order not in ORDERS:
            raise DpcolorError(f"Unknown order {self.order!r}. Choose from {', '.join(ORDERS)}.")
        if self.seed is not None and not (_is_a(Integral, self.seed) and self.seed >= 0):
            raise DpcolorError(f"seed must be a whole number, 0 or more, not {self.seed!r}.")
        if self.equal_sizes not in (True, False):
            raise DpcolorError(f"equal_sizes must be True or False, not {self.equal_sizes!r}.")
        if self.equal_sizes and not algorithm.offers_equal_sizes:
            able = " or ".join(name for name, other in ALGORITHMS.items() if other.offers_equal_sizes)
            raise DpcolorError(f"{algorithm.title} cannot make classes of equal size. Choose {able}.")

    @property
    def palette_epsilon(self) -> float:
        if self.palette is not None or find_algorithm(self.algorithm).own_palette:
            return 0.0
        epsilon = float(self.epsilon)
        return epsilon if self.per_step else min(epsilon / 2, math.sqrt(epsilon) / 4)

    @property
    def coloring_epsilon(self) -> float:
        """The ε in the algorithm's pseudocode. From a total, it is 0 where the stage uses none."""
        if self.per_step:
            return float(self.epsilon)
        factor = find_algorithm(self.algorithm).factor
        return (float(self.epsilon) - self.palette_epsilon) / factor if factor else 0.0

    def arguments(self) -> dict[str, Any]:
        """The keyword arguments of `dpcolor.color` that matter to this run."""
        algorithm = find_algorithm(self.algorithm)
        arguments = {
            "step_epsilon" if self.per_step else "epsilon": self.epsilon,
            "threshold_scale": self.threshold_scale if algorithm.uses_threshold else None,
            "order": self.order if algorithm.uses_order else None,
            "palette": self.palette,
            "seed": self.seed,
            "equal_sizes": True if self.equal_sizes else None,
        }
        return {name: value for name, value in arguments.items() if value is not None}


def one_budget(epsilon: float | None, step_epsilon: float | None) -> tuple[float, bool]:
    """The ε that was given, and whether it is per step."""
    if epsilon is not None and step_epsilon is not None:
        raise DpcolorError("Give epsilon (the total budget) or step_epsilon (the paper's ε), not both.")
    if step_epsilon is not None:
        return step_epsilon, True
    if epsilon is None:
        raise DpcolorError("Give a budget: epsilon (the total) or step_epsilon (the paper's ε).")
    return epsilon, False


def _is_a(kind: type, value: object) -> bool:
    return isinstance(value, kind) and not isinstance(value, bool)
