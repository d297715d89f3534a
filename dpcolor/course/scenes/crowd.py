"""A share estimated from randomized answers. web/crowd.js does the same for a real room's hands."""

import math

import numpy as np

from dpcolor.algorithms.registry import built_in_name
from dpcolor.course.scene import Position, Scene, Values, percent
from dpcolor.text import at_most

SIDES = 4  # One side of the coin says "lie".
LIE = 1 / SIDES
SIZES = (40, 100, 400, 1000, 4000, 10_000)
TRUE_IN_TEN = 3
SEED = 0
SURE, DEVIATIONS = 0.95, 1.96

_FACTS = {
    "lie": percent(LIE),
    "honest": percent(1 - LIE),
    "epsilon": at_most(math.log(SIDES - 1)),
    "sure": percent(SURE),
    "share": percent(TRUE_IN_TEN / 10),
}


def survey() -> Scene:
    picture = _crowd(max(SIZES))
    positions: list[Position] = []
    for people in SIZES:
        yes = picture["answers"][:people].count("1")
        facts = {"people": f"{people:,}", "yes": yes, "width": _range_width(yes, people)}
        positions.append(Position(facts, {"people": people}, "moved" if positions else "start"))
    first = {f"first_{name}": value for name, value in positions[0].facts.items()}
    return Scene(positions, 0, len(SIZES) - 1, _FACTS | first, picture)


def room() -> Scene:
    picture = _crowd(min(SIZES))
    facts = {"people": min(SIZES), "true": picture["truths"].count("1"), "algorithm": built_in_name("noisygraph")}
    positions = [Position({}, {}, case) for case in ("answer", "count", "alone")]
    return Scene(positions, 0, facts=_FACTS | facts, picture=picture)


def _range_width(yes: int, people: int) -> int:
    """In percentage points, of the range that `estimate` in web/crowd.js shows."""
    share = (yes / people - LIE) / (1 - 2 * LIE)
    margin = (DEVIATIONS * math.sqrt(people * LIE * (1 - LIE)) + 0.5) / (people * (1 - 2 * LIE))
    return min(math.ceil(100 * (share + margin)), 100) - max(math.floor(100 * (share - margin)), 0)


def _crowd(people: int) -> Values:
    """A digit for each person, with 1 for yes. A smaller crowd is the start of a larger one, and has its true share."""
    seats, coins = np.random.default_rng(SEED).random((2, max(SIZES)))
    truths = seats.reshape(-1, 10).argsort().ravel() < TRUE_IN_TEN
    digits = {"truths": truths, "answers": truths != (coins < LIE)}
    return {
        "sides": SIDES,
        "deviations": DEVIATIONS,
        **{name: "".join(map(str, values[:people].astype(int))) for name, values in digits.items()},
    }
