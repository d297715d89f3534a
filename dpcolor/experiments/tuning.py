"""Choosing the threshold scale of `control` or `inturn`."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

import pandas as pd

from dpcolor.algorithms.registry import ALGORITHMS, find_algorithm
from dpcolor.algorithms.run import statement_of
from dpcolor.algorithms.settings import MAX_EPSILON, Settings, one_budget
from dpcolor.defaults import PAPER_REPETITIONS, SCALES
from dpcolor.errors import DpcolorError
from dpcolor.experiments.engine import Cell, plan, run_cells
from dpcolor.experiments.notes import notes_on
from dpcolor.experiments.summaries import Interval, mean_interval, metric_label
from dpcolor.graph import Graph, as_graph

if TYPE_CHECKING:
    import networkx as nx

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
    scale: float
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

    @property
    def mean(self) -> float:
        """The tuned algorithm's mean defect at `scale`."""
        return self.control

    @property
    def beats_crsv(self) -> bool:
        return self.gain.low > 0


def recommend_scale(
    graph: Graph | nx.Graph,
    algorithm: str = "control",
    *,
    epsilon: float | None = None,
    step_epsilon: float | None = None,
    metric: str = "max_defect",
    scales: Sequence[float] = SCALES,
    palette: int | None = None,
    repetitions: int = PAPER_REPETITIONS,
    seed: int = 0,
) -> Recommendation:
    """The scale of "control" or "inturn" with the lowest mean `metric`, confirmed on seeds that the search did not see.

    The answer depends on the edges and no budget pays for it: tune on a public stand-in.
    """
    settings = Settings(algorithm, *one_budget(epsilon, step_epsilon), palette=palette, seed=seed)
    return search_scales(as_graph(graph), settings, metric, scales, repetitions, run_cells)


def tunable() -> list[str]:
    return [name for name, algorithm in ALGORITHMS.items() if algorithm.uses_threshold]


def search_scales(
    graph: Graph,
    settings: Settings,
    metric: str,
    scales: Sequence[float],
    repetitions: int,
    execute: Execute,
    rivals: Sequence[str] = RIVALS,
) -> Recommendation:
    name = settings.algorithm
    if not find_algorithm(name).uses_threshold:
        raise DpcolorError(f"{name} has no threshold to tune. Choose from {', '.join(tunable())}.")
    metric_label(metric)  # Checks it.
    search = execute(plan(graph, settings, repetitions, [name], scales=scales))
    by_scale = search.pivot(index="seed", columns="threshold_scale", values=metric)
    best = float(by_scale.mean().idxmin())
    close = tuple(s for s in by_scale if mean_interval(by_scale[s] - by_scale[best], CONFIDENCE).low <= 0)

    # The best of many noisy means looks better than it is, so its gain is measured anew.
    cells = _fresh_cells(graph, replace(settings, threshold_scale=best), repetitions)
    total = statement_of(settings).epsilon
    same_total = replace(cells[0].settings, epsilon=min(total, MAX_EPSILON), per_step=False, threshold_scale=1.0)
    runs = execute(cells + plan(graph, same_total, cells[0].repetitions, rivals))
    paired = runs.pivot(index="seed", columns="algorithm", values=metric)
    means = {algorithm: float(mean) for algorithm, mean in paired.mean().items()}
    gain = mean_interval(paired.crsv - paired[name], CONFIDENCE)
    leads = tuple(Rival(r, means[r], mean_interval(paired[name] - paired[r], CONFIDENCE)) for r in rivals)
    notes = notes_on(runs[runs.algorithm != "crsv"].assign(epsilon=total, budget="total"))
    return Recommendation(best, close, means[name], means["crsv"], gain, name, total, leads, notes)


def _fresh_cells(graph: Graph, settings: Settings, repetitions: int) -> list[Cell]:
    """Twice as many runs as the search made, on the seeds after its own, each beside `crsv`."""
    fresh = replace(settings, seed=(settings.seed or 0) + repetitions)
    return plan(graph, fresh, 2 * repetitions, ["crsv", settings.algorithm])


class TypicalRun(NamedTuple):
    seed: int
    flagging: int
    """How many of the runs flagged any node."""
    runs: int


def typical_run(graph: Graph, settings: Settings, metric: str, repetitions: int, execute: Execute) -> TypicalRun:
    """Of the fresh runs that flag a node, if any do, the one nearest to their means before and after recoloring."""
    runs = execute(_fresh_cells(graph, settings, repetitions)).pivot(index="seed", columns="algorithm")
    shares = runs.flagged_share[settings.algorithm]
    flagging = shares > 0
    among = flagging if flagging.any() else ~flagging
    results, shares = runs[metric][among], shares[among]
    distances = pd.DataFrame(
        {"results": ((results - results.mean()) ** 2).sum(axis=1), "flags": (shares - shares.median()).abs()}
    )
    return TypicalRun(int(distances.sort_values(["results", "flags", "seed"]).index[0]), int(flagging.sum()), len(runs))
