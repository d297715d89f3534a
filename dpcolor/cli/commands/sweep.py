"""Repeat runs over many settings, and write one CSV row a run."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from dpcolor.algorithms.privacy import CLAIMED
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.cli import flags
from dpcolor.cli.experiment_files import check_figure, figure_flags, graphs_argument, open_graphs, write_figure
from dpcolor.cli.files import check_output, say, write
from dpcolor.cli.runs import own_values, run_sweep, varies
from dpcolor.defaults import PAPER_ALGORITHMS, PAPER_EPSILONS
from dpcolor.errors import DpcolorError

if TYPE_CHECKING:
    import pandas as pd


def add_flags(parser: ArgumentParser) -> None:
    graphs_argument(parser)
    flags.experiment(parser, PAPER_ALGORITHMS)
    parser.add_argument("--output", type=Path, help="default: standard output")
    figure_flags(parser, "the sweep")
    parser.add_argument("--target", type=int, help="report the smallest ε with no defect above this")
    parser.add_argument("--share", type=float, default=0.9, help="of runs that must meet it (default: %(default)s)")


def run(options: Namespace) -> None:
    from dpcolor.experiments.summaries import table_csv

    check_output(options.output, *options.graph, options.nodes)
    check_figure(options)
    if not 0 < options.share <= 1:
        raise DpcolorError("--share must be above 0 and at most 1.")
    by_palette = varies(options.palette)
    mixed = any(map(varies, (options.threshold_scale, *own_values(options).values()))) or (
        by_palette and varies(options.epsilon or options.step_epsilon or PAPER_EPSILONS)
    )
    if (options.figure and mixed) or (options.target is not None and (mixed or by_palette)):
        raise DpcolorError("--figure needs ε or the palette to be all that varies, and --target needs it to be ε.")

    graphs = open_graphs(options)
    runs = run_sweep(graphs, options, PAPER_EPSILONS)
    write(options.output, table_csv(runs))
    if options.figure:
        from dpcolor.charts.experiment_charts import sweep_figure

        write_figure(sweep_figure(graphs, runs, against="palette" if by_palette else "epsilon"), options)
    for graph in graphs if options.target is not None else ():
        if len(graphs) > 1:
            say(f"The target on {graph.name}:")
        _report_target(runs[runs.graph == graph.name], options.target, options.share)


def _report_target(runs: "pd.DataFrame", target: int, share: float) -> None:
    from dpcolor.experiments.advice import met_text
    from dpcolor.experiments.summaries import has_epsilon, target_met

    for name, met in target_met(runs, target, share).items():
        claim = f" (its cost is {CLAIMED})" * ALGORITHMS[name].plugin
        say(f"{name}: {met_text(met) + claim if has_epsilon(runs[runs.algorithm == name]) else 'not private at any ε'}")
