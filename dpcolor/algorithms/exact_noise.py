"""The source of noise for a release: exact, and from the operating system (docs/proofs.md#exact-noise)."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from decimal import Context, Decimal, localcontext
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from dpcolor.algorithms.exact_draws import ExactDraws
from dpcolor.algorithms.flips import Pairs
from dpcolor.algorithms.mechanisms import UNCOLORED, Colors, Nodes
from dpcolor.algorithms.noise import Floats
from dpcolor.algorithms.randomness import Keys
from dpcolor.algorithms.room import empty_room, join
from dpcolor.graph import Graph

Progress = Callable[[str, int, int], object]
"""Told a step's name, how many nodes it has done, and of how many."""

GRID = 2**32
"""Laplace noise is a whole number of steps of 1/GRID."""
# A budget is split in floating point, which can round a share up by a few parts in 2⁵³. This takes back more.
_ROUNDING_MARGIN = 1 - Fraction(1, 2**44)
_NODES_A_REPORT = 8192


def skip_rate(epsilon: float) -> Fraction:
    """A γ just above ln(1 + e^−ε). A pair then flips with chance 1 − e^−γ, which is just above 1/(1 + e^ε)."""
    share = _ROUNDING_MARGIN * Fraction(epsilon)
    with localcontext(Context(prec=60, traps=[])):  # Each step is correctly rounded, so 2⁻⁶⁴ more covers them all.
        least = (1 + (-Decimal(share.numerator) / share.denominator).exp()).ln()
    return Fraction(math.ceil(Fraction(least) * 2**64) + 1, 2**64)


class ExactNoise:
    """A `Noise` for a graph of `n_nodes`."""

    def __init__(self, n_nodes: int, progress: Progress | None = None, draws: ExactDraws | None = None) -> None:
        self._n_nodes, self._progress, self._draws = n_nodes, progress, draws or ExactDraws()

    def uniform_colors(self, palette: int) -> Colors:
        nodes = self._each("Starting colors", range(self._n_nodes))
        return np.array([self._draws.below(palette) for _ in nodes], np.int64)

    def shuffled_nodes(self) -> Nodes:
        order = list(range(self._n_nodes))
        for last in self._each("Shuffling", range(self._n_nodes)):
            other = self._draws.below(last + 1)
            order[last], order[other] = order[other], order[last]
        return np.array(order, np.int32)

    def add_laplace(self, counts: NDArray[np.int64], scale: float) -> Floats:
        rate = (_ROUNDING_MARGIN / Fraction(scale) / GRID).as_integer_ratio()
        steps = (count * GRID + self._draws.discrete_laplace(*rate) for count in self._each("Noise", counts.tolist()))
        return np.array([total / GRID for total in steps], np.float64)  # Rounded only after the exact sum.

    def flipped_pairs(self, epsilon: float) -> Pairs:
        rate = skip_rate(epsilon).as_integer_ratio()
        pairs, u = [], self._draws.geometric(*rate)
        for v in self._each("Flipping pairs", range(self._n_nodes)):
            while u < v:
                pairs.append((u, v))
                u += 1 + self._draws.geometric(*rate)
            u -= v  # The rest of the skip carries over to the next node's pairs.
        return np.array(pairs, np.int64).reshape(-1, 2)

    def search_keys(self) -> Keys:
        return np.array([self._draws.below(2**64) for _ in range(self._n_nodes)], np.uint64)

    def resample(
        self, graph: Graph, start: Colors, nodes: Nodes, palette: int, rate: float, *, at_once: bool = False
    ) -> Colors:
        colors = start.tolist()
        return self._choose_colors(graph, nodes, list(colors) if at_once else colors, colors, palette, rate, True)

    def permute_and_flip(
        self, graph: Graph, nodes: Nodes, palette: int, rate: float, *, equal_sizes: bool = False
    ) -> Colors:
        if equal_sizes:
            return self._choose_with_room(graph, nodes, palette, rate)
        colors = [UNCOLORED] * graph.n_nodes
        return self._choose_colors(graph, nodes, colors, colors, palette, rate, False)

    def tell(self, step: str, done: int, total: int) -> None:
        if self._progress and total > _NODES_A_REPORT:
            self._progress(step, done, total)

    def _choose_with_room(self, graph: Graph, nodes: Nodes, palette: int, rate: float) -> Colors:
        top, bottom = (_ROUNDING_MARGIN * Fraction(rate)).as_integer_ratio()
        colors, room = np.full(graph.n_nodes, UNCOLORED, np.int64), empty_room(len(nodes), palette)
        for v in self._each("Choosing colors", nodes.tolist()):
            around = room.places[colors[graph.neighbors(v)]].tolist()
            colors[v] = join(room, self._choose(around, int(room.left[0]), top, bottom, False))
        return colors

    def _choose_colors(
        self, graph: Graph, nodes: Nodes, seen: list[int], colors: list[int], palette: int, rate: float, replace: bool
    ) -> Colors:
        top, bottom = (_ROUNDING_MARGIN * Fraction(rate)).as_integer_ratio()
        starts, indices = graph.indptr.tolist(), graph.indices.data
        for v in self._each("Choosing colors", nodes.tolist()):
            around = [seen[u] for u in indices[starts[v] : starts[v + 1]]]
            colors[v] = self._choose(around, palette, top, bottom, replace)
        return np.array(colors, np.int64)

    def _choose(self, around: list[int], palette: int, top: int, bottom: int, replace: bool) -> int:
        """Propose uniform colors, with or without replacement, and keep k with chance exp(−rate·(s(k) − min s))."""
        color = self._draws.below(palette)
        if color not in around:
            return color
        uses = Counter(used for used in around if used != UNCOLORED)
        least = min(uses.values()) if len(uses) == palette else 0
        passed: set[int] = set()
        while color in passed or not self._draws.exp_coin(top * (uses[color] - least), bottom):
            if not replace:
                passed.add(color)
            color = self._draws.below(palette)
        return color

    def _each(self, step: str, items: Sequence[int]) -> Iterator[int]:
        for first in range(0, len(items), _NODES_A_REPORT):
            yield from items[first : first + _NODES_A_REPORT]
            self.tell(step, min(first + _NODES_A_REPORT, len(items)), len(items))
