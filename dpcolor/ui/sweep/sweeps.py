"""The two sweeps, against ε and against the palette's size, and what is said under each."""

from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from dpcolor.algorithms.palette import palette_size
from dpcolor.algorithms.registry import label_of
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.caption import Caption
from dpcolor.charts.experiment_charts import bound_applies, sweep_figure
from dpcolor.defaults import PAPER_EPSILONS
from dpcolor.experiments.advice import floor_note, target_table
from dpcolor.experiments.engine import Cell, plan
from dpcolor.experiments.floor import floor_for, gnp_parameters
from dpcolor.experiments.summaries import cost_text
from dpcolor.graph import Graph
from dpcolor.text import escape_markdown
from dpcolor.ui.graphs import graph_choice
from dpcolor.ui.shell.frame import Frame
from dpcolor.ui.shell.params import Param, several, switch, within
from dpcolor.ui.shell.shared_params import BUDGET, CHOSEN_ALGORITHMS, PALETTE, choose_graph, parse_epsilon
from dpcolor.ui.widgets import controls, figures
from dpcolor.ui.widgets.progress import run_and_preview
from dpcolor.ui.widgets.share_scripts import plot_code, sweep_script

EPSILONS = Param("epsilons", list(PAPER_EPSILONS), several(parse_epsilon))
TARGET = Param("target", 4, within(int, 0, 10**6))
SHARE = Param("share", 90, within(int, 1, 100))
BOUND, DEGENERACY, TARGET_LINE = switch("bound"), switch("degeneracy"), switch("target_line")
_FLOOR_GRAPH, _FLOOR_PALETTE = "gnp:n=500,p=0.1", 12
_HEIGHT = 380


def against_epsilon(frame: Frame, graph: Graph, base: Settings, names: list[str], repetitions: int) -> None:
    epsilons, applies = sorted(EPSILONS.get()), bound_applies(base, names)
    controls.require_some(epsilons, "value of ε")
    asked = {"bound": applies and BOUND.get(), "degeneracy": DEGENERACY.get()}
    lines: dict[str, Any] = {name: True for name, wanted in asked.items() if wanted}
    if TARGET_LINE.get():
        lines["target"] = TARGET.get()
    drawing = plot_code("sweep", "graph", "runs", **lines)
    frame.code = sweep_script(graph_choice.graph_code(), base, names, repetitions, drawing, epsilons=epsilons)
    runs, about = _run_and_draw(graph, plan(graph, base, repetitions, names, epsilons), "sweep", lines)

    with st.container(horizontal=True, vertical_alignment="center", key="aside-lines"):
        st.checkbox("Target", help="The highest defect allowed, which you set below.", **TARGET_LINE.widget())
        st.checkbox(
            "Algorithm 2's bound",
            disabled=not applies,
            help=f"The paper's bound on the maximum defect of {label_of('control')}. It holds with probability "
            "1 − 4/n, and only at scale 1 with a private palette.",
            **BOUND.widget(),
        )
        st.checkbox("Degeneracy", help="The d in Algorithm 1's bound of O(log n/ε + d).", **DEGENERACY.widget())
        if floor_for(graph, base) is None:
            st.button(
                "How good can any algorithm be?",
                on_click=_show_floor,
                args=(graph, names),
                help="Shades the floor that no private algorithm can get under. Its proof needs a G(n, p) graph, "
                "a public palette and a total budget, so this switches to those.",
            )
    st.caption(f"Bars show one standard deviation, and stop at zero. Total ε spent, left to right, by {_costs(runs)}.")
    _reverse_question(runs, about)


def against_palette(frame: Frame, graph: Graph, base: Settings, names: list[str], repetitions: int) -> None:
    usual = palette_size(graph.max_degree, graph.n_nodes)
    palettes = sorted({max(1, round(usual * 2**power)) for power in range(-3, 5)})
    settings, options = replace(base, palette=None), {"against": "palette"}
    drawing = plot_code("sweep", "graph", "runs", **options)
    frame.code = sweep_script(graph_choice.graph_code(), settings, names, repetitions, drawing, palettes=palettes)
    runs, _ = _run_and_draw(graph, plan(graph, settings, repetitions, names, palettes=palettes), "palettes", options)
    st.caption(
        "The paper ends by asking whether more colors lower the maximum defect. These palettes are public, so "
        f"only the coloring is paid for. Total ε spent by {_costs(runs)}."
    )


def _run_and_draw(graph: Graph, cells: list[Cell], name: str, options: dict[str, Any]) -> tuple[pd.DataFrame, Caption]:
    # The bound is left to the whole chart: the finished runs may not include control's yet.
    so_far: dict[str, Any] = options | {"bound": False}
    runs = run_and_preview(cells, partial(sweep_figure, graph, **so_far), name, _HEIGHT)
    chart, about = sweep_figure(graph, runs, **options)
    figures.chart(chart, name, _HEIGHT, runs, about=about)
    figures.settings_and_notes(about)
    if floor_for(graph, cells[0].settings) is not None:
        st.markdown(f"**The floor.** {escape_markdown(floor_note(graph, runs))}")
    return runs, about


def _show_floor(graph: Graph, names: list[str]) -> None:
    """Change only what the proof needs, and add the algorithm that comes closest at a small ε."""
    if not gnp_parameters(graph):
        choose_graph(_FLOOR_GRAPH)
        PALETTE.set(_FLOOR_PALETTE)
    PALETTE.set(PALETTE.peek() or _FLOOR_PALETTE)
    BUDGET.set("total")
    CHOSEN_ALGORITHMS.set(list(dict.fromkeys([*names, "onepass"])))


def _costs(runs: pd.DataFrame) -> str:
    each = (f"{label_of(name)}: {cost_text(rows)}" for name, rows in runs.groupby("algorithm", sort=False))
    return escape_markdown("; ".join(each))


def _reverse_question(runs: pd.DataFrame, about: Caption) -> None:
    st.subheader("How small can ε be?", anchor=False)
    question, answer = st.columns([1, 2])
    with question:
        st.number_input("Highest defect allowed", 0, 10**6, **TARGET.widget())
        st.number_input("In this percent of runs", 1, 100, step=5, **SHARE.widget())
    with answer:
        table = target_table(runs, TARGET.get(), SHARE.get() / 100)
        shown = table.assign(Algorithm=table.Algorithm.map(label_of).map(escape_markdown))
        st.table(shown, hide_index=True)
        figures.table_download(table, f"smallest-epsilon-for-{TARGET.get()}-in-{SHARE.get()}-percent", about=about)
        st.caption("The smallest value above that meets the target. If a larger one misses it, the row says so.")
