"""The parser, made from the modules in `commands`."""

import argparse
import pkgutil
from importlib import import_module
from pathlib import Path
from typing import Any, NoReturn

from dpcolor import __version__
from dpcolor.cli import commands, flags
from dpcolor.errors import DpcolorError


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # An abbreviation that works today could break when a flag is added.
        super().__init__(allow_abbrev=False, **options)

    def error(self, message: str) -> NoReturn:
        raise DpcolorError(f"{message} (see {self.prog} --help)")


def take_plugins(arguments: list[str]) -> tuple[list[Path], list[str]]:
    """The plugin files, and the other arguments. Plugins load first, because they add to the parser's choices."""
    parser = _Parser(prog="dpcolor", add_help=False)
    flags.plugin(parser)
    found, others = parser.parse_known_args(arguments)
    return found.plugin, others


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="dpcolor", description="Differentially private graph coloring. Alone, it opens the app.")
    parser.add_argument("--version", action="version", version=f"dpcolor {__version__}")
    subparsers = parser.add_subparsers(dest="command", required=True)
    for found in pkgutil.iter_modules(commands.__path__):
        module = import_module(f"{commands.__name__}.{found.name}")
        command = subparsers.add_parser(found.name, help=module.__doc__, description=module.__doc__)
        command.set_defaults(run=module.run)
        module.add_flags(command)
        flags.plugin(command)
    return parser
