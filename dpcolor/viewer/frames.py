"""Runs as the browser shows them: one frame a run, with its figures and its statement."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dpcolor.algorithms.measures import defects, earlier_defects, recoloring
from dpcolor.algorithms.privacy import odds
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import Run, run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.defaults import SCALES, SLIDER_EPSILONS
from dpcolor.graph import Graph
from dpcolor.text import number
from dpcolor.viewer.drawing import Drawing, pack

_NAMES_LISTED = 6


def stops(settings: Settings) -> tuple[list[float], list[float]]:
    """Where the two scrubbers can stand: the usual values, and those of `settings`."""
    return sorted({*SLIDER_EPSILONS, settings.epsilon}), sorted({*SCALES, settings.threshold_scale})


def grid(settings: Settings, epsilons: Sequence[float], scales: Sequence[float]) -> tuple[Settings, ...]:
    scales = scales if ALGORITHMS[settings.algorithm].uses_threshold else [1.0]
    return tuple(replace(settings, epsilon=e, threshold_scale=scale) for scale in scales for e in epsilons)


def describe(algorithm: str) -> dict[str, Any]:
    found = ALGORITHMS[algorithm]
    return {
        "name": found.name,
        "title": found.title,
        "color": found.line_color,
        "threshold": found.uses_threshold,
    }


def frames(drawing: Drawing, all_settings: Iterable[Settings]) -> list[dict[str, Any]]:
    """Neighboring runs differ in few nodes, so each array is sent as a change to the one before."""
    result = []
    before: dict[str, NDArray[Any]] = {}
    for settings in all_settings:
        run = run_algorithm(drawing.whole, settings)
        conflicts, test = defects(drawing.whole, run.colors), run.trace.test
        arrays = {"colors": run.colors, "defects": conflicts, **({"flagged": test.flagged} if test else {})}
        arrays = {name: array[drawing.nodes] for name, array in arrays.items()}
        packed = {name: _change(array, before.get(name)) for name, array in arrays.items()}
        result.append({**figures(drawing.whole, run, conflicts), "arrays": packed})
        before = arrays
    return result


def _change(array: NDArray[Any], before: NDArray[Any] | None) -> dict[str, Any]:
    if before is not None and len(changed := np.flatnonzero(array != before)) < len(array) / 3:
        return {"at": pack(changed), "values": pack(array[changed])}
    return {"values": pack(array)}


def figures(graph: Graph, run: Run, conflicts: NDArray[np.int64]) -> dict[str, Any]:
    """Everything said of a run in words and numbers. It covers the whole graph."""
    settings, privacy, trace = run.settings, run.privacy, run.trace
    worst = _top(np.flatnonzero(conflicts), conflicts)
    result: dict[str, Any] = {
        "algorithm": settings.algorithm,
        "epsilon": settings.epsilon,
        "scale": settings.threshold_scale if trace.test else None,
        "palette": run.palette,
        "conflicts": int(conflicts.sum()) // 2,
        "average": number(conflicts.sum() / max(graph.n_nodes, 1)),
        "maximum": int(conflicts.max(initial=0)),
        "histogram": np.bincount(conflicts, minlength=1).tolist(),
        "worst": [[str(graph.labels[v]), int(conflicts[v])] for v in worst],
        "total": number(privacy.epsilon) if privacy.private else None,
        "published": None if privacy.published is None else number(privacy.published),
        "unspent": number(privacy.unspent) if privacy.unspent else None,
        "odds": odds(privacy.epsilon),
    }
    if trace.test and trace.start is not None:
        effect = recoloring(graph, trace.start, run.colors)
        result["test"] = {
            "threshold": number(trace.test.threshold),
            "flagged": len(trace.order),
            "names": [str(graph.labels[v]) for v in _top(trace.order, trace.test.noisy_defects)],
            "fixed": effect.fixed,
            "created": effect.created,
        }
    if trace.removal_rounds is not None:
        result["earlier"] = int(earlier_defects(graph, run.colors, trace.order).max(initial=0))
    if trace.hubs is not None:
        result["hubs"] = len(trace.hubs)
    return result


def _top(nodes: NDArray[Any], scores: NDArray[Any]) -> NDArray[Any]:
    return nodes[np.argsort(-scores[nodes], kind="stable")[:_NAMES_LISTED]]
