"""Write one interactive HTML page. It holds the true edges."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.cli import flags
from dpcolor.cli.files import check_output, say, write
from dpcolor.cli.reading import graph_argument, open_graph
from dpcolor.cli.runs import run_settings
from dpcolor.defaults import VIEW
from dpcolor.sources.writers import EDGES_WARNING


def add_flags(parser: ArgumentParser) -> None:
    graph_argument(parser)
    parser.add_argument("--algorithm", default=VIEW.algorithm, choices=ALGORITHMS, help="the one shown first")
    flags.one_run(parser, budget_required=False, scale=VIEW.threshold_scale, seed=VIEW.seed)
    parser.add_argument("--output", type=Path, required=True)


def run(options: Namespace) -> None:
    from dpcolor.viewer.drawing import draw
    from dpcolor.viewer.export import export_html

    if options.epsilon is None and options.step_epsilon is None:
        options.step_epsilon = VIEW.epsilon
    settings = run_settings(options)
    check_output(options.output, options.graph, options.nodes)
    graph = open_graph(options.graph, options)
    write(options.output, export_html(graph, draw(graph), settings))
    say(EDGES_WARNING)
