"""A class on one server, on loopback: thirty and a hundred visitors at once, and memory over a long lesson."""

import gc
import random
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import psutil

import dpcolor
from benchmarks.browser import BARE
from benchmarks.library import GITHUB
from benchmarks.timing import Figure
from benchmarks.visitor import Visitor
from dpcolor.defaults import SCALES, SLIDER_EPSILONS
from tests.browser.server import APP, serve

CLASS, HALL, SECONDS = 30, 100, 60
MOVES_ALONE = 20  # As many as a visitor makes in that time.
PAUSE_ALONE = 0.05
GRAPHS = (
    "village",
    "labs",
    "airports",
    "karate",
    "les-miserables",
    "gnp:n=300,p=0.05",
    "ba:n=800,m=3",
    "ca-grqc",
    GITHUB,
    "own",
)
ALGORITHMS = ("unctr", "control", "onepass")


def _own_edges(seed: int, edges: int) -> bytes:
    pairs = np.random.default_rng(seed).integers(edges // 5, size=(edges, 2))
    return "".join(f"v{seed}-{u},v{seed}-{v}\n" for u, v in pairs.tolist()).encode()


class Move(NamedTuple):
    seconds: float
    epsilon: float = 0
    scale: float = 0
    conflicts: int = 0


def _sit_down(visitor: Visitor, seat: int) -> None:
    graph = GRAPHS[seat % len(GRAPHS)]
    visitor.open(f"algorithm={ALGORITHMS[seat % 3]}&seed={seat}" + (f"&graph={graph}" * (graph != "own")))
    if graph == "own":
        visitor.upload("edges.csv", _own_edges(seat, 2000))


def _move(visitor: Visitor, rng: random.Random) -> Move:
    epsilon, scale, start = rng.choice(SLIDER_EPSILONS), rng.choice(SCALES), time.perf_counter()
    conflicts = visitor.move(epsilon=epsilon, scale=scale)["conflicts"]
    assert not visitor.errors, visitor.errors
    return Move(time.perf_counter() - start, epsilon, scale, conflicts)


def _slide(visitor: Visitor, rng: random.Random) -> Move:
    start = time.perf_counter()
    visitor.slide(rng.randrange(17))
    return Move(time.perf_counter() - start)


class Page(NamedTuple):
    command: list[str]
    sit_down: Callable[[Visitor, int], None]
    move: Callable[[Visitor, random.Random], Move]


EXPLORE = Page(APP, _sit_down, _move)
BARE_PAGE = Page(BARE, lambda visitor, seat: visitor.open(), _slide)


@contextmanager
def _serving(page: Page) -> Iterator[Any]:
    """All visitors live in this process, so its collector would stop them all at once. Real browsers share none."""
    gc.disable()
    try:
        with serve(page.command) as server:
            yield server
    finally:
        gc.enable()


def _attend(page: Page, server: Any, ready: threading.Barrier, seat: int) -> list[Move]:
    rng, moves = random.Random(seat), []
    with Visitor(server) as visitor:
        try:
            page.sit_down(visitor, seat)
        finally:
            ready.wait()
        deadline = time.monotonic() + SECONDS
        while time.monotonic() < deadline:
            time.sleep(rng.uniform(1, 5))
            moves.append(page.move(visitor, rng))
    return moves


def _sweep(server: Any, ready: threading.Barrier, done: threading.Event) -> int:
    sweeps = 0
    with Visitor(server) as visitor:
        ready.wait()
        while not done.is_set():
            visitor.open(f"graph={GITHUB}&repetitions=100&seed={1000 * sweeps}", "Sweep")
            sweeps += 1
        assert not visitor.errors and "plotly_chart" in visitor.elements, visitor.errors
    return sweeps


def _together(visitors: int) -> tuple[list[float], int]:
    """Every move's wait, and how many sweeps ran beside them. An error or a crossed result fails it."""
    ready, done = threading.Barrier(visitors + 1), threading.Event()
    with _serving(EXPLORE) as server, ThreadPoolExecutor(visitors + 1) as pool:
        sweeper = pool.submit(_sweep, server, ready, done)
        try:
            seats = list(pool.map(partial(_attend, EXPLORE, server, ready), range(visitors)))
        finally:
            done.set()
        sweeps = sweeper.result()

    for seat, moves in enumerate(seats):
        name = GRAPHS[seat % len(GRAPHS)]
        graph = dpcolor.read_graph(_own_edges(seat, 2000)) if name == "own" else dpcolor.load_graph(name)
        for _, epsilon, scale, conflicts in moves:
            run = dpcolor.color(graph, ALGORITHMS[seat % 3], step_epsilon=epsilon, threshold_scale=scale, seed=seat)
            assert 2 * conflicts == dpcolor.defects(graph, run.colors).sum(), f"Visitor {seat} saw a wrong result."
    return [move.seconds for moves in seats for move in moves], sweeps


def _bare_together(visitors: int) -> list[float]:
    """The same moves at the same pace. The bare page has no sweep to run beside them."""
    with _serving(BARE_PAGE) as server, ThreadPoolExecutor(visitors) as pool:
        seats = pool.map(partial(_attend, BARE_PAGE, server, threading.Barrier(visitors)), range(visitors))
        return [move.seconds for moves in seats for move in moves]


def _alone(page: Page) -> tuple[float, float]:
    """Each kind of visitor in turn has the server to themselves: the median wait, and its processor time a move."""
    waits, worked = [], 0.0
    with _serving(page) as server:
        times = psutil.Process(server.pid).cpu_times
        for seat in range(len(GRAPHS) * len(ALGORITHMS)):
            with Visitor(server) as visitor:
                page.sit_down(visitor, seat)
                rng, before = random.Random(seat), times()
                for _ in range(MOVES_ALONE):
                    time.sleep(PAUSE_ALONE)
                    waits.append(page.move(visitor, rng).seconds)
                worked += sum(times()[:2]) - sum(before[:2])
    return float(np.median(waits)), worked / len(waits)


def hall() -> Iterator[Figure]:
    waits, (alone, work) = _together(HALL)[0], _alone(EXPLORE)
    bare_waits, (bare_alone, bare_work) = _bare_together(HALL), _alone(BARE_PAGE)
    (median, slow), bare_slow = np.percentile(waits, [50, 95]), float(np.percentile(bare_waits, 95))
    yield Figure(f"{HALL} visitors, 95th percentile of {len(waits):,} moves", slow, "one's median", alone, at_most=10)
    yield Figure("… and their median", median, "one's median", alone)
    yield Figure(f"{HALL} visitors of a bare page, 95th percentile", bare_slow, "one's median there", bare_alone)
    yield Figure("The server's processor time for a move", work, "on the bare page", bare_work)


def visitors() -> str:
    waits, sweeps = _together(CLASS)
    median, slow = 1000 * np.percentile(waits, [50, 95])
    return (
        f"{CLASS} visitors made {len(waits)} moves in {SECONDS} s beside {sweeps} sweeps of 2,800 runs. "
        f"No errors, and every result was the visitor's own. Median {median:.0f} ms, 95th percentile {slow:.0f} ms."
    )


def memory() -> str:
    rng, sizes = random.Random(0), []
    with serve() as server, Visitor(server) as visitor:
        visitor.open("algorithm=control")
        for upload in range(1, 51):
            visitor.upload(f"edges{upload}.csv", _own_edges(upload, 100_000))
            for _ in range(20):
                visitor.move(epsilon=rng.choice(SLIDER_EPSILONS), scale=rng.choice(SCALES))
            if upload % 5 == 0:
                sizes.append(f"{psutil.Process(server.pid).memory_info().rss / 1e6:.0f}")
        assert not visitor.errors, visitor.errors
    return f"Server memory in MB after each 5 uploads of 100,000 edges and 100 moves: {', '.join(sizes)}."
