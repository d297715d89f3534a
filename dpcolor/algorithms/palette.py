"""The palette stage, which every algorithm but `peeling` shares."""

import math
from dataclasses import dataclass

import numpy as np

from dpcolor.algorithms.noise import Noise
from dpcolor.graph import Graph


@dataclass(frozen=True)
class Palette:
    size: int
    noisy_max_degree: float


def private_palette(graph: Graph, epsilon: float, noise: Noise) -> Palette:
    """One edge moves Δ by at most 1, so Δ + Lap(1/ε) costs ε (docs/proofs.md#palette)."""
    noisy = max(float(noise.add_laplace(np.array([graph.max_degree]), 1 / epsilon)[0]), 1.0)
    return Palette(palette_size(noisy, graph.n_nodes), noisy)


def public_palette(size: int, n_nodes: int) -> Palette:
    return Palette(size, size * log_nodes(n_nodes))


def palette_size(max_degree: float, n_nodes: int) -> int:
    """C = ⌈Δ / ln n⌉, kept between 1 and n."""
    return 1 if n_nodes < 2 else min(max(math.ceil(max_degree / math.log(n_nodes)), 1), n_nodes)


def log_nodes(n_nodes: int) -> float:
    """ln n, kept positive for the graphs too small to have an edge."""
    return math.log(max(n_nodes, 2))
