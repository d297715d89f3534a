"""Two graphs that differ in one edge, and the chance of every output on each."""

import math

import numpy as np
import streamlit as st

from dpcolor.audit.exact import edge_law, privacy_losses
from dpcolor.audit.subjects import find_subject
from dpcolor.charts.privacy_charts import factor_text, one_edge_figure
from dpcolor.text import number
from dpcolor.ui.privacy import tiny
from dpcolor.ui.privacy.scripts import one_edge_script
from dpcolor.ui.shell.frame import Frame
from dpcolor.ui.shell.params import switch
from dpcolor.ui.widgets import figures, viewer_mount

PRESENT = switch("edge")


def show(frame: Frame) -> None:
    setup = tiny.setup_controls(frame)
    name, known = setup.settings.algorithm, setup.graph(False)
    tiny.epsilon_row(setup.statement)
    tiny.require_law(name)
    frame.code = one_edge_script(name, known, setup.options)
    outcomes, (without, with_edge) = edge_law(name, setup.settings, known, *setup.secret)
    losses = np.abs(privacy_losses(without, with_edge))
    worst = int(np.where(without + with_edge > 0, losses.round(12), -1).argmax())
    of_reports = find_subject(name).of_reports

    graph, chart = st.columns([1, 3], gap="medium")
    with graph:
        present = st.toggle(f"Edge {setup.pair}", **PRESENT.widget())
        viewer_mount.picture(setup.graph(present), "one-edge", 220, None if of_reports else outcomes[worst])
        chances = with_edge if present else without
        if of_reports:
            st.markdown(f"On this graph, {setup.pair} is reported as an edge **{_percent(chances[1])}** of the time.")
            st.markdown(
                f"The edge changes that by a factor of **{factor_text(losses[1])}**, and changes no other report. "
                "The colors come from the reports alone, so no coloring changes more."
            )
        else:
            coloring = "".join(map(str, outcomes[worst]))
            st.markdown(f"On this graph, the coloring {coloring} comes up **{_percent(chances[worst])}** of the time.")
            st.markdown(_change(float(losses[worst])))
            if setup.statement.private:
                st.markdown("Privacy keeps every such ratio in the band from exp(−ε) to exp(ε), for the total ε.")
    with chart:
        figure, about = one_edge_figure(name, known, **setup.options)
        figures.chart(figure, "one-edge", 485, about=about)


def _percent(chance: float) -> str:
    return f"{number(100 * chance)}%"


def _change(loss: float) -> str:
    if math.isinf(loss):
        return "It is **impossible** on one of the two graphs, so seeing it gives the edge away."
    if loss < 1e-12:
        return "This edge changes no coloring's chance here."
    return f"The edge changes that by a factor of **{factor_text(loss)}**. No coloring changes more."
