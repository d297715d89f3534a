"""The exact chance of every coloring of three people, with and without one edge."""

import math

import numpy as np

from dpcolor.algorithms.privacy import percent_bound
from dpcolor.audit import laws
from dpcolor.course import story
from dpcolor.course.scene import Position, Scene, Values, percent
from dpcolor.text import at_most, number

EPSILONS = (0.1, 0.25, 0.5, 0.75, 1.0, 1.5, 2.0)
GAME_EPSILONS = (0.1, 1.0, 2.0)
TEAMS = 2
PLACES = {"Ana": (-1.0, 0.0), "Ben": (0.0, 0.0), "Cho": (1.0, 0.0)}
KNOWN = ("Ben", "Cho")

_WORLDS = story.placed(PLACES, [KNOWN]), story.placed(PLACES, [KNOWN, story.SECRET])
_COLORINGS = laws.colorings(len(PLACES), TEAMS)
_APART = _COLORINGS[:, 0] != _COLORINGS[:, 1]
_TOGETHER_FIRST = np.argsort(_APART, kind="stable")


def chances() -> Scene:
    positions = [_position(epsilon) for epsilon in EPSILONS]
    start = EPSILONS.index(2.0)
    return Scene(positions, start, reveal=0, facts={"first_epsilon": number(EPSILONS[start])}, picture=_picture())


def game() -> Scene:
    return Scene([_position(epsilon) for epsilon in GAME_EPSILONS], start=len(GAME_EPSILONS) - 1, picture=_picture())


def _picture() -> Values:
    return {
        "drawings": [story.drawn(graph) for graph in _WORLDS],
        "pair": story.ends(_WORLDS[0], story.SECRET),
        "colorings": _COLORINGS[_TOGETHER_FIRST].tolist(),
    }


def _position(epsilon: float) -> Position:
    adjacency = np.zeros((len(_WORLDS), len(PLACES), len(PLACES)))
    for matrix, graph in zip(adjacency, _WORLDS, strict=True):
        matrix[*graph.edges.T] = 1
    law = laws.onepass_law(adjacency + adjacency.transpose(0, 2, 1), TEAMS, epsilon)
    facts = {
        "epsilon": number(epsilon),
        "factor": at_most(math.exp(epsilon)),
        "together": percent(law[1, ~_APART].sum()),
        "best": percent(law.max(axis=0).sum() / 2),
        "bound": f"{percent_bound(epsilon):g}%",
    }
    law = law[:, _TOGETHER_FIRST]
    picture = {
        "chances": law.tolist(),
        "texts": [[_precisely(chance) for chance in row] for row in law],
        "factors": [at_most(factor) for factor in law.max(axis=0) / law.min(axis=0)],
    }
    return Position(facts, picture)


def _precisely(chance: float) -> str:
    """With digits enough that dividing two of them gives the factor beside them."""
    return f"{chance:.1%}" if chance >= 0.09995 else f"{chance:.2%}"
