"""The graphs that an experiment reads, and the figure that it draws."""

from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from dpcolor.charts.caption import Captioned
from dpcolor.cli.files import check_output, write
from dpcolor.cli.reading import graph_argument, open_graph
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph


def graphs_argument(parser: ArgumentParser) -> None:
    graph_argument(parser, "+")
    parser.epilog = "As a GRAPH, paper:snap, paper:gnp and paper:ba each stand for eight of the paper's graphs."


def open_graphs(options: Namespace) -> list[Graph]:
    from dpcolor.experiments.graph_sets import as_graphs

    return as_graphs(options.graph, partial(open_graph, options=options))


def figure_flags(parser: ArgumentParser, what: str) -> None:
    parser.add_argument("--figure", type=Path, help=f"also draw {what}, as .svg, .png or .pdf")
    parser.add_argument("--no-heading", action="store_true", help="leave the figure's heading out, as for a paper")


def check_figure(options: Namespace) -> None:
    check_output(options.figure, *options.graph, options.nodes)
    if options.figure and options.figure.suffix.lower() not in (".svg", ".png", ".pdf"):
        raise DpcolorError("--figure must end in .svg, .png or .pdf.")


def write_figure(figure: Captioned, options: Namespace) -> None:
    from dpcolor.charts.on_paper import figure_file

    format = options.figure.suffix.lower()[1:]
    write(options.figure, figure_file(figure.chart, format, figure.about, heading=not options.no_heading))
