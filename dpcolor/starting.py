"""Ctrl-C while the command starts. Python imports the whole package before it gets to `cli.main` and its `try`."""

import os
import signal
import sys
from pathlib import Path

STOPPED = 130


def _stop(*_: object) -> None:
    """There is nothing to clean up yet, and a library that is loading may turn an exception into a traceback."""
    os.write(2, b"dpcolor: Stopped.\n")
    os._exit(STOPPED)


def started() -> None:
    """From here on, Ctrl-C raises KeyboardInterrupt as usual."""
    if signal.getsignal(signal.SIGINT) is _stop:
        signal.signal(signal.SIGINT, signal.default_int_handler)


# The script, or what follows -m. A program that imports dpcolor keeps its own handling.
_program = Path(*sys.orig_argv[-len(sys.argv) :][:1]).name
if _program in ("dpcolor", "dpcolor.exe") and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
    signal.signal(signal.SIGINT, _stop)
