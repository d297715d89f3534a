"""`control` on the labs as its threshold falls, and `inturn` with the same flags."""

from dpcolor.algorithms.measures import defects
from dpcolor.algorithms.run import run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.course import story
from dpcolor.course.scene import Position, Scene, Values
from dpcolor.graph import Graph

SCALES = (0.0, 0.025, 0.05, 0.075, 0.1, 0.125, 0.15, 0.175, 0.25, 0.3)
LOW = SCALES.index(0.05)
STEP_EPSILON, SEED = 4.0, 7


def backfire() -> Scene:
    graph, positions = story.institute(), []
    for scale in SCALES:
        facts, picture = _run(graph, "control", scale)
        change = "worse" if facts["worst"] > facts["worst_before"] else "better"
        positions.append(Position(facts, {"runs": [picture]}, change if facts["flagged"] else "nobody"))
    low = {f"low_{name}": value for name, value in positions[LOW].facts.items()}
    return Scene(positions, len(SCALES) - 1, LOW, low, {"drawing": story.drawn(graph)})


def cure() -> Scene:
    graph, positions = story.institute(), []
    for scale in SCALES:
        facts, at_once = _run(graph, "control", scale)
        turns, in_turn = _run(graph, "inturn", scale)
        facts |= {"worst_in_turn": turns["worst"]}
        case = "same" if at_once == in_turn else "cured" if turns["worst"] < facts["worst"] else "close"
        positions.append(Position(facts, {"runs": [at_once, in_turn]}, case if facts["flagged"] else "nobody"))
    return Scene(positions, LOW, picture={"drawing": story.drawn(graph)})


def _run(graph: Graph, algorithm: str, scale: float) -> tuple[Values, Values]:
    run = run_algorithm(graph, Settings(algorithm, STEP_EPSILON, threshold_scale=scale, seed=SEED))
    start, test = run.trace.start, run.trace.test
    assert start is not None and test is not None
    facts = {
        "threshold": f"{test.threshold:.1f}",
        "people": graph.n_nodes,
        "flagged": int(test.flagged.sum()),
        "worst_before": int(defects(graph, start).max()),
        "worst": int(defects(graph, run.colors).max()),
        "conflicts_before": story.conflicts(graph, start),
        "conflicts": story.conflicts(graph, run.colors),
    }
    return facts, {"colors": run.colors.tolist(), "flagged": test.flagged.astype(int).tolist()}
