"""The search of `noisygraph`: simulated annealing. It is given the reported graph alone, so it needs no proof."""

import numpy as np
from numpy import uint32, uint64
from numpy.typing import NDArray

from dpcolor.algorithms.mechanisms import Colors, Nodes
from dpcolor.algorithms.noise import Floats
from dpcolor.algorithms.randomness import Keys, Word, random_order, uniform, word
from dpcolor.graph import Graph
from dpcolor.jit import inlined, kernel

HOT, COLD = 1.0, 0.125
QUIET_SWEEPS = 3
"""At the end, with no noise."""
STAGES = 5
"""The trace keeps the coloring after each."""
CANDIDATES = 32
"""The most colors that a node weighs in one turn."""
FEWEST_SWEEPS, MOST_SWEEPS = 10, 200
WORK = 30_000_000
"""Neighbors and colors that a search may look at, which limits its sweeps on a large graph."""
SWAP_EFFORT = 5
"""Most swaps are refused, so equal sizes take this many times the sweeps."""
_JITTERS = 1024


def search(reported: Graph, palette: int, flip_chance: float, keys: Keys, equal_sizes: bool) -> tuple[Colors, ...]:
    """A few colorings on the way, from a random one with classes of equal size to the result."""
    n = reported.n_nodes
    seats = random_order(keys)  # The node in seat i has color i mod C.
    colors = np.empty(n, np.int64)
    colors[seats] = np.arange(n) % palette
    colorings = [colors.copy()]
    if not 1 < palette < n:  # There is no choice, or every node has a color of its own.
        return tuple(colorings)

    bulks = np.zeros(n) if equal_sizes else _bulks(reported, flip_chance)
    jitters = _gumbel_noise(keys[0], _JITTERS + CANDIDATES + 1)
    fixed, sweeps = (reported.indptr, reported.indices, palette, bulks, equal_sizes, jitters, keys), 0
    for heats in np.array_split(_cooling(reported, palette, SWAP_EFFORT if equal_sizes else 1), STAGES):
        _anneal(colors, seats, heats, sweeps, *fixed)
        sweeps += len(heats)
        colorings.append(colors.copy())
    return tuple(colorings)


def _bulks(reported: Graph, flip_chance: float) -> Floats:
    """Two nodes in one class cost the product of their bulks, in reported conflicts: any pair may hide an edge.

    The scale is Bayes' rule for a random graph of the reported density. A node with more edges hides more, too.
    """
    density = 2 * reported.n_edges / (reported.n_nodes * (reported.n_nodes - 1))
    doubt, signal = flip_chance * density, 1 - flip_chance - density
    average_cost = doubt / signal if doubt < signal else 1.0
    return np.sqrt(average_cost) * reported.degrees / (reported.degrees.mean() or 1)


def _cooling(reported: Graph, palette: int, effort: int) -> Floats:
    """The temperature of each sweep."""
    sweep_work = 2 * reported.n_edges + reported.n_nodes * min(palette, CANDIDATES)
    sweeps = effort * min(max(WORK // sweep_work, FEWEST_SWEEPS), MOST_SWEEPS)
    return np.concatenate((1 / np.linspace(1 / HOT, 1 / COLD, sweeps), np.zeros(effort * QUIET_SWEEPS)))


@kernel
def _gumbel_noise(key: Word, amount: int) -> Floats:
    """The least of cost + heat·noise falls on each choice with weight exp(−cost/heat)."""
    return np.array([np.log(-np.log(uniform(word(~key, i)))) for i in range(amount)])


@kernel
def _anneal(
    colors: Colors,
    seats: Nodes,
    heats: Floats,
    first_sweep: int,
    indptr: NDArray[np.int64],
    indices: Nodes,
    palette: int,
    bulks: Floats,
    swapping: bool,
    jitters: Floats,
    keys: Keys,
) -> None:
    """One sweep for each heat, in which every node draws a color with weight exp(−cost/heat).

    When `swapping`, a random node of that color takes the old one, and Metropolis's rule may refuse the trade.
    """
    n = len(colors)
    masses, uses = np.zeros(palette), np.zeros(palette, np.int32)
    for node in range(n):
        masses[colors[node]] += bulks[node]
    width = min(palette, CANDIDATES)
    for sweep, heat in enumerate(heats):
        for turn in range(n):
            v = uint32(seats[turn]) if swapping else uint32(turn)
            bits = word(keys[v], first_sweep + sweep)
            old, around = colors[v], indices[indptr[v] : indptr[v + 1]]
            for u in around:
                uses[uint64(colors[uint32(u)])] += 1
            bulk = bulks[v]
            masses[old] -= bulk
            jitter = np.int64(bits & uint64(_JITTERS - 1))
            lowest = np.int64((bits >> uint64(32)) * uint64(palette) >> uint64(32))
            new, least = old, np.inf if swapping else uses[old] + bulk * masses[old] + heat * jitters[jitter]
            for i in range(width):
                color = uint64(lowest + i - palette if lowest + i >= palette else lowest + i)
                cost = uses[color] + bulk * masses[color] + heat * jitters[uint64(jitter + i + 1)]
                if cost < least and np.int64(color) != old:
                    new, least = np.int64(color), cost
            if swapping:
                other = new + palette * int(uniform(word(bits, 0)) * ((n - 1 - new) // palette + 1))
                w = seats[other]
                change = uses[new] - uses[old] + _change(indices[indptr[w] : indptr[w + 1]], colors, new, old, v)
                if change < 0 or change < -heat * np.log(uniform(word(bits, 1))):
                    seats[turn], seats[other], colors[w] = w, v, old
                    uses[new] = 0
                else:
                    new = old
            colors[v] = new
            masses[new] += bulk
            if palette <= CANDIDATES:
                uses[:] = 0
            else:
                for u in around:
                    uses[uint64(colors[uint32(u)])] = 0


@inlined
def _change(around: Nodes, colors: Colors, old: int, new: int, partner: int) -> int:
    """The conflicts that a node gains by its move, less twice an edge to `partner`, which both would count."""
    change = 0
    for u in around:
        color = colors[uint32(u)]
        change += (color == new) - (color == old) - 2 * (u == partner)
    return change
