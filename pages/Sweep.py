"""Sweep: defect against ε or against the palette's size, and the ε that a target needs."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from dpcolor.algorithms.palette import palette_size
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.caption import Caption
from dpcolor.charts.chart import Rule
from dpcolor.charts.experiment_charts import bound_series, floor_series, palette_chart, sweep_caption, sweep_chart
from dpcolor.defaults import PAPER_EPSILONS
from dpcolor.experiments.advice import floor_note, target_table
from dpcolor.experiments.engine import plan
from dpcolor.experiments.floor import gnp_parameters
from dpcolor.experiments.summaries import cost_text, summarize
from dpcolor.graph import Graph
from dpcolor.text import escape_markdown
from dpcolor.ui.graphs import graph_choice
from dpcolor.ui.shell.caches import degeneracy_of
from dpcolor.ui.shell.frame import Frame, page
from dpcolor.ui.shell.params import Param, choice, several, switch, within
from dpcolor.ui.shell.shared_params import (
    BUDGET,
    CHOSEN_ALGORITHMS,
    PALETTE,
    choose_graph,
    current_settings,
    parse_epsilon,
)
from dpcolor.ui.widgets import controls, figures
from dpcolor.ui.widgets.progress import run_with_progress
from dpcolor.ui.widgets.share_scripts import sweep_script

AXES = {"epsilon": "ε", "palette": "Palette size"}
AXIS = choice("against", AXES)
EPSILONS = Param("epsilons", list(PAPER_EPSILONS), several(parse_epsilon))
TARGET = Param("target", 4, within(int, 0, 10**6))
SHARE = Param("share", 90, within(int, 1, 100))
BOUND, DEGENERACY = switch("bound"), switch("degeneracy")
FLOOR_GRAPH, FLOOR_PALETTE = "gnp:n=500,p=0.1", 12


def show_floor(graph: Graph, names: list[str]) -> None:
    """Change only what the proof needs, and add the algorithm that comes closest."""
    if not gnp_parameters(graph):
        choose_graph(FLOOR_GRAPH)
        PALETTE.set(FLOOR_PALETTE)
    PALETTE.set(PALETTE.peek() or FLOOR_PALETTE)
    BUDGET.set("total")
    CHOSEN_ALGORITHMS.set(list(dict.fromkeys([*names, "onepass"])))


def explain_floor(graph: Graph, runs: pd.DataFrame) -> None:
    st.markdown(f"**The floor.** {escape_markdown(floor_note(graph, runs))}")


def costs(runs: pd.DataFrame) -> str:
    each = (f"{name} {cost_text(rows)}" for name, rows in runs.groupby("algorithm", sort=False))
    return escape_markdown("; ".join(each))


def against_epsilon(frame: Frame, graph: Graph, base: Settings, names: list[str], repetitions: int) -> None:
    epsilons = sorted(EPSILONS.get())
    controls.require_some(epsilons, "value of ε")
    frame.code = sweep_script(graph_choice.graph_code(), base, names, repetitions, epsilons=epsilons)
    runs = run_with_progress(plan(graph, base, repetitions, names, epsilons))

    applies = "control" in names and base.threshold_scale == 1 and base.palette is None
    bound = bound_series(graph, base, epsilons) if applies and BOUND.get() else None
    rules = [Rule("y", TARGET.get(), f"Target: {TARGET.get():,}")]
    if DEGENERACY.get():
        rules.append(Rule("y", degeneracy_of(graph), f"Degeneracy: {degeneracy_of(graph):,}"))
    summary = summarize(runs)
    floor, about = floor_series(graph, base, summary, "epsilon"), sweep_caption(graph, base, summary, "epsilon")
    figures.chart(sweep_chart(summary, bound, tuple(rules), floor), "sweep", 360, runs, about=about)
    if floor:
        explain_floor(graph, runs)
    with st.container(horizontal=True, vertical_alignment="center", key="aside-lines"):
        st.checkbox(
            "Algorithm 2's bound" + ("" if applies else " (only for control at scale 1, with a private palette)"),
            disabled=not applies,
            help="The paper's bound on control's maximum defect. It holds with probability 1 − 4/n.",
            **BOUND.widget(),
        )
        st.checkbox("Degeneracy", help="The d in Algorithm 1's bound of O(log n/ε + d).", **DEGENERACY.widget())
        if not floor:
            st.button(
                "How good can any algorithm be?",
                on_click=show_floor,
                args=(graph, names),
                help="Shades the floor that no private algorithm can get under. Its proof needs a G(n, p) graph, "
                "a public palette and a total budget, so this switches to those.",
            )
    st.caption(f"Bars show one standard deviation, and stop at zero. Total ε spent, left to right: {costs(runs)}.")
    reverse_question(runs, about)


def reverse_question(runs: pd.DataFrame, about: Caption) -> None:
    st.subheader("How small can ε be?", anchor=False)
    question, answer = st.columns([1, 2])
    with question:
        st.number_input("Highest defect allowed", 0, 10**6, **TARGET.widget())
        st.number_input("In this percent of runs", 1, 100, step=5, **SHARE.widget())
    with answer:
        table = target_table(runs, TARGET.get(), SHARE.get() / 100)
        st.table(table.assign(Algorithm=table.Algorithm.map(escape_markdown)), hide_index=True)
        figures.table_download(table, f"smallest-epsilon-for-{TARGET.get()}-in-{SHARE.get()}-percent", about=about)
        st.caption("The smallest of the values above at which the target is met, and at every larger one too.")


def against_palette(frame: Frame, graph: Graph, base: Settings, names: list[str], repetitions: int) -> None:
    usual = palette_size(graph.max_degree, graph.n_nodes)
    palettes = sorted({max(1, round(usual * 2**power)) for power in range(-3, 5)})
    settings = replace(base, palette=None)
    frame.code = sweep_script(graph_choice.graph_code(), settings, names, repetitions, palettes=palettes)
    runs = run_with_progress(plan(graph, settings, repetitions, names, palettes=palettes))
    summary = summarize(runs)
    floor, about = floor_series(graph, base, summary, "palette"), sweep_caption(graph, base, summary, "palette")
    figures.chart(palette_chart(summary, graph, floor), "palettes", 420, runs, about=about)
    if floor:
        explain_floor(graph, runs)
    st.caption(
        "The paper ends by asking whether more colors lower the maximum defect. These palettes are public, so "
        f"only the coloring is paid for. Total ε: {costs(runs)}."
    )


with page("Sweep") as frame:
    with frame.controls:
        graph = graph_choice.picker()
        names, repetitions = controls.experiment()
    with st.container(horizontal=True, gap="medium"):
        st.segmented_control("Defect against", AXES, format_func=AXES.__getitem__, required=True, **AXIS.widget())
        controls.budget()
        if AXIS.get() == "epsilon":
            controls.number_list("Values of ε", EPSILONS)
        else:
            controls.epsilon()
    controls.require_some(names, "algorithm")
    show = against_epsilon if AXIS.get() == "epsilon" else against_palette
    show(frame, graph, current_settings(names[0]), names, repetitions)
