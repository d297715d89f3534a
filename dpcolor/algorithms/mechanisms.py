"""Choosing a color privately: the exponential mechanism and permute-and-flip.

Both propose uniform colors and accept color k with probability exp(−rate·(s(v, k) − min s)).
Proposing with replacement gives exactly the weights exp(−rate·s); proposing without replacement
is permute-and-flip. Either way a draw costs about the node's degree, whatever the palette.
"""

import numpy as np
from numpy import uint32, uint64
from numpy.typing import NDArray

from dpcolor.algorithms.randomness import CHOICE, Keys, Word, stream, uniform, uniform_color, uniform_colors, word
from dpcolor.algorithms.room import Room, empty_room, join
from dpcolor.graph import Graph
from dpcolor.jit import inlined, kernel, prefetch

Colors = NDArray[np.int64]
Nodes = NDArray[np.int32]

UNCOLORED = -1


def resample(
    graph: Graph, start: Colors, nodes: Nodes, palette: int, rate: float, keys: Keys, *, at_once: bool = False
) -> Colors:
    """Each of `nodes` draws a color with weight exp(−rate·s).

    A node sees the newest colors, or only the starting ones if they all draw `at_once`.
    """
    colors = start.copy()
    seen = start if at_once else colors
    _choose_colors(graph.indptr, graph.indices, nodes, seen, colors, palette, rate, keys, True)
    return colors


def permute_and_flip(graph: Graph, nodes: Nodes, palette: int, rate: float, keys: Keys) -> Colors:
    """Color `nodes` in turn, counting only the neighbors colored so far. Others stay `UNCOLORED`."""
    colors = np.full(graph.n_nodes, UNCOLORED, dtype=np.int64)
    _choose_colors(graph.indptr, graph.indices, nodes, colors, colors, palette, rate, keys, False)
    return colors


def permute_and_flip_evenly(graph: Graph, nodes: Nodes, palette: int, rate: float, keys: Keys) -> Colors:
    """`permute_and_flip` among the colors that still have room."""
    return _choose_with_room(graph.indptr, graph.indices, nodes, empty_room(len(nodes), palette), rate, keys)


@kernel
def _choose_with_room(
    indptr: NDArray[np.int64], indices: Nodes, nodes: Nodes, room: Room, rate: float, keys: Keys
) -> Colors:
    colors = np.full(len(keys), UNCOLORED, np.int64)
    seen, scratch = np.empty_like(colors), np.empty(len(room.offered) + 1, np.int64)
    for v in nodes:
        first, last = uint64(indptr[v]), uint64(indptr[v + 1])
        for u in indices[first:last]:  # The choice is among places on offer, and a full color counts for none.
            seen[u] = room.places[colors[u]]
        key = stream(keys[v], CHOICE)
        colors[v] = join(
            room, _propose_until_accepted(indices, first, last, seen, room.left[0], rate, key, False, scratch)
        )
    return colors


@kernel
def _choose_colors(
    indptr: NDArray[np.int64],
    indices: Nodes,
    nodes: Nodes,
    seen: Colors,
    colors: Colors,
    palette: int,
    rate: float,
    keys: Keys,
    replace: bool,
) -> None:
    proposals = uniform_colors(keys, palette, CHOICE)
    scratch = np.empty(min(palette, 2 * len(colors)) + 1, np.int64)
    for turn in range(len(nodes)):
        if turn + 6 < len(nodes):  # In a random order, waiting for memory is most of the work.
            prefetch(indptr, nodes[turn + 6])
            prefetch(proposals, nodes[turn + 6])
            prefetch(indices, indptr[uint32(nodes[turn + 3])])
        v = uint32(nodes[turn])
        first, last, color = uint64(indptr[v]), uint64(indptr[v + 1]), proposals[v]
        # Most first proposals meet no neighbor, and both mechanisms accept those.
        if _next_use(indices, first, last, seen, color) < last:
            key = stream(keys[v], CHOICE)
            color = _propose_until_accepted(indices, first, last, seen, palette, rate, key, replace, scratch)
        colors[v] = color


@kernel
def _next_use(indices: Nodes, place: Word, last: Word, seen: Colors, color: int) -> Word:
    """The next place in a neighbor list with this color. It beats a counting loop, whose vector gathers are slow."""
    while place < last and seen[uint32(indices[place])] != color:
        place += uint64(1)
    return place


@inlined
def _uses(indices: Nodes, first: Word, last: Word, seen: Colors, color: int) -> int:
    uses, place = 0, _next_use(indices, first, last, seen, color)
    while place < last:
        uses, place = uses + 1, _next_use(indices, place + uint64(1), last, seen, color)
    return uses


@kernel
def _propose_until_accepted(
    indices: Nodes,
    first: Word,
    last: Word,
    seen: Colors,
    palette: int,
    rate: float,
    key: Word,
    replace: bool,
    scratch: Colors,
) -> int:
    # With over twice as many colors as neighbors, min s is 0 and two proposals do on average,
    # so each is counted by a scan and `scratch` lists the refused. Otherwise it holds all counts.
    tabulated = palette <= 2 * np.int64(last - first)
    least = refused = 0
    if tabulated:
        scratch[: palette + 1] = 0
        for j in range(first, last):
            scratch[seen[uint32(indices[j])]] += 1  # UNCOLORED lands in the spare last slot.
        least = scratch[:palette].min()

    attempt = 0
    while True:
        color = uniform_color(word(key, attempt), palette)
        coin = uniform(word(key, attempt + 1))
        attempt += 2
        if tabulated:
            uses = scratch[color]
        else:
            uses = _uses(indices, first, last, seen, color)
            for i in range(refused):
                if scratch[i] == color:
                    uses = -1
        if uses < 0:  # Permute-and-flip has already passed this color.
            continue
        if uses == least or coin < np.exp(-rate * (uses - least)):
            return color
        if not replace and tabulated:
            scratch[color] = -1
        elif not replace:
            scratch[refused] = color
            refused += 1
