"""Repeat runs over many settings, and write one CSV row a run."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from dpcolor.algorithms.privacy import CLAIMED
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.cli import flags
from dpcolor.cli.experiment_notes import say_settings
from dpcolor.cli.files import check_output, say, write
from dpcolor.cli.reading import graph_argument, open_graph
from dpcolor.cli.runs import run_sweep, varies
from dpcolor.defaults import PAPER_ALGORITHMS, PAPER_EPSILONS
from dpcolor.errors import DpcolorError

if TYPE_CHECKING:
    import pandas as pd


def add_flags(parser: ArgumentParser) -> None:
    graph_argument(parser)
    flags.experiment(parser, PAPER_ALGORITHMS)
    parser.add_argument("--output", type=Path, help="default: standard output")
    parser.add_argument("--figure", type=Path, help="also draw the sweep, as .svg, .png or .pdf")
    parser.add_argument("--no-heading", action="store_true", help="leave the figure's heading out, as for a paper")
    parser.add_argument("--target", type=int, help="report the smallest ε with no defect above this")
    parser.add_argument("--share", type=float, default=0.9, help="of runs that must meet it (default: %(default)s)")


def run(options: Namespace) -> None:
    from dpcolor.experiments.summaries import table_csv

    for path in (options.output, options.figure):
        check_output(path, options.graph, options.nodes)
    if options.figure and options.figure.suffix.lower() not in (".svg", ".png", ".pdf"):
        raise DpcolorError("--figure must end in .svg, .png or .pdf.")
    if not 0 < options.share <= 1:
        raise DpcolorError("--share must be above 0 and at most 1.")
    by_palette = varies(options.palette)
    mixed = varies(options.threshold_scale) or (
        by_palette and varies(options.epsilon or options.step_epsilon or PAPER_EPSILONS)
    )
    if (options.figure and mixed) or (options.target is not None and (mixed or by_palette)):
        raise DpcolorError("--figure needs ε or the palette to be all that varies, and --target needs it to be ε.")

    graph = open_graph(options.graph, options)
    runs = run_sweep(graph, options, PAPER_EPSILONS)
    write(options.output, table_csv(runs))
    say_settings(graph, runs)
    if options.figure:
        from dpcolor.charts.experiment_charts import sweep_figure
        from dpcolor.charts.on_paper import figure_file

        chart, about = sweep_figure(graph, runs, against="palette" if by_palette else "epsilon")
        format = options.figure.suffix.lower()[1:]
        write(options.figure, figure_file(chart, format, about, heading=not options.no_heading))
    if options.target is not None:
        _report_target(runs, options.target, options.share)


def _report_target(runs: "pd.DataFrame", target: int, share: float) -> None:
    from dpcolor.experiments.advice import met_text
    from dpcolor.experiments.summaries import has_epsilon, target_met

    for name, met in target_met(runs, target, share).items():
        claim = f" (its cost is {CLAIMED})" * ALGORITHMS[name].plugin
        say(f"{name}: {met_text(met) + claim if has_epsilon(runs[runs.algorithm == name]) else 'not private at any ε'}")
