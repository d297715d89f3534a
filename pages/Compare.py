"""Compare: algorithms side by side on one draw, and over many."""

from dataclasses import replace
from functools import partial

import streamlit as st

from dpcolor.algorithms.registry import label_of
from dpcolor.charts.experiment_charts import draws_figure
from dpcolor.experiments.comparison import comparison_table
from dpcolor.experiments.engine import plan
from dpcolor.experiments.summaries import summarize
from dpcolor.text import number
from dpcolor.ui.graphs import graph_choice
from dpcolor.ui.layout.page import page
from dpcolor.ui.shell.frame import Paused
from dpcolor.ui.shell.shared_params import PRESENT, current_settings
from dpcolor.ui.widgets import controls, figures, viewer_mount
from dpcolor.ui.widgets.plugin_failures import fails
from dpcolor.ui.widgets.progress import run_and_preview
from dpcolor.ui.widgets.share_scripts import compare_script

with page("Compare") as frame:
    with frame.controls:
        graph = graph_choice.picker()
        names, repetitions = controls.experiment()
    with frame.controls if PRESENT.get() else st.container():  # On stage, the networks need the height.
        controls.budget(("Same ε per step, as in the paper", "Same total privacy"))
    controls.require_some(names, "algorithm")
    base = current_settings(*names)
    each = {name: replace(base, algorithm=name) for name in names}

    viewer_mount.panels(graph, list(each.values()))
    st.caption(
        "At the same total, an algorithm with more steps must use a smaller ε in each, so the ranking can change."
    )

    working = [name for name in names if not fails(graph, each[name])]
    if not working:
        raise Paused
    frame.code = compare_script(graph_choice.graph_code(), base, working, repetitions)
    st.subheader(f"One draw can mislead: {repetitions} draws", anchor=False)
    runs = run_and_preview(plan(graph, base, repetitions, working), partial(draws_figure, graph), "compare", 320)
    chart, about = draws_figure(graph, runs)
    summary = summarize(runs)
    figures.settings_and_notes(about)
    st.table(comparison_table(summary), hide_index=True)
    figures.table_download(summary, "summary", about=about)
    for row in summary.dropna(subset="max_earlier_defect").itertuples():
        st.caption(
            f"Against earlier neighbors only, which is all that {label_of(row.algorithm)} limits, its maximum "
            f"averages {number(row.max_earlier_defect)}."
        )
    figures.chart(chart, "compare", 320, runs, about=about)
