"""The processes that mark a class's files: a few at a time, each with a time limit."""

import json
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

Row = dict[str, Any]


class _Marker:
    def __init__(self, plugin: Path, rounds: int, seconds: float) -> None:
        # In a folder of its own, no student's random.py can stand in for Python's.
        self._folder = TemporaryDirectory(prefix="dpcolor-mark-", ignore_cleanup_errors=True)
        self._log = Path(self._folder.name, ".findings")
        self._seconds, self._deadline = seconds, time.monotonic() + seconds
        self.row: Row = {"step": "starting", "done": 0.0}
        imports = os.pathsep.join(str(Path(place).absolute()) for place in sys.path)
        self._process = subprocess.Popen(
            [sys.executable, "-m", "dpcolor.audit.marking", plugin.absolute(), self._log, str(rounds), str(seconds)],
            cwd=self._folder.name,
            env={**os.environ, "PYTHONPATH": imports, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )

    def has_verdict(self) -> bool:
        status = self._process.poll()
        with suppress(OSError, ValueError):  # The log may be still to come, or end in half a line.
            for line in self._log.read_bytes().splitlines():
                self.row.update(json.loads(line))
        if "verdict" in self.row:
            return True
        if time.monotonic() > self._deadline:
            why = f"It was stopped at the time limit of {self._seconds:g} seconds, while {self.row['step']}."
            self.row.update(verdict="timed out", evidence=why)
        elif status is not None:
            why = f"Its process ended with the status {status}, while {self.row['step']}."
            self.row.update(verdict="failed", evidence=why)
        return "verdict" in self.row

    def stop(self) -> None:
        if sys.platform != "win32":
            with suppress(OSError):  # With any processes that the file started.
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.kill()
        self._process.wait()
        self._folder.cleanup()


def mark_each(
    plugins: Sequence[Path], rounds: int, seconds: float, workers: int, progress: Callable[[int, int], None]
) -> Generator[tuple[Path, Row], None, None]:
    """Each file with its row, as it is finished. Close this to stop the rest."""
    waiting, running = list(plugins), dict[Path, _Marker]()
    try:
        while waiting or running:
            if waiting and len(running) < workers:
                plugin = waiting.pop(0)
                running[plugin] = _Marker(plugin, rounds, seconds)
            for plugin in [plugin for plugin, marker in running.items() if marker.has_verdict()]:
                running[plugin].stop()
                yield plugin, running.pop(plugin).row
            left = len(waiting) + sum(1 - marker.row["done"] for marker in running.values())
            progress(round(100 * (len(plugins) - left)), 100 * len(plugins))
            time.sleep(0.1)
    finally:
        for marker in running.values():
            marker.stop()
