"""Compiles every kernel, or loads it from disk, so that no visitor waits for it."""

import gc
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from numba.core import event

COMPILING = "Compiling dpcolor's fast loops. This happens once, and takes up to half a minute."
_YOUNG_PASSES_A_FULL_ONE = 50  # A full one stalls a hall for over 0.1 s. With Python's 10, that is every 15 s.

compiling = threading.Event()
finished = threading.Event()
_started = threading.Lock()


class _FirstCompile(event.Listener):
    def __init__(self, announce: Callable[[], object]) -> None:
        self.announcements = [announce]

    def on_start(self, event: Any) -> None:
        if self.announcements:
            self.announcements.pop()()

    def on_end(self, event: Any) -> None:
        pass


@contextmanager
def announcing(announce: Callable[[], object] = lambda: print(COMPILING, file=sys.stderr)) -> Iterator[None]:
    """Call `announce` if anything has to be compiled rather than loaded."""
    with event.install_listener("numba:compile", _FirstCompile(announce)):
        yield


def _imported_warm_up() -> Callable[[], None]:
    """Imports all that the warm-up needs, and returns the rest of its work."""
    from dpcolor.algorithms.measures import defects, degeneracy, recoloring
    from dpcolor.algorithms.registry import ALGORITHMS, built_in_name
    from dpcolor.algorithms.run import run_algorithm
    from dpcolor.algorithms.settings import Settings
    from dpcolor.experiments.measuring import measure_row
    from dpcolor.sources.reading.reader import read_graph
    from dpcolor.sources.reading.tables.table import FAST_PATH_BYTES
    from dpcolor.viewer.layout import layout

    def warm_up() -> None:
        read_graph("".join(f"{10**9 + v} {v}\n" for v in range(FAST_PATH_BYTES // 10)).encode())
        graph = read_graph(b"1 2\n2 3")
        for name in [name for name, algorithm in ALGORITHMS.items() if not algorithm.plugin]:
            colors = run_algorithm(graph, Settings(name, 1.0)).colors
        for equal_sizes in (False, True):
            run_algorithm(graph, Settings(built_in_name("noisygraph"), 1.0, palette=2, equal_sizes=equal_sizes))
        run_algorithm(graph, Settings("onepass", 1.0, equal_sizes=True))
        defects(graph, colors)
        recoloring(graph, colors, colors)
        degeneracy(graph)
        list(measure_row(graph, [Settings(name, 1.0, threshold_scale=0) for name in ("control", "inturn")], range(8)))
        layout(graph)

    return warm_up


def start_warming() -> None:
    """Warm up in the background, once. Watch `compiling` and `finished`."""
    # Import in this thread: Plotly and Streamlit peek at sys.modules, and could find half of pandas there.
    warm_up = _imported_warm_up()

    def work() -> None:
        try:
            with announcing(compiling.set):
                warm_up()
            # Every visitor waits while the collector walks the libraries' objects, which are here to stay.
            gc.collect()
            gc.freeze()
            gc.set_threshold(*gc.get_threshold()[:2], _YOUNG_PASSES_A_FULL_ONE)
        finally:
            finished.set()

    if _started.acquire(blocking=False):
        threading.Thread(target=work, daemon=True).start()


if __name__ == "__main__":
    with announcing():
        _imported_warm_up()()
