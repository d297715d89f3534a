"""Two graphs that differ in one edge, and the chance of every coloring on each."""

import math

import numpy as np
import streamlit as st

from dpcolor.audit.exact import named_law, privacy_losses
from dpcolor.charts.privacy_charts import factor_text, one_edge_chart
from dpcolor.text import number
from dpcolor.ui.privacy import tiny
from dpcolor.ui.shell.frame import Frame
from dpcolor.ui.shell.params import switch
from dpcolor.ui.widgets import figures, viewer_mount

PRESENT = switch("edge")


def show(frame: Frame) -> None:
    setup = tiny.setup_controls(frame)
    tiny.epsilon_row(setup.statement)
    tiny.require_law(setup.settings.algorithm)
    worlds = [setup.known, (*setup.known, setup.secret)]
    outcomes, (without, with_edge) = named_law(setup.settings.algorithm, setup.settings, tiny.N_NODES, worlds)
    losses = np.abs(privacy_losses(without, with_edge))
    worst = int(np.where(without + with_edge > 0, losses.round(12), -1).argmax())
    texts = ["".join(map(str, colors)) for _, colors in outcomes]

    graph, chart = st.columns([1, 3], gap="medium")
    with graph:
        present = st.toggle(f"Edge {setup.pair}", **PRESENT.widget())
        viewer_mount.picture(setup.graph(present), "one-edge", 220, outcomes[worst][1])
        chance = (with_edge if present else without)[worst]
        st.markdown(f"On this graph, the coloring {texts[worst]} comes up **{number(100 * chance)}%** of the time.")
        st.markdown(_change(float(losses[worst])))
        if setup.statement.private:
            st.markdown("Privacy keeps every such ratio in the band from $e^{-ε}$ to $e^ε$, for the total ε.")
    with chart:
        figure = one_edge_chart(texts, without, with_edge, setup.statement.epsilon, setup.pair)
        figures.chart(figure, "one-edge", 485, about=setup.caption("What one edge changes"))


def _change(loss: float) -> str:
    if math.isinf(loss):
        return "It is **impossible** on one of the two graphs, so seeing it gives the edge away."
    if loss < 1e-12:
        return "This edge changes no coloring's chance here."
    return f"The edge changes that by a factor of **{factor_text(loss)}**. No coloring changes more."
