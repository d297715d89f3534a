"""The GRAPH argument, and the flags that overrule the reader."""

import argparse
from argparse import Namespace
from pathlib import Path

from dpcolor.cli.files import say, show_progress
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.sources.catalog import is_graph_name, load_graph
from dpcolor.sources.reader import FORMATS, read_graph
from dpcolor.sources.snap import DATASETS, download_dataset

_GRAPH = "a file, a sample (karate), a SNAP graph (ca-grqc) or a generator (gnp:n=100,p=0.1)"
_READER_FLAGS = ("format", "header", "columns", "separator", "comments", "encoding", "member", "nodes", "node_column")


def graph_argument(parser: argparse.ArgumentParser, amount: str | None = None) -> None:
    parser.add_argument("graph", nargs=amount, metavar="GRAPH", help=_GRAPH)
    group = parser.add_argument_group("overruling the reader's guesses")
    group.add_argument("--format", choices=FORMATS)
    group.add_argument(
        "--header", action=argparse.BooleanOptionalAction, help="whether the first row names the columns"
    )
    group.add_argument("--columns", metavar="A,B", help="an edge's two ends, by header or by number from 1")
    group.add_argument("--separator", help="one character, or tab, semicolon, pipe, comma, arrow, aligned, space")
    group.add_argument("--comments", metavar="CHARACTERS", help='what starts a comment line; "" for nothing')
    group.add_argument("--encoding")
    group.add_argument("--member", help="the file in an archive, or the sheet in a workbook")
    group.add_argument("--nodes", type=Path, metavar="FILE", help="a node list, for isolated nodes")
    group.add_argument("--node-column", metavar="NAME", help="the column of the node list that the edges use")


def is_named(argument: str) -> bool:
    """A file wins over a sample of the same name."""
    return is_graph_name(argument) and not Path(argument).is_file()


def reader_options(options: Namespace) -> dict[str, object]:
    return {flag: value for flag in _READER_FLAGS if (value := getattr(options, flag, None)) is not None}


def open_graph(argument: str, options: Namespace, *, quiet: bool = False) -> Graph:
    overrides = reader_options(options)
    if is_named(argument):
        if overrides:
            raise DpcolorError(f"--{next(iter(overrides))} applies to a file, and {argument} is a graph's name.")
        dataset = DATASETS.get(argument.lower())
        return (
            download_dataset(dataset, show_progress) if dataset and not dataset.local_file() else load_graph(argument)
        )
    if not Path(argument).exists():
        raise DpcolorError(f"{argument!r} is not a file, a sample, a SNAP graph or a generator.")
    graph = read_graph(argument, **overrides)  # type: ignore[arg-type]
    for doubt in () if quiet else graph.report.doubts:
        say(f"Check: {doubt}")
    return graph
