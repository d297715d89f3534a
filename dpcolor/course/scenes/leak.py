"""The office, and what a coloring with no randomness gives away."""

from dpcolor.algorithms.run import run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.course import story
from dpcolor.course.scene import Position, Scene
from dpcolor.graph import Graph
from dpcolor.text import count

LOTTERY_SEED = 16
PAIRS = (story.SECRET, ("Cho", "Gus"), ("Cho", "Hal"))


def office() -> Scene:
    graph = story.office()
    lottery, careful = _teams(graph, "crsv"), _teams(graph, "greedy")
    facts = {
        "edges": graph.n_edges,
        "lottery": story.conflicts(graph, lottery),
        "careful": story.conflicts(graph, careful),
    }
    stops = {"none": None, "lottery": lottery, "careful": careful}
    positions = [Position({}, {"colors": colors}, case) for case, colors in stops.items()]
    return Scene(positions, start=1, facts=facts, picture={"drawing": story.drawn(graph), "teams": story.TEAMS})


def worlds() -> Scene:
    return Scene([_two_worlds(pair) for pair in PAIRS], start=0, reveal=0, picture={"teams": story.TEAMS})


def _two_worlds(pair: story.Edge) -> Position:
    graphs = story.office(), story.office(pair)
    lists = [_teams(graph, "greedy") for graph in graphs]
    moved = [v for v, (before, after) in enumerate(zip(*lists, strict=True)) if before != after]
    return Position(
        {"one": pair[0], "other": pair[1], "moved": count(len(moved), "name")},
        {
            "drawings": [story.drawn(graph) for graph in graphs],
            "colors": lists,
            "pair": story.ends(graphs[0], pair),
            "moved": moved,
        },
        "differ" if moved else "same",
    )


def _teams(graph: Graph, algorithm: str) -> list[int]:
    return run_algorithm(graph, Settings(algorithm, 1.0, palette=story.TEAMS, seed=LOTTERY_SEED)).colors.tolist()
