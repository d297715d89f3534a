"""Step through: the run that Explore shows, one decision at a time."""

import streamlit as st

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import statement_of
from dpcolor.text import escape_markdown
from dpcolor.ui.graphs import graph_choice
from dpcolor.ui.layout.page import page
from dpcolor.ui.shell.shared_params import PRESENT, current_settings
from dpcolor.ui.widgets import controls, viewer_mount
from dpcolor.ui.widgets.share_scripts import run_script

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
    frame.code = run_script(graph_choice.graph_code(), settings)

    hints = ""
    if algorithm.plugin:
        st.info(
            f"{escape_markdown(algorithm.name)} is a plugin, so it leaves no trace of its decisions to step through. "
            "Explore and Compare show its colorings."
        )
    else:
        viewer_mount.player(graph, settings)
        if not PRESENT.get():
            if any("s(v, k)" in line for _, line in algorithm.pseudocode):
                hints = "s(v, k) counts v's neighbors of color k. "
            hints += "The ← and → keys step, as do PageUp and PageDown."
    st.caption(f"{controls.spent(statement_of(settings))} {hints}")
