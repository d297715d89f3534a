"""The small graphs, edges and palettes on which `dpcolor audit` looks for a leak."""

from dataclasses import dataclass
from itertools import combinations

from dpcolor.graph import Graph


@dataclass(frozen=True)
class Case:
    graph: Graph
    """Without the edge."""
    edge: tuple[int, int]
    palette: int | None
    """None includes the palette stage."""


def _cases(n_nodes: int, edges: list[tuple[int, int]], edge: tuple[int, int], *palettes: int | None) -> list[Case]:
    graph = Graph.from_edges((pair for pair in edges if pair != edge), range(n_nodes))
    return [Case(graph, edge, palette) for palette in palettes]


# Sparse and dense, with the edge early and late in node order, and at low and high degrees.
# Under a large palette most counts are 0, which shows a count of 0 that gets no noise.
CASES = (
    *_cases(2, [], (0, 1), 2, 3, 8, 32),
    *_cases(3, [(0, 1), (1, 2)], (0, 2), 2, 3, 16),
    *_cases(3, [(0, 2)], (1, 2), 2),
    *_cases(4, [(0, 2), (1, 3)], (0, 1), 2, None),
    *_cases(4, [(0, 2), (1, 3)], (2, 3), 2),
    *_cases(4, list(combinations(range(4), 2)), (2, 3), 3, 4),
    *_cases(5, [(0, 1), (0, 2), (0, 3)], (0, 4), 2, None),
    *_cases(5, [(0, 4), (1, 4), (2, 4)], (3, 4), 2),
    *_cases(6, list(combinations(range(6), 2)), (0, 1), 2),
    *_cases(8, [], (3, 6), 2),
    # Found by a search of exact laws: both endpoints' draws leak together, which shows a rate that is not halved.
    *_cases(6, [(0, 2), (0, 3), (0, 4), (1, 3), (1, 4), (1, 5), (3, 5), (4, 5)], (2, 5), 2),
    *_cases(6, [(0, 5), (1, 5), (2, 5), (3, 5), (4, 5)], (0, 1), 2),
)
