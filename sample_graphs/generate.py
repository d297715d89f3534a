"""Writes the synthetic samples. Links name them, so a published sample should not change."""

import json
from itertools import combinations
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import Delaunay

Edges = set[tuple[int, int]]
Points = NDArray[np.float64]


def sunflower(amount: int) -> Points:
    """Evenly spread points in the unit disk."""
    turns = np.arange(amount) * np.pi * (3 - np.sqrt(5))
    return np.sqrt((np.arange(amount) + 0.5) / amount)[:, None] * np.column_stack((np.cos(turns), np.sin(turns)))


def nearest(points: Points, place: object, amount: int) -> list[int]:
    return np.argsort(np.linalg.norm(points - np.asarray(place), axis=1))[:amount].tolist()


def village(rng: np.random.Generator) -> tuple[Points, Edges]:
    """Neighbors know each other, and three people know their whole quarter."""
    disk = sunflower(230) * 1.45
    points = disk[(np.abs(disk / (1.42, 0.98)) ** 3).sum(axis=1) < 1]
    points += rng.normal(0, 0.018, points.shape)
    sides = (pair for triangle in Delaunay(points).simplices.tolist() for pair in combinations(triangle, 2))
    edges = {(u, v) for u, v in sides if np.linalg.norm(points[u] - points[v]) < 0.31}
    for place in ((-0.8, -0.2), (0.05, 0.35), (0.8, -0.25)):
        hub, *quarter = nearest(points, place, 27)
        edges |= {(hub, v) for v in quarter}
    return points, edges


def labs(rng: np.random.Generator) -> tuple[Points, Edges]:
    """Six cliques, each drawn as a ring, and one coordinator who knows a few people in each."""
    points, edges = [np.zeros((1, 2))], set()
    first = 1
    for cell, size in enumerate((24, 14, 22, 20, 16, 26)):
        turns = 2 * np.pi * np.arange(size) / size
        ring = 0.0185 * size * np.column_stack((np.cos(turns), np.sin(turns)))
        points.append(ring + np.array((cell % 3 - 1, 1.08 * (cell // 3 - 0.5))))
        edges |= set(combinations(range(first, first + size), 2))
        edges |= {(0, first + v) for v in nearest(points[-1], (0, 0), 7)}
        first += size
    return np.vstack(points), edges


def airports(rng: np.random.Generator) -> tuple[Points, Edges]:
    """Each airport is linked to its two closest hubs and its closest neighbor."""
    points = sunflower(700) * (1.5, 1) + rng.normal(0, 0.012, (700, 2))
    hubs = [nearest(points, place, 1)[0] for place in ((-0.8, 0.1), (0, -0.4), (0.1, 0.5), (0.85, 0))]
    edges = set(combinations(hubs, 2))
    for v, place in enumerate(points):
        edges |= {(v, hubs[i]) for i in nearest(points[hubs], place, 2)} | {(v, nearest(points, place, 2)[1])}
    return points, edges


if __name__ == "__main__":
    for make in (village, labs, airports):
        points, edges = make(np.random.default_rng(1))
        document = {
            "nodes": [{"id": v, "x": x, "y": y} for v, (x, y) in enumerate(points.round(3).tolist())],
            "links": sorted({(min(edge), max(edge)) for edge in edges if edge[0] != edge[1]}),
        }
        path = Path(__file__).with_name(f"{make.__name__}.json")
        path.write_text(json.dumps(document, separators=(",", ":")) + "\n")
