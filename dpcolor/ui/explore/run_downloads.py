"""What can be taken away from one run, sorted by whether it is safe to publish."""

from collections.abc import Callable
from functools import partial

import numpy as np
import streamlit as st

from dpcolor.algorithms.measures import defects
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import Run, run_algorithm, statement_of
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.caption import caption
from dpcolor.graph import Graph
from dpcolor.release import coloring_csv
from dpcolor.sources.writers import colored_graph_bytes, csv_text
from dpcolor.text import escape_markdown
from dpcolor.ui.shell import fragments
from dpcolor.ui.shell.caches import drawing_of
from dpcolor.ui.shell.shared_params import current_settings
from dpcolor.ui.widgets.figures import download
from dpcolor.ui.widgets.plugin_failures import fails
from dpcolor.ui.widgets.viewer_mount import EDGE
from dpcolor.viewer.animation import animation_gif
from dpcolor.viewer.drawing import fits
from dpcolor.viewer.export import export_html
from dpcolor.viewer.frames import MEASURE


def run_downloads(graph: Graph) -> None:
    """Each menu reads the settings as it opens, since the scrubbers change them without a rerun of the page."""
    with st.container(horizontal=True):
        fragments.menu("Download this run", lambda: _files(graph, current_settings()))
        st.button("Publish teams", on_click=st.session_state.update, kwargs={"go_to": "Publish"})
        fragments.menu("Privacy statement", _statement)


def _statement() -> None:
    st.text(str(statement_of(current_settings())))


def _files(graph: Graph, settings: Settings) -> None:
    """Nothing is run until a file is asked for."""
    if fails(graph, settings):
        st.info("The plugin failed on this run, so there is nothing to download.")
        return
    about = caption("Run", graph, settings)

    def offer(label: str, kind: str, extension: str, make: Callable[[Run], str | bytes]) -> None:
        download(label, about.file_name(kind, extension), lambda: make(run_algorithm(graph, settings)))

    st.warning("None of these is a private release: they are seeded, and most hold the true edges.")
    offer("Coloring (CSV)", "coloring", "csv", coloring_csv)
    offer("Every node's defect and flag (CSV)", "nodes", "csv", partial(_node_table, graph))
    marked = EDGE.peek()
    offer("Interactive page (HTML)", "page", "html", lambda _: export_html(graph, drawing_of(graph), settings, marked))
    parameter = ALGORITHMS[settings.algorithm].parameter
    for vary, title in {"epsilon": "ε", **({"scale": parameter.label} if parameter else {})}.items():
        moving = caption(MEASURE, graph, settings, varying=[parameter.name if parameter and vary == "scale" else vary])
        make = partial(animation_gif, graph, drawing_of(graph), settings, vary)
        download(escape_markdown(f"Animation: {title} (GIF)"), moving.file_name(f"animation-{vary}", "gif"), make)
    for format, title in (("graphml", "GraphML"), ("gexf", "GEXF")):
        offer(f"For Gephi ({title})", "colored", format, partial(_for_gephi, graph, format))


def _node_table(graph: Graph, run: Run) -> str:
    columns = {"color": run.colors, "degree": graph.degrees, "defect": defects(graph, run.colors)}
    if run.trace.test:
        columns["flagged"] = run.trace.test.flagged.astype(np.int64)
    return csv_text(["node", *columns], zip(graph.names, *(c.tolist() for c in columns.values()), strict=True))


def _for_gephi(graph: Graph, format: str, run: Run) -> bytes:
    places = drawing_of(graph).points if graph.positions is None and fits(graph) else None
    return colored_graph_bytes(graph, run.colors, format, places)
