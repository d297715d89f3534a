"""Charts of graphs, runs and sweeps."""

from dataclasses import replace
from typing import Literal

import numpy as np
import pandas as pd

from dpcolor.algorithms.control import defect_bound
from dpcolor.algorithms.model import Algorithm
from dpcolor.algorithms.palette import palette_size
from dpcolor.algorithms.privacy import CLAIMED
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.settings import MAX_EPSILON, MIN_EPSILON, Settings
from dpcolor.charts.caption import Caption, caption
from dpcolor.charts.chart import BLUE, Chart, Panel, Rule, Series
from dpcolor.defaults import METRICS, PAPER_ALGORITHMS
from dpcolor.experiments.floor import floor_for
from dpcolor.experiments.paper import FAMILIES
from dpcolor.graph import Graph

Axis = Literal["epsilon", "palette"]
"""The setting that a sweep varies."""
_COLUMNS = {"epsilon": "epsilon", "palette": "public_palette"}
_FLOOR_COLOR = "#7F93BD"


def epsilon_label(per_step: bool) -> str:
    return "ε per step" if per_step else "Total ε"


def _ticks(values: pd.Series) -> dict[float, str]:
    distinct = sorted(set(values))
    return {value: f"{value:g}" for value in distinct[:: -(-len(distinct) // 9)]}


def _line_name(algorithm: Algorithm, rows: pd.DataFrame) -> str:
    if algorithm.plugin:
        return f"{algorithm.name} (cost {CLAIMED})"
    if algorithm.private and np.isinf(rows.total_epsilon).any():
        return f"{algorithm.name} (degeneracy order, not private)"
    return algorithm.title


def _lines(summary: pd.DataFrame, x: str, metric: str) -> list[Series]:
    lines = []
    for name, unsorted in summary.groupby("algorithm", sort=False):
        algorithm, rows = ALGORITHMS[str(name)], unsorted.sort_values(x)
        lines.append(
            Series(
                _line_name(algorithm, rows),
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


def sweep_chart(
    summary: pd.DataFrame, bound: Series | None = None, rules: tuple[Rule, ...] = (), floor: Series | None = None
) -> Chart:
    """The floor is for the average defect. The bound and the rules are for the maximum."""
    average, maximum = (_epsilon_panel(summary, metric) for metric in METRICS)
    return Chart([_with(average, floor), _with(replace(maximum, rules=rules), bound)], 2)


def _with(panel: Panel, series: Series | None) -> Panel:
    return replace(panel, series=[*panel.series, series]) if series else panel


def sweep_caption(graph: Graph, settings: Settings, summary: pd.DataFrame, axis: Axis) -> Caption:
    label, values = "ε" if axis == "epsilon" else "palette size", summary[_COLUMNS[axis]]
    return caption(
        f"Mean defect ± one standard deviation, against {label}",
        graph,
        settings,
        f"{label} = {', '.join(f'{value:g}' for value in sorted(set(values)))}",
        algorithms=summary.algorithm.unique().tolist(),
        repetitions=int(summary.repetitions.max()),
        varying=[axis],
    )


def bound_series(graph: Graph, settings: Settings, epsilons: list[float]) -> Series:
    each = [replace(settings, algorithm="control", epsilon=epsilon) for epsilon in sorted(epsilons)]
    bounds = [defect_bound(graph.n_nodes, graph.max_degree, one.coloring_epsilon) for one in each]
    return Series("Algorithm 2's bound", sorted(epsilons), bounds, ALGORITHMS["control"].line_color, dashed=True)


def floor_series(graph: Graph, settings: Settings, summary: pd.DataFrame, axis: Axis) -> Series | None:
    """The region under the floor, or None where its proof does not apply."""
    values = summary[_COLUMNS[axis]]
    between = np.geomspace(values.min(), values.max(), 120).clip(values.min(), values.max())
    if axis == "palette":
        x = np.unique(between.round().astype(int)).tolist()
    elif values.nunique() > 1:
        x = between.tolist()
    else:  # One value would have no width.
        x = [max(values.min() / 1.1, MIN_EPSILON), values.min(), min(values.max() * 1.1, MAX_EPSILON)]
    floors = [floor_for(graph, replace(settings, **{axis: value})) for value in x]
    if None in floors:
        return None
    name = "Floor: no ε-private algorithm's expected average is in here"
    return Series(name, x, np.array(floors), _FLOOR_COLOR, "band", lower=np.zeros(len(x)))


def palette_chart(summary: pd.DataFrame, graph: Graph, floor: Series | None = None) -> Chart:
    usual_palette = palette_size(graph.max_degree, graph.n_nodes)
    rules, ticks = (Rule("x", usual_palette, "Δ / ln n"),), _ticks(summary.public_palette)
    average, maximum = (
        Panel("", "Palette size", label, _lines(summary, "public_palette", metric), rules, log_x=True, x_ticks=ticks)
        for metric, label in METRICS.items()
    )
    return Chart([_with(average, floor), maximum], 2)


def family_chart(summary: pd.DataFrame, metric: str) -> Chart:
    """One of the paper's six figures. As there, a family's graphs share their y axis."""
    panels = [_epsilon_panel(rows, metric, str(name)) for name, rows in summary.groupby("graph", sort=False)]
    sparse = [replace(panel, x_ticks=dict(list((panel.x_ticks or {}).items())[::2])) for panel in panels]
    return Chart(sparse, min(4, len(panels)), share_y=True)


def family_caption(family: str, metric: str, seed: int, repetitions: int) -> Caption:
    return caption(
        f"{METRICS[metric]}, mean ± one standard deviation",
        f"the paper's {FAMILIES[family].title} graphs",
        Settings(PAPER_ALGORITHMS[0], 1.0, threshold_scale=FAMILIES[family].threshold_scale, seed=seed),
        algorithms=PAPER_ALGORITHMS,
        repetitions=repetitions,
        varying=["epsilon"],
    )


def spread_chart(runs: pd.DataFrame) -> Chart:
    """A dot for each repetition."""
    names, panels = list(runs.algorithm.unique()), []
    for metric, label in METRICS.items():
        dots = [
            Series(
                _line_name(ALGORITHMS[name], rows),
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


def degree_chart(graph: Graph) -> Chart:
    degrees, counts = np.unique(graph.degrees, return_counts=True)
    if graph.max_degree <= 100:
        return Chart([Panel("", "Degree", "Nodes", [Series("Nodes", degrees, counts, BLUE, "bars")])])
    dots = Series("Nodes", degrees[degrees > 0], counts[degrees > 0], BLUE, "points")
    return Chart([Panel("", "Degree", "Nodes", [dots], log_x=True, log_y=True)])
