"""The search of `noisygraph`: simulated annealing. It is given the reported graph alone, so it needs no proof."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy import uint32, uint64
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from dpcolor.algorithms.mechanisms import Colors, Nodes
from dpcolor.algorithms.noise import Floats
from dpcolor.algorithms.randomness import Keys, Word, random_order, uniform, word
from dpcolor.graph import Graph
from dpcolor.jit import inlined, kernel, prefetch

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
_MOST_PLANS = 32
_SWAPS_A_REPORT = 500_000


def search(
    reported: Graph,
    palette: int,
    flip_chance: float,
    keys: Keys,
    equal_sizes: bool,
    progress: Callable[[str, int, int], object] = lambda *_: None,
) -> tuple[Colors, ...]:
    """A few colorings on the way, from a random one with classes of equal size to the result."""
    n = reported.n_nodes
    seats = random_order(keys)  # The node in seat i has color i mod C.
    colors = np.empty(n, np.int32)
    colors[seats] = np.arange(n) % palette
    colorings = [colors.astype(np.int64)]
    if not 1 < palette < n:  # There is no choice, or every node has a color of its own.
        return tuple(colorings)

    jitters = _gumbel_noise(keys[0], _JITTERS + CANDIDATES + 1)
    fixed = (colors, reported.indptr, reported.indices, palette, jitters, keys)
    if equal_sizes:
        luckiest = np.argsort(sliding_window_view(jitters[1:], min(palette, CANDIDATES))).astype(np.uint8)
        anneal = partial(_swap, *fixed, seats, luckiest)
    else:
        anneal = partial(_recolor, *fixed, _bulks(reported, flip_chance))
    schedule, sweeps = _cooling(reported, palette, SWAP_EFFORT if equal_sizes else 1), 0
    for stage in np.array_split(schedule, STAGES):
        for heats in np.array_split(stage, 1 + len(stage) * n // _SWAPS_A_REPORT) if equal_sizes else [stage]:
            anneal(heats, sweeps)
            sweeps += len(heats)
            progress("Searching", n * sweeps // len(schedule), n)
        colorings.append(colors.astype(np.int64))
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
def _recolor(
    colors: NDArray[np.int32],
    indptr: NDArray[np.int64],
    indices: Nodes,
    palette: int,
    jitters: Floats,
    keys: Keys,
    bulks: Floats,
    heats: Floats,
    first_sweep: int,
) -> None:
    """One sweep for each heat, in which every node draws a color with weight exp(−cost/heat)."""
    masses, uses = np.zeros(palette), np.zeros(palette, np.int32)
    for node in range(len(colors)):
        masses[colors[node]] += bulks[node]
    for sweep, heat in enumerate(heats):
        for v in range(len(colors)):
            bits = word(keys[v], first_sweep + sweep)
            old, bulk, around = np.int64(colors[v]), bulks[v], indices[indptr[v] : indptr[v + 1]]
            for u in around:
                uses[uint32(colors[uint32(u)])] += 1
            masses[old] -= bulk
            jitter = bits & uint64(_JITTERS - 1)
            new, least = old, uses[old] + bulk * masses[old] + heat * jitters[jitter]
            for i in range(min(palette, CANDIDATES)):
                color = _candidate(bits, i, palette)
                cost = uses[uint64(color)] + bulk * masses[uint64(color)] + heat * jitters[jitter + uint64(i + 1)]
                if cost < least and color != old:
                    new, least = color, cost
            colors[v] = new
            masses[new] += bulk
            if palette <= CANDIDATES:
                uses[:] = 0
            else:
                for u in around:
                    uses[uint32(colors[uint32(u)])] = 0


@kernel
def _swap(
    colors: NDArray[np.int32],
    indptr: NDArray[np.int64],
    indices: Nodes,
    palette: int,
    jitters: Floats,
    keys: Keys,
    seats: Nodes,
    luckiest: NDArray[np.uint8],
    heats: Floats,
    first_sweep: int,
) -> None:
    """As `_recolor`, but a random node of the new color takes the old one, and Metropolis's rule may refuse the trade.

    Waiting for the partner's neighbors to come from memory is most of the work. So several turns are planned ahead,
    and carried out until one's node has been `disturbed` by a trade. The result is that of one turn at a time.
    """
    n, uses = len(colors), np.zeros(palette, np.int32)
    ahead = min(1 + int(n / np.sqrt(16 * (n + len(indices)))), _MOST_PLANS)
    news, changes, others = np.empty(ahead, np.int64), np.empty(ahead, np.int64), np.empty(ahead, uint64)
    disturbed, batch = np.zeros(n, np.uint8), np.uint8(0)
    for sweep, heat in enumerate(heats):
        turn = 0
        while turn < n:
            plans, batch = min(ahead, n - turn), np.uint8(batch + 1)
            for plan in range(plans):
                if turn + plan + 16 < n:
                    later = seats[turn + plan + 16]
                    prefetch(indptr, later)
                    prefetch(keys, later)
                    prefetch(colors, later)
                    prefetch(indices, indptr[uint32(seats[turn + plan + 8])])
                v = uint32(seats[turn + plan])
                bits = word(keys[v], first_sweep + sweep)
                old, first, last = np.int64(colors[v]), uint64(indptr[v]), uint64(indptr[v + uint32(1)])
                for entry in range(first, last):
                    uses[uint32(colors[uint32(indices[entry])])] += 1
                jitter = bits & uint64(_JITTERS - 1)
                new, least = old, np.inf
                for rank in range(luckiest.shape[1]):
                    i = np.int64(luckiest[jitter, uint64(rank)]) if heat else rank
                    noise = heat * jitters[jitter + uint64(i + 1)]
                    if noise >= least:  # No later candidate can win.
                        break
                    color = _candidate(bits, i, palette)
                    cost = uses[uint64(color)] + noise
                    if cost < least and color != old:
                        new, least = color, cost
                class_size = uint32(n - 1 - new) // uint32(palette) + 1
                other = new + palette * int(uniform(word(bits, 0)) * class_size)
                prefetch(seats, other)
                news[plan], changes[plan], others[plan] = new, uses[uint64(new)] - uses[uint64(old)], other
                for entry in range(first, last):
                    uses[uint32(colors[uint32(indices[entry])])] = 0
            for plan in range(plans):
                prefetch(indptr, seats[others[plan]])
            for plan in range(plans):
                prefetch(indices, indptr[uint32(seats[others[plan]])])

            for plan in range(plans):
                v, w = uint32(seats[turn]), uint32(seats[others[plan]])
                if disturbed[v] == batch:
                    break
                old, new, change = np.int64(colors[v]), news[plan], changes[plan]
                for entry in range(uint64(indptr[w]), uint64(indptr[w + uint32(1)])):
                    u = uint32(indices[entry])  # Both would count an edge between them, which stays no conflict.
                    change += np.int64(colors[u] == old) - np.int64(colors[u] == new) - 2 * np.int64(u == v)
                if change < 0 or change < -heat * np.log(uniform(word(word(keys[v], first_sweep + sweep), 1))):
                    seats[turn], seats[others[plan]], colors[v], colors[w] = w, v, new, old
                    for moved in (v, w):
                        disturbed[moved] = batch
                        for entry in range(uint64(indptr[moved]), uint64(indptr[moved + uint32(1)])):
                            disturbed[uint32(indices[entry])] = batch
                turn += 1


@inlined
def _candidate(bits: Word, i: int, palette: int) -> np.int64:
    """The colors that a node weighs follow one another, from a random one on."""
    color = np.int64((bits >> uint64(32)) * uint64(palette) >> uint64(32)) + i
    return color - palette if color >= palette else color
