"""The ways to get a graph on the Graphs page."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.report import ReadReport
from dpcolor.sources.generators import GENERATORS
from dpcolor.sources.layout import SEPARATORS
from dpcolor.sources.reader import FORMATS
from dpcolor.sources.snap import DATASETS, data_folder, download_dataset
from dpcolor.text import count, escape_markdown, quoted
from dpcolor.ui import graph_choice
from dpcolor.ui.caches import drawing_of
from dpcolor.ui.graph_choice import GRAPH, OwnGraph

MAX_EDITABLE_NODES = 300
_GUESS = "Guess"


def upload(graph: Graph) -> None:
    graph_choice.uploader("page_upload")
    st.caption(
        "CSV, TSV, text or xlsx tables, adjacency matrices, GraphML, GEXF, GML, Pajek, DIMACS, Matrix Market, "
        "KONECT, SIF and JSON, also compressed. Your file stays in your own session."
    )
    _report(graph)
    if "upload" in st.session_state:
        name, data = st.session_state.upload
        prefix = f"upload-{st.session_state.upload_count}"
        _reader_options(prefix, lambda: graph_choice.read_own(data, name, name, **_chosen_options(prefix)))


def typed(graph: Graph) -> None:
    def read() -> None:
        if text := st.session_state.typed_edges.strip("\n"):
            graph_choice.read_own(text.encode(errors="replace"), "typed edges", None, **_chosen_options("typed"))

    example = "Ada, Ben\nBen, Cy\nCy, Ada"
    st.text_area("Edges, one a line", height=150, placeholder=example, key="typed_edges", persist_state="session")
    st.button("Use these edges", on_click=read, type="primary")
    _report(graph)
    _reader_options("typed", read)


def _report(graph: Graph) -> None:
    if GRAPH.get() == graph_choice.OWN:
        for doubt in graph.report.doubts:
            st.warning(escape_markdown(doubt))
        lines = "".join(f"\n- {escape_markdown(line)}" for line in graph.report.lines())
        st.markdown(f"**How it was read**{lines}")


def _reader_options(prefix: str, read_again: Callable[[], None]) -> None:
    def bound(name: str) -> dict[str, Any]:
        return {"key": f"{prefix}-{name}", "on_change": read_again, "persist_state": "session"}

    with st.expander("Overrule a guess, or add a node list"):
        left, right = st.columns(2)
        left.selectbox("Format", (_GUESS, *FORMATS), **bound("format"))
        right.selectbox("Header", (_GUESS, "Yes", "No"), **bound("header"))
        left.selectbox("Separator", (_GUESS, *SEPARATORS), accept_new_options=True, **bound("separator"))
        right.text_input("Columns", placeholder="source,target or 2,3", **bound("columns"))
        left.selectbox("Comments", (_GUESS, "Nothing", "#", "%", "#%"), **bound("comments"))
        right.text_input("Encoding", placeholder="utf-8, cp1252, gbk…", **bound("encoding"))
        st.text_input("Member", placeholder="A file in the archive, or a sheet", **bound("member"))
        st.file_uploader("Node list, for nodes without an edge", key=f"{prefix}-nodes", on_change=read_again)


def _chosen_options(prefix: str) -> dict[str, Any]:
    names = ("format", "header", "separator", "columns", "comments", "encoding", "member", "nodes")
    chosen = {name: value for name in names if (value := st.session_state.get(f"{prefix}-{name}")) and value != _GUESS}
    if "header" in chosen:
        chosen["header"] = chosen["header"] == "Yes"
    if chosen.get("comments") == "Nothing":
        chosen["comments"] = ""
    if "nodes" in chosen:
        chosen["nodes"] = chosen["nodes"].getvalue()
    return chosen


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
        on_change=lambda: graph_choice.choose(st.session_state.generator),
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
                    on_click=graph_choice.choose,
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
        graph_choice.choose(name)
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
        unsettled = graph.report.unsettled  # An edit does not settle how the file was read.
        report = ReadReport("edited", notes=(change,), doubts=unsettled, unsettled=unsettled)
        graph_choice.adopt(OwnGraph(replace(edited, positions=places, report=report)))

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
