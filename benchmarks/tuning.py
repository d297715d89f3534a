"""The Tune page's map of musae-github, and its chart of each of the paper's families."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import dpcolor
from benchmarks.library import GITHUB
from benchmarks.timing import Figure, medians
from dpcolor.algorithms.run import run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.on_screen import plotly_figure
from dpcolor.charts.shared_scale import shared_scale_figure
from dpcolor.defaults import PAPER_EPSILONS, PAPER_REPETITIONS
from dpcolor.experiments.engine import Cell, run_cells
from dpcolor.experiments.graph_sets import FAMILIES
from dpcolor.experiments.tuning import plan_search


def _as_a_map(cells: list[Cell], results: list[object]) -> None:
    runs = run_cells(cells, workers=1)
    results.append(list(zip(runs.average_defect, runs.max_defect, strict=True)))


def _one_by_one(cells: list[Cell], results: list[object]) -> None:
    runs = (
        (cell.graph, run_algorithm(cell.graph, replace(cell.settings, seed=s))) for cell in cells for s in cell.seeds
    )
    each = (dpcolor.defects(graph, run.colors) for graph, run in runs)
    results.append([(defects.sum() / len(defects), defects.max()) for defects in each])


def _row(graphs: list[dpcolor.Graph]) -> list[Cell]:
    return plan_search(graphs, Settings("control", 1.0, seed=0), ["control"], PAPER_REPETITIONS)


def _as_a_chart(graphs: list[dpcolor.Graph]) -> None:
    plotly_figure(shared_scale_figure(run_cells(_row(graphs), workers=1), "max_defect").chart, 330)


def _row_by_row(graphs: list[dpcolor.Graph]) -> None:
    for graph in graphs:
        run_cells(_row([graph]), workers=1)


def tuning() -> Iterator[Figure]:
    graph = dpcolor.load_graph(GITHUB)
    for name in ("control", "inturn"):
        cells = plan_search([graph], Settings(name, 1.0, seed=0), [name], PAPER_REPETITIONS, PAPER_EPSILONS)
        results: list[object] = []
        shared, alone = medians(3, partial(_as_a_map, cells, results), partial(_one_by_one, cells, results))
        assert all(result == results[0] for result in results), "The map differs from its runs."
        yield Figure(f"Tune's map of `{name}`, on one core", shared, "its runs one by one", alone, at_least_faster=3)
    for family in FAMILIES.values():
        graphs, _ = family.load(dpcolor.load_graph)
        chart, rows = medians(7, partial(_as_a_chart, graphs), partial(_row_by_row, graphs))
        work = f"Tune's chart of {len(graphs)} {family.title} graphs, on one core"
        yield Figure(work, chart, "their rows one by one", rows, at_most=1.2)
