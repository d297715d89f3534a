"""What visitors share, within one memory budget.

Entries are keyed by a graph's content or its public name, so only someone who already has a
graph can reach what was computed from it.
"""

import os
import pickle
import sys
import threading
from collections.abc import Sequence
from typing import Any

import numpy as np

from dpcolor.algorithms.measures import degeneracy
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.settings import Settings
from dpcolor.graph import Graph
from dpcolor.lru import BoundedCache
from dpcolor.sources.catalog import load_graph
from dpcolor.viewer.drawing import Drawing, Edge, draw
from dpcolor.viewer.frames import Frame, frame, frames

LIFETIME = 3600 * float(os.environ.get("DPCOLOR_KEEP_HOURS") or 8)
"""Seconds after its last use until the server forgets anything of a visitor's."""
_ENTRY_OVERHEAD = 2000
_ONE_SMALL_ROW = threading.Lock()


def megabytes(variable: str, default: int) -> int:
    return int(os.environ.get(variable) or default) * 2**20


def weigh(value: Any) -> int:
    if isinstance(value, Drawing):
        return weigh(value.whole) + 2 * value.points.nbytes
    if isinstance(value, Graph):
        return 150 * value.n_nodes + 16 * value.n_edges + _ENTRY_OVERHEAD
    if isinstance(value, str | bytes | np.ndarray):
        return sys.getsizeof(value) + _ENTRY_OVERHEAD
    return 25 * _ENTRY_OVERHEAD


SHARED = BoundedCache(megabytes("DPCOLOR_CACHE_MB", 200), weigh, LIFETIME)


def named_graph(name: str) -> Graph:
    return SHARED.fetch(("graph", name), lambda: load_graph(name))


def drawing_of(graph: Graph) -> Drawing:
    places = None if graph.positions is None else hash(graph.positions.tobytes())
    return SHARED.fetch(("drawing", graph.fingerprint, places), lambda: draw(graph))


def frames_of(drawing: Drawing, row: Sequence[Settings], edge: Edge | None) -> list[dict[str, Any]]:
    """With a threshold, each move needs a new row of runs, and each run lies in two rows. Small ones are kept."""
    if drawing.engine != "vis" or not ALGORITHMS[row[0].algorithm].uses_threshold:
        return frames(drawing, row, edge)
    with _ONE_SMALL_ROW:  # Side by side, such short runs only take the GIL from each other.
        return frames(drawing, row, edge, _kept_frame)


def _kept_frame(drawing: Drawing, settings: Settings, edge: Edge | None) -> Frame:
    """As bytes, since the collector stops every visitor while it walks a hall's thousands of dicts and lists."""
    key = "frame", drawing.key, settings, edge
    return pickle.loads(SHARED.fetch(key, lambda: pickle.dumps(frame(drawing, settings, edge))))


def degeneracy_of(graph: Graph) -> int:
    return SHARED.fetch(("degeneracy", graph.fingerprint), lambda: degeneracy(graph))
