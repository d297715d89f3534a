"""What the threshold's test does in one run, and what other scales would have done."""

from dataclasses import replace

import numpy as np
import pandas as pd

from dpcolor.algorithms.measures import recoloring
from dpcolor.algorithms.model import ThresholdTest
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import Run, run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.caption import Captioned, caption
from dpcolor.charts.chart import BLUE, GRAY, Chart, Panel, Rule, Series
from dpcolor.errors import DpcolorError
from dpcolor.experiments.tuning import values_to_try
from dpcolor.graph import Graph, as_graph
from dpcolor.hues import CONFLICT
from dpcolor.text import number


def threshold_figure(graph: Graph, run: Run, by_scale: pd.DataFrame | None = None) -> Captioned:
    """A run's noisy defects against the threshold, and what recoloring does at each scale."""
    graph, settings = as_graph(graph), run.settings
    if (test := run.trace.test) is None or settings.seed is None:
        raise DpcolorError("This chart takes a seeded run of control, inturn or topk.")
    if test.ranked:
        return Captioned(Chart([_test_panel(test)], stacked=True), caption("Noisy defects", graph, settings))
    by_scale = effects_by_scale(graph, settings) if by_scale is None else by_scale
    chart = Chart([_test_panel(test), _effects_panel(by_scale, settings.threshold_scale)], 2, stacked=True)
    return Captioned(chart, caption("Noisy defects, and conflicts fixed and created", graph, settings))


def effects_by_scale(graph: Graph, settings: Settings) -> pd.DataFrame:
    """What recoloring does with this seed, at the run's scale and at the usual ones."""

    def effect(scale: float) -> dict[str, float]:
        run = run_algorithm(graph, replace(settings, threshold_scale=scale))
        assert run.trace.start is not None
        share = len(run.trace.order) / max(graph.n_nodes, 1)
        return {"scale": scale, "flagged_share": share, **recoloring(graph, run.trace.start, run.colors)._asdict()}

    return pd.DataFrame(map(effect, sorted({*values_to_try(settings), settings.threshold_scale})))


def _test_panel(test: ThresholdTest) -> Panel:
    noisy = test.noisy_defects
    width = float(max(np.ptp(noisy), 1.0) / 40) if len(noisy) else 1.0
    bins = np.ceil((noisy - test.threshold) / width).astype(np.int64)  # The threshold is a bin's edge.
    steps = np.arange(bins.min(), bins.max() + 1) if len(bins) else bins
    counts, middles = np.bincount(bins - steps[:1]), test.threshold + (steps - 0.5) * width
    bars = [
        Series("Kept", middles, counts * (steps <= 0), GRAY, "bars"),
        Series("Flagged", middles, counts * (steps > 0), ALGORITHMS["control"].line_color, "bars", dashed=True),
    ]
    rule = Rule("x", test.threshold, f"threshold {number(test.threshold)}")
    return Panel("", "Defect + noise", "Nodes", bars, (rule,), log_y=len(noisy) > 1000)


def _effects_panel(by_scale: pd.DataFrame, scale: float) -> Panel:
    places = np.arange(len(by_scale))
    effects = [
        Series("Conflicts fixed", places, by_scale.fixed, BLUE, marker="circle"),
        Series("Conflicts created", places, by_scale.created, CONFLICT, marker="x"),
        Series("… between two that moved", places, by_scale.collisions, CONFLICT, dashed=True),
    ]
    ticks = {float(i): f"{value:g}" for i, value in enumerate(by_scale.scale)}
    here = Rule("x", by_scale.scale.tolist().index(scale), "this run")
    return Panel("", "Threshold scale", "Edges", effects, (here,), x_ticks=ticks)
