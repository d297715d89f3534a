"""Which colors still have room, so that class sizes end up within 1 of each other (docs/proofs.md#equal-sizes).

With n = b·C + r, a color has room below b nodes, and at b nodes while fewer than r colors have b + 1.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dpcolor.jit import inlined, kernel

FULL = -1


class Room(NamedTuple):
    size: int
    """b, the size of the smaller classes."""
    left: NDArray[np.int64]
    """How many colors have room, and how many may still grow to b + 1."""
    members: NDArray[np.int64]
    offered: NDArray[np.int64]
    """The colors with room come first."""
    places: NDArray[np.int64]
    """Where each color is in `offered`, or `FULL`. A spare last entry makes an uncolored node read as `FULL`."""


def empty_room(n_nodes: int, palette: int) -> Room:
    """With more colors than nodes, only the first n are used."""
    palette = max(min(palette, n_nodes), 1)
    size, larger = divmod(n_nodes, palette)
    colors = np.arange(palette, dtype=np.int64)
    return Room(size, np.array([palette, larger], np.int64), np.zeros_like(colors), colors, np.append(colors, FULL))


@kernel
def join(room: Room, place: int) -> int:
    """Add a node to the color at this place in `offered`, and return that color."""
    color = room.offered[place]
    room.members[color] += 1
    grew_large = room.members[color] > room.size
    room.left[1] -= grew_large
    if grew_large and not room.left[1]:
        for other in room.offered[: room.left[0]].copy():
            _close_if_full(room, other)
    else:
        _close_if_full(room, color)
    return color


@inlined
def _close_if_full(room: Room, color: int) -> None:
    if room.members[color] >= room.size + (room.left[1] > 0):
        room.left[0] -= 1
        place, last = room.places[color], room.offered[room.left[0]]
        room.offered[place], room.places[last] = last, place
        room.places[color] = FULL
