"""The flags that several commands share."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import Any

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.settings import ORDERS
from dpcolor.defaults import PAPER_REPETITIONS


def plugin(parser: argparse.ArgumentParser) -> None:
    purpose = "run a Python file that registers your own algorithms; may be repeated"
    parser.add_argument("--plugin", type=Path, action="append", default=[], metavar="FILE", help=purpose)


def algorithm_help() -> str:
    return "; ".join(algorithm.label for algorithm in ALGORITHMS.values())


def one_run(parser: argparse.ArgumentParser, *, budget_required: bool, scale: float, seed: int | None) -> None:
    budget = parser.add_mutually_exclusive_group(required=budget_required)
    budget.add_argument("--epsilon", type=float, help="the total budget")
    budget.add_argument("--step-epsilon", type=float, help="the paper's ε, which each step gets")
    coloring(parser, scale=scale)
    parameter(parser, "NAME=VALUE")
    parser.add_argument("--seed", type=int, default=seed, help="repeats a run, and lets its noise be undone")


def coloring(parser: argparse.ArgumentParser, *, scale: float) -> None:
    parser.add_argument(
        "--threshold-scale", type=float, default=scale, help="for control and inturn (default: %(default)s)"
    )
    parser.add_argument("--palette", type=int, help="a public number of colors")
    parser.add_argument("--order", choices=ORDERS, default="label", help="for unctr; degeneracy is not private")


def parameter(parser: argparse.ArgumentParser, form: str) -> None:
    """`options.parameter` is a list of names, each with a list of values."""

    def named_values(text: str) -> tuple[str, list[float]]:
        name, _, values = text.partition("=")
        try:
            return name, [float(value) for value in values.split(",")]
        except ValueError:
            raise argparse.ArgumentTypeError(f"give {form}, such as q=0.5, not {text!r}") from None

    purpose = "a plugin's own parameter"
    parser.add_argument("--parameter", type=named_values, action="append", default=[], metavar=form, help=purpose)


def experiment(parser: argparse.ArgumentParser, algorithms: tuple[str, ...]) -> None:
    budget = parser.add_mutually_exclusive_group()
    _several(parser, "--algorithm", str, f"default: {' '.join(algorithms)}. Known: {algorithm_help()}")
    _several(budget, "--epsilon", float, "total budgets")
    _several(budget, "--step-epsilon", float, "the paper's ε (default: its seven values for sweep, 1 for compare)")
    _several(parser, "--threshold-scale", float, "for control and inturn (default: 1)")
    parameter(parser, "NAME=VALUE,...")
    _several(parser, "--palette", int, "public numbers of colors")
    parser.add_argument("--order", choices=ORDERS, default="label", help="for unctr")
    parser.set_defaults(default_algorithms=algorithms)
    repetition(parser)


def repetition(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--repetitions", type=int, default=PAPER_REPETITIONS, help="default: %(default)s")
    parser.add_argument("--seed", type=int, default=0, help="of the first repetition (default: %(default)s)")
    parser.add_argument("--workers", type=int, help="default: every core")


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
