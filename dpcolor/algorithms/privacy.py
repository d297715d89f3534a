"""The itemized privacy statement of a run."""

import math
from dataclasses import dataclass

from dpcolor.text import number


def belief_bound(epsilon: float) -> float:
    """The most that one ε-private output can raise an even belief in an edge to."""
    return 1 / (1 + math.exp(-epsilon))


def percent_bound(epsilon: float) -> float:
    """`belief_bound` in percent, rounded up so that it stays a bound."""
    return math.ceil(1000 * belief_bound(epsilon)) / 10


def odds(epsilon: float) -> str:
    """What a total ε means, in one sentence."""
    if math.isinf(epsilon):
        return "No guarantee: this coloring can give an edge away."
    if epsilon == 0:
        return "The coloring does not depend on the edges at all."
    percent = percent_bound(epsilon)
    outcome = "may end up over 99.9%" if percent > 99.9 else f"ends up at most {percent:g}%"
    return f"Someone 50% sure of an edge {outcome} sure."


@dataclass(frozen=True)
class Spend:
    """What one stage cost: infinite if no proof covers it."""

    stage: str
    epsilon: float
    reason: str


@dataclass(frozen=True)
class PrivacyStatement:
    """Pure edge-DP of the coloring alone. `str()` gives it in words."""

    items: tuple[Spend, ...]
    epsilon: float
    """The total that dpcolor proves: infinite if the run is not private."""
    published: float | None
    """The total that the algorithm's source states, for a budget given per step."""
    unspent: float
    seeded: bool

    @property
    def private(self) -> bool:
        return math.isfinite(self.epsilon)

    def __str__(self) -> str:
        headline = f"Edge-differentially private with total ε = {self.epsilon:.10g}."
        lines = [headline if self.private else "NOT PRIVATE: no proof covers this coloring."]
        lines += [f"  {item.stage}: ε = {number(item.epsilon)} ({item.reason})" for item in self.items]
        if self.unspent:
            lines.append(f"  Unspent: ε = {number(self.unspent)}")
        if self.published is not None:
            lines.append(f"Its source's accounting gives ε = {number(self.published)}.")
        if self.private:
            lines.append("This covers the coloring alone, once. The node set is public.")
            if self.seeded:
                lines.append("The run is seeded: anyone who knows the seed can undo the noise.")
        return "\n".join(lines)
