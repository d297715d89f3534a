"""One person's draw in `unctr`, read off its exact law."""

import math

import numpy as np

from dpcolor.audit import laws
from dpcolor.course import story
from dpcolor.course.scene import Position, Scene, percent
from dpcolor.text import number

EPSILONS = (0.1, 0.25, 0.5, 1.0, 2.0, 3.0, 4.0, 5.0)
CHOOSER = "Cho"
NEIGHBOR_TEAMS = {"Ana": 0, "Ben": 0, "Dev": 0, "Eli": 1}
PLACES = {"Ana": (-0.75, -0.8), "Ben": (0.75, -0.8), "Cho": (0.0, 0.0), "Dev": (-0.75, 0.8), "Eli": (0.75, 0.8)}


def lottery() -> Scene:
    graph = story.placed(PLACES, [edge for edge in story.CLASHES if CHOOSER in edge])
    start = EPSILONS.index(0.5)
    positions = [_position(epsilon, "start" if epsilon == EPSILONS[start] else "moved") for epsilon in EPSILONS]
    facts = {"first_epsilon": number(EPSILONS[start]), "first_blue": positions[start].facts["blue"]}
    picture = {
        "drawing": story.drawn(graph),
        "colors": [NEIGHBOR_TEAMS.get(name, -1) for name in graph.names],
        "chooser": graph.names.index(CHOOSER),
    }
    return Scene(positions, start, EPSILONS.index(4.0), facts, picture)


def _position(epsilon: float, case: str) -> Position:
    # The chooser goes last, so its draw is the law's last axis once the others' colors are given.
    n = len(NEIGHBOR_TEAMS) + 1
    star = np.zeros((1, n, n))
    star[0, -1, :-1] = star[0, :-1, -1] = 1
    law = laws.unctr_law(star, story.TEAMS, epsilon / 2, "label").reshape((story.TEAMS,) * n)
    weights = law[*NEIGHBOR_TEAMS.values()]
    chances = weights / weights.sum()
    texts = [percent(chance) for chance in chances]
    facts = {"epsilon": number(epsilon), "shrink": f"{math.exp(-epsilon / 2):.2g}", "blue": texts[0]}
    return Position(facts, {"chances": chances.tolist(), "texts": texts}, case)
