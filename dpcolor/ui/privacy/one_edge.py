"""Two graphs that differ in one edge, and the chance of every coloring on each."""

import math

import numpy as np
import streamlit as st

from dpcolor.audit.exact import named_law, privacy_losses
from dpcolor.charts.privacy_charts import one_edge_chart
from dpcolor.text import number
from dpcolor.ui import figures, viewer
from dpcolor.ui.frame import Frame
from dpcolor.ui.params import switch
from dpcolor.ui.privacy import tiny

PRESENT = switch("edge")


def show(frame: Frame) -> None:
    setup = tiny.setup_controls(frame)
    tiny.epsilon_row(setup.statement)
    worlds = [setup.known, (*setup.known, setup.secret)]
    outcomes, (without, with_edge) = named_law(setup.settings.algorithm, setup.settings, tiny.N_NODES, worlds)
    losses = privacy_losses(without, with_edge)
    worst = int(np.abs(losses).round(12).argmax())
    texts = ["".join(map(str, colors)) for _, colors in outcomes]

    graph, chart = st.columns([1, 3], gap="medium")
    with graph:
        present = st.toggle(f"Edge {setup.pair}", **PRESENT.widget())
        viewer.picture(setup.graph(present), "one-edge", 190, outcomes[worst][1], None if present else setup.secret)
        chance = (with_edge if present else without)[worst]
        st.markdown(f"On this graph, the coloring {texts[worst]} comes up **{number(100 * chance)}%** of the time.")
        if np.isinf(losses[worst]):
            st.markdown("It is **impossible** on one of the two graphs, so seeing it gives the edge away.")
        else:
            st.markdown(
                f"The edge changes that by a factor of **{number(math.exp(abs(losses[worst])))}**, the most of any "
                "coloring. Privacy means that every such ratio stays in the band from $e^{-ε}$ to $e^ε$."
            )
    with chart:
        figures.chart(one_edge_chart(texts, without, with_edge, setup.statement.epsilon), "one-edge", 430)
