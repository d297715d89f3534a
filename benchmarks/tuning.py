"""The Tune page's map of musae-github."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import dpcolor
from benchmarks.library import GITHUB
from benchmarks.timing import Figure, medians
from dpcolor.algorithms.run import run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.defaults import PAPER_EPSILONS, PAPER_REPETITIONS, SCALES
from dpcolor.experiments.engine import Cell, plan, run_cells


def _as_a_map(cells: list[Cell], results: list[object]) -> None:
    runs = run_cells(cells, workers=1)
    results.append(list(zip(runs.average_defect, runs.max_defect, strict=True)))


def _one_by_one(cells: list[Cell], results: list[object]) -> None:
    runs = (
        (cell.graph, run_algorithm(cell.graph, replace(cell.settings, seed=s))) for cell in cells for s in cell.seeds
    )
    each = (dpcolor.defects(graph, run.colors) for graph, run in runs)
    results.append([(defects.sum() / len(defects), defects.max()) for defects in each])


def tuning() -> Iterator[Figure]:
    graph = dpcolor.load_graph(GITHUB)
    for name in ("control", "inturn"):
        cells = plan(graph, Settings(name, 1.0, seed=0), PAPER_REPETITIONS, ["crsv", name], PAPER_EPSILONS, SCALES)
        results: list[object] = []
        shared, alone = medians(3, partial(_as_a_map, cells, results), partial(_one_by_one, cells, results))
        assert all(result == results[0] for result in results), "The map differs from its runs."
        yield Figure(f"Tune's map of `{name}`, on one core", shared, "its runs one by one", alone, at_least_faster=3)
