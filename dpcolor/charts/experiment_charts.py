"""Charts of graphs, runs and sweeps."""

from dataclasses import replace

import numpy as np
import pandas as pd

from dpcolor.algorithms.control import defect_bound
from dpcolor.algorithms.model import ThresholdTest
from dpcolor.algorithms.palette import palette_size
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.chart import GRAY, Chart, Heat, Panel, Rule, Series
from dpcolor.defaults import METRICS, PAPER_SCALES
from dpcolor.graph import Graph
from dpcolor.hues import CONFLICT
from dpcolor.text import number

_BLUE = "#2B8CD6"


def epsilon_label(per_step: bool) -> str:
    return "ε per step" if per_step else "Total ε"


def _ticks(values: pd.Series) -> dict[float, str]:
    distinct = sorted(set(values))
    return {value: f"{value:g}" for value in distinct[:: -(-len(distinct) // 9)]}


def _lines(summary: pd.DataFrame, x: str, metric: str) -> list[Series]:
    lines = []
    for name, unsorted in summary.groupby("algorithm", sort=False):
        algorithm, rows = ALGORITHMS[str(name)], unsorted.sort_values(x)
        title = algorithm.title
        if algorithm.private and np.isinf(rows.total_epsilon).any():
            title = f"{name} (degeneracy order, not private)"
        lines.append(
            Series(
                title,
                rows[x],
                rows[metric],
                algorithm.line_color,
                spread=rows[f"{metric}_sd"],
                marker=algorithm.marker,
            )
        )
        if metric == "max_defect" and rows.max_earlier_defect.notna().all():
            earlier = rows.max_earlier_defect
            lines.append(Series(f"{name}, earlier neighbors only", rows[x], earlier, algorithm.line_color, dashed=True))
    return lines


def _epsilon_panel(summary: pd.DataFrame, metric: str, title: str = "") -> Panel:
    label = epsilon_label((summary.budget == "step").all())
    lines = _lines(summary, "epsilon", metric)
    return Panel(title, label, METRICS[metric], lines, log_x=True, x_ticks=_ticks(summary.epsilon))


def sweep_chart(summary: pd.DataFrame, bound: Series | None = None, rules: tuple[Rule, ...] = ()) -> Chart:
    average, maximum = (_epsilon_panel(summary, metric) for metric in METRICS)
    return Chart([average, replace(maximum, series=maximum.series + ([bound] if bound else []), rules=rules)], 2)


def bound_series(graph: Graph, settings: Settings, epsilons: list[float]) -> Series:
    each = [replace(settings, algorithm="control", epsilon=epsilon) for epsilon in sorted(epsilons)]
    bounds = [defect_bound(graph.n_nodes, graph.max_degree, one.coloring_epsilon) for one in each]
    return Series("Algorithm 2's bound", sorted(epsilons), bounds, ALGORITHMS["control"].line_color, dashed=True)


def palette_chart(summary: pd.DataFrame, graph: Graph) -> Chart:
    usual_palette = palette_size(graph.max_degree, graph.n_nodes)
    rules, ticks = (Rule("x", usual_palette, "Δ / ln n"),), _ticks(summary.public_palette)
    return Chart(
        [
            Panel(
                "",
                "Palette size",
                label,
                _lines(summary, "public_palette", metric),
                rules,
                log_x=True,
                x_ticks=ticks,
            )
            for metric, label in METRICS.items()
        ],
        2,
    )


def family_chart(summary: pd.DataFrame, metric: str) -> Chart:
    """One of the paper's six figures. As there, a family's graphs share their y axis."""
    panels = [_epsilon_panel(rows, metric, str(name)) for name, rows in summary.groupby("graph", sort=False)]
    sparse = [replace(panel, x_ticks=dict(list((panel.x_ticks or {}).items())[::2])) for panel in panels]
    return Chart(sparse, min(4, len(panels)), share_y=True)


def spread_chart(runs: pd.DataFrame) -> Chart:
    """A dot for each repetition."""
    names, panels = list(runs.algorithm.unique()), []
    for metric, label in METRICS.items():
        dots = [
            Series(
                ALGORITHMS[name].title,
                place + np.linspace(-0.28, 0.28, len(rows) + 2)[1:-1],
                rows[metric],
                ALGORITHMS[name].line_color,
                "points",
                marker=ALGORITHMS[name].marker,
            )
            for place, name in enumerate(names)
            for rows in [runs[runs.algorithm == name]]
        ]
        panels.append(Panel("", "", label, dots, x_ticks={float(i): name for i, name in enumerate(names)}))
    return Chart(panels, 2)


def tuning_chart(summary: pd.DataFrame, metric: str, chosen: tuple[float, float]) -> Chart:
    """`control` over ε × scale, colored by its distance from `crsv`, which is the first column."""
    control = summary[summary.algorithm == "control"].pivot(index="epsilon", columns="threshold_scale", values=metric)
    crsv = summary[summary.algorithm == "crsv"].set_index("epsilon")[metric].reindex(control.index)
    table = np.column_stack((crsv, control))
    epsilons, scales = control.index.tolist(), control.columns.tolist()
    cell = (
        (epsilons.index(chosen[0]), scales.index(chosen[1]) + 1)
        if chosen[0] in epsilons and chosen[1] in scales
        else None
    )
    heat = Heat(table - table[:, :1], [list(map(number, row)) for row in table], "control − crsv", cell)
    x_ticks = {0.0: "crsv"} | {i + 1.0: f"{s:g}{' ★' * (s in PAPER_SCALES)}" for i, s in enumerate(scales)}
    y_ticks = {float(i): f"{epsilon:g}" for i, epsilon in enumerate(epsilons)}
    y_label = epsilon_label((summary.budget == "step").all())
    x_label = "Threshold scale (★ used in the paper)"
    return Chart([Panel("", x_label, y_label, heat=heat, x_ticks=x_ticks, y_ticks=y_ticks)])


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
        Series("Conflicts fixed", places, by_scale.fixed, _BLUE, marker="circle"),
        Series("Conflicts created", places, by_scale.created, CONFLICT, marker="x"),
        Series("… by two moving together", places, by_scale.collisions, CONFLICT, dashed=True),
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


def degree_chart(graph: Graph) -> Chart:
    degrees, counts = np.unique(graph.degrees, return_counts=True)
    if graph.max_degree <= 100:
        return Chart([Panel("", "Degree", "Nodes", [Series("Nodes", degrees, counts, _BLUE, "bars")])])
    dots = Series("Nodes", degrees[degrees > 0], counts[degrees > 0], _BLUE, "points")
    return Chart([Panel("", "Degree", "Nodes", [dots], log_x=True, log_y=True)])
