"""Tune's map of one graph: the defect at each ε and each threshold scale, or value of a plugin's parameter."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from dpcolor.algorithms.parameter import THRESHOLD_SCALE, Parameter
from dpcolor.algorithms.registry import built_in_name, label_of
from dpcolor.charts.caption import Captioned, caption
from dpcolor.charts.chart import Chart, Heat, Panel, Series
from dpcolor.charts.experiment_charts import epsilon_label, require_varying, settings_of
from dpcolor.defaults import PAPER_SCALES
from dpcolor.errors import DpcolorError
from dpcolor.experiments.notes import listed, parameter_noun
from dpcolor.experiments.summaries import column_of, metric_label
from dpcolor.experiments.tuning import Recommendation, parameter_of, tunable
from dpcolor.graph import Graph, as_graph
from dpcolor.text import number

RECOMMENDED, BEST, PICKED = "Recommended", "Best at its ε", "Picked"
MARK_COLORS = {RECOMMENDED: "#00875A", BEST: "#6B7280", PICKED: "#8B4FD8"}


class Place(NamedTuple):
    algorithm: str
    epsilon: float
    scale: float | None
    """None in the columns of `crsv` and `topk`."""


@dataclass(frozen=True)
class ScaleMap:
    """A heat map for each algorithm, on one color scale: a row for each ε and a column for each scale.

    The first column is `crsv`, and the last is `topk` unless that is None.
    """

    algorithms: Sequence[str]
    epsilons: Sequence[float]
    scales: Sequence[float]
    topk: str | None

    def columns(self, algorithm: str) -> list[tuple[str, float | None]]:
        last = [(self.topk, None)] if self.topk else []
        return [("crsv", None), *((algorithm, scale) for scale in self.scales), *last]

    def place(self, panel: int, row: int, column: int) -> Place:
        algorithm, scale = self.columns(self.algorithms[panel])[column]
        return Place(algorithm, self.epsilons[row], scale)

    def figure(
        self, graph: Graph, runs: pd.DataFrame, metric: str, marks: Sequence[tuple[str, Place]] = ()
    ) -> Captioned:
        """Cells are colored by their distance from `crsv`, and blank where `runs` has none yet."""
        parameter, settings = parameter_of(self.algorithms[0]), settings_of(runs)
        by_name = runs.groupby(["algorithm", "epsilon"])[metric].mean()
        values = runs.get(column_of(parameter), runs.threshold_scale)
        by_value = runs.groupby(["algorithm", "epsilon", values])[metric].mean()

        def mean(epsilon: float, name: str, scale: float | None) -> float:
            if scale is None:
                return by_name.get((name, epsilon), np.nan)
            return by_value.get((name, epsilon, scale), np.nan)

        starred = PAPER_SCALES if parameter == THRESHOLD_SCALE else ()
        ticks = ["Random", *(f"{s:g}{' ★' * (s in starred)}" for s in self.scales), *filter(None, [self.topk])]
        x_ticks = {float(i): tick for i, tick in enumerate(ticks)}
        y_ticks = {float(i): f"{epsilon:g}" for i, epsilon in enumerate(self.epsilons)}
        labels = parameter.label + " (★ used in the paper)" * bool(starred), epsilon_label(settings.per_step)
        panels = []
        for name in self.algorithms:
            columns = self.columns(name)
            table = np.array([[mean(epsilon, *column) for column in columns] for epsilon in self.epsilons])
            texts = [["" if np.isnan(cell) else number(cell) for cell in row] for row in table]
            heat = Heat(table - table[:, :1], texts, "Difference from Random")
            outlines = [
                _outline(label, columns.index((algorithm, scale)), self.epsilons.index(epsilon))
                for label, (algorithm, epsilon, scale) in marks
                if (algorithm, scale) in columns
            ]
            title = label_of(name) if len(self.algorithms) > 1 else ""
            panels.append(Panel(title, *labels, outlines, heat=heat, x_ticks=x_ticks, y_ticks=y_ticks))
        noun, best_at = parameter_noun(self.algorithms[0]), [at.epsilon for label, at in marks if label != PICKED]
        about = caption(
            f"{metric_label(metric)} by ε and {'threshold scale' if starred else noun}",
            graph,
            settings,
            f"best {noun} marked at ε = {best_at[0]:g}" if best_at else "",
            algorithms=self.algorithms,
            repetitions=runs.seed.nunique(),
            varying=["epsilon", parameter.name],
        )
        return Captioned(Chart(panels), about)


def _outline(label: str, column: int, row: int) -> Series:
    x, y = column + 0.47 * np.array([-1, 1, 1, -1, -1]), row + 0.45 * np.array([-1, -1, 1, 1, -1])
    return Series(label, x, y, MARK_COLORS[label], "outline", dashed=label == PICKED)


def tuned_in(runs: pd.DataFrame) -> tuple[list[str], Parameter]:
    """The algorithms of a search, and the parameter that they share."""
    names = [name for name in runs.algorithm.unique() if name in tunable()]
    if not names or "crsv" not in set(runs.algorithm):
        raise DpcolorError(f"This chart takes runs of crsv, and of {' or '.join(tunable())}.")
    if len({parameter_of(name).name for name in names}) > 1:
        raise DpcolorError(f"This chart shows one parameter, and {listed(names)} do not share theirs.")
    return names, parameter_of(names[0])


def scales_figure(
    graph: Graph,
    runs: pd.DataFrame,
    metric: str,
    *,
    epsilon: float | None = None,
    found: Sequence[Recommendation] = (),
    picked: tuple[str, float | None] | None = None,
) -> Captioned:
    """The map. In the row of `epsilon` it outlines what was `found` there, and a `picked` algorithm and scale."""
    (names, parameter), epsilons = tuned_in(runs), sorted(set(runs.epsilon))
    require_varying(runs, ["epsilon", parameter.name])
    metric_label(metric)  # Checks it.
    if runs.graph.nunique() > 1:
        raise DpcolorError('This chart takes runs on one graph. For several, draw "shared-scale".')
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
    scales, topk = sorted(set(runs[column_of(parameter)][runs.algorithm.isin(names)])), built_in_name("topk")
    scale_map = ScaleMap(names, epsilons, scales, topk if topk in set(runs.algorithm) else None)
    return scale_map.figure(as_graph(graph), runs, metric, marks)
