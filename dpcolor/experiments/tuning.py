"""Choosing the threshold scale of `control` or `inturn`, or a plugin's own parameter, for one graph or many."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import pandas as pd

from dpcolor.algorithms.parameter import THRESHOLD_SCALE, Parameter
from dpcolor.algorithms.registry import ALGORITHMS, built_in_name, find_algorithm
from dpcolor.algorithms.run import statement_of
from dpcolor.algorithms.settings import MAX_EPSILON, MIN_EPSILON, Settings, one_budget
from dpcolor.defaults import MAP_SCALES, PAPER_REPETITIONS
from dpcolor.errors import DpcolorError
from dpcolor.experiments.engine import Cell, plan, run_cells
from dpcolor.experiments.graph_sets import Graphs, as_graphs
from dpcolor.experiments.notes import notes_on
from dpcolor.experiments.summaries import Interval, column_of, mean_interval, metric_label, over_random
from dpcolor.graph import Graph
from dpcolor.text import at_most

Execute = Callable[[list[Cell]], pd.DataFrame]
CONFIDENCE = 0.95
RIVALS = ("unctr", "onepass")


@dataclass(frozen=True)
class Rival:
    """An algorithm with no scale to tune, given the same total ε and the same fresh seeds."""

    algorithm: str
    mean: float
    lead: Interval
    """The tuned algorithm's mean minus this one's, at 95% confidence."""

    @property
    def better(self) -> bool:
        return self.lead.low > 0


@dataclass(frozen=True)
class Recommendation:
    """With several graphs, each defect is divided by the mean of `crsv` on its graph, and then they are averaged."""

    scale: float
    """For a plugin, the value of its own parameter."""
    close_scales: tuple[float, ...]
    """The scales that the search could not tell from the best, itself included."""
    control: float
    """The same as `mean`, under the name of the default algorithm."""
    crsv: float
    gain: Interval
    """`crsv` minus `mean`, at 95% confidence. Like the two means, it comes from fresh seeds."""
    algorithm: str = "control"
    total_epsilon: float = math.nan
    """What one run of the tuned algorithm spends."""
    rivals: tuple[Rival, ...] = ()
    notes: tuple[str, ...] = ()
    """What to know before comparing these means: how often no node was flagged, and whether the palettes differ."""
    topk: Rival | None = None
    """What the same total gives with a threshold that sets itself, which needs no look at the edges."""
    worst_graph: str | None = None
    """Of several graphs, the one on which `scale` does worst on the fresh seeds."""
    worst_ratio: float | None = None
    """Its mean defect there over that of `crsv`."""

    @property
    def mean(self) -> float:
        """The tuned algorithm's mean defect at `scale`."""
        return self.control

    @property
    def beats_crsv(self) -> bool:
        return self.gain.low > 0


def recommend_scale(
    graph: Graphs,
    algorithm: str = "control",
    *,
    epsilon: float | None = None,
    step_epsilon: float | None = None,
    metric: str = "max_defect",
    scales: Sequence[float] | None = None,
    palette: int | None = None,
    repetitions: int = PAPER_REPETITIONS,
    seed: int = 0,
) -> Recommendation:
    """The scale of "control" or "inturn" with the lowest mean `metric`, confirmed on seeds that the search did not see.

    For a list of graphs, or "paper:snap", "paper:gnp" or "paper:ba", it is the best scale for them to share.
    For a plugin, it is the value of its own parameter. `scales` are the values to try, by default those on Tune.

    The answer depends on the edges and no budget pays for it: tune on a public stand-in, or use "topk".
    """
    settings = Settings(algorithm, *one_budget(epsilon, step_epsilon), palette=palette, seed=seed)
    return search_scales(as_graphs(graph), settings, metric, repetitions, run_cells, scales=scales)


def tunable() -> list[str]:
    return [name for name, algorithm in ALGORITHMS.items() if algorithm.parameter]


def parameter_of(algorithm: str) -> Parameter:
    if (parameter := find_algorithm(algorithm).parameter) is None:
        raise DpcolorError(f"{algorithm} has no threshold to tune. Choose from {', '.join(tunable())}.")
    return parameter


def values_to_try(settings: Settings) -> Sequence[float]:
    """A small public palette leaves far more conflicts than a private one, so then the high scales matter too."""
    if (parameter := parameter_of(settings.algorithm)) != THRESHOLD_SCALE:
        return parameter.values
    return MAP_SCALES if settings.palette is None else sorted({*MAP_SCALES, *parameter.values})


def plan_search(
    graphs: Sequence[Graph],
    settings: Settings,
    algorithms: Sequence[str],
    repetitions: int,
    epsilons: Sequence[float] | None = None,
    scales: Sequence[float] | None = None,
) -> list[Cell]:
    """The algorithms at each value of the parameter that they share, between `crsv` and `topk`."""
    tried = {parameter_of(settings.algorithm).name: values_to_try(settings) if scales is None else scales}
    return plan(graphs, settings, repetitions, ["crsv", *algorithms, built_in_name("topk")], epsilons, parameters=tried)


def search_scales(
    graphs: Sequence[Graph],
    settings: Settings,
    metric: str,
    repetitions: int,
    execute: Execute,
    rivals: Sequence[str] = RIVALS,
    scales: Sequence[float] | None = None,
) -> Recommendation:
    def scores(runs: pd.DataFrame) -> pd.Series:
        return over_random(runs, metric) if len(graphs) > 1 else runs[metric]

    name, topk = settings.algorithm, built_in_name("topk")
    parameter = parameter_of(name)
    metric_label(metric)  # Checks it.
    search = execute(plan_search(graphs, settings, [name], repetitions, scales=scales))
    values = search[column_of(parameter)]
    by_scale = scores(search)[search.algorithm == name].groupby([search.seed, values]).mean().unstack()
    best = parameter.typed(by_scale.mean().idxmin())
    close = tuple(s for s in by_scale if mean_interval(by_scale[s] - by_scale[best], CONFIDENCE).low <= 0)

    # The best of many noisy means looks better than it is, so its gain is measured anew.
    total, fresh = total_of(settings), _fresh(settings.with_tuned(best), repetitions)
    same_total = Settings(topk, min(max(total, MIN_EPSILON), MAX_EPSILON), False, 1.0, fresh.palette, seed=fresh.seed)
    like_topk = fresh if find_algorithm(name).uses_threshold else same_total  # It costs what they do, step for step.
    groups = (fresh, ["crsv", name]), (like_topk, [topk]), (same_total, rivals)
    runs = execute([cell for base, names in groups for cell in plan(graphs, base, 2 * repetitions, names)])

    paired = scores(runs).groupby([runs.seed, runs.algorithm]).mean().unstack()
    means = {algorithm: float(mean) for algorithm, mean in paired.mean().items()}
    gain = mean_interval(paired.crsv - paired[name], CONFIDENCE)
    *leads, untuned = (Rival(r, means[r], mean_interval(paired[name] - paired[r], CONFIDENCE)) for r in (*rivals, topk))
    notes = notes_on(runs[runs.algorithm != "crsv"].assign(epsilon=total, budget="total"))
    if not math.isclose(drawn := total_of(replace(settings, algorithm=topk)), total):  # A plugin has its own cost.
        notes += (f"On the chart, {topk} has the same ε per step as {name}, and so a total of {at_most(drawn)}.",)
    found = Recommendation(best, close, means[name], means["crsv"], gain, name, total, tuple(leads), notes, untuned)
    if len(graphs) == 1:
        return found
    ratios = scores(runs)[runs.algorithm == name].groupby(runs.graph, sort=False).mean()
    return replace(found, worst_graph=str(ratios.idxmax()), worst_ratio=float(ratios.max()))


def ratios_by_scale(runs: pd.DataFrame, algorithm: str, metric: str) -> pd.DataFrame:
    """The mean defect over that of `crsv`: a row for each graph, and a column for each value that was tried."""
    values = runs[column_of(parameter_of(algorithm))]
    ratios = over_random(runs, metric)[runs.algorithm == algorithm]
    return ratios.groupby([runs.graph, values]).mean().unstack().reindex(runs.graph.unique())


def topk_ratios(runs: pd.DataFrame, metric: str) -> pd.Series:
    return over_random(runs, metric)[runs.algorithm == built_in_name("topk")].groupby(runs.graph).mean()


def total_of(settings: Settings) -> float:
    """What one run spends, or for a plugin what it claims to."""
    statement = statement_of(settings)
    return statement.epsilon if statement.claimed is None else statement.claimed


def _fresh(settings: Settings, repetitions: int) -> Settings:
    """From the first seed that the search did not see."""
    return replace(settings, seed=(settings.seed or 0) + repetitions)


class TypicalRun(NamedTuple):
    seed: int
    flagging: int | None
    """How many of the runs flagged any node. None if the algorithm has no test."""
    runs: int
    gain: float
    """Of this run, over `crsv` with the same seed."""
    mean_gain: float


def typical_run(graph: Graph, settings: Settings, metric: str, repetitions: int, execute: Execute) -> TypicalRun:
    """The fresh run whose gain is nearest to the mean gain.

    It flags a node if any run does. If the runs clearly gain or lose on average, then so does it.
    """
    name = settings.algorithm
    runs = execute(plan(graph, _fresh(settings, repetitions), 2 * repetitions, ["crsv", name]))
    results, shares = (runs.pivot(index="seed", columns="algorithm", values=of) for of in (metric, "flagged_share"))
    gains, flagging = results.crsv - results[name], shares[name] > 0
    gain = mean_interval(gains, CONFIDENCE)
    distances = {
        "idle": ~flagging,
        "contrary": (gains * gain.mean <= 0) & (gain.low > 0 or gain.high < 0),
        "gain": (gains - gain.mean).abs(),
        "start": (results.crsv - results.crsv.mean()).abs(),
        "flags": (shares[name] - shares[name][flagging].median()).abs(),
    }
    seed = int(pd.DataFrame(distances).sort_values([*distances, "seed"]).index[0])
    tested = int(flagging.sum()) if shares[name].notna().any() else None
    return TypicalRun(seed, tested, len(gains), float(gains[seed]), gain.mean)
