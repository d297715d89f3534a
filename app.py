"""Explore: one run, with scrubbers for ε and the threshold scale."""

import streamlit as st

from dpcolor.algorithms.privacy import CLAIMED
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import statement_of
from dpcolor.ui.explore.run_downloads import run_downloads
from dpcolor.ui.graphs import graph_choice
from dpcolor.ui.shell import fragments
from dpcolor.ui.shell.frame import neighbor, page
from dpcolor.ui.shell.shared_params import ALGORITHM, PAGES, current_settings
from dpcolor.ui.widgets import controls, viewer_mount
from dpcolor.ui.widgets.share_scripts import run_script

with page("Explore") as frame:
    with frame.controls:
        graph = graph_choice.picker()
        name = controls.algorithm()
        controls.budget()
        controls.seed()
        controls.more_options()
    with st.container(horizontal=True, vertical_alignment="center", gap=None, key="aside-opening"):
        st.markdown("Color a network so that few neighbors match, and see what it costs to keep each edge private.")
        st.page_link(
            PAGES["Lessons"].script,
            label="New to this? Take the first lesson",
            icon=":material/arrow_forward:",
            icon_position="right",
            query_params={"lesson": "leak"},
        )
    fragments.live(lambda: viewer_mount.explorer(graph, current_settings()))

    with st.container(key="aside"):
        statement = statement_of(current_settings())
        st.caption(
            "**For study, not for publishing.** This run is seeded, and its picture and counts show the true edges. "
            + (
                "Only a private release has the guarantee."
                if statement.private
                else f"This plugin's ε is {CLAIMED}."
                if statement.claimed is not None
                else "No proof covers these settings."
            )
        )
        run_downloads(graph)

    frame.move_on = lambda step: ALGORITHM.set(neighbor(list(ALGORITHMS), name, step))
    frame.code = lambda: run_script(graph_choice.graph_code(), current_settings())
