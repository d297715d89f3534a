"""A fixed force-directed layout that does tens of thousands of nodes in a second or two.

The forces are ForceAtlas2's (Jacomy et al., 2014): nodes repel by mass/distance, edges pull by
length, and gravity holds the pieces together. Large graphs get their repulsion from a grid.
"""

import contextlib
import io
from functools import cache

import numpy as np
from numpy.typing import NDArray

from dpcolor.graph import Graph
from dpcolor.jit import kernel
from dpcolor.paths import cache_folder, write_whole

Points = NDArray[np.float64]

_EXACT_UP_TO = 1000
_GRID = 192
_VERSION = 1  # Raise it when the result changes, so that layouts on disk are made again.


def layout(graph: Graph, *, keep_on_disk: bool = False) -> Points:
    """One (x, y) for each node, within [−1, 1]: the file's own positions where it has them."""
    if graph.positions is not None:
        return _normalized(graph.positions)
    if not keep_on_disk:
        return _force_layout(graph)
    path = cache_folder() / "layouts" / f"{graph.fingerprint}-{_VERSION}.npy"
    with contextlib.suppress(OSError, ValueError, EOFError):
        return np.load(path)
    points = _force_layout(graph)
    with contextlib.suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        np.save(saved := io.BytesIO(), points)
        write_whole(path, saved.getvalue())
    return points


def _normalized(points: Points) -> Points:
    if not len(points):
        return points
    centered = points - (points.min(axis=0) / 2 + points.max(axis=0) / 2)
    return centered / (np.abs(centered).max() or 1)


def _force_layout(graph: Graph) -> Points:
    n = graph.n_nodes
    if n < 2:
        return np.zeros((n, 2))
    exact = n <= _EXACT_UP_TO
    mass = np.sqrt(graph.degrees + 1.0)
    mass /= mass.sum()
    # An edge between hubs pulls less, or the core would collapse to a dot.
    pull = 1 / np.sqrt(graph.degrees[graph.edges].prod(axis=1))
    pull *= 2.2 * n**0.42
    points = np.random.default_rng(0).normal(0, 0.3, (n, 2))
    velocity = np.zeros_like(points)
    stiffness = np.bincount(graph.edges.ravel(), np.repeat(pull, 2), n) + 4
    steps = 400 if exact else 110
    for step in range(steps):
        push = _exact_repulsion(points, mass) if exact else _grid_repulsion(points, mass)
        _move(points, velocity, push, graph.edges, pull, stiffness, 0.25 * (1 - step / steps) ** 2 + 0.001)
    return _normalized(points if exact else _spread_out(points))


def _spread_out(points: Points) -> Points:
    """Widen a large graph's dense core and draw in its stragglers, so that it fills the frame."""
    centered = points - np.median(points, axis=0)
    centered /= centered.std(axis=0) + 1e-12
    radius = np.linalg.norm(centered, axis=1) + 1e-12
    even_radius = np.sqrt((np.argsort(np.argsort(radius)) + 0.5) / len(points))
    spread = centered * ((0.75 * even_radius + 0.25 * radius / radius.max()) / radius)[:, None]
    # The grid cannot part nodes that share a cell.
    return (spread + np.random.default_rng(1).normal(0, 0.005, points.shape)) * (1.45, 1)


@kernel
def _move(
    points: Points,
    velocity: Points,
    force: Points,
    edges: NDArray[np.int32],
    pull: Points,
    stiffness: Points,
    reach: float,
) -> None:
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        for axis in range(2):
            tension = pull[i] * (points[v, axis] - points[u, axis])
            force[u, axis] += tension
            force[v, axis] -= tension
    for v in range(len(points)):
        for axis in range(2):
            gravity = points[v, axis] * (0.7, 1.1)[axis]  # Screens are wider than tall.
            velocity[v, axis] = 0.85 * velocity[v, axis] + 0.8 * (force[v, axis] - gravity) / stiffness[v]
        shrink = min(1.0, reach / (np.sqrt(velocity[v, 0] ** 2 + velocity[v, 1] ** 2) + 1e-12))
        for axis in range(2):
            velocity[v, axis] *= shrink
            points[v, axis] += velocity[v, axis]


@kernel
def _exact_repulsion(points: Points, mass: Points) -> Points:
    force = np.zeros_like(points)
    close = 1.5 / len(points)  # A steeper push at short range keeps the dots apart.
    for u in range(len(points)):
        for v in range(u):
            dx, dy = points[u, 0] - points[v, 0], points[u, 1] - points[v, 1]
            inverse = 1 / (dx * dx + dy * dy + 1e-6)
            strength = inverse * (1 + 4 * close * inverse)
            force[u, 0] += dx * strength * mass[v]
            force[u, 1] += dy * strength * mass[v]
            force[v, 0] -= dx * strength * mass[u]
            force[v, 1] -= dy * strength * mass[u]
    return force


def _grid_repulsion(points: Points, mass: Points) -> Points:
    """Convolve the mass in each cell with 1/distance, writing a vector as a complex number."""
    from scipy import fft

    low = points.min(axis=0)
    cell = (points.max(axis=0) - low).max() / (_GRID - 1)
    column, row = np.rint((points - low) / cell).astype(np.intp).T
    density = np.bincount(column * _GRID + row, mass, _GRID**2).reshape(_GRID, _GRID).astype(np.float32)
    field = fft.ifft2(fft.fft2(density, (2 * _GRID, 2 * _GRID)) * _field_spectrum())[column, row] / cell
    return np.column_stack((field.real, field.imag)).astype(float)


@cache
def _field_spectrum() -> NDArray[np.complex64]:
    steps = np.fft.fftfreq(2 * _GRID, 1 / (2 * _GRID))
    offsets = steps[:, None] + 1j * steps
    return np.fft.fft2(offsets / (np.abs(offsets) ** 2 + 0.1)).astype(np.complex64)
