"""Marks one plugin file. `dpcolor mark` runs this module once for each, because a file may do anything to its process.

It logs each finding as a line of JSON, so that a row that is cut short says how far it got.
"""

import faulthandler
import json
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from dpcolor.algorithms.measures import defects
from dpcolor.algorithms.plugins import load_plugin
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.audit.laws import Floats
from dpcolor.audit.subjects import claim_of
from dpcolor.audit.suite import audit_claim
from dpcolor.audit.wording import most_telling, summary, witness
from dpcolor.errors import DpcolorError
from dpcolor.sources.catalog import load_graph
from dpcolor.text import at_most, some

GRAPH, PALETTE, EPSILON, RUNS = "village", 6, 4.0, 100
_CLEARLY = 3.1  # Standard errors. Random itself passes for better about once in 1,000.
_MOST_BYTES = 4 * 2**30


def measure(name: str) -> Floats:
    """The average and the maximum defect of each run."""
    graph, settings = load_graph(GRAPH), Settings(name, EPSILON, per_step=False, palette=PALETTE)
    runs = (run_algorithm(graph, replace(settings, seed=seed)) for seed in range(RUNS))
    found = np.array([defects(graph, run.colors) for run in runs])
    return np.array([found.mean(axis=1), found.max(axis=1)])


def defect_columns(measured: Floats, prefix: str = "") -> dict[str, float]:
    average, maximum = measured.mean(axis=1).round(3).tolist()
    return {f"{prefix}average_defect": average, f"{prefix}max_defect": maximum}


def mark(path: Path, rounds: int, note: Callable[..., None]) -> None:
    """Give `note` each column as it is found, with the `step` at hand and the share that is `done`."""
    random = measure("crsv")[0]
    note(step="loading the file")
    load_plugin(path)
    *others, name = (name for name, algorithm in ALGORITHMS.items() if algorithm.plugin)
    note(algorithm=name, claimed_cost=ALGORITHMS[name].factor, step=f"coloring the graph {GRAPH}")
    measured = measure(name)
    note(**defect_columns(measured), step="starting the audit")

    def progress(done: int, total: int) -> None:
        note(done=done / total, step=f"{done / total:.0%} through the audit")

    verdicts = audit_claim(name, rounds=rounds, progress=progress)
    verdict, evidence = "not refuted", list(map(summary, verdicts))
    if random.mean() - measured[0].mean() <= _CLEARLY * np.sqrt((random.var() + measured[0].var()) / RUNS):
        verdict = "no better than random"
        evidence.insert(0, "Its average defect is not clearly below that of Random, which reads no edge.")
    if (worst := most_telling(verdicts)).refuted:
        verdict, claim = "refuted", at_most(claim_of(worst.statement))
        evidence += [f"With the budget of {worst.epsilon:g}, it claims ε = {claim}.", *witness(name, worst)]
    if others:
        evidence.append(f"Only {name} was marked, and not {some(others)}.")
    note(verdict=verdict, evidence=" ".join(map(str.strip, evidence)))


def _confine(seconds: float) -> None:
    """An endless loop must neither fill the memory nor outlive a marker that was killed."""
    faulthandler.dump_traceback_later(2 * seconds, exit=True)
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # There is a lower limit already.
            resource.setrlimit(resource.RLIMIT_DATA, (_MOST_BYTES, _MOST_BYTES))


def _main(plugin: str, log: str, rounds: str, seconds: str) -> None:
    _confine(float(seconds))
    with Path(log).open("a", encoding="ascii") as lines:

        def note(**found: object) -> None:
            print(json.dumps(found), file=lines, flush=True)

        try:
            mark(Path(plugin), int(rounds), note)
        except DpcolorError as error:
            note(verdict="failed", evidence=str(error)[:500])


if __name__ == "__main__":
    _main(*sys.argv[1:])
