"""The checked arguments of one run, and how its budget is split."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from numbers import Integral, Real
from typing import Any, Self, TypeGuard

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
    parameters: tuple[tuple[str, float], ...] = ()
    """Plugins' own parameters, by name. Like the scale, each matters only to an algorithm that takes it."""

    def __post_init__(self) -> None:
        algorithm = find_algorithm(self.algorithm)
        name = "step_epsilon" if self.per_step else "epsilon"
        if not is_finite_number(self.epsilon) or self.epsilon <= 0:
            raise DpcolorError(f"{name} must be a positive, finite number, not {self.epsilon!r}.")
        if not MIN_EPSILON <= self.epsilon <= MAX_EPSILON:
            raise DpcolorError(f"{name} must be from {MIN_EPSILON:g} to {MAX_EPSILON:g}, not {self.epsilon}.")
        if not is_finite_number(self.threshold_scale) or self.threshold_scale < 0:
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
        for keyword, value in self.parameters:
            if not is_finite_number(value):
                raise DpcolorError(f"{keyword} must be a finite number, not {value!r}.")

    @property
    def tuned(self) -> float | None:
        """The value of the algorithm's own parameter, if it has one."""
        if (parameter := find_algorithm(self.algorithm).parameter) is None:
            return None
        values = dict(self.parameters, threshold_scale=self.threshold_scale)
        return parameter.typed(values.get(parameter.name, parameter.default))

    def with_tuned(self, value: float | None) -> Self:
        """With the algorithm's own parameter at `value`. Unchanged if there is no parameter or no value."""
        algorithm = find_algorithm(self.algorithm)
        if algorithm.parameter is None or value is None:
            return self
        if algorithm.uses_threshold:
            return replace(self, threshold_scale=value)
        return replace(
            self, parameters=tuple(sorted(dict([*self.parameters, (algorithm.parameter.name, value)]).items()))
        )

    def with_keywords(self, keywords: Mapping[str, float]) -> Self:
        """`with_tuned` for a value that a user gave by name. Any other name is refused."""
        parameter = find_algorithm(self.algorithm).parameter
        for keyword, value in keywords.items():
            if parameter is None or keyword != parameter.name:
                own = f" Its own parameter is {parameter.name}." if parameter else ""
                raise DpcolorError(f"{self.algorithm} takes no {keyword!r}.{own}")
            self = self.with_tuned(value)
        return self

    @property
    def budget(self) -> dict[str, Any]:
        """ε as a keyword argument."""
        return {"step_epsilon" if self.per_step else "epsilon": self.epsilon}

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
            **self.budget,
            **({algorithm.parameter.name: self.tuned} if algorithm.parameter else {}),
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


def is_finite_number(value: Any) -> TypeGuard[float]:
    return _is_a(Real, value) and -math.inf < value < math.inf


def _is_a(kind: type, value: object) -> bool:
    return isinstance(value, kind) and not isinstance(value, bool)
