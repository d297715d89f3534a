"""The parser, made from the modules in `commands`."""

import argparse
import pkgutil
from importlib import import_module
from typing import Any, NoReturn

from dpcolor import __version__
from dpcolor.cli import commands
from dpcolor.errors import DpcolorError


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
    for found in pkgutil.iter_modules(commands.__path__):
        module = import_module(f"{commands.__name__}.{found.name}")
        command = subparsers.add_parser(found.name, help=module.__doc__, description=module.__doc__)
        command.set_defaults(run=module.run)
        module.add_flags(command)
    return parser
