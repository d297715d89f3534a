"""Measuring two things in turns, so that a busy moment hits both."""

import statistics
import time
from collections.abc import Callable
from typing import NamedTuple


class Figure(NamedTuple):
    work: str
    seconds: float
    beside: str
    beside_seconds: float
    at_most: float | None = None
    at_least_faster: float | None = None

    def row(self) -> str:
        ratio = self.seconds / self.beside_seconds
        if self.at_least_faster:
            result, target, met = (
                f"{float(f'{1 / ratio:.3g}'):,g}× faster",
                f"≥ {self.at_least_faster}×",
                1 / ratio >= self.at_least_faster,
            )
        else:
            result, target, met = (
                f"{ratio:.2f}×",
                f"≤ {self.at_most}×" if self.at_most else "",
                ratio <= (self.at_most or ratio),
            )
        times = f"{self.seconds * 1000:,.1f} / {self.beside_seconds * 1000:,.1f}"
        return f"| {self.work} | {self.beside} | {times} | {result} | {target}{'' if met else ' MISSED'} |"


def medians(rounds: int, *works: Callable[[], object], calls: int = 1) -> list[float]:
    """The median seconds of one call of each, after a call that is not counted."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(rounds + 1):
        for work, own in zip(works, times, strict=True):
            start = time.perf_counter()
            for _ in range(calls):
                work()
            own.append((time.perf_counter() - start) / calls)
    return [statistics.median(own[1:]) for own in times]
