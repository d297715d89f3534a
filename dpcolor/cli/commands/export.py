"""Write an interactive HTML page, or a still picture as PNG, SVG or PDF. Both show the true edges."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from pathlib import Path

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import run_algorithm
from dpcolor.cli import flags
from dpcolor.cli.files import check_output, say, write
from dpcolor.cli.reading import graph_argument, open_graph
from dpcolor.cli.runs import run_settings
from dpcolor.defaults import VIEW
from dpcolor.errors import DpcolorError
from dpcolor.sources.writers import EDGES_WARNING
from dpcolor.viewer.drawing import draw
from dpcolor.viewer.export import export_html
from dpcolor.viewer.still import STILL_FORMATS, still_file

_OTHER_PICTURES = ("jpg", "jpeg", "gif", "webp", "tif", "tiff", "bmp", "eps")


def add_flags(parser: ArgumentParser) -> None:
    graph_argument(parser)
    parser.add_argument("--algorithm", default=VIEW.algorithm, choices=ALGORITHMS, help="the one drawn, or shown first")
    flags.one_run(parser, budget_required=False, scale=VIEW.threshold_scale, seed=VIEW.seed)
    parser.add_argument(
        "--names",
        action=BooleanOptionalAction,
        help="name the nodes of a still (default: up to 40 nodes, if not numbers)",
    )
    parser.add_argument("--output", type=Path, required=True, help="a still if it ends in .png, .svg or .pdf")


def run(options: Namespace) -> None:
    if options.epsilon is None and options.step_epsilon is None:
        options.step_epsilon = VIEW.epsilon
    settings = run_settings(options)
    format = options.output.suffix.lower().removeprefix(".")
    if format in _OTHER_PICTURES:
        raise DpcolorError(f"Cannot write .{format}. Choose .png, .svg or .pdf for a still, or .html for a page.")
    check_output(options.output, options.graph, options.nodes)
    graph = open_graph(options.graph, options)
    if format in STILL_FORMATS:
        write(options.output, still_file(graph, run_algorithm(graph, settings), format, names=options.names))
    else:
        write(options.output, export_html(graph, draw(graph), settings))
    say(EDGES_WARNING)
