"""Sweep: defect against ε or against the palette's size, and the ε that a target needs."""

import math
from dataclasses import replace

import pandas as pd
import streamlit as st

from dpcolor.algorithms.palette import palette_size
from dpcolor.algorithms.privacy import odds
from dpcolor.charts.chart import Rule
from dpcolor.charts.experiment_charts import bound_series, palette_chart, sweep_chart
from dpcolor.defaults import PAPER_EPSILONS
from dpcolor.experiments.engine import plan
from dpcolor.experiments.summaries import smallest_epsilon, summarize
from dpcolor.text import number
from dpcolor.ui import controls, figures, graph_choice
from dpcolor.ui.caches import degeneracy_of
from dpcolor.ui.frame import page
from dpcolor.ui.params import Param, choice, several, switch, within
from dpcolor.ui.scripts import sweep_script
from dpcolor.ui.view import current_settings, parse_epsilon
from dpcolor.ui.work import run_with_progress

AXES = {"epsilon": "ε", "palette": "Palette size"}
AXIS = choice("against", AXES)
EPSILONS = Param("epsilons", list(PAPER_EPSILONS), several(parse_epsilon))
TARGET = Param("target", 4, within(int, 0, 10**6))
SHARE = Param("share", 90, within(int, 1, 100))
BOUND, DEGENERACY = switch("bound"), switch("degeneracy")


def against_epsilon() -> None:
    with top:
        controls.number_list("Values of ε", EPSILONS)
    epsilons = sorted(EPSILONS.get())
    controls.require_some(epsilons, "value of ε")
    frame.code = sweep_script(graph_choice.graph_code(), base, names, repetitions, epsilons=epsilons)
    runs = run_with_progress(plan(graph, base, repetitions, names, epsilons))

    applies = "control" in names and base.threshold_scale == 1 and base.palette is None
    bound = bound_series(graph, base, epsilons) if applies and BOUND.get() else None
    rules = [Rule("y", TARGET.get(), "target")]
    if DEGENERACY.get():
        rules.append(Rule("y", degeneracy_of(graph), "degeneracy"))
    figures.chart(sweep_chart(summarize(runs), bound, tuple(rules)), "sweep", 360, runs)
    with st.container(horizontal=True, key="aside-lines"):
        st.checkbox(
            "Algorithm 2's bound" + ("" if applies else " (only for control at scale 1, with a private palette)"),
            disabled=not applies,
            help="The paper's bound on control's maximum defect. It holds with probability 1 − 4/n.",
            **BOUND.widget(),
        )
        st.checkbox("Degeneracy", help="The d in Algorithm 1's bound of O(log n/ε + d).", **DEGENERACY.widget())
    totals = runs.groupby("algorithm", sort=False).total_epsilon.agg(["min", "max"])
    spans = (f"{name} {number(low)} to {number(high)}" for name, low, high in totals.itertuples() if high < math.inf)
    st.caption(f"Bars show one standard deviation. Total ε spent, left to right: {'; '.join(spans) or 'not private'}.")
    reverse_question(runs)


def reverse_question(runs: pd.DataFrame) -> None:
    st.subheader("How small can ε be?", anchor=False)
    question, answer = st.columns([1, 2])
    with question:
        st.number_input("Highest defect allowed", 0, 10**6, **TARGET.widget())
        st.number_input("In this percent of runs", 1, 100, step=5, **SHARE.widget())
    totals = runs.groupby(["algorithm", "epsilon"]).total_epsilon.max()
    rows = [
        (name, f"{epsilon:g}", number(totals[name, epsilon]), odds(totals[name, epsilon]))
        if epsilon
        else (name, "none", "", "The largest ε misses the target.")
        for name, epsilon in smallest_epsilon(runs, TARGET.get(), SHARE.get() / 100).items()
    ]
    with answer:
        table = pd.DataFrame(rows, columns=["Algorithm", "Smallest ε", "Total", "Meaning"])
        st.table(table, hide_index=True)
        figures.table_download(table, "smallest-epsilon")
        st.caption("The smallest of the values above at which the target is met, and at every larger one too.")


def against_palette() -> None:
    with top:
        controls.epsilon()
    usual = palette_size(graph.max_degree, graph.n_nodes)
    palettes = sorted({max(1, round(usual * 2**power)) for power in range(-3, 5)})
    settings = replace(base, palette=None)
    frame.code = sweep_script(graph_choice.graph_code(), settings, names, repetitions, palettes=palettes)
    runs = run_with_progress(plan(graph, settings, repetitions, names, palettes=palettes))
    figures.chart(palette_chart(summarize(runs), graph), "palettes", 420, runs)
    totals = runs.groupby("algorithm", sort=False).total_epsilon.max()
    st.caption(
        "The paper ends by asking whether more colors lower the maximum defect. These palettes are public, so "
        f"only the coloring is paid for. Total ε: {', '.join(f'{n} {number(e)}' for n, e in totals.items())}."
    )


with page("Sweep") as frame:
    with frame.controls:
        graph = graph_choice.picker()
        names, repetitions = controls.experiment()
    with (top := st.container(horizontal=True, gap="medium")):
        st.segmented_control("Defect against", AXES, format_func=AXES.__getitem__, required=True, **AXIS.widget())
        controls.budget()
    controls.require_some(names, "algorithm")
    base = current_settings(names[0])
    if AXIS.get() == "epsilon":
        against_epsilon()
    else:
        against_palette()
