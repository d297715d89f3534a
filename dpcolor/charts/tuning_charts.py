"""Charts of the threshold scale: the map over ε × scale, and what the test does in one run."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from dpcolor.algorithms.model import ThresholdTest
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.charts.chart import BLUE, GRAY, Chart, Heat, Panel, Rule, Series
from dpcolor.charts.experiment_charts import epsilon_label
from dpcolor.defaults import PAPER_SCALES, SCALES
from dpcolor.hues import CONFLICT
from dpcolor.text import number

WAYS = {"control": "All at once", "inturn": "In turn"}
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

    def place(self, panel: int, row: int, column: int) -> Place:
        return Place(self.algorithms[panel], self.epsilons[row], (None, *SCALES)[column])

    def chart(self, summary: pd.DataFrame, metric: str, marks: Sequence[tuple[str, Place]] = ()) -> Chart:
        """Cells are colored by their distance from `crsv`, and blank where `summary` has none yet."""
        crsv = summary[summary.algorithm == "crsv"].set_index("epsilon")[metric].reindex(self.epsilons)
        x_ticks = {0.0: "crsv"} | {i + 1.0: f"{s:g}{' ★' * (s in PAPER_SCALES)}" for i, s in enumerate(SCALES)}
        y_ticks = {float(i): f"{epsilon:g}" for i, epsilon in enumerate(self.epsilons)}
        labels, panels = ("Threshold scale (★ used in the paper)", epsilon_label(self.per_step)), []
        for name in self.algorithms:
            means = summary[summary.algorithm == name].pivot(index="epsilon", columns="threshold_scale", values=metric)
            table = np.column_stack((crsv, means.reindex(index=self.epsilons, columns=SCALES)))
            texts = [["" if np.isnan(mean) else number(mean) for mean in row] for row in table]
            heat = Heat(table - table[:, :1], texts, "Difference from crsv")
            outlines = [self._outline(*mark) for mark in marks if mark[1].algorithm == name and mark[1].scale in SCALES]
            title = f"{WAYS[name]} ({name})" if len(self.algorithms) > 1 else ""
            panels.append(Panel(title, *labels, outlines, heat=heat, x_ticks=x_ticks, y_ticks=y_ticks))
        return Chart(panels)

    def _outline(self, label: str, place: Place) -> Series:
        x = (None, *SCALES).index(place.scale) + 0.47 * np.array([-1, 1, 1, -1, -1])
        y = self.epsilons.index(place.epsilon) + 0.45 * np.array([-1, -1, 1, 1, -1])
        return Series(label, x, y, _MARK_COLORS[label], "outline", dashed=label == PICKED)


def threshold_chart(test: ThresholdTest, by_scale: pd.DataFrame, scale: float) -> Chart:
    """The noisy defects against the threshold, and what recoloring does at each scale."""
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
