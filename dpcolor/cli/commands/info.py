"""Show a graph's sizes, and what the reader assumed or dropped."""

import json
from argparse import ArgumentParser, Namespace

from dpcolor.algorithms.measures import degeneracy
from dpcolor.algorithms.palette import palette_size
from dpcolor.cli.reading import as_flags, graph_argument, open_graph, with_flags


def add_flags(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s GRAPH [options]"
    graph_argument(parser, explained=True)
    parser.add_argument("--json", action="store_true", help="for a program to read")


def run(options: Namespace) -> None:
    graph = open_graph(options.graph, options, quiet=True)
    report = graph.report
    sizes = {
        "nodes": graph.n_nodes,
        "edges": graph.n_edges,
        "max_degree": graph.max_degree,
        "degeneracy": degeneracy(graph),
        "palette": palette_size(graph.max_degree, graph.n_nodes),
    }
    if options.json:
        print(json.dumps({**sizes, **report.as_dict()}, indent=2))
    else:
        lines = [f"{name.replace('_', ' ').capitalize()}: {value:,}" for name, value in sizes.items()]
        layout = [f"To repeat this read with no guess: {as_flags(report.layout)}"] if report.layout else []
        checks = [f"Check: {with_flags(doubt)}" for doubt in report.doubts]
        checks += [f"Before a release: {with_flags(guess)}" for guess in report.holds if guess not in report.doubts]
        print(*lines, *report.lines(), *layout, *checks, sep="\n")
