"""A class on one server, on loopback: thirty and a hundred visitors at once, and memory over a long lesson."""

import random
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np
import psutil

import dpcolor
from benchmarks.library import GITHUB
from benchmarks.timing import Figure
from benchmarks.visitor import Visitor
from dpcolor.defaults import SCALES, SLIDER_EPSILONS
from tests.browser.server import serve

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
    epsilon: float
    scale: float
    conflicts: int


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


def _attend(server: Any, seat: int, ready: threading.Barrier) -> list[Move]:
    rng, moves = random.Random(seat), []
    with Visitor(server) as visitor:
        try:
            _sit_down(visitor, seat)
        finally:
            ready.wait()
        deadline = time.monotonic() + SECONDS
        while time.monotonic() < deadline:
            time.sleep(rng.uniform(1, 5))
            moves.append(_move(visitor, rng))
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
    with serve() as server, ThreadPoolExecutor(visitors + 1) as pool:
        sweeper = pool.submit(_sweep, server, ready, done)
        try:
            seats = list(pool.map(lambda seat: _attend(server, seat, ready), range(visitors)))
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


def _alone() -> list[float]:
    """The waits of each kind of visitor, in turn, with the server to themselves."""
    waits = []
    with serve() as server:
        for seat in range(len(GRAPHS) * len(ALGORITHMS)):
            with Visitor(server) as visitor:
                _sit_down(visitor, seat)
                rng = random.Random(seat)
                for _ in range(MOVES_ALONE):
                    time.sleep(PAUSE_ALONE)
                    waits.append(_move(visitor, rng).seconds)
    return waits


def hall() -> Iterator[Figure]:
    waits, alone = _together(HALL)[0], float(np.median(_alone()))
    median, slow = np.percentile(waits, [50, 95])
    yield Figure(f"{HALL} visitors, 95th percentile of {len(waits):,} moves", slow, "one's median", alone, at_most=10)
    yield Figure("… and their median", median, "one's median", alone)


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
