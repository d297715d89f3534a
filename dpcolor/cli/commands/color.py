"""Color a graph for study: node,color as CSV, and its cost on standard error. To publish, use release."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import run_algorithm
from dpcolor.cli import flags
from dpcolor.cli.files import check_output, say, write
from dpcolor.cli.reading import graph_argument, open_graph
from dpcolor.cli.runs import credit, run_settings
from dpcolor.release import coloring_csv
from dpcolor.sources.writers import COLORED_FORMATS, EDGES_WARNING, colored_graph_bytes


def add_flags(parser: ArgumentParser) -> None:
    graph_argument(parser)
    parser.add_argument("--algorithm", required=True, choices=ALGORITHMS, help=flags.algorithm_help())
    flags.one_run(parser, budget_required=True, scale=1.0, seed=None)
    parser.add_argument("--output", type=Path, help="a CSV file; .graphml or .gexf adds the true edges")


def run(options: Namespace) -> None:
    settings = run_settings(options)
    check_output(options.output, options.graph, options.nodes)
    graph = open_graph(options.graph, options)
    result = run_algorithm(graph, settings)
    if result.note:
        say(result.note)
    format = options.output.suffix.lower()[1:] if options.output else "csv"
    if format in COLORED_FORMATS:
        write(options.output, colored_graph_bytes(graph, result.colors, format))
        say(EDGES_WARNING)
    else:
        write(options.output, coloring_csv(result))
        say(result.privacy)
        credit([settings.algorithm])
