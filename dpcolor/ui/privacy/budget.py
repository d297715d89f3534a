"""Where each algorithm's ε goes, and how releases add up. Costs read no graph, so nothing is run."""

from dataclasses import replace

import streamlit as st

from dpcolor.algorithms.privacy import CLAIMED, NOT_A_PERSON, odds
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import statement_of
from dpcolor.charts.caption import caption
from dpcolor.charts.privacy_charts import budget_chart, composition_chart
from dpcolor.text import count, escape_markdown, number
from dpcolor.ui.shell.frame import Frame
from dpcolor.ui.shell.params import Param, within
from dpcolor.ui.shell.shared_params import current_settings
from dpcolor.ui.widgets import controls, figures
from dpcolor.ui.widgets.share_scripts import run_script

RELEASES = Param("releases", 5, within(int, 1, 30))
_ANY_GRAPH = "any graph"


def show(frame: Frame) -> None:
    with frame.controls:
        name = controls.algorithm()
        controls.budget()
        controls.more_options()
    settings = current_settings()
    frame.subject = f"{_ANY_GRAPH} · {name}"
    frame.code = run_script('dpcolor.load_graph("karate")', settings)
    statements = {other: statement_of(replace(settings, algorithm=other)) for other in ALGORITHMS}
    private = {other: statement for other, statement in statements.items() if statement.private}
    budget = f"ε = {settings.epsilon:g} per step" if settings.per_step else f"total ε = {settings.epsilon:g}"
    phrases = budget, f"public palette {settings.palette}" if settings.palette else ""

    stages, repeats = st.columns([3, 2], gap="medium")
    with stages:
        controls.epsilon()
        st.markdown(f"**Where it goes.** Each stage that reads the edges pays, and the costs add. {NOT_A_PERSON}")
        about = caption("Proved cost of each stage", _ANY_GRAPH, None, *phrases)
        figures.chart(budget_chart(private), "budget", 400, about=about)
        unproved = (other + f" ({CLAIMED})" * ALGORITHMS[other].plugin for other in statements if other not in private)
        st.caption(f"Left out, for lack of a proof: {escape_markdown(', '.join(unproved))}.")
    with repeats:
        st.slider("Colorings released", 1, 30, **RELEASES.widget())
        if name not in private:
            st.markdown(controls.spent(statements[name]))
            st.markdown(f"With no proof for one coloring by {name}, there is no bound on several.")
            return
        releases, each = RELEASES.get(), statements[name].epsilon
        total = releases * each
        st.markdown(f"**Cost of {count(releases, 'coloring')} by {name}: ε = {number(total)}.** {odds(total)}")
        about = caption("How releases add up", _ANY_GRAPH, None, name, *phrases, count(releases, "coloring"))
        figures.chart(composition_chart(each, releases), "composition", 400, about=about)
