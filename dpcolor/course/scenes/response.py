"""The office's reports in `noisygraph`, and the best of many random lists when only those reports judge them."""

import math

from dpcolor.algorithms.flips import flip_chance
from dpcolor.algorithms.registry import built_in_name
from dpcolor.algorithms.run import Run, run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.course import story
from dpcolor.course.scene import Position, Scene, percent
from dpcolor.course.scenes.leak import LOTTERY_SEED
from dpcolor.graph import Graph
from dpcolor.text import at_most, count, number

EPSILONS = (0.1, 0.5, 1.0, 1.5, 2.0, 3.0)
SEARCH_EPSILON = 2.0
TRIES = (1, 10, 100, 1000)
SEED = 187  # It tells about the expected number of lies at each ε, and lies of both kinds.

# Any pair may report a clash, and in a ring no line passes through a third person.
_SEATS = story.ring(("Cho", "Ben", "Eli", "Hal", "Gus", "Fay", "Dev", "Ana"))
_OFFICE = story.placed(_SEATS, story.CLASHES)


def reports() -> Scene:
    truth, positions = _clashes(_OFFICE), []
    for epsilon in EPSILONS:
        reported = _reported(epsilon)
        facts = {
            "epsilon": number(epsilon),
            "lie": percent(flip_chance(epsilon)),
            "factor": at_most(math.exp(epsilon)),
            "lies": len(reported ^ truth),
        }
        picture = {
            "reported": story.drawn(story.placed(_SEATS, reported)),
            "invented": story.ends(_OFFICE, *sorted(reported - truth)),
            "denied": story.ends(_OFFICE, *sorted(truth - reported)),
        }
        positions.append(Position(facts, picture))
    pairs = {"pairs": math.comb(_OFFICE.n_nodes, 2)}
    return Scene(positions, EPSILONS.index(SEARCH_EPSILON), EPSILONS.index(0.5), pairs, {"truth": story.drawn(_OFFICE)})


def search() -> Scene:
    answers = _reported(SEARCH_EPSILON)
    graphs = {"true": _OFFICE, "reported": story.placed(_SEATS, answers)}
    lists = [_run("crsv", SEARCH_EPSILON, LOTTERY_SEED + i).colors for i in range(max(TRIES))]
    scores = [story.conflicts(graphs["reported"], colors) for colors in lists]
    positions = []
    for tries in TRIES:
        best = lists[scores.index(min(scores[:tries]))]
        facts = {"tries": f"{tries:,}", "left": count(min(scores[:tries]), "conflict")}
        for name, graph in graphs.items():
            first, now = story.conflicts(graph, lists[0]), story.conflicts(graph, best)
            facts[name] = f"{first} → {now}" if tries > 1 else str(first)
        team = dict(zip(_OFFICE.names, best, strict=True))
        unseen = sorted(pair for pair in _clashes(_OFFICE) - answers if team[pair[0]] == team[pair[1]])
        if unseen:
            facts["one"], facts["other"] = unseen[0]
        case = "first" if tries == 1 else "hidden" if unseen else "seen"
        positions.append(Position(facts, {"colors": best.tolist()}, case))
    constants = {"epsilon": number(SEARCH_EPSILON), "algorithm": built_in_name("noisygraph")}
    return Scene(positions, 0, len(TRIES) - 1, constants, {"drawings": [story.drawn(g) for g in graphs.values()]})


def _reported(epsilon: float) -> set[story.Edge]:
    reported = _run(built_in_name("noisygraph"), epsilon, SEED).trace.reported
    assert reported is not None
    return _clashes(reported)


def _clashes(graph: Graph) -> set[story.Edge]:
    return {(graph.names[u], graph.names[v]) for u, v in graph.edges}


def _run(algorithm: str, epsilon: float, seed: int) -> Run:
    return run_algorithm(_OFFICE, Settings(algorithm, epsilon, palette=story.TEAMS, seed=seed))
