"""What a page shows instead of results when its link names a graph that cannot be had."""

import streamlit as st

from dpcolor.sources.snap import DATASETS
from dpcolor.text import escape_markdown
from dpcolor.ui.graphs import graph_choice
from dpcolor.ui.graphs.uploads import uploader
from dpcolor.ui.shell.pages import PAGES
from dpcolor.ui.shell.shared_params import GRAPH


def ask_for_graph(missing: graph_choice.MissingGraph) -> None:
    with st.container(width=640):
        st.subheader("This link needs its graph", anchor=False)
        st.warning(escape_markdown(missing))
        uploader("missing_upload")
        graph_choice.menu("Or use the link's settings on another graph", None)
        from_snap = GRAPH.peek() in DATASETS
        st.page_link(
            PAGES["Graphs"].script,
            label="Download it on Graphs" if from_snap else "More ways to get a graph",
            icon=":material/arrow_forward:",
            query_params={GRAPH.name: GRAPH.default, "source": "snap" if from_snap else "upload"},
        )
