"""Choosing the threshold scale of `control`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import pandas as pd

from dpcolor.algorithms.settings import Settings, one_budget
from dpcolor.defaults import METRICS, PAPER_REPETITIONS, SCALES
from dpcolor.errors import DpcolorError
from dpcolor.experiments.engine import Cell, plan, run_cells
from dpcolor.experiments.summaries import Interval, mean_interval
from dpcolor.graph import Graph, as_graph

if TYPE_CHECKING:
    import networkx as nx

CONFIDENCE = 0.95


@dataclass(frozen=True)
class Recommendation:
    scale: float
    close_scales: tuple[float, ...]
    """The scales that the search could not tell from the best, itself included."""
    control: float
    crsv: float
    gain: Interval
    """`crsv` minus `control`, at 95% confidence. Like the two means, it comes from fresh seeds."""

    @property
    def beats_crsv(self) -> bool:
        return self.gain.low > 0


def recommend_scale(
    graph: Graph | nx.Graph,
    *,
    epsilon: float | None = None,
    step_epsilon: float | None = None,
    metric: str = "max_defect",
    scales: Sequence[float] = SCALES,
    repetitions: int = PAPER_REPETITIONS,
    seed: int = 0,
) -> Recommendation:
    """The scale with the lowest mean `metric`, confirmed on seeds that the search did not see.

    The answer depends on the edges and no budget pays for it: tune on a public stand-in.
    """
    settings = Settings("control", *one_budget(epsilon, step_epsilon), seed=seed)
    return search_scales(as_graph(graph), settings, metric, scales, repetitions, run_cells)


def search_scales(
    graph: Graph,
    settings: Settings,
    metric: str,
    scales: Sequence[float],
    repetitions: int,
    execute: Callable[[list[Cell]], pd.DataFrame],
) -> Recommendation:
    if metric not in METRICS:
        raise DpcolorError(f"Unknown metric {metric!r}. Choose from {', '.join(METRICS)}.")
    search = execute(plan(graph, settings, repetitions, ["control"], scales=scales))
    by_scale = search.pivot(index="seed", columns="threshold_scale", values=metric)
    best = float(by_scale.mean().idxmin())
    close = [s for s in by_scale if mean_interval(by_scale[s] - by_scale[best], CONFIDENCE).low <= 0]

    # The best of many noisy means looks better than it is, so its gain is measured anew.
    fresh = replace(settings, threshold_scale=best, seed=(settings.seed or 0) + repetitions)
    check = execute(plan(graph, fresh, 2 * repetitions, ["crsv", "control"]))
    paired = check.pivot(index="seed", columns="algorithm", values=metric)
    gain = mean_interval(paired.crsv - paired.control, CONFIDENCE)
    return Recommendation(best, tuple(close), float(paired.control.mean()), float(paired.crsv.mean()), gain)
