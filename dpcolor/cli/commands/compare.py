"""Print a table of the algorithms' mean defects."""

from argparse import ArgumentParser, Namespace

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.cli import flags
from dpcolor.cli.experiment_notes import say_settings
from dpcolor.cli.reading import graph_argument, open_graph
from dpcolor.cli.runs import credit, run_sweep, varies
from dpcolor.errors import DpcolorError


def add_flags(parser: ArgumentParser) -> None:
    graph_argument(parser, "+")
    flags.experiment(parser, tuple(ALGORITHMS))


def run(options: Namespace) -> None:
    import pandas as pd

    from dpcolor.experiments.comparison import comparison_grid
    from dpcolor.experiments.summaries import summarize, table_markdown

    if any(map(varies, (options.epsilon, options.step_epsilon, options.threshold_scale, options.palette))):
        raise DpcolorError("compare takes one ε, one scale and one palette. For several, use sweep.")
    runs = []
    for name in options.graph:
        graph = open_graph(name, options)
        runs.append(run_sweep(graph, options, (1.0,)))
        say_settings(graph, runs[-1])
    print(table_markdown(comparison_grid(summarize(pd.concat(runs)))), end="")
    credit(runs[0].algorithm.unique())
