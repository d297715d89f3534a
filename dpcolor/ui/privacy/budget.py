"""Where each algorithm's ε goes, and how releases add up. Costs read no graph, so nothing is run."""

from dataclasses import replace
from typing import Any

import streamlit as st

from dpcolor.algorithms.privacy import CLAIMED, NOT_A_PERSON, odds
from dpcolor.algorithms.registry import ALGORITHMS, label_of
from dpcolor.algorithms.run import statement_of
from dpcolor.charts.privacy_charts import ANY_GRAPH, budget_figure, composition_figure
from dpcolor.text import at_most, count, escape_markdown
from dpcolor.ui.privacy.scripts import budget_script
from dpcolor.ui.shell.frame import Frame
from dpcolor.ui.shell.params import Param, within
from dpcolor.ui.shell.shared_params import current_settings
from dpcolor.ui.widgets import controls, figures

RELEASES = Param("releases", 5, within(int, 1, 30))


def show(frame: Frame) -> None:
    with frame.controls:
        name = controls.algorithm()
        controls.budget()
        controls.more_options()
    settings, label = current_settings(), label_of(name)
    statement = statement_of(settings)
    budget: dict[str, Any] = {**settings.budget, "palette": settings.palette, "order": settings.order}
    frame.subject = f"{ANY_GRAPH} · {label}"
    frame.code = budget_script(name, RELEASES.get() if statement.private else None, budget)

    stages, repeats = st.columns([3, 2], gap="medium")
    with stages:
        controls.epsilon()
        st.markdown(f"**Where it goes.** Each stage that reads the edges pays, and the costs add. {NOT_A_PERSON}")
        chart, about = budget_figure(**budget)
        figures.chart(chart, "budget", 400, about=about)
        unproved = (
            f"{other.name} ({CLAIMED})" if other.plugin else other.label
            for other in ALGORITHMS.values()
            if not statement_of(replace(settings, algorithm=other.name)).private
        )
        st.caption(f"Left out, for lack of a proof: {escape_markdown(', '.join(unproved))}.")
    with repeats:
        st.slider("Colorings released", 1, 30, **RELEASES.widget())
        if not statement.private:
            st.markdown(controls.spent(statement))
            st.markdown(f"With no proof for one coloring by {label}, there is no bound on several.")
            return
        releases = RELEASES.get()
        total = releases * statement.epsilon
        st.markdown(f"**Cost of {count(releases, 'coloring')} by {label}: ε = {at_most(total)}.** {odds(total)}")
        chart, about = composition_figure(name, releases, **budget)
        figures.chart(chart, "composition", 400, about=about)
