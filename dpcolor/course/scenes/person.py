"""The bound on an observer's belief, for k edges together."""

from dpcolor.algorithms.privacy import belief_bound, percent_bound
from dpcolor.course import story
from dpcolor.course.scene import Position, Scene
from dpcolor.text import at_most, count, number

EPSILON = 0.5
ASKED = 6


def newcomer() -> Scene:
    ring = story.ring(story.DESKS)
    graph = story.placed({**ring, story.NEWCOMER: (0.0, 0.0)}, [])
    edges = [(story.NEWCOMER, name) for name in ring]
    positions = [
        Position(
            {"k": k, "edges": count(k, "edge"), "cost": at_most(k * EPSILON), "bound": _bound(k)},
            {"secret": story.ends(graph, *edges[:k]), "belief": belief_bound(k * EPSILON), "text": _bound(k)},
            "one" if k == 1 else "many",
        )
        for k in range(1, len(edges) + 1)
    ]
    facts = {"epsilon": number(EPSILON), "first_bound": _bound(1), "asked": ASKED, "answer": at_most(ASKED * EPSILON)}
    picture = {"drawing": story.drawn(graph), "newcomer": graph.names.index(story.NEWCOMER)}
    return Scene(positions, start=0, reveal=ASKED - 1, facts=facts, picture=picture)


def _bound(k: int) -> str:
    return f"{percent_bound(k * EPSILON):g}%"
