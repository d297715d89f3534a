"""The made-up graphs that the course's story is about."""

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from dpcolor.algorithms.measures import defects
from dpcolor.graph import Graph
from dpcolor.sources.catalog import load_graph
from dpcolor.viewer.drawing import draw

Edge = tuple[str, str]
Places = Mapping[str, tuple[float, float]]

TEAMS = 3
SECRET = ("Ana", "Ben")
NEWCOMER = "Ivy"
DESKS = {
    "Ana": (-0.5, -0.85),
    "Ben": (0.5, -0.85),
    "Cho": (0.0, -0.1),
    "Dev": (-1.0, -0.1),
    "Eli": (1.0, -0.1),
    "Fay": (-0.8, 0.68),
    "Gus": (0.0, 0.85),
    "Hal": (0.8, 0.68),
}
CLASHES = (
    ("Ana", "Cho"),
    ("Ana", "Dev"),
    ("Ben", "Cho"),
    ("Ben", "Eli"),
    ("Cho", "Dev"),
    ("Cho", "Eli"),
    ("Dev", "Fay"),
    ("Eli", "Hal"),
    ("Fay", "Gus"),
    ("Gus", "Hal"),
)


def ring(names: Collection[str]) -> Places:
    """Clockwise from the top."""
    turn = 2 * math.pi / len(names)
    return {name: (math.sin(i * turn), -math.cos(i * turn)) for i, name in enumerate(names)}


def placed(places: Places, edges: Iterable[Edge]) -> Graph:
    graph = Graph.from_edges(edges, places)
    return replace(graph, positions=np.array([places[name] for name in graph.names]))


def office(*more_clashes: Edge) -> Graph:
    return placed(DESKS, (*CLASHES, *more_clashes))


def institute() -> Graph:
    return load_graph("labs")


def drawn(graph: Graph) -> dict[str, Any]:
    return draw(graph).payload()


def ends(graph: Graph, *edges: Edge) -> list[int]:
    return [graph.names.index(name) for edge in edges for name in edge]


def conflicts(graph: Graph, colors: ArrayLike) -> int:
    return int(defects(graph, colors).sum()) // 2
