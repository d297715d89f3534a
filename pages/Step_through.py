"""Step through: the run that Explore shows, one decision at a time."""

import streamlit as st

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import run_algorithm
from dpcolor.ui import controls, graph_choice, viewer
from dpcolor.ui.frame import page
from dpcolor.ui.scripts import run_script
from dpcolor.ui.view import PRESENT, current_settings

with page("Step through") as frame:
    with frame.controls:
        graph = graph_choice.picker()
        algorithm = ALGORITHMS[controls.algorithm()]
        controls.epsilon()
        if algorithm.uses_threshold:
            controls.scale()
        controls.budget()
        controls.seed()
        controls.more_options()
    settings = current_settings()
    viewer.player(graph, settings, arrow_keys=True)

    run = run_algorithm(graph, settings)
    hints = "" if PRESENT.get() else "s(v, k) counts v's neighbors of color k. The ← and → keys step."
    st.caption(f"{controls.spent(run.privacy)} {hints}")

    frame.headline = f"{algorithm.title}, step by step"
    frame.move_on = None
    frame.code = run_script(graph_choice.graph_code(), settings)
