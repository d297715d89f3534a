"""What an algorithm may ask of chance, and the fast source that answers for study. `exact_noise` has the other."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from dpcolor.algorithms import mechanisms
from dpcolor.algorithms.flips import Pairs, draw_flips
from dpcolor.algorithms.mechanisms import Colors, Nodes
from dpcolor.algorithms.randomness import NOISE, SEARCH, Keys, fresh_keys, laplace_noise, random_order, starting_colors
from dpcolor.graph import Graph

Floats = NDArray[np.float64]


class Noise(Protocol):
    """A stage calls each method at most once, and only one that chooses colors: the fast source would repeat itself."""

    def uniform_colors(self, palette: int) -> Colors:
        """One for each node."""

    def shuffled_nodes(self) -> Nodes:
        """All nodes, in a uniform order."""

    def add_laplace(self, counts: NDArray[np.int64], scale: float) -> Floats:
        """Each count plus its own Lap(scale)."""

    def flipped_pairs(self, epsilon: float) -> Pairs:
        """Each pair of nodes, on its own, with chance 1/(1 + e^ε)."""

    def search_keys(self) -> Keys:
        """One for each node, independent of all other draws, for work that no proof relies on."""

    def resample(
        self, graph: Graph, start: Colors, nodes: Nodes, palette: int, rate: float, *, at_once: bool = False
    ) -> Colors:
        """Each of `nodes` draws a color with weight exp(−rate·s).

        A node sees the newest colors, or only the starting ones if they all draw `at_once`.
        """

    def permute_and_flip(
        self, graph: Graph, nodes: Nodes, palette: int, rate: float, *, equal_sizes: bool = False
    ) -> Colors:
        """Color `nodes` in turn, counting only the neighbors colored so far. Others stay `UNCOLORED`.

        With `equal_sizes`, a node is offered only the colors that still have room.
        """

    def tell(self, step: str, done: int, total: int) -> None:
        """Pass on how far a long step is, if somebody waits for it."""


@dataclass(frozen=True, eq=False)
class FastNoise:
    """Floating-point noise from one key for each node. The same keys give the same run."""

    keys: Keys

    def uniform_colors(self, palette: int) -> Colors:
        return starting_colors(self.keys, palette)

    def shuffled_nodes(self) -> Nodes:
        return random_order(self.keys)

    def add_laplace(self, counts: NDArray[np.int64], scale: float) -> Floats:
        noisy = laplace_noise(self.keys, NOISE, scale)
        noisy += counts
        return noisy

    def flipped_pairs(self, epsilon: float) -> Pairs:
        return draw_flips(self.keys, epsilon)

    def search_keys(self) -> Keys:
        return fresh_keys(self.keys, SEARCH)

    def resample(
        self, graph: Graph, start: Colors, nodes: Nodes, palette: int, rate: float, *, at_once: bool = False
    ) -> Colors:
        return mechanisms.resample(graph, start, nodes, palette, rate, self.keys, at_once=at_once)

    def permute_and_flip(
        self, graph: Graph, nodes: Nodes, palette: int, rate: float, *, equal_sizes: bool = False
    ) -> Colors:
        if equal_sizes:
            return mechanisms.permute_and_flip_evenly(graph, nodes, palette, rate, self.keys)
        return mechanisms.permute_and_flip(graph, nodes, palette, rate, self.keys)

    def tell(self, step: str, done: int, total: int) -> None:
        pass


def fast_keys(noise: Noise) -> Keys:
    """For a stage that makes its own noise, and so can never be released."""
    if not isinstance(noise, FastNoise):
        raise TypeError("This algorithm cannot draw from the exact source.")
    return noise.keys
