"""Long work: it shows progress, can be stopped, and keeps what it finished."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dpcolor.algorithms.flips import expected_flips
from dpcolor.algorithms.noisygraph import falls_back, noisygraph
from dpcolor.algorithms.registry import find_algorithm
from dpcolor.algorithms.search import CANDIDATES, FEWEST_SWEEPS, MOST_SWEEPS, WORK
from dpcolor.charts.caption import Captioned
from dpcolor.errors import DpcolorError
from dpcolor.experiments.engine import Cell, finished_runs, rows_of, run_cells
from dpcolor.ui.shell import recording
from dpcolor.ui.shell.caches import SHARED
from dpcolor.ui.shell.frame import Paused
from dpcolor.ui.shell.priority import give_way, is_quiet
from dpcolor.ui.widgets import figures, first_paint

Draw = Callable[[pd.DataFrame], Captioned]
Meanwhile = Callable[[bool], None]
"""Shows what is finished so far. It is told whether the work waits for the visitor."""

# Rough costs, only to decide whether work starts by itself.
_SECONDS_A_RUN, _SECONDS_AN_ELEMENT, _SECONDS_A_LOOK = 1e-4, 1.5e-8, 2e-9
_SHARED_RUN = 0.25  # What each further run in a row costs, beside the first.
_PAINT_FIRST_SECONDS, _ASK_FIRST_SECONDS = 1, 15
_SECONDS_BETWEEN_CHARTS = 1


def _seconds(row: list[Cell]) -> float:
    runs = row[0].repetitions * (1 + _SHARED_RUN * (len(row) - 1))
    return runs * (_SECONDS_A_RUN + row[0].size * _SECONDS_AN_ELEMENT + _search_seconds(row[0]))


def _search_seconds(cell: Cell) -> float:
    """`noisygraph` goes over the reported graph many times, unless it runs `onepass` instead."""
    graph, settings = cell.graph, cell.settings
    if find_algorithm(settings.algorithm).stage is not noisygraph or falls_back(
        graph.n_nodes, settings.coloring_epsilon
    ):
        return 0.0
    sweep = 2 * (graph.n_edges + expected_flips(graph.n_nodes, settings.coloring_epsilon)) + CANDIDATES * graph.n_nodes
    return min(MOST_SWEEPS * sweep, max(WORK, FEWEST_SWEEPS * sweep)) * _SECONDS_A_LOOK


def chart_so_far(cells: Sequence[Cell], draw: Draw, name: str, height: int, slot: DeltaGenerator) -> Meanwhile:
    """Draws the finished runs in the slot where the whole chart will be. Once the work waits, they can be saved."""
    shown, due, total = 0, 0.0, sum(cell.repetitions for cell in cells)

    def show(waiting: bool) -> None:
        nonlocal shown, due
        if not (waiting or time.monotonic() >= due) or (runs := finished_runs(cells, SHARED)) is None:
            return
        if waiting:
            chart, about = draw(runs)
            part = [f"Unfinished: this shows {len(runs):,} of {total:,} runs."] * (len(runs) < total)
            with slot.container():
                figures.chart(chart, name, height, runs, about=replace(about, notes=(*part, *about.notes)))
        elif len(runs) > shown:
            figures.plot(draw(runs).chart, f"{name}-{len(runs)}", height, slot=slot, still=True)
            shown, due = len(runs), time.monotonic() + _SECONDS_BETWEEN_CHARTS

    return show


def run_and_preview(cells: Sequence[Cell], draw: Draw, name: str, height: int) -> pd.DataFrame:
    """The runs. Until all are done, their chart fills in under the progress bar."""
    status, slot = st.container(), st.empty()
    with status:
        runs = run_with_progress(cells, chart_so_far(cells, draw, name, height, slot))
    slot.empty()
    return runs


def run_with_progress(cells: Sequence[Cell], meanwhile: Meanwhile = lambda waiting: None) -> pd.DataFrame:
    """Any change of a control interrupts the script at its next progress update, which stops the workers.

    `meanwhile` is called when the work waits, and with each update unless some visitor is moving a slider.
    """
    todo = [cell for cell in cells if SHARED.get(cell.key) is None]
    seconds, job = sum(map(_seconds, rows_of(todo))), hash(frozenset(cell.key for cell in cells))
    state, slot = st.session_state, st.empty()

    def decide(go: bool) -> None:
        state.job_decision = job, go

    decided_job, go = state.get("job_decision", (None, False))
    longest = _PAINT_FIRST_SECONDS if first_paint.is_pending() else _ASK_FIRST_SECONDS
    if todo and not recording.recorder() and not (go if decided_job == job else seconds < longest):
        left = f"{sum(cell.repetitions for cell in todo):,} runs"
        with slot.container(horizontal=True, vertical_alignment="center"):
            st.button("Resume" if decided_job == job else "Run", type="primary", on_click=decide, args=(True,))
            st.write(f"Stopped with {left} to go." if decided_job == job else f"This takes {left}.")
            if first_paint.is_pending():
                first_paint.rerun_when_done()
        meanwhile(True)
        raise Paused

    bars: list[DeltaGenerator] = []

    def show(done: int, total: int) -> None:
        if not bars and done < total:
            with slot.container(horizontal=True, vertical_alignment="center"):
                st.button("Stop", key=f"stop-{job}", on_click=decide, args=(False,))
                bars.append(st.progress(0))
        for bar in bars:
            bar.progress(done / total, f"{done:,} of {total:,} runs")
            if is_quiet():
                meanwhile(False)

    try:
        runs = run_cells(cells, progress=show, cache=SHARED, between_runs=give_way)
    except DpcolorError:
        slot.empty()
        raise
    slot.empty()
    return runs
