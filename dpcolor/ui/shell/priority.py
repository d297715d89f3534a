"""On a shared server, experiments give way to sliders: a progress bar can wait, and a hand cannot."""

import math
import threading
import time

_BUSY_SECONDS = 0.1  # After a move: long enough to answer it, and those queued behind it.
_QUIET_SECONDS = 1
_PAUSE_SECONDS = 0.1  # Bounded, so that an experiment still ends in a hall that never rests.
_WORK_SECONDS = 0.005  # Between pauses. A small graph's runs are far too short to pause after each.

_moved_at = -math.inf
_worker = threading.local()


def note_move() -> None:
    global _moved_at
    _moved_at = time.monotonic()


def is_quiet() -> bool:
    """Whether there is time for work that cannot pause, such as drawing a chart."""
    return time.monotonic() - _moved_at > _QUIET_SECONDS


def give_way() -> None:
    now = time.monotonic()
    if now - _moved_at < _BUSY_SECONDS and now - getattr(_worker, "resumed_at", -math.inf) >= _WORK_SECONDS:
        time.sleep(_PAUSE_SECONDS)
        _worker.resumed_at = time.monotonic()
