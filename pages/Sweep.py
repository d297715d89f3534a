"""Sweep: defect against ε or against the palette's size, and the ε that a target needs."""

import streamlit as st

from dpcolor.ui.graphs import graph_choice
from dpcolor.ui.layout.page import page
from dpcolor.ui.shell.params import choice
from dpcolor.ui.shell.shared_params import current_settings
from dpcolor.ui.sweep.sweeps import EPSILONS, against_epsilon, against_palette
from dpcolor.ui.widgets import controls

AXES = {"epsilon": "ε", "palette": "Palette size"}
AXIS = choice("against", AXES)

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
    show(frame, graph, current_settings(*names), names, repetitions)
