"""Runs as the browser shows them: one frame a run, with its figures and its statement."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from dpcolor.algorithms.measures import defects, earlier_defects, recoloring
from dpcolor.algorithms.parameter import THRESHOLD_SCALE, Parameter
from dpcolor.algorithms.privacy import PrivacyStatement
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import Run, run_algorithm, statement_of
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.caption import caption
from dpcolor.defaults import SLIDER_EPSILONS
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.text import at_most, number
from dpcolor.viewer.belief import band, belief
from dpcolor.viewer.drawing import Drawing, Edge, pack

MEASURE = "Colored network"
_NAMES_LISTED = 6


def link_name(parameter: Parameter) -> str:
    """What a link and a view's state call it. A plugin's could have the name of any other setting."""
    return "scale" if parameter == THRESHOLD_SCALE else f"param.{parameter.name}"


def stops(settings: Settings) -> tuple[list[float], list[float]]:
    """Where the two scrubbers can stand: the usual values, and those of `settings`."""
    return sorted({*SLIDER_EPSILONS, settings.epsilon}), _slider(settings)["stops"]


def grid(settings: Settings, epsilons: Sequence[float], values: Sequence[float]) -> tuple[Settings, ...]:
    """`values` are those of the algorithm's own parameter, if it has one."""
    bare = replace(settings, threshold_scale=1.0, parameters=())
    own = [bare.with_tuned(value) for value in values] if settings.tuned is not None else [bare]
    return tuple(replace(tuned, epsilon=epsilon) for tuned in own for epsilon in epsilons)


def describe(settings: Settings) -> dict[str, Any]:
    found = ALGORITHMS[settings.algorithm]
    return {
        "name": found.name,
        "label": found.label,
        "origin": found.origin,
        "color": found.line_color,
        "slider": _slider(settings),
    }


def _slider(settings: Settings) -> dict[str, Any]:
    """The second scrubber. An algorithm with no parameter shows the threshold's, unused."""
    parameter = ALGORITHMS[settings.algorithm].parameter or THRESHOLD_SCALE
    value = settings.threshold_scale if settings.tuned is None else settings.tuned
    return {
        "key": link_name(parameter),
        "label": parameter.label,
        "stops": sorted({*parameter.values, value}),
        "value": value,
        "ends": ["flag many", "flag few"] if parameter == THRESHOLD_SCALE else ["lower", "higher"],
        "used": settings.tuned is not None,
    }


def view_options(graph: Graph, settings: Settings) -> dict[str, Any]:
    """What a view needs beside its frames. Visitors share frames, so the graph's name is here and not in them."""
    about = caption(MEASURE, graph)
    stem, _, digest = about.file_name("network", "").removesuffix(".").rpartition("_")
    return {
        "graph": {"title": about.title, "stem": stem, "digest": digest},
        "algorithm": describe(settings),
        "epsilons": stops(settings)[0],
        "perStep": settings.per_step,
    }


def leading_options() -> dict[str, Any]:
    """For an explorer that is its page's main view: it offers a use for the threshold."""
    return {"offer": {"name": "control", "label": ALGORITHMS["control"].label}}


def attempt(graph: Graph, settings: Settings) -> Run | str:
    """The run, or the message of a plugin that failed on it."""
    try:
        return run_algorithm(graph, settings)
    except DpcolorError as error:
        if not ALGORITHMS[settings.algorithm].plugin:
            raise
        return str(error)


class Frame(NamedTuple):
    words: dict[str, Any]
    arrays: dict[str, NDArray[Any]]
    """With a value for each drawn node."""


def frame(drawing: Drawing, settings: Settings, edge: Edge | None) -> Frame:
    """It also says what the run gave away about `edge`."""
    run = attempt(drawing.whole, settings)
    if isinstance(run, str):
        return Frame({**_terms(settings, statement_of(settings)), "error": run}, {})
    conflicts, test = defects(drawing.whole, run.colors), run.trace.test
    arrays = {"colors": run.colors, "defects": conflicts, **({"flagged": test.flagged} if test else {})}
    if drawing.shown is not drawing.whole:
        arrays = {name: array[drawing.nodes] for name, array in arrays.items()}
    return Frame({**figures(drawing.whole, run, conflicts), "belief": edge and belief(drawing, run, edge)}, arrays)


def frames(
    drawing: Drawing,
    all_settings: Iterable[Settings],
    edge: Edge | None = None,
    make: Callable[[Drawing, Settings, Edge | None], Frame] = frame,
) -> list[dict[str, Any]]:
    """Neighboring runs differ in few nodes, so each array is sent as a change to the one before."""
    result = []
    before: dict[str, NDArray[Any]] = {}
    for settings in all_settings:
        words, arrays = make(drawing, settings, edge)
        result.append({**words, "arrays": {name: _change(array, before.get(name)) for name, array in arrays.items()}})
        before = arrays
    return result


def _change(array: NDArray[Any], before: NDArray[Any] | None) -> dict[str, Any]:
    if before is not None and len(changed := np.flatnonzero(array != before)) < len(array) / 3:
        return {"at": pack(changed), "values": pack(array[changed])}
    return {"values": pack(array)}


def figures(graph: Graph, run: Run, conflicts: NDArray[np.int64]) -> dict[str, Any]:
    """Everything said of a run in words and numbers. It covers the whole graph."""
    trace, histogram = run.trace, np.bincount(conflicts, minlength=1)
    total = int(histogram @ np.arange(len(histogram)))
    worst = _top(np.flatnonzero(conflicts > 0), conflicts)
    result: dict[str, Any] = {
        **_terms(run.settings, run.privacy),
        "note": run.note,
        "palette": run.palette,
        "conflicts": total // 2,
        "average": number(total / max(graph.n_nodes, 1)),
        "maximum": len(histogram) - 1,
        "histogram": histogram.tolist(),
        "worst": [[str(graph.labels[v]), int(conflicts[v])] for v in worst],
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


def _terms(settings: Settings, privacy: PrivacyStatement) -> dict[str, Any]:
    """What was asked for, and what it costs."""
    has_total = privacy.private or privacy.claimed is not None
    return {
        "algorithm": settings.algorithm,
        "epsilon": settings.epsilon,
        "scale": settings.tuned,
        "settings": caption(MEASURE, "", settings).settings,
        "private": privacy.private,
        "total": privacy.total_text if has_total else None,
        "steps": [[item.stage.lower(), at_most(item.epsilon)] for item in privacy.items if has_total],
        "unspent": number(privacy.unspent) if privacy.unspent else None,
        "odds": privacy.meaning,
        "band": band(privacy),
    }


def _top(nodes: NDArray[Any], scores: NDArray[Any]) -> NDArray[Any]:
    if len(nodes) > 1000:  # Sorting them all would take as long as a step of the run.
        nodes = nodes[scores[nodes] >= np.partition(scores[nodes], -_NAMES_LISTED)[-_NAMES_LISTED]]
    return nodes[np.argsort(-scores[nodes], kind="stable")[:_NAMES_LISTED]]
