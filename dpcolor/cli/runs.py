"""From a command's flags to runs."""

from argparse import Namespace
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from dpcolor.algorithms.registry import ALGORITHMS, find_algorithm
from dpcolor.algorithms.settings import Settings, one_budget
from dpcolor.cli.files import say, show_progress
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph

if TYPE_CHECKING:
    import pandas as pd


def credit(names: Iterable[str]) -> None:
    for algorithm in map(ALGORITHMS.__getitem__, names):
        say(f"Algorithm: {algorithm.title}. {algorithm.caveat}".strip())


def run_settings(options: Namespace) -> Settings:
    budget = one_budget(options.epsilon, options.step_epsilon)
    if any(varies(values) for _, values in options.parameter):
        raise DpcolorError("One run takes one value of --parameter. To try several, use dpcolor sweep.")
    common = options.threshold_scale, options.palette, options.order, options.seed
    return Settings(options.algorithm, *budget, *common).with_keywords(
        {name: each[0] for name, each in options.parameter}
    )


def varies(values: Sequence[object] | None) -> bool:
    return len(set(values or ())) > 1


def own_values(options: Namespace) -> dict[str, list[float]]:
    """All that `--parameter` gave for each name."""
    given = options.parameter
    return {name: [value for other, values in given if other == name for value in values] for name, _ in given}


def run_sweep(graphs: Sequence[Graph], options: Namespace, default_epsilons: Sequence[float]) -> "pd.DataFrame":
    """It also says which settings were used, and what makes the results unlike each other."""
    from dpcolor import experiments
    from dpcolor.charts.experiment_charts import runs_caption

    names = options.algorithm or options.default_algorithms
    for plugin in (found for found in map(find_algorithm, names) if found.plugin and options.threshold_scale):
        own = f" Use --parameter {plugin.parameter.name}=VALUE,... for it." if plugin.parameter else ""
        say(f"The plugin {plugin.name} does not receive --threshold-scale.{own}")
    no_budget = options.epsilon is None and options.step_epsilon is None
    runs = experiments.sweep(
        graphs,
        names,
        epsilons=options.epsilon,
        step_epsilons=default_epsilons if no_budget else options.step_epsilon,
        threshold_scales=options.threshold_scale or (1.0,),
        parameters=own_values(options),
        palettes=options.palette or (None,),
        order=options.order,
        repetitions=options.repetitions,
        seed=options.seed,
        workers=options.workers,
        progress=show_progress,
    )
    for graph, rows in runs.groupby("graph", sort=False):
        about = runs_caption("", str(graph), rows)
        for line in (f"Settings for {about.graph}: {about.subtitle}", *about.notes):
            say(line)
    return runs
