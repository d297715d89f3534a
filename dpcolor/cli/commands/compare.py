"""Print a table of the algorithms' mean defects."""

from argparse import ArgumentParser, Namespace

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.cli import flags
from dpcolor.cli.experiment_files import graphs_argument, open_graphs
from dpcolor.cli.runs import credit, own_values, run_sweep, varies
from dpcolor.errors import DpcolorError


def add_flags(parser: ArgumentParser) -> None:
    graphs_argument(parser)
    flags.experiment(parser, tuple(ALGORITHMS))


def run(options: Namespace) -> None:
    from dpcolor.experiments.comparison import comparison_grid
    from dpcolor.experiments.summaries import summarize, table_markdown

    axes = options.epsilon, options.step_epsilon, options.threshold_scale, options.palette
    if any(map(varies, (*axes, *own_values(options).values()))):
        raise DpcolorError(
            "compare takes one ε, one scale, one palette and one value of a parameter. For several, use sweep."
        )
    runs = run_sweep(open_graphs(options), options, (1.0,))
    print(table_markdown(comparison_grid(summarize(runs))), end="")
    credit(runs.algorithm.unique())
