"""On a shared server, experiments give way to sliders: a progress bar can wait, and a hand cannot."""

import math
import time

_BUSY_SECONDS = 0.1  # After a move: long enough to answer it, and those queued behind it.
_PAUSE_SECONDS = 0.05  # Bounded, so that an experiment still ends in a hall that never rests.

_moved_at = -math.inf


def note_move() -> None:
    global _moved_at
    _moved_at = time.monotonic()


def give_way() -> None:
    if time.monotonic() - _moved_at < _BUSY_SECONDS:
        time.sleep(_PAUSE_SECONDS)
