"""The one experiment engine, behind the pages and the command line."""

import math
import os
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, replace
from itertools import product
from numbers import Integral
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from dpcolor.algorithms.privacy import CLAIMED
from dpcolor.algorithms.registry import find_algorithm
from dpcolor.algorithms.run import note_of, statement_of
from dpcolor.algorithms.settings import Settings
from dpcolor.defaults import PAPER_ALGORITHMS, PAPER_EPSILONS, PAPER_REPETITIONS
from dpcolor.errors import DpcolorError
from dpcolor.experiments.graph_sets import Graphs, as_graphs
from dpcolor.experiments.measuring import MEASURES, measure_row, row_of
from dpcolor.experiments.summaries import column_of
from dpcolor.graph import Graph
from dpcolor.limits import check_limit
from dpcolor.lru import BoundedCache

Progress = Callable[[int, int], None]
"""Called on the caller's thread with the runs done and the total. Raising from it stops the work."""

# Below this many nodes and edges a run is mostly Python, and threads would only queue for the GIL.
_THREADS_PAY_FROM = 8_000


@dataclass(frozen=True)
class Cell:
    """One setting, repeated. Repetition r has the seed `settings.seed` + r."""

    graph: Graph
    settings: Settings
    repetitions: int

    @property
    def key(self) -> tuple[str, Settings, int]:
        return self.graph.fingerprint, self.settings, self.repetitions

    @property
    def seeds(self) -> range:
        first = self.settings.seed or 0
        return range(first, first + self.repetitions)

    @property
    def size(self) -> int:
        return self.graph.n_nodes + self.graph.n_edges

    @property
    def threaded(self) -> bool:
        """Whether it runs beside other cells. A plugin was not written for threads."""
        return self.size >= _THREADS_PAY_FROM and not find_algorithm(self.settings.algorithm).plugin


def sweep(
    graph: Graphs,
    algorithms: Sequence[str] = PAPER_ALGORITHMS,
    *,
    epsilons: Sequence[float] | None = None,
    step_epsilons: Sequence[float] | None = None,
    threshold_scales: Sequence[float] = (1.0,),
    parameters: Mapping[str, Sequence[float]] | None = None,
    palettes: Sequence[int | None] = (None,),
    order: str = "label",
    repetitions: int = PAPER_REPETITIONS,
    seed: int = 0,
    workers: int | None = None,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Run every combination of the settings, and return one row a run.

    `graph` may be a list of graphs, and "paper:snap", "paper:gnp" and "paper:ba" each stand for eight.

    Give total budgets as `epsilons` or the paper's ε as `step_epsilons`; the default is the
    paper's seven values. Repetition r is `dpcolor.color` with the seed `seed + r`, so algorithms
    are paired and the result does not depend on `workers`. An algorithm without a threshold runs
    at the first scale only. A plugin's `total_epsilon` is infinite, as nothing proves its cost: two
    more columns then give its `claimed_epsilon`, and the `cost_note` "claimed, not proved". Where
    `noisygraph` ran `onepass` instead, a `note` column says so.

    `parameters={"q": [0.1, 0.5]}` gives the values of a plugin's own parameter. They get a column of
    that name, which the column `parameter` names. A plugin's `threshold_scale` is left empty.
    """
    if epsilons is not None and step_epsilons is not None:
        raise DpcolorError("Give epsilons (total budgets) or step_epsilons (the paper's ε), not both.")
    values = next(given for given in (epsilons, step_epsilons, PAPER_EPSILONS) if given is not None)
    base = Settings("crsv", 1.0, per_step=epsilons is None, order=order, seed=seed)
    cells = plan(as_graphs(graph), base, repetitions, algorithms, values, threshold_scales, palettes, parameters)
    return run_cells(cells, workers=workers, progress=progress)


def plan(
    graph: Graph | Sequence[Graph],
    base: Settings,
    repetitions: int,
    algorithms: Sequence[str],
    epsilons: Sequence[float] | None = None,
    scales: Sequence[float] | None = None,
    palettes: Sequence[int | None] | None = None,
    parameters: Mapping[str, Sequence[float]] | None = None,
) -> list[Cell]:
    """The cells of a grid. An axis that is None keeps the value in `base`."""
    if not isinstance(repetitions, Integral) or repetitions < 1:
        raise DpcolorError(f"repetitions must be a whole number, 1 or more, not {repetitions!r}.")
    names = _axis("algorithm", [algorithms] if isinstance(algorithms, str) else algorithms, None)
    epsilons, palettes = _axis("ε", epsilons, base.epsilon), _axis("palette", palettes, base.palette)
    scales = _axis("threshold scale", scales, base.threshold_scale)
    own = {parameter.name for name in names if (parameter := find_algorithm(name).parameter)}
    if unknown := set(parameters or ()) - own:
        raise DpcolorError(f"None of {', '.join(names)} has a parameter {min(unknown)!r}.")
    tried = {"threshold_scale": scales, **(parameters or {})}
    lines = [line for name in names for line in _tuned(replace(base, algorithm=name, threshold_scale=scales[0]), tried)]
    grid = [graph] if isinstance(graph, Graph) else graph, epsilons, palettes, lines
    check_limit("runs", math.prod(map(len, grid)) * repetitions, "The experiment")
    return [Cell(one, replace(line, epsilon=e, palette=size), repetitions) for one, e, size, line in product(*grid)]


def _tuned(settings: Settings, tried: Mapping[str, Sequence[float]]) -> list[Settings]:
    """The settings at each value of their algorithm's own parameter."""
    if (parameter := find_algorithm(settings.algorithm).parameter) is None:
        return [settings]
    values = _axis(f"value of {parameter.name}", tried.get(parameter.name), settings.tuned)
    return [settings.with_tuned(value) for value in values]


def _axis(name: str, values: Iterable[Any] | None, default: object) -> list[Any]:
    if values is not None and not isinstance(values, Iterable):
        raise DpcolorError(f"Give a list with each {name}, not {values!r}.")
    distinct = [default] if values is None else list(dict.fromkeys(values))
    if not distinct:
        raise DpcolorError(f"Choose at least one {name}.")
    return distinct


def run_cells(
    cells: Sequence[Cell],
    *,
    workers: int | None = None,
    progress: Progress | None = None,
    cache: BoundedCache | None = None,
    between_runs: Callable[[], None] = lambda: None,
) -> pd.DataFrame:
    """One row a run. Finished cells go into `cache` at once, so stopped work resumes where it was."""
    measured: dict[object, Any] = {cell.key: cache.get(cell.key) if cache else None for cell in cells}
    todo = [cell for cell in cells if measured[cell.key] is None]
    total = sum(cell.repetitions for cell in cells)
    runs_done = [total - sum(cell.repetitions for cell in todo)]
    stopped, lock = threading.Event(), threading.Lock()

    def work(*rows: list[Cell]) -> None:
        for row in rows:
            by_seed = []
            for measures in measure_row(row[0].graph, [cell.settings for cell in row], row[0].seeds):
                if stopped.is_set():
                    return
                by_seed.append(measures)
                with lock:
                    runs_done[0] += len(row)
                between_runs()
            for cell, runs in zip(row, zip(*by_seed, strict=True), strict=True):
                measured[cell.key] = table = np.array(runs)
                if cache:
                    cache.put(cell.key, table)

    rows = rows_of(todo)
    shares = [*([row] for row in rows if row[0].threaded), [row for row in rows if not row[0].threaded]]
    with ThreadPoolExecutor(worker_count(workers)) as pool:
        try:
            pending = {pool.submit(work, *share) for share in shares}
            while pending:
                done, pending = wait(pending, timeout=0.2, return_when="FIRST_EXCEPTION")
                for future in done:
                    future.result()
                if progress:
                    progress(runs_done[0], total)
        finally:
            stopped.set()
    return _table(cells, [measured[cell.key] for cell in cells])


def finished_runs(cells: Sequence[Cell], cache: BoundedCache) -> pd.DataFrame | None:
    """The table of those cells that `run_cells` has finished, if any."""
    finished = [(cell, table) for cell in cells if (table := cache.get(cell.key)) is not None]
    return _table([cell for cell, _ in finished], [table for _, table in finished]) if finished else None


def worker_count(workers: int | None) -> int:
    asked = os.environ.get("DPCOLOR_WORKERS") if workers is None else workers
    if asked in (None, ""):
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not str(asked).isdecimal() or int(asked) < 1:
        raise DpcolorError(f"The number of workers must be a whole number, 1 or more, not {asked!r}.")
    return int(asked)


def rows_of(cells: Sequence[Cell]) -> list[list[Cell]]:
    """The cells that share work, each row from its highest scale down so that few nodes move between two."""
    rows: dict[object, list[Cell]] = {}
    for cell in dict.fromkeys(cells):
        rows.setdefault((cell.graph, row_of(cell.settings), cell.repetitions), []).append(cell)
    return [sorted(row, key=lambda c: (c.settings.algorithm, -c.settings.threshold_scale)) for row in rows.values()]


def _table(cells: Sequence[Cell], measured: list[NDArray[np.float64]]) -> pd.DataFrame:
    described = pd.DataFrame(
        {
            "graph": cell.graph.name,
            "algorithm": cell.settings.algorithm,
            "budget": "step" if cell.settings.per_step else "total",
            "epsilon": float(cell.settings.epsilon),
            "threshold_scale": float(cell.settings.threshold_scale),
            "order": cell.settings.order,
            "public_palette": cell.settings.palette or 0,
            **_of_a_plugin(cell.settings),
        }
        for cell in cells
    )
    repetitions = [cell.repetitions for cell in cells]
    table = described.loc[described.index.repeat(repetitions)].reset_index(drop=True)
    table["repetition"] = [r for cell in cells for r in range(cell.repetitions)]
    table["seed"] = [seed for cell in cells for seed in cell.seeds]
    table[list(MEASURES)] = np.concatenate(measured)
    if any(find_algorithm(cell.settings.algorithm).plugin for cell in cells):
        claims = np.array([statement_of(cell.settings).claimed for cell in cells], float)
        table["claimed_epsilon"] = claims.repeat(repetitions)
        table["cost_note"] = pd.Series(CLAIMED, table.index).where(table.claimed_epsilon.notna())
    if any(notes := [note_of(cell.settings, cell.graph.n_nodes) or None for cell in cells]):
        table["note"] = np.array(notes, object).repeat(repetitions)
    return table.astype({"palette": int, "max_defect": int})


def _of_a_plugin(settings: Settings) -> dict[str, object]:
    """It never receives the threshold scale, but it may have a parameter of its own."""
    algorithm = find_algorithm(settings.algorithm)
    if not algorithm.plugin:
        return {}
    if algorithm.parameter is None:
        return {"threshold_scale": np.nan}
    column = column_of(algorithm.parameter)
    return {"threshold_scale": np.nan, "parameter": column, column: settings.tuned}
