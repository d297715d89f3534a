"""Where each algorithm's ε goes, and how releases add up."""

from dataclasses import replace

import streamlit as st

from dpcolor.algorithms.privacy import odds
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import run_algorithm
from dpcolor.charts.privacy_charts import budget_chart, composition_chart
from dpcolor.text import count, number
from dpcolor.ui import controls, figures, graph_choice
from dpcolor.ui.frame import Frame
from dpcolor.ui.params import Param, within
from dpcolor.ui.scripts import run_script
from dpcolor.ui.view import current_settings

RELEASES = Param("releases", 5, within(int, 1, 30))


def show(frame: Frame) -> None:
    with frame.controls:
        graph = graph_choice.picker()
        name = controls.algorithm()
        controls.budget()
        controls.more_options()
    settings = current_settings()
    frame.code = run_script(graph_choice.graph_code(), settings)
    statements = {other: run_algorithm(graph, replace(settings, algorithm=other)).privacy for other in ALGORITHMS}
    private = {other: statement for other, statement in statements.items() if statement.private}

    stages, repeats = st.columns([3, 2], gap="medium")
    with stages:
        controls.epsilon()
        st.markdown("**Where it goes.** Each stage that reads the edges pays, and the costs add.")
        figures.chart(budget_chart(private), "budget", 370)
        st.caption(f"Not shown, because no proof covers them: {', '.join(n for n in statements if n not in private)}.")
    with repeats:
        st.slider("Colorings released", 1, 30, **RELEASES.widget())
        releases, each = RELEASES.get(), statements[name].epsilon
        total = releases * each
        if name in private:
            st.markdown(f"**Cost of {count(releases, 'release')} of {name}: ε = {number(total)}.** {odds(total)}")
            figures.chart(composition_chart(each, releases), "composition", 345)
        else:
            st.markdown(controls.spent(statements[name]))
