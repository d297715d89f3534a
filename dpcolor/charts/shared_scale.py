"""Can one scale serve many graphs? A line for each graph: its defect over Random's, against the threshold scale."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from dpcolor.algorithms.registry import ALGORITHMS, built_in_name, label_of
from dpcolor.charts.caption import Captioned, caption, short_name
from dpcolor.charts.chart import GRAY, Chart, Panel, Rule, Series
from dpcolor.charts.experiment_charts import require_varying, settings_of
from dpcolor.charts.tuning_charts import MARK_COLORS, RECOMMENDED, tuned_in
from dpcolor.experiments.graph_sets import FAMILIES, family_of, set_title
from dpcolor.experiments.notes import parameter_noun, value_text
from dpcolor.experiments.summaries import metric_label
from dpcolor.experiments.tuning import Recommendation, ratios_by_scale, topk_ratios

_COLORS = ("#0072B2", "#E69F00", "#44BB99", "#CC79A7", "#56B4E9", "#D55E00", "#999933", "#AA4499", "#8D6E63")
_WORSE, _MEAN = "#F9C97C", "#6B7280"
_LOWEST = 0.01  # A log axis has no place for a graph that is left with no conflict.
_LOG_TICKS = (0.03, 0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5, 10, 30, 100)
_MOST_BESIDE = 10


def shared_scale_figure(
    runs: pd.DataFrame, metric: str, *, found: Sequence[Recommendation] = (), graphs: Sequence[str] = ()
) -> Captioned:
    """A panel for each algorithm, with the scale that was `found`. `graphs` names them all while some have no runs."""
    (names, parameter), label = tuned_in(runs), metric_label(metric)
    require_varying(runs, [parameter.name])
    graphs, untuned = list(graphs or runs.graph.unique()), topk_ratios(runs, metric).dropna().clip(_LOWEST)
    ratios = {name: ratios_by_scale(runs, name, metric).dropna(how="all") for name in names}
    shown = np.concatenate([[1], untuned, *map(np.ravel, ratios.values())]).clip(_LOWEST)
    axes = _axes(f"{label} ÷ Random's", float(np.nanmin(shown)), float(np.nanmax(shown)))

    panels = []
    for name, table in ratios.items():
        rules = list(_rules(name, table.columns.to_numpy(float), graphs, found))
        panel = _panel(axes, table, untuned, graphs, parameter_noun(name), rules)
        panels.append(replace(panel, title=label_of(name) * (len(names) > 1), x_label=parameter.label))
    notes = (note for name in names for note in _findings(name, ratios[name], runs[runs.algorithm == name], graphs))
    about = caption(
        f"{label} over Random's, by {parameter_noun(names[0])}",
        set_title(graphs),
        settings_of(runs),
        algorithms=names,
        repetitions=runs.seed.nunique(),
        varying=[parameter.name],
    )
    chart = Chart(panels, min(len(panels), 2), share_y=True, legend_beside=len(graphs) <= _MOST_BESIDE)
    return Captioned(chart, replace(about, notes=tuple(notes)))


def _axes(label: str, low: float, high: float) -> Panel:
    """An empty panel, with room for labels above and below the lines."""
    if high / low < 4:
        room = max(high - low, 0.02) / 7
        return Panel("", "", label, y_range=(low - room, high + room))
    room = (high / low) ** 0.1
    ticks = {_LOWEST: f"≤ {_LOWEST:g}"} | {float(tick): f"{tick:g}" for tick in _LOG_TICKS}
    return Panel("", "", label, log_y=True, y_ticks=ticks, y_range=(low / room, high * room))


def _panel(
    axes: Panel, ratios: pd.DataFrame, untuned: pd.Series, graphs: list[str], noun: str, rules: list[Rule]
) -> Panel:
    """The values stand at equal steps, as on the map, and `topk` after the last."""
    assert axes.y_range
    topk, x = ALGORITHMS[built_in_name("topk")], np.arange(ratios.shape[1])
    ends, beyond = (-0.3, len(x) + 0.5 if len(untuned) else len(x) - 0.7), float(len(x))
    lines, marks = [], []
    for graph, row in ratios.clip(lower=_LOWEST).iterrows():
        place = graphs.index(str(graph))
        # Matplotlib would leave a name that starts with _ out of the legend.
        name = " " * str(graph).startswith("_") + short_name(graph, 30)
        color = _COLORS[place % len(_COLORS)]
        lines.append(Series(name, x, row, color, dashed=place >= len(_COLORS), weight=0.8, opens=place))
        marks.append(Series(name, [row.argmin()], [row.min()], color, "points", weight=1.4))
        if graph in untuned:
            marks.append(Series(name, [beyond], [untuned[graph]], color, "points", marker=topk.marker, weight=1.3))
    series = [
        Series("Worse than Random", ends, [axes.y_range[1]] * 2, _WORSE, "band", lower=[1, 1]),
        *lines,
        Series("Mean of the graphs", x, ratios.mean().clip(_LOWEST), _MEAN, dashed=True, weight=1.4),
        Series(f"A graph's best {noun}", [np.nan], [np.nan], GRAY, "points", weight=1.4),
        *marks,
    ]
    ticks = {float(i): f"{value:g}" for i, value in enumerate(ratios.columns)}
    if len(untuned):
        ticks[beyond], mean = topk.name, untuned.mean()
        rules = [*rules, Rule("y", mean, f"{topk.name}, untuned: mean {mean:.2f}", topk.line_color, 0.93)]
    return replace(axes, series=series, rules=tuple(rules), x_ticks=ticks, x_range=ends)


def _paper_scales(name: str, graphs: list[str]) -> list[float]:
    """That of the graphs' family, or else all that the paper's experiments use."""
    families = [family] if (family := family_of(graphs)) else list(FAMILIES.values())
    return sorted({family.threshold_scale for family in families}) * ALGORITHMS[name].uses_threshold


def _rules(name: str, tried: NDArray[np.float64], graphs: list[str], found: Sequence[Recommendation]) -> Iterator[Rule]:
    def place(scale: float) -> float:
        return float(np.interp(scale, tried, np.arange(len(tried))))

    for scale in _paper_scales(name, graphs):
        if len(tried) and tried[0] <= scale <= tried[-1]:
            yield Rule("x", place(scale), f"the paper's {scale:g}")
    for best in (one for one in found if one.algorithm == name):
        color = MARK_COLORS[RECOMMENDED] if best.beats_crsv else GRAY
        yield Rule("x", place(best.scale), f"best shared: {best.scale:g}", color, 0.93)


def _findings(name: str, ratios: pd.DataFrame, runs: pd.DataFrame, graphs: list[str]) -> Iterator[str]:
    """Where the paper's scale does nothing, and the most harm that one graph's best value does to another."""
    for scale in _paper_scales(name, graphs):
        idle = runs.flagged_share[runs.threshold_scale == scale] == 0
        if idle.mean() > 0.25:
            yield f"At the paper's scale {scale:g}, {name} flagged no node in {idle.sum():,} of {len(idle):,} runs."
    if ratios.empty:
        return
    best = ratios.loc[ratios.min(axis="columns").sort_values(kind="stable").index].idxmin(axis="columns")
    harm = best.map(ratios.max())
    if harm.max() > 1.1:
        tuned_on = harm.idxmax()
        value, harmed = best[tuned_on], short_name(ratios[best[tuned_on]].idxmax())
        yield (
            f"With {name}, the best for {short_name(tuned_on)} is {value_text(name, value)}, "
            f"which gives {harmed} {harm.max():.1f} times the defect of Random."
        )
