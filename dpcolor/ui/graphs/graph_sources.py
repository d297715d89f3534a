"""The ways to get a graph on the Graphs page."""

from dataclasses import replace
from typing import Any

import streamlit as st

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.sources.generators import GENERATORS
from dpcolor.sources.snap import DATASETS, data_folder, download_dataset
from dpcolor.text import count, escape_markdown, quoted
from dpcolor.ui.graphs import graph_choice, own_graph, read_options, uploads
from dpcolor.ui.shell.caches import drawing_of
from dpcolor.ui.shell.params import with_value
from dpcolor.ui.shell.shared_params import GRAPH, choose_graph

MAX_EDITABLE_NODES = 300


def upload(graph: Graph) -> None:
    uploads.uploader("page_upload")
    st.caption(
        "CSV, text, xlsx or Parquet tables, matrices, GraphML, GEXF, GML, Pajek, DIMACS, Matrix Market, KONECT, SIF "
        "and JSON, also compressed. An edge table may come with its node table, and a release then names only the "
        "nodes in that table. Files are kept for this browser alone."
    )
    read_options.show(typed=False)


def typed(graph: Graph) -> None:
    before = uploads.latest()
    before = before if before and before.typed else None

    def read() -> None:
        if text := st.session_state.typed_edges.strip("\n"):
            file = uploads.File("typed edges", text.encode(errors="replace"))
            fresh = uploads.Upload(file, before.nodes if before else None, typed=True)
            # Options that settled other text could misread this one in silence.
            uploads.read_own(before if before and before.file == file else fresh)

    if before and "typed_edges" not in st.session_state:
        st.session_state.typed_edges = before.file.data.decode()
    example = "Ada, Ben\nBen, Cy\nCy, Ada"
    st.text_area("Edges, one a line", height=150, placeholder=example, key="typed_edges", persist_state="session")
    st.button("Use these edges", on_click=read, type="primary")
    read_options.show(typed=True)


def generated(graph: Graph) -> None:
    kind = GRAPH.get().partition(":")[0]
    st.session_state.generator = kind if kind in GENERATORS else None
    st.pills(
        "Kind of graph",
        GENERATORS,
        format_func=lambda name: GENERATORS[name].title,
        required=True,
        wrap=True,
        key="generator",
        on_change=with_value("generator", choose_graph),
    )
    if kind in GENERATORS:
        graph_choice.generator_inputs(GRAPH.get(), "page")


def snap(graph: Graph) -> None:
    status = st.container()
    for name, dataset in DATASETS.items():
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            sizes = f"{count(dataset.nodes, 'node')}, {count(dataset.edges, 'edge')}"
            st.markdown(f"**{name}** · {sizes}", help=dataset.credit, width="stretch")
            if dataset.local_file():
                st.button(
                    "Use",
                    f"use-{name}",
                    on_click=choose_graph,
                    args=(name,),
                    disabled=name == GRAPH.get(),
                )
            elif st.button("Download", f"fetch-{name}"):
                with status:
                    _download(name)
    st.caption("The paper's eight graphs, from SNAP Datasets by Leskovec and Krevl. Each ? gives its credit.")


def _download(name: str) -> None:
    bar = st.progress(0, f"Downloading {name}…")
    try:
        download_dataset(DATASETS[name], lambda done, total: _advance(bar, done, total))
    except DpcolorError as error:
        bar.empty()
        st.error(escape_markdown(f"Could not download {name}: {error.__cause__}"))
        st.markdown("To add it by hand, fetch this file and put it in this folder:")
        st.code(f"{DATASETS[name].url}\n{data_folder()}", language=None)
    else:
        choose_graph(name)
        st.rerun()


def _advance(bar: Any, done: int, total: int) -> None:
    bar.progress(min(done / total, 1.0) if total else 0, f"{done / 1e6:.1f} MB")


def edit(graph: Graph) -> None:
    if graph.n_nodes > MAX_EDITABLE_NODES:
        st.info(f"Editing by hand is for graphs of up to {MAX_EDITABLE_NODES} nodes.")
        return
    st.caption("Choose two nodes, or type a new name.")
    ends = [
        column.selectbox(label, graph.names, index=None, accept_new_options=True, key=f"edit-{label}")
        for column, label in zip(st.columns(2), ("One end", "Other end"), strict=True)
    ]
    first, second = ends
    if first is None or second is None:
        return
    if first == second:
        st.info("An edge joins two different nodes.")
        return
    edges = {frozenset((graph.names[u], graph.names[v])) for u, v in graph.edges.tolist()}
    present = frozenset(ends) in edges
    change = f"{'Removed' if present else 'Added'} the edge between {quoted(first)} and {quoted(second)}."

    def toggle() -> None:
        pairs = [(u, v) for u, v in edges ^ {frozenset((first, second))}]
        edited = Graph.from_edges(pairs, graph.names, name=f"{graph.name.removesuffix(' (edited)')} (edited)")
        places = drawing_of(graph).points if edited.names == graph.names else None
        # An edit neither settles how the file was read nor adds a name to its node list.
        report = replace(
            graph.report,
            format="edited",
            notes=(change,),
            doubts=graph.report.unsettled,
            self_loops=0,
            repeats=0,
            layout={},
        )
        own = own_graph.current()
        source = own.source if own and report.holds else None
        own_graph.adopt(own_graph.OwnGraph(replace(edited, positions=places, report=report), source=source))

    st.button("Remove this edge" if present else "Add this edge", on_click=toggle, type="primary")
    if graph.report.format == "edited":
        st.caption(escape_markdown(graph.report.notes[0]))


SOURCES = {
    "upload": ("Upload", upload),
    "type": ("Type or paste", typed),
    "generate": ("Generate", generated),
    "snap": ("SNAP", snap),
    "edit": ("Edit", edit),
}
