"""What can be taken away from one run, sorted by whether it is safe to publish."""

from functools import partial

import numpy as np
import streamlit as st

from dpcolor.algorithms.measures import defects
from dpcolor.algorithms.run import Run
from dpcolor.graph import Graph
from dpcolor.release import coloring_csv, private_release
from dpcolor.sources.writers import colored_graph_bytes, csv_text
from dpcolor.ui.caches import drawing_of
from dpcolor.ui.figures import download
from dpcolor.viewer.drawing import fits
from dpcolor.viewer.export import export_html


def run_downloads(graph: Graph, run: Run) -> None:
    with st.container(horizontal=True):
        with st.popover("Download this run"):
            st.warning("None of these is a private release: they are seeded, and most hold the true edges.")
            download("Coloring (CSV)", "coloring.csv", lambda: coloring_csv(run))
            download("Every node's defect and flag (CSV)", "nodes.csv", lambda: _node_table(graph, run))
            download(
                "Interactive page (HTML)",
                "dpcolor.html",
                lambda: export_html(drawing_of(graph), graph.name, run.settings),
            )
            for format, title in (("graphml", "GraphML"), ("gexf", "GEXF")):
                download(f"For Gephi ({title})", f"colored.{format}", partial(_for_gephi, graph, run, format))
        with st.popover("Private release"):
            if run.privacy.private:
                st.markdown(
                    "A new coloring with these settings and **no seed**: nodes and colors only, with its "
                    "privacy statement. It is not the one on screen, and each download spends the budget again. "
                    "Settings that you chose by looking at this graph are not covered."
                )
                download(
                    "Download a private release",
                    "private-release.zip",
                    lambda: private_release(graph, run.settings),
                )
            else:
                st.markdown("These settings are not private, so there is nothing to release.")
        with st.popover("Privacy statement"):
            st.text(str(run.privacy))


def _node_table(graph: Graph, run: Run) -> str:
    columns = {"color": run.colors, "degree": graph.degrees, "defect": defects(graph, run.colors)}
    if run.trace.test:
        columns["flagged"] = run.trace.test.flagged.astype(np.int64)
    return csv_text(["node", *columns], zip(graph.names, *(c.tolist() for c in columns.values()), strict=True))


def _for_gephi(graph: Graph, run: Run, format: str) -> bytes:
    places = drawing_of(graph).points * (500, -500) if graph.positions is None and fits(graph) else None
    return colored_graph_bytes(graph, run.colors, format, places)
