"""The itemized privacy statement of a run."""

import locale
import math
import sys
from dataclasses import dataclass

from dpcolor.text import at_most, number

CLAIMED = "claimed, not proved"
NOT_A_PERSON = "k edges together cost k·ε, so this protects an edge, not a person."


def printable(statement: str) -> str:
    """With its symbols spelled out where a pipe or a file could not take them, as on Windows."""
    try:
        for encoding in (getattr(sys.stdout, "encoding", None), locale.getpreferredencoding(False)):
            statement.encode(encoding or "utf-8")
    except (UnicodeError, LookupError):
        return statement.replace("ε", "epsilon").replace("∞", "infinity").replace("·", "*")
    return statement


def belief_bound(epsilon: float) -> float:
    """The most that one ε-private output can raise an even belief in an edge to, if the other edges are known."""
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
    return f"Someone who knows all edges but one, and is 50% sure of that one, {outcome} sure."


@dataclass(frozen=True)
class Spend:
    """What one stage cost: infinite if no proof covers it."""

    stage: str
    epsilon: float
    reason: str


@dataclass(frozen=True)
class PrivacyStatement:
    """What the colors and the palette's size cost, in pure edge-DP. `str()` gives it in words."""

    items: tuple[Spend, ...]
    epsilon: float
    """The total that dpcolor proves: infinite if the run is not private."""
    published: float | None
    """The total that the algorithm's source states, for a budget given per step."""
    unspent: float
    seeded: bool
    claimed: float | None = None
    """The total that a plugin claims. Nothing proves it, so `epsilon` is then infinite."""

    @property
    def private(self) -> bool:
        return math.isfinite(self.epsilon)

    @property
    def total_text(self) -> str:
        """The total as every page shows it."""
        if self.claimed is not None:
            return f"{at_most(self.claimed)} ({CLAIMED})"
        return at_most(self.epsilon) if self.private else "not private"

    @property
    def meaning(self) -> str:
        """The sentence that goes beside the total."""
        return odds(self.epsilon) if self.claimed is None else "No guarantee: dpcolor has no proof for a plugin."

    @property
    def why_not_private(self) -> str:
        if self.claimed is not None:
            return f"This coloring may not be private: its total ε = {at_most(self.claimed, 10)} is {CLAIMED}."
        causes = " ".join(f"{item.stage}: {item.reason}." for item in self.items if math.isinf(item.epsilon))
        return f"This coloring is not private. {causes}"

    def stage_lines(self) -> list[str]:
        lines = [f"  {item.stage}: ε = {at_most(item.epsilon)} ({item.reason})" for item in self.items]
        return [*lines, f"  Unspent: ε = {number(self.unspent)}"] if self.unspent else lines

    def __str__(self) -> str:
        if self.private:
            total = at_most(self.epsilon, 10)
            headline = f"For study, not for publishing. The algorithm's proof gives total ε = {total}."
        else:
            headline = (
                self.why_not_private if self.claimed is not None else "NOT PRIVATE: no proof covers this coloring."
            )
        lines = [headline, *self.stage_lines()]
        if self.published is not None:
            lines.append(f"Its source's accounting gives ε = {at_most(self.published)}.")
        if self.private:
            lines.append("The proof does not cover names taken from the edges, a reader's guesses or inexact noise.")
            if self.seeded:
                lines.append("The run is seeded: anyone who knows the seed can undo the noise.")
            lines.append("To publish a coloring, use `dpcolor release` or dpcolor.private_release.")
        return printable("\n".join(lines))
