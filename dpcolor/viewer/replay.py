"""One run as a list of steps that the browser can play with no further help."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from dpcolor.algorithms import onepass
from dpcolor.algorithms.flips import flip_chance
from dpcolor.algorithms.measures import defects
from dpcolor.algorithms.palette import log_nodes
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import Run
from dpcolor.graph import Graph
from dpcolor.viewer.drawing import pack
from dpcolor.viewer.frames import figures


def replay(graph: Graph, run: Run) -> dict[str, Any]:
    trace, settings = run.trace, run.settings
    arrays = {
        "order": trace.order,
        "choices": run.colors[trace.order],
        "start": trace.start,
        "hubs": trace.hubs,
        "hubColors": None if trace.hubs is None else run.colors[trace.hubs],
        "rounds": trace.removal_rounds,
        "noisyDefects": trace.test.noisy_defects if trace.test else None,
    }
    if trace.reported is not None:
        arrays["added"], arrays["dropped"] = _only_in(trace.reported, graph), _only_in(graph, trace.reported)
        arrays["search"] = np.concatenate(trace.search)
    return {
        "figures": figures(graph, run, defects(graph, run.colors)),
        "arrays": {name: pack(np.asarray(array)) for name, array in arrays.items() if array is not None},
        "pseudocode": pseudocode(run),
        "flipChance": flip_chance(settings.coloring_epsilon),
        "rule": trace.rule,
        "rate": trace.rate,
        "atOnce": trace.at_once,
        "threshold": trace.test.threshold if trace.test else None,
        "ranked": bool(trace.test and trace.test.ranked),
        "maxDegree": graph.max_degree,
        "noisyMaxDegree": run.noisy_max_degree,
        "paletteEpsilon": settings.palette_epsilon,
        "publicPalette": settings.palette is not None,
        "logNodes": log_nodes(graph.n_nodes),
    }


def _only_in(graph: Graph, other: Graph) -> NDArray[np.int32]:
    """The ends of the edges that `other` lacks. They are shuffled, so that the first few are a fair sample."""
    own, others = (one.edges.astype(np.int64) @ (graph.n_nodes, 1) for one in (graph, other))
    return np.random.default_rng(0).permutation(graph.edges[~np.isin(own, others)]).ravel()


def pseudocode(run: Run) -> list[tuple[str, str]]:
    lines = ALGORITHMS[run.settings.algorithm].pseudocode
    if run.note:  # It says that noisygraph ran onepass instead.
        lines = onepass.ALGORITHM.pseudocode
    if run.settings.palette is not None:
        return [("palette", "C ← the public palette"), *(line for line in lines if line[0] != "palette")]
    if run.settings.palette_epsilon:
        return [("noise", "noisy Δ ← Δ + Lap(1/ε)"), ("palette", "C ← ⌈noisy Δ / ln n⌉"), *lines]
    return list(lines)
