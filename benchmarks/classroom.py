"""A class on one server, on loopback: thirty visitors at once, and memory over a long lesson."""

import random
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import psutil

import dpcolor
from benchmarks.library import GITHUB
from benchmarks.visitor import Visitor
from dpcolor.defaults import SCALES, SLIDER_EPSILONS
from tests.browser.server import serve

VISITORS, SECONDS = 30, 60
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


def _attend(server: Any, seat: int, ready: threading.Barrier) -> list[tuple[float, float, float, int]]:
    """For each move: the wait, ε, the scale and the conflicts shown."""
    rng, graph, moves = random.Random(seat), GRAPHS[seat % len(GRAPHS)], []
    with Visitor(server) as visitor:
        try:
            visitor.open(f"algorithm={ALGORITHMS[seat % 3]}&seed={seat}" + (f"&graph={graph}" * (graph != "own")))
            if graph == "own":
                visitor.upload("edges.csv", _own_edges(seat, 2000))
        finally:
            ready.wait()
        deadline = time.monotonic() + SECONDS
        while time.monotonic() < deadline:
            time.sleep(rng.uniform(1, 5))
            epsilon, scale, start = rng.choice(SLIDER_EPSILONS), rng.choice(SCALES), time.perf_counter()
            conflicts = visitor.move(epsilon=epsilon, scale=scale)["conflicts"]
            moves.append((time.perf_counter() - start, epsilon, scale, conflicts))
        assert not visitor.errors, visitor.errors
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


def visitors() -> str:
    ready, done = threading.Barrier(VISITORS + 1), threading.Event()
    with serve() as server, ThreadPoolExecutor(VISITORS + 1) as pool:
        sweeper = pool.submit(_sweep, server, ready, done)
        try:
            seats = list(pool.map(lambda seat: _attend(server, seat, ready), range(VISITORS)))
        finally:
            done.set()
        sweeps = sweeper.result()

    for seat, moves in enumerate(seats):
        name = GRAPHS[seat % len(GRAPHS)]
        graph = dpcolor.read_graph(_own_edges(seat, 2000)) if name == "own" else dpcolor.load_graph(name)
        for _, epsilon, scale, conflicts in moves:
            run = dpcolor.color(graph, ALGORITHMS[seat % 3], step_epsilon=epsilon, threshold_scale=scale, seed=seat)
            assert 2 * conflicts == dpcolor.defects(graph, run.colors).sum(), f"Visitor {seat} saw a wrong result."
    waits = [1000 * move[0] for moves in seats for move in moves]
    return (
        f"{VISITORS} visitors made {len(waits)} moves in {SECONDS} s beside {sweeps} sweeps of 2,800 runs. "
        "No errors, and every result was the visitor's own. "
        f"Median {np.median(waits):.0f} ms, 95th percentile {np.percentile(waits, 95):.0f} ms."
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
