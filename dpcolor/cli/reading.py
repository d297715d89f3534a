"""The GRAPH argument, and the flags that overrule the reader."""

import argparse
import re
import shlex
from argparse import Namespace
from collections.abc import Mapping
from pathlib import Path

from dpcolor.cli.files import say, show_progress
from dpcolor.errors import DpcolorError, ReadError
from dpcolor.graph import Graph
from dpcolor.sources.catalog import is_graph_name, load_graph
from dpcolor.sources.reading.layout import LINKS, OPTIONS, SEPARATORS, SWITCHES, spelled
from dpcolor.sources.reading.reader import FORMATS, read_graph
from dpcolor.sources.snap import DATASETS, download_dataset

_GRAPH = "a file, a sample (karate), a SNAP graph (ca-grqc) or a generator (gnp:n=100,p=0.1)"
_SEE_INFO = "--format, --columns, --node-column and others work here too. dpcolor info --help explains them all."


def graph_argument(parser: argparse.ArgumentParser, amount: str | None = None, *, explained: bool = False) -> None:
    """Unless they are `explained`, the help only points to the reader's flags, which would bury the command's own."""
    parser.add_argument("graph", nargs=amount, metavar="GRAPH", help=_GRAPH)
    parser.add_argument("--nodes", type=Path, metavar="FILE", help="a node list or a node table")
    group = parser.add_argument_group("overruling the reader's guesses", None if explained else _SEE_INFO)
    yes_or_no = argparse.BooleanOptionalAction
    group.add_argument("--format", choices=FORMATS, metavar="FORMAT", help=", ".join(FORMATS))
    group.add_argument("--member", help="the file in an archive, or the sheet in a workbook")
    group.add_argument("--encoding", help="any that Python knows, such as cp1252")
    group.add_argument("--separator", help=f"one character, or {', '.join(SEPARATORS)}")
    group.add_argument("--quotes", action=yes_or_no, help="whether double quotes enclose cells")
    group.add_argument("--comments", metavar="CHARACTERS", help="what starts a comment line, or nothing")
    group.add_argument("--skip", type=int, metavar="LINES", help="how many lines stand above the table")
    group.add_argument("--header", action=yes_or_no, help="whether the first row names the columns")
    group.add_argument("--numbered-from", type=int, choices=(0, 1), help="if the first line counts the nodes")
    group.add_argument("--columns", metavar="A,B", help="an edge's ends, or who and what, by header or number from 1")
    group.add_argument("--missing", metavar="NA,NULL", help="the values that stand for no node, or nothing")
    group.add_argument("--weight", metavar="COLUMN", help="the column in which 0 means no edge, or nothing")
    group.add_argument("--split", metavar="SIGN", help="what separates several names in a cell, or nothing")
    group.add_argument("--two-mode", action=yes_or_no, help="whether each column has nodes of its own")
    group.add_argument("--links", choices=LINKS, help="what a JSON file's links hold")
    group.add_argument("--removals", action=yes_or_no, help="whether -1 removes an edge in a KONECT file")
    group.add_argument("--node-member", help="the node table in the same archive or workbook")
    group.add_argument("--node-column", metavar="COLUMN", help="the node table's column that the edges use")
    for flag in () if explained else group._group_actions:
        flag.help = argparse.SUPPRESS


def as_flags(layout: Mapping[str, object]) -> str:
    """The flags that give these options."""
    flags = []
    for option, value in layout.items():
        flag = option.replace("_", "-")
        flags.append(
            f"--{'' if value else 'no-'}{flag}" if option in SWITCHES else f"--{flag}={shlex.quote(spelled(value))}"
        )
    return " ".join(flags)


def with_flags(message: str) -> str:
    """The reader's advice in the command line's terms: "set two_mode to yes" becomes "use --two-mode"."""

    def switch(advice: re.Match[str]) -> str:
        flags = (as_flags({advice[2]: word == "yes"}) for word in re.findall("yes|no", advice[3]))
        return f"{'Use' if advice[1] == 'S' else 'use'} {' or '.join(flags)}"

    message = re.sub(
        rf"\b([Ss])et ({'|'.join(SWITCHES)}) to ((?:yes|no)(?:,? or (?:else to )?(?:yes|no))?)\b", switch, message
    )
    return re.sub(
        rf"\b([Ss]et) ({'|'.join(OPTIONS)})\b", lambda advice: f"{advice[1]} --{advice[2].replace('_', '-')}", message
    )


def is_named(argument: str) -> bool:
    """A file wins over a sample of the same name."""
    return is_graph_name(argument) and not Path(argument).is_file()


def reader_options(options: Namespace) -> dict[str, object]:
    return {flag: value for flag in (*OPTIONS, "nodes") if (value := getattr(options, flag, None)) is not None}


def open_graph(argument: str, options: Namespace, *, quiet: bool = False) -> Graph:
    overrides = reader_options(options)
    if is_named(argument):
        if overrides:
            raise DpcolorError(
                f"--{next(iter(overrides)).replace('_', '-')} applies to a file, and {argument} is a graph's name."
            )
        dataset = DATASETS.get(argument.lower())
        return (
            download_dataset(dataset, show_progress) if dataset and not dataset.local_file() else load_graph(argument)
        )
    if not Path(argument).exists():
        raise DpcolorError(f"{argument!r} is not a file, a sample, a SNAP graph or a generator.")
    try:
        graph = read_graph(argument, **overrides)  # type: ignore[arg-type]
    except ReadError as error:
        raise ReadError(with_flags(str(error))) from error
    for doubt in () if quiet else graph.report.doubts:
        say(f"Check: {with_flags(doubt)}")
    return graph
