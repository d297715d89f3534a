"""What one private run leaves on the manager's computer, and the evidence against each piece."""

from dataclasses import replace
from itertools import count as seeds

import numpy as np

from dpcolor.algorithms.measures import defects
from dpcolor.algorithms.run import run_algorithm, statement_of
from dpcolor.algorithms.settings import Settings
from dpcolor.course import story
from dpcolor.course.scene import Position, Scene
from dpcolor.graph import Graph
from dpcolor.text import count

SETTINGS = Settings("onepass", 1.0, per_step=False, palette=story.TEAMS)
ONLY_CLASH = (story.NEWCOMER, "Hal")
ITEMS = ("picture", "histogram", "seed", "names", "release")


def desk() -> Scene:
    places = {**story.DESKS, story.NEWCOMER: (1.6, 0.5)}
    graph, without = story.placed(places, (*story.CLASHES, ONLY_CLASH)), story.placed(places, story.CLASHES)

    def telling(seed: int) -> bool:
        colors = _teams(graph, seed)
        return colors != _teams(without, seed) and story.conflicts(graph, colors) > 0

    seed = next(filter(telling, seeds(1)))
    colors = _teams(graph, seed)
    one, other = next((graph.names[u], graph.names[v]) for u, v in graph.edges if colors[u] == colors[v])
    facts = {
        "edges": graph.n_edges,
        "seed": seed,
        "moved": count(sum(a != b for a, b in zip(colors, _teams(without, seed), strict=True)), "name"),
        "one": one,
        "other": other,
        "conflicts": count(story.conflicts(graph, colors), "conflict"),
        "fewer": story.conflicts(graph, colors) - 1,
        "epsilon": statement_of(SETTINGS).total_text,
    }
    picture = {
        "drawing": story.drawn(graph),
        "colors": colors,
        "histogram": np.bincount(defects(graph, colors), minlength=3).tolist(),
        "newcomer": graph.names.index(story.NEWCOMER),
        # A real release has no seed. This run stands in for one, so that the course is the same each time.
        "release": _teams(graph, seed + 1),
        "teams": story.TEAMS,
    }
    positions = [Position({}, {"safe": item == "release"}, item) for item in ITEMS]
    return Scene(positions, start=0, reveal=len(ITEMS) - 1, facts=facts, picture=picture)


def _teams(graph: Graph, seed: int) -> list[int]:
    return run_algorithm(graph, replace(SETTINGS, seed=seed)).colors.tolist()
