"""Whether a plugin fails on a run. The viewer shows the message, and the rest of a page leaves the plugin out."""

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.settings import Settings
from dpcolor.graph import Graph
from dpcolor.ui.shell.caches import SHARED
from dpcolor.viewer.frames import attempt


def fails(graph: Graph, settings: Settings) -> bool:
    return ALGORITHMS[settings.algorithm].plugin and SHARED.fetch(
        ("fails", graph.fingerprint, settings), lambda: isinstance(attempt(graph, settings), str)
    )
