"""Charts of graphs, runs and sweeps."""

from collections.abc import Collection
from dataclasses import replace
from typing import Literal, get_args

import numpy as np
import pandas as pd

from dpcolor.algorithms import measures
from dpcolor.algorithms.control import defect_bound
from dpcolor.algorithms.palette import palette_size
from dpcolor.algorithms.privacy import CLAIMED
from dpcolor.algorithms.registry import ALGORITHMS, find_algorithm
from dpcolor.algorithms.settings import MAX_EPSILON, MIN_EPSILON, Settings
from dpcolor.charts.caption import Caption, Captioned, caption
from dpcolor.charts.chart import BLUE, Chart, Panel, Rule, Series
from dpcolor.defaults import METRICS
from dpcolor.errors import DpcolorError
from dpcolor.experiments.floor import floor_for
from dpcolor.experiments.notes import notes_on, notes_on_family, palette_text, palettes_differ
from dpcolor.experiments.paper import FAMILIES, with_family
from dpcolor.experiments.summaries import metric_label, summarize
from dpcolor.graph import Graph, as_graph

Axis = Literal["epsilon", "palette"]
"""The setting that a sweep varies."""
_COLUMNS = {"epsilon": "epsilon", "threshold_scale": "threshold_scale", "palette": "public_palette"}
_NAMES = {"epsilon": "ε", "threshold_scale": "scale", "palette": "palette size"}
_FLOOR_COLOR = "#7F93BD"


def settings_of(runs: pd.DataFrame) -> Settings:
    """Those of the first run."""
    run = runs.iloc[0]
    scale, palette = float(run.threshold_scale), int(run.public_palette) or None
    return Settings(run.algorithm, float(run.epsilon), run.budget == "step", scale, palette, run.order, int(run.seed))


def runs_caption(measure: str, graph: Graph, runs: pd.DataFrame) -> Caption:
    """It names the settings of the runs, lists those that vary, and carries the notes on them."""
    values = {setting: sorted(set(runs[_COLUMNS[setting]])) for setting in _varying(runs)}
    lists = (f"{_NAMES[setting]} = {', '.join(f'{value:g}' for value in each)}" for setting, each in values.items())
    names, repetitions = runs.algorithm.unique().tolist(), runs.seed.nunique()
    about = caption(
        measure, graph, settings_of(runs), *lists, algorithms=names, repetitions=repetitions, varying=values
    )
    return replace(about, notes=notes_on(runs))


def _varying(runs: pd.DataFrame) -> list[str]:
    return [setting for setting, column in _COLUMNS.items() if runs[column].nunique() > 1]


def require_varying(runs: pd.DataFrame, allowed: Collection[str]) -> None:
    """A chart would mix up the runs of a setting that none of its axes shows."""
    if others := [_NAMES[setting] for setting in _varying(runs) if setting not in allowed]:
        raise DpcolorError(f"This chart takes runs with one {others[0]}, and these have several.")


def epsilon_label(per_step: bool) -> str:
    return "ε per step" if per_step else "Total ε"


def _ticks(values: pd.Series) -> dict[float, str]:
    distinct = sorted(set(values))
    return {value: f"{value:g}" for value in distinct[:: -(-len(distinct) // 9)]}


def _line_names(rows: pd.DataFrame) -> dict[str, str]:
    """Where the palettes differ the legend gives them, so that a chart says so without its heading too."""
    names, with_palettes = {}, palettes_differ(rows)
    for name, own in rows.groupby("algorithm", sort=False):
        algorithm = find_algorithm(name)
        text = f"{name} (cost {CLAIMED})" if algorithm.plugin else algorithm.label
        if algorithm.private and np.isinf(own.total_epsilon).any():
            text += ", degeneracy order, not private"
        names[name] = f"{text}, {palette_text(own)}" if with_palettes else text
    return names


def _lines(summary: pd.DataFrame, x: str, metric: str) -> list[Series]:
    lines = []
    for name, text in _line_names(summary).items():
        algorithm, rows = find_algorithm(name), summary[summary.algorithm == name].sort_values(x)
        lines.append(
            Series(
                text,
                rows[x],
                rows[metric],
                algorithm.line_color,
                spread=rows[f"{metric}_sd"],
                marker=algorithm.marker,
            )
        )
        if metric == "max_defect" and rows.max_earlier_defect.notna().all():
            earlier = f"{algorithm.label}, earlier neighbors only"
            lines.append(Series(earlier, rows[x], rows.max_earlier_defect, algorithm.line_color, dashed=True))
    return lines


def _panel(summary: pd.DataFrame, axis: Axis, metric: str, title: str = "") -> Panel:
    label = epsilon_label((summary.budget == "step").all()) if axis == "epsilon" else "Palette size"
    lines = _lines(summary, _COLUMNS[axis], metric)
    return Panel(title, label, metric_label(metric), lines, log_x=True, x_ticks=_ticks(summary[_COLUMNS[axis]]))


def sweep_figure(
    graph: Graph,
    runs: pd.DataFrame,
    *,
    against: Axis = "epsilon",
    target: int | None = None,
    bound: bool = False,
    degeneracy: bool = False,
) -> Captioned:
    """The floor is drawn under the average defect wherever it is proved. The other lines are for the maximum."""
    if against not in get_args(Axis):
        raise DpcolorError(f"against must be 'epsilon' or 'palette', not {against!r}.")
    require_varying(runs, [against])
    graph, summary, settings = as_graph(graph), summarize(runs), settings_of(runs)
    if bound and not (against == "epsilon" and bound_applies(settings, runs.algorithm.unique())):
        raise DpcolorError("The bound is only for control at scale 1, with a private palette.")

    usual = (Rule("x", palette_size(graph.max_degree, graph.n_nodes), "Δ / ln n"),) if against == "palette" else ()
    heights = {"Target": target, "Degeneracy": measures.degeneracy(graph) if degeneracy else None}
    levels = (Rule("y", height, f"{name}: {height:,}") for name, height in heights.items() if height is not None)
    average, maximum = (_panel(summary, against, metric) for metric in METRICS)
    panels = [
        _with(average, usual, _floor(graph, settings, summary, against)),
        _with(maximum, (*usual, *levels), _bound(graph, settings, summary.epsilon.unique()) if bound else None),
    ]
    about = runs_caption(f"Mean defect ± one standard deviation, against {_NAMES[against]}", graph, runs)
    return Captioned(Chart(panels, 2), about)


def _with(panel: Panel, rules: tuple[Rule, ...], series: Series | None) -> Panel:
    return replace(panel, rules=rules, series=[*panel.series, series] if series else panel.series)


def bound_applies(settings: Settings, algorithms: Collection[str]) -> bool:
    return "control" in algorithms and settings.threshold_scale == 1 and settings.palette is None


def _bound(graph: Graph, settings: Settings, epsilons: Collection[float]) -> Series:
    each = [replace(settings, algorithm="control", epsilon=epsilon) for epsilon in sorted(epsilons)]
    bounds = [defect_bound(graph.n_nodes, graph.max_degree, one.coloring_epsilon) for one in each]
    return Series("Algorithm 2's bound", sorted(epsilons), bounds, ALGORITHMS["control"].line_color, dashed=True)


def _floor(graph: Graph, settings: Settings, summary: pd.DataFrame, axis: Axis) -> Series | None:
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


def paper_figure(runs: pd.DataFrame, metric: str) -> Captioned:
    summary = with_family(summarize(runs))
    if summary.family.nunique(dropna=False) != 1 or summary.family.isna().any():
        raise DpcolorError("This chart takes runs on one of the paper's families of graphs, under the paper's names.")
    return family_figure(summary, metric, int(runs.seed.min()))


def family_figure(summary: pd.DataFrame, metric: str, seed: int) -> Captioned:
    """One of the paper's six figures. As there, a family's graphs share their y axis."""
    panels = [_panel(rows, "epsilon", metric, str(name)) for name, rows in summary.groupby("graph", sort=False)]
    sparse = [replace(panel, x_ticks=dict(list((panel.x_ticks or {}).items())[::2])) for panel in panels]
    first = summary.iloc[0]
    about = caption(
        f"{METRICS[metric]}, mean ± one standard deviation",
        f"the paper's {FAMILIES[first.family].title} graphs",
        Settings(first.algorithm, 1.0, first.budget == "step", float(first.threshold_scale), seed=seed),
        algorithms=summary.algorithm.unique().tolist(),
        repetitions=int(first.repetitions),
        varying=["epsilon"],
    )
    return Captioned(Chart(sparse, min(4, len(panels)), share_y=True), replace(about, notes=notes_on_family(summary)))


def draws_figure(graph: Graph, runs: pd.DataFrame) -> Captioned:
    """A dot for each repetition."""
    require_varying(runs, ())
    names, panels = _line_names(runs), []
    for metric, label in METRICS.items():
        dots = [
            Series(
                text,
                place + np.linspace(-0.28, 0.28, len(rows) + 2)[1:-1],
                rows[metric],
                find_algorithm(name).line_color,
                "points",
                marker=find_algorithm(name).marker,
            )
            for place, (name, text) in enumerate(names.items())
            for rows in [runs[runs.algorithm == name]]
        ]
        panels.append(Panel("", "", label, dots, x_ticks={float(i): name for i, name in enumerate(names)}))
    return Captioned(Chart(panels, 2), runs_caption("Defects of each draw", as_graph(graph), runs))


def degree_figure(graph: Graph) -> Captioned:
    graph = as_graph(graph)
    return Captioned(degree_chart(graph), caption("Degrees", graph))


def degree_chart(graph: Graph) -> Chart:
    degrees, counts = np.unique(graph.degrees, return_counts=True)
    if graph.max_degree <= 100:
        return Chart([Panel("", "Degree", "Nodes", [Series("Nodes", degrees, counts, BLUE, "bars")])])
    dots = Series("Nodes", degrees[degrees > 0], counts[degrees > 0], BLUE, "points")
    return Chart([Panel("", "Degree", "Nodes", [dots], log_x=True, log_y=True)])
