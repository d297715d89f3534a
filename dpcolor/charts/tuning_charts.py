"""Charts of the threshold scale: the map over ε × scale, and what the test does in one run."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from dpcolor.algorithms.measures import recoloring
from dpcolor.algorithms.model import ThresholdTest
from dpcolor.algorithms.registry import ALGORITHMS, label_of
from dpcolor.algorithms.run import Run, run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.caption import Captioned, caption
from dpcolor.charts.chart import BLUE, GRAY, Chart, Heat, Panel, Rule, Series
from dpcolor.charts.experiment_charts import epsilon_label, require_varying, settings_of
from dpcolor.defaults import PAPER_SCALES, SCALES
from dpcolor.errors import DpcolorError
from dpcolor.experiments.summaries import metric_label, summarize
from dpcolor.experiments.tuning import Recommendation, tunable
from dpcolor.graph import Graph, as_graph
from dpcolor.hues import CONFLICT
from dpcolor.text import number

RECOMMENDED, BEST, PICKED = "Recommended", "Best at its ε", "Picked"
_MARK_COLORS = {RECOMMENDED: "#00875A", BEST: "#6B7280", PICKED: "#8B4FD8"}


class Place(NamedTuple):
    algorithm: str
    epsilon: float
    scale: float | None
    """None in the first column, which is `crsv`."""


@dataclass(frozen=True)
class ScaleMap:
    """A heat map for each algorithm, on one color scale: a row for each ε and a column for each scale."""

    algorithms: Sequence[str]
    epsilons: Sequence[float]
    per_step: bool
    scales: Sequence[float] = SCALES

    def place(self, panel: int, row: int, column: int) -> Place:
        return Place(self.algorithms[panel], self.epsilons[row], (None, *self.scales)[column])

    def chart(self, summary: pd.DataFrame, metric: str, marks: Sequence[tuple[str, Place]] = ()) -> Chart:
        """Cells are colored by their distance from `crsv`, and blank where `summary` has none yet."""
        crsv = summary[summary.algorithm == "crsv"].set_index("epsilon")[metric].reindex(self.epsilons)
        x_ticks = {0.0: "Random"} | {i + 1.0: f"{s:g}{' ★' * (s in PAPER_SCALES)}" for i, s in enumerate(self.scales)}
        y_ticks = {float(i): f"{epsilon:g}" for i, epsilon in enumerate(self.epsilons)}
        labels, panels = ("Threshold scale (★ used in the paper)", epsilon_label(self.per_step)), []
        for name in self.algorithms:
            means = summary[summary.algorithm == name].pivot(index="epsilon", columns="threshold_scale", values=metric)
            table = np.column_stack((crsv, means.reindex(index=self.epsilons, columns=self.scales)))
            texts = [["" if np.isnan(mean) else number(mean) for mean in row] for row in table]
            heat = Heat(table - table[:, :1], texts, "Difference from Random")
            outlines = [
                self._outline(*mark) for mark in marks if mark[1].algorithm == name and mark[1].scale in self.scales
            ]
            title = label_of(name) if len(self.algorithms) > 1 else ""
            panels.append(Panel(title, *labels, outlines, heat=heat, x_ticks=x_ticks, y_ticks=y_ticks))
        return Chart(panels)

    def _outline(self, label: str, place: Place) -> Series:
        x = (None, *self.scales).index(place.scale) + 0.47 * np.array([-1, 1, 1, -1, -1])
        y = self.epsilons.index(place.epsilon) + 0.45 * np.array([-1, -1, 1, 1, -1])
        return Series(label, x, y, _MARK_COLORS[label], "outline", dashed=label == PICKED)


def scales_figure(
    graph: Graph,
    runs: pd.DataFrame,
    metric: str,
    *,
    epsilon: float | None = None,
    found: Sequence[Recommendation] = (),
    picked: tuple[str, float] | None = None,
) -> Captioned:
    """The map. In the row of `epsilon` it outlines what was `found` there, and a `picked` algorithm and scale."""
    require_varying(runs, ["epsilon", "threshold_scale"])
    settings, tuned = settings_of(runs), runs[runs.algorithm.isin(tunable())]
    names, epsilons = tuned.algorithm.unique().tolist(), sorted(set(runs.epsilon))
    if not names or "crsv" not in set(runs.algorithm):
        raise DpcolorError(f"This chart takes runs of crsv, and of {' or '.join(tunable())}.")
    marks = []
    if found or picked:
        if epsilon is None or epsilon not in epsilons:
            raise DpcolorError("epsilon must say which ε of these runs to mark.")
        best = min(found, key=lambda one: one.mean, default=None)
        for one in found:
            marks.append(
                (RECOMMENDED if one is best and one.beats_crsv else BEST, Place(one.algorithm, epsilon, one.scale))
            )
        if picked:
            marks.append((PICKED, Place(picked[0], epsilon, picked[1])))
    about = caption(
        f"{metric_label(metric)} by ε and threshold scale",
        as_graph(graph),
        settings,
        f"best scale marked at ε = {epsilon:g}" if found else "",
        algorithms=names,
        repetitions=runs.seed.nunique(),
        varying=["epsilon", "threshold_scale"],
    )
    scale_map = ScaleMap(names, epsilons, settings.per_step, sorted(set(tuned.threshold_scale)))
    return Captioned(scale_map.chart(summarize(runs), metric, marks), about)


def threshold_figure(graph: Graph, run: Run, by_scale: pd.DataFrame | None = None) -> Captioned:
    """A run's noisy defects against the threshold, and what recoloring does at each scale."""
    graph, settings = as_graph(graph), run.settings
    if run.trace.test is None or settings.seed is None:
        raise DpcolorError(f"This chart takes a seeded run of {' or '.join(tunable())}.")
    by_scale = effects_by_scale(graph, settings) if by_scale is None else by_scale
    about = caption("Noisy defects, and conflicts fixed and created", graph, settings)
    return Captioned(_threshold_chart(run.trace.test, by_scale, settings.threshold_scale), about)


def effects_by_scale(graph: Graph, settings: Settings) -> pd.DataFrame:
    """What recoloring does with this seed, at the run's scale and at the usual ones."""

    def effect(scale: float) -> dict[str, float]:
        run = run_algorithm(graph, replace(settings, threshold_scale=scale))
        assert run.trace.start is not None
        share = len(run.trace.order) / max(graph.n_nodes, 1)
        return {"scale": scale, "flagged_share": share, **recoloring(graph, run.trace.start, run.colors)._asdict()}

    return pd.DataFrame(map(effect, sorted({*SCALES, settings.threshold_scale})))


def _threshold_chart(test: ThresholdTest, by_scale: pd.DataFrame, scale: float) -> Chart:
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
    places = np.arange(len(by_scale))
    effects = [
        Series("Conflicts fixed", places, by_scale.fixed, BLUE, marker="circle"),
        Series("Conflicts created", places, by_scale.created, CONFLICT, marker="x"),
        Series("… between two that moved", places, by_scale.collisions, CONFLICT, dashed=True),
    ]
    ticks = {float(i): f"{value:g}" for i, value in enumerate(by_scale.scale)}
    here = Rule("x", by_scale.scale.tolist().index(scale), "this run")
    return Chart(
        [
            Panel("", "Defect + noise", "Nodes", bars, (rule,), log_y=len(noisy) > 1000),
            Panel("", "Threshold scale", "Edges", effects, (here,), x_ticks=ticks),
        ],
        2,
        stacked=True,
    )
