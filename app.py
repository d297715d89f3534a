"""Explore: one run, with scrubbers for ε and the threshold scale."""

import streamlit as st

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import run_algorithm
from dpcolor.ui import controls, graph_choice, viewer
from dpcolor.ui.frame import neighbor, page
from dpcolor.ui.run_downloads import run_downloads
from dpcolor.ui.scripts import run_script
from dpcolor.ui.view import ALGORITHM, current_settings

with page("Explore") as frame:
    with frame.controls:
        graph = graph_choice.picker()
        name = controls.algorithm()
        controls.budget()
        controls.seed()
        controls.more_options()
    settings = current_settings()
    viewer.explorer(graph, settings)

    run = run_algorithm(graph, settings)
    with st.container(key="aside"):
        st.caption(
            "The guarantee hides any one edge from someone who sees only the colors, and not the seed. "
            "These pictures and counts use the true edges: they are outside it."
            if run.privacy.private
            else "No guarantee covers this run. Pictures and counts use the true edges, so none would cover them."
        )
        run_downloads(graph, run)

    frame.headline = ALGORITHMS[name].title
    frame.move_on = lambda step: ALGORITHM.set(neighbor(list(ALGORITHMS), name, step))
    frame.code = run_script(graph_choice.graph_code(), settings)
