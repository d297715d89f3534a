"""The commands and their flags."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from dpcolor import __version__
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.settings import ORDERS
from dpcolor.defaults import PAPER_ALGORITHMS, PAPER_REPETITIONS, VIEW
from dpcolor.errors import DpcolorError
from dpcolor.sources.reader import FORMATS

_GRAPH = "a file, a sample (karate), a SNAP graph (ca-grqc) or a generator (gnp:n=100,p=0.1)"


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # An abbreviation that works today could break when a flag is added.
        super().__init__(allow_abbrev=False, **options)

    def error(self, message: str) -> NoReturn:
        raise DpcolorError(f"{message} (see {self.prog} --help)")


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="dpcolor", description="Differentially private graph coloring. Alone, it opens the app.")
    parser.add_argument("--version", action="version", version=f"dpcolor {__version__}")
    subparsers = parser.add_subparsers(dest="command", required=True)

    def command(name: str, purpose: str, graphs: str | None = None) -> argparse.ArgumentParser:
        sub = subparsers.add_parser(name, help=purpose, description=purpose)
        if name != "reproduce":
            sub.add_argument("graph", nargs=graphs, metavar="GRAPH", help=_GRAPH)
            _reader_flags(sub)
        return sub

    app = command("app", "Open the app.", "?")
    app.add_argument("--port", type=int, help="default: 8501, or the next free one")
    app.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
    app.add_argument("--no-browser", action="store_true", help="do not open a browser")

    info = command("info", "Show a graph's sizes, and what the reader assumed or dropped.")
    info.add_argument("--json", action="store_true")

    color = command("color", "Write node,color as CSV, and the privacy statement to standard error.")
    color.add_argument("--algorithm", required=True, choices=ALGORITHMS, help=_algorithm_help())
    _run_flags(color, budget_required=True, scale=1.0, seed=None)
    color.add_argument("--output", type=Path, help="a CSV file; .graphml or .gexf adds the true edges")

    export = command("export", "Write one interactive HTML page. It holds the true edges.")
    export.add_argument("--algorithm", default=VIEW.algorithm, choices=ALGORITHMS, help="the one shown first")
    _run_flags(export, budget_required=False, scale=VIEW.threshold_scale, seed=VIEW.seed)
    export.add_argument("--output", type=Path, required=True)

    sweep = command("sweep", "Repeat runs over many settings, and write one CSV row a run.")
    _experiment_flags(sweep, PAPER_ALGORITHMS)
    sweep.add_argument("--output", type=Path, help="default: standard output")
    sweep.add_argument("--figure", type=Path, help="also draw the sweep, as .svg, .png or .pdf")
    sweep.add_argument("--target", type=int, help="report the smallest ε with no defect above this")
    sweep.add_argument("--share", type=float, default=0.9, help="of runs that must meet it (default: %(default)s)")

    _experiment_flags(command("compare", "Print a table of the algorithms' mean defects.", "+"), tuple(ALGORITHMS))

    reproduce = command("reproduce", "Run the paper's experiments, and judge its claims.")
    reproduce.add_argument("--output", type=Path, required=True, metavar="DIR")
    reproduce.add_argument("--families", nargs="+", choices=("snap", "gnp", "ba"), default=("snap", "gnp", "ba"))
    reproduce.add_argument("--download", action="store_true", help="fetch missing SNAP graphs instead of skipping")
    _repetition_flags(reproduce)
    return parser


def _algorithm_help() -> str:
    return "; ".join(algorithm.title for algorithm in ALGORITHMS.values())


def _reader_flags(parser: argparse.ArgumentParser) -> None:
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


def _run_flags(parser: argparse.ArgumentParser, *, budget_required: bool, scale: float, seed: int | None) -> None:
    budget = parser.add_mutually_exclusive_group(required=budget_required)
    budget.add_argument("--epsilon", type=float, help="the total budget")
    budget.add_argument("--step-epsilon", type=float, help="the paper's ε, which each step gets")
    parser.add_argument("--threshold-scale", type=float, default=scale, help="for control (default: %(default)s)")
    parser.add_argument("--palette", type=int, help="a public number of colors")
    parser.add_argument("--order", choices=ORDERS, default="label", help="for unctr; degeneracy is not private")
    parser.add_argument("--seed", type=int, default=seed, help="repeats a run, and lets its noise be undone")


def _experiment_flags(parser: argparse.ArgumentParser, algorithms: tuple[str, ...]) -> None:
    budget = parser.add_mutually_exclusive_group()
    _several(parser, "--algorithm", str, f"default: {' '.join(algorithms)}. Known: {_algorithm_help()}")
    _several(budget, "--epsilon", float, "total budgets")
    _several(budget, "--step-epsilon", float, "the paper's ε (default: its seven values for sweep, 1 for compare)")
    _several(parser, "--threshold-scale", float, "for control (default: 1)")
    _several(parser, "--palette", int, "public numbers of colors")
    parser.add_argument("--order", choices=ORDERS, default="label", help="for unctr")
    parser.set_defaults(default_algorithms=algorithms)
    _repetition_flags(parser)


def _several(parser: Any, flag: str, kind: Callable[[str], Any], purpose: str) -> None:
    """A flag, singular or plural, whose values are separated by spaces or commas."""

    def values(text: str) -> list[Any]:
        return [kind(part) for part in text.split(",") if part]

    parser.add_argument(flag, f"{flag}s", nargs="+", type=values, action=_Flatten, help=purpose)


class _Flatten(argparse.Action):
    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: str | None = None) -> None:
        setattr(
            namespace,
            self.dest,
            (getattr(namespace, self.dest) or []) + [v for group in values for v in group],
        )


def _repetition_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--repetitions", type=int, default=PAPER_REPETITIONS, help="default: %(default)s")
    parser.add_argument("--seed", type=int, default=0, help="of the first repetition (default: %(default)s)")
    parser.add_argument("--workers", type=int, help="default: every core")
