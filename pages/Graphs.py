"""Graphs: bring, make or edit a graph, and see how it was read."""

import streamlit as st

from dpcolor.algorithms.palette import palette_size
from dpcolor.charts.experiment_charts import degree_figure
from dpcolor.ui.graphs import graph_choice, graph_sources
from dpcolor.ui.layout.page import page
from dpcolor.ui.shell.caches import degeneracy_of
from dpcolor.ui.shell.pages import PAGES
from dpcolor.ui.shell.params import choice
from dpcolor.ui.widgets import figures, viewer_mount
from dpcolor.ui.widgets.share_scripts import graph_script

SOURCE = choice("source", graph_sources.SOURCES)

with page("Graphs") as frame:
    with frame.controls:
        graph = graph_choice.picker(with_upload=False)
        st.page_link(PAGES["Explore"].script, label="Color it in Explore", icon=":material/arrow_forward:")
        st.caption("The graph that you choose here carries to every page.")
    sources, summary = st.columns(2, gap="medium")

    with sources:
        titles = {name: title for name, (title, _) in graph_sources.SOURCES.items()}
        st.segmented_control(
            "Source",
            titles,
            format_func=titles.__getitem__,
            required=True,
            label_visibility="collapsed",
            **SOURCE.widget(),
        )
        graph_sources.SOURCES[SOURCE.get()][1](graph)

    with summary:
        sizes = {
            "Nodes": graph.n_nodes,
            "Edges": graph.n_edges,
            "Δ": graph.max_degree,
            "Degeneracy": degeneracy_of(graph),
            "Palette": palette_size(graph.max_degree, graph.n_nodes),
        }
        with st.container(horizontal=True, horizontal_alignment="distribute", key="sizes"):
            for label, value in sizes.items():
                st.metric(label, f"{value:,}", width="content")
        viewer_mount.picture(graph, "preview", 270)
        st.caption(
            "Δ is the highest degree. The palette is ⌈Δ / ln n⌉ before noise. Degeneracy is the highest degree "
            "met when the least-connected node is removed again and again."
        )
        chart, about = degree_figure(graph)
        figures.chart(chart, "degrees", 190, about=about)
        with st.expander("The first edges"):
            first = graph.edges[:200].tolist()
            st.dataframe([{"One end": str(graph.labels[u]), "Other end": str(graph.labels[v])} for u, v in first])
    frame.code = graph_script(graph_choice.graph_code())
