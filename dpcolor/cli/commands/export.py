"""Write an interactive page, a still picture, an animation, or a workspace's talk. All show the true edges."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from pathlib import Path

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import run_algorithm
from dpcolor.cli import flags
from dpcolor.cli.files import check_output, say, write
from dpcolor.cli.reading import graph_argument, open_graph
from dpcolor.cli.runs import run_settings
from dpcolor.cli.talks import open_talk
from dpcolor.defaults import VIEW
from dpcolor.errors import DpcolorError
from dpcolor.sources.writers import EDGES_WARNING
from dpcolor.viewer.animation import animation_gif
from dpcolor.viewer.drawing import draw
from dpcolor.viewer.export import export_html
from dpcolor.viewer.still import STILL_FORMATS, still_file

_PAGE_FORMATS = ("html", "htm", "")
_ENDINGS = ".html for a page or a talk, .png, .svg or .pdf for a still, or .gif for an animation"


def add_flags(parser: ArgumentParser) -> None:
    graph_argument(parser)
    about = f"the one drawn, or shown first (default: {VIEW.algorithm}, or control to animate the scale)"
    parser.add_argument("--algorithm", choices=ALGORITHMS, help=about)
    flags.one_run(parser, budget_required=False, scale=VIEW.threshold_scale, seed=VIEW.seed)
    parser.add_argument("--animate", choices=("epsilon", "scale"), help="what moves in a .gif (default: epsilon)")
    parser.add_argument(
        "--names",
        action=BooleanOptionalAction,
        help="name the nodes of a still or an animation (default: up to 40 nodes, if not numbers)",
    )
    parser.add_argument("--output", type=Path, required=True, help=f"ends in {_ENDINGS}")


def run(options: Namespace) -> None:
    format = options.output.suffix.lower().removeprefix(".")
    if format not in (*_PAGE_FORMATS, *STILL_FORMATS, "gif"):
        raise DpcolorError(f"Cannot write .{format}. Choose {_ENDINGS}.")
    if options.animate and format != "gif":
        raise DpcolorError("An animation is a GIF, so --output must end in .gif.")
    check_output(options.output, options.graph, options.nodes)
    if format in _PAGE_FORMATS and (talk := open_talk(options.graph)):
        from dpcolor.ui.offline.making import talk_html

        write(options.output, talk_html(talk))
    else:
        write(options.output, _one_graph(options, format))
    say(EDGES_WARNING)


def _one_graph(options: Namespace, format: str) -> str | bytes:
    options.algorithm = options.algorithm or ("control" if options.animate == "scale" else VIEW.algorithm)
    if options.epsilon is None and options.step_epsilon is None:
        options.step_epsilon = VIEW.epsilon
    settings, graph = run_settings(options), open_graph(options.graph, options)
    if format in STILL_FORMATS:
        return still_file(graph, run_algorithm(graph, settings), format, names=options.names)
    if format == "gif":
        return animation_gif(graph, draw(graph), settings, options.animate or "epsilon", names=options.names)
    return export_html(graph, draw(graph), settings)
