"""What an algorithm may ask of chance, and the fast source that answers for study. `exact_noise` has the other."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from dpcolor.algorithms import mechanisms
from dpcolor.algorithms.mechanisms import Colors, Nodes
from dpcolor.algorithms.randomness import NOISE, Keys, laplace_noise, random_order, starting_colors
from dpcolor.graph import Graph

Floats = NDArray[np.float64]


class Noise(Protocol):
    """A stage calls each method at most once, and only one of the last two: the fast source would repeat itself."""

    def uniform_colors(self, palette: int) -> Colors:
        """One for each node."""

    def shuffled_nodes(self) -> Nodes:
        """All nodes, in a uniform order."""

    def add_laplace(self, counts: NDArray[np.int64], scale: float) -> Floats:
        """Each count plus its own Lap(scale)."""

    def resample(
        self, graph: Graph, start: Colors, nodes: Nodes, palette: int, rate: float, *, at_once: bool = False
    ) -> Colors:
        """Each of `nodes` draws a color with weight exp(−rate·s).

        A node sees the newest colors, or only the starting ones if they all draw `at_once`.
        """

    def permute_and_flip(self, graph: Graph, nodes: Nodes, palette: int, rate: float) -> Colors:
        """Color `nodes` in turn, counting only the neighbors colored so far. Others stay `UNCOLORED`."""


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

    def resample(
        self, graph: Graph, start: Colors, nodes: Nodes, palette: int, rate: float, *, at_once: bool = False
    ) -> Colors:
        return mechanisms.resample(graph, start, nodes, palette, rate, self.keys, at_once=at_once)

    def permute_and_flip(self, graph: Graph, nodes: Nodes, palette: int, rate: float) -> Colors:
        return mechanisms.permute_and_flip(graph, nodes, palette, rate, self.keys)


def fast_keys(noise: Noise) -> Keys:
    """For a stage that makes its own noise, and so can never be released."""
    if not isinstance(noise, FastNoise):
        raise TypeError("This algorithm cannot draw from the exact source.")
    return noise.keys
