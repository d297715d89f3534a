"""The command line. A refusal is one line on standard error and a non-zero exit."""

import os
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from dpcolor.algorithms.plugins import load_plugin
from dpcolor.charts.fonts import FontWarning
from dpcolor.cli.files import say
from dpcolor.cli.parser import build_parser, take_plugins
from dpcolor.errors import DpcolorError
from dpcolor.starting import STOPPED, started
from dpcolor.warmup import announcing


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):  # Windows would otherwise refuse ε in a pipe.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        plugins, words = take_plugins(list(sys.argv[1:] if arguments is None else arguments))
        for path in plugins:
            load_plugin(path)
        if not words or (words[0].startswith("--") and words[0] not in ("--help", "--version")):
            words.insert(0, "app")
        options = build_parser().parse_args(words)
        if options.command != "app":  # Its start goes on until the server takes Ctrl-C over.
            started()
        with announcing(), _plain_font_warnings():
            return options.run(options) or 0
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return _refuse("Stopped.", STOPPED)
    except MemoryError:
        return _refuse("Out of memory.", 1)
    except DpcolorError as error:
        return _refuse(str(error), 2)
    except OSError as error:
        return _refuse(f"{error.filename}: {error.strerror}." if error.filename else str(error), 1)
    return 0


@contextmanager
def _plain_font_warnings() -> Iterator[None]:
    """They are advice for the user, who has no use for the file and line that Python would add."""
    usual = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if category is FontWarning:
            say(message)
        else:
            usual(message, category, *place, **more)

    with warnings.catch_warnings():
        warnings.showwarning = show
        yield


def _refuse(message: str, status: int) -> int:
    print("dpcolor:", " ".join(message.splitlines()), file=sys.stderr)
    return status
