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
from dpcolor.charts.caption import Caption, Captioned, caption, short_name
from dpcolor.charts.chart import BLUE, Chart, Heat, Panel, Rule, Series
from dpcolor.defaults import METRICS
from dpcolor.errors import DpcolorError
from dpcolor.experiments.claims import FAILS, HOLDS, SHORT_VERDICTS, UNCLEAR
from dpcolor.experiments.floor import floor_for
from dpcolor.experiments.graph_sets import FAMILIES, Graphs, as_graphs, set_title
from dpcolor.experiments.notes import notes_on, notes_on_family, palette_text, palettes_differ
from dpcolor.experiments.paper import with_family
from dpcolor.experiments.summaries import column_of, metric_label, summarize
from dpcolor.graph import Graph, as_graph

Axis = Literal["epsilon", "palette"]
"""The setting that a sweep varies."""
_COLUMNS = {"epsilon": "epsilon", "threshold_scale": "threshold_scale", "palette": "public_palette"}
_NAMES = {"epsilon": "ε", "threshold_scale": "scale", "palette": "palette size"}
_FLOOR_COLOR = "#7F93BD"


def settings_of(runs: pd.DataFrame) -> Settings:
    """Those of the first run, with the first value of each parameter."""
    run, tuned = runs.iloc[0], {name: values[0] for name, values in _tried(runs).items()}
    scale, palette = float(tuned.get("threshold_scale", 1)), int(run.public_palette) or None
    own = tuple(sorted((name, float(value)) for name, value in tuned.items() if name not in _COLUMNS))
    budget = float(run.epsilon), run.budget == "step"
    return Settings(run.algorithm, *budget, scale, palette, run.order, int(run.seed), parameters=own)


def _tried(runs: pd.DataFrame) -> dict[str, list[float]]:
    """The values of each setting in these runs."""
    own = filter(None, (find_algorithm(name).parameter for name in runs.algorithm.unique()))
    columns = _COLUMNS | {parameter.name: column_of(parameter) for parameter in own}
    tried = {name: runs[column].dropna().unique().tolist() for name, column in columns.items()}
    scaled = [name for name in runs.algorithm.unique() if find_algorithm(name).uses_threshold]
    tried["threshold_scale"] = runs.threshold_scale[runs.algorithm.isin(scaled)].unique().tolist()
    return {name: values for name, values in tried.items() if values}


def runs_caption(measure: str, graph: Graph | str, runs: pd.DataFrame) -> Caption:
    """It names the settings of the runs, lists those that vary, and carries the notes on them."""
    values = _varying(runs)
    lists = (f"{_NAMES.get(name, name)} = {', '.join(f'{v:g}' for v in each)}" for name, each in values.items())
    names, repetitions = runs.algorithm.unique().tolist(), runs.seed.nunique()
    about = caption(
        measure, graph, settings_of(runs), *lists, algorithms=names, repetitions=repetitions, varying=values
    )
    return replace(about, notes=notes_on(runs))


def _varying(runs: pd.DataFrame) -> dict[str, list[float]]:
    return {name: sorted(values) for name, values in _tried(runs).items() if len(values) > 1}


def require_varying(runs: pd.DataFrame, allowed: Collection[str]) -> None:
    """A chart would mix up the runs of a setting that none of its axes shows."""
    if others := [_NAMES.get(name, name) for name in _varying(runs) if name not in allowed]:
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
    graph: Graphs,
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
    graphs, summary, settings = as_graphs(graph), summarize(runs), settings_of(runs)
    if bound and not (against == "epsilon" and bound_applies(settings, runs.algorithm.unique())):
        raise DpcolorError("The bound is only for control at scale 1, with a private palette.")

    panels, several = [], len(graphs) > 1
    for one in graphs:
        rows = summary[summary.graph == one.name] if several else summary
        if rows.empty:
            raise DpcolorError(f"None of these runs is on {one.name!r}.")
        usual = (Rule("x", palette_size(one.max_degree, one.n_nodes), "Δ / ln n"),) if against == "palette" else ()
        heights = {"Target": target, "Degeneracy": measures.degeneracy(one) if degeneracy else None}
        levels = (Rule("y", height, f"{name}: {height:,}") for name, height in heights.items() if height is not None)
        average, maximum = (_panel(rows, against, metric, short_name(one.name, 30) * several) for metric in METRICS)
        panels += [
            _with(average, usual, _floor(one, settings, rows, against)),
            _with(maximum, (*usual, *levels), _bound(one, settings, rows.epsilon.unique()) if bound else None),
        ]
    subject = set_title(runs.graph) if several else graphs[0]
    about = runs_caption(f"Mean defect ± one standard deviation, against {_NAMES[against]}", subject, runs)
    return Captioned(Chart(panels, 2 if len(graphs) <= 3 else 4), about)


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


def verdicts_chart(verdicts: pd.DataFrame) -> Chart:
    """One family's verdicts, with its first claim at the top."""
    grid = verdicts.pivot(index="claim", columns="epsilon", values="verdict").loc[verdicts.claim.unique()[::-1]]
    texts = grid.map(lambda verdict: SHORT_VERDICTS.get(verdict, "")).to_numpy().tolist()
    heat = Heat(grid.map({HOLDS: -1, UNCLEAR: 0, FAILS: 1}.get).astype(float), texts, "")
    x_ticks = {float(i): f"{epsilon:g}" for i, epsilon in enumerate(grid.columns)}
    y_ticks = {float(i): claim for i, claim in enumerate(grid.index)}
    return Chart([Panel("", "ε per step", "", heat=heat, x_ticks=x_ticks, y_ticks=y_ticks)])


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
