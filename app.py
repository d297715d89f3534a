"""Explore: one run, with scrubbers for ε and the threshold scale."""

import streamlit as st

from dpcolor.algorithms.privacy import CLAIMED
from dpcolor.algorithms.run import statement_of
from dpcolor.ui.explore.run_downloads import run_downloads
from dpcolor.ui.graphs import graph_choice
from dpcolor.ui.layout.page import page
from dpcolor.ui.shell import fragments
from dpcolor.ui.shell.shared_params import current_settings
from dpcolor.ui.widgets import controls, viewer_mount
from dpcolor.ui.widgets.share_scripts import run_script

with page("Explore") as frame:
    with frame.controls:
        graph = graph_choice.picker()
        controls.algorithm()
        controls.budget()
        controls.seed()
        controls.more_options()
    fragments.live(lambda: viewer_mount.explorer(graph, current_settings()))

    with st.container(key="aside", horizontal=True, vertical_alignment="center"):
        with st.container(width="content"):
            run_downloads(graph)
        statement = statement_of(current_settings())
        st.caption(
            "**For study, not for publishing.** This run is seeded, and its picture and counts show the true edges. "
            + (
                "Only a private release has the guarantee."
                if statement.private
                else f"This plugin's ε is {CLAIMED}."
                if statement.claimed is not None
                else "No proof covers these settings."
            ),
            width="stretch",
        )

    frame.code = lambda: run_script(graph_choice.graph_code(), current_settings())
