"""One run as a list of steps that the browser can play with no further help."""

import math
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

_PEEL_FRAMES = 8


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
        "steps": steps(run),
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


def steps(run: Run) -> list[dict[str, Any]]:
    """Each has the kind of its line of pseudocode."""
    trace, found = run.trace, list[dict[str, Any]]()
    for kind, _ in pseudocode(run):
        if kind == "count":
            found += ({"kind": half, "turn": turn} for turn in range(len(trace.order)) for half in (kind, "draw"))
        elif kind == "flip":
            found += {"kind": "truth"}, {"kind": kind}
        elif kind == "search":
            found += ({"kind": kind, "stage": stage} for stage in range(max(len(trace.search), 1)))
        elif kind == "peel" and trace.removal_rounds is not None:
            rounds = np.unique(trace.removal_rounds).tolist()
            shown = min(_PEEL_FRAMES, len(rounds))
            found += (
                {"kind": kind, "round": rounds[math.ceil(i * len(rounds) / shown) - 1]} for i in range(1, shown + 1)
            )
        elif kind != "draw":
            found.append({"kind": kind})
    return [*found, {"kind": "done"}]


def moments(run: Run) -> list[int]:
    """Where a clicker stops: both ends of each phase, the first decision, and both halves of one in the middle."""
    every = steps(run)
    kinds = [None, *(step["kind"] for step in every), None]

    def is_moment(at: int, step: dict[str, Any]) -> bool:
        if "turn" in step:
            return step["turn"] == len(run.trace.order) // 2 or step == {"kind": "draw", "turn": 0}
        return not kinds[at] == step["kind"] == kinds[at + 2]

    return [at for at, step in enumerate(every) if at == 0 or is_moment(at, step)]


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
