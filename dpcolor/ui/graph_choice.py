"""The visitor's current graph, which carries to every page, and the sidebar's picker."""

import streamlit as st

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.sources.generators import GENERATORS, SEED, generator_spec, parse_spec
from dpcolor.sources.samples import samples
from dpcolor.sources.snap import DATASETS
from dpcolor.text import count, escape_markdown
from dpcolor.ui import own_graph, uploads
from dpcolor.ui.caches import named_graph
from dpcolor.ui.uploads import uploader
from dpcolor.ui.view import GRAPH, PAGES, choose_graph
from dpcolor.ui.visitor import report_problem

# Old names, until their users have moved.
choose, read_own, adopt, OwnGraph, OWN = (
    choose_graph,
    uploads.read_own,
    own_graph.adopt,
    own_graph.OwnGraph,
    own_graph.OWN,
)


def current_graph() -> Graph:
    """The chosen graph, or the last one that loaded if it cannot be had."""
    name = GRAPH.peek()
    try:
        graph = _load(name)
    except DpcolorError as error:
        report_problem(str(error))
        name, graph = st.session_state.get("last_graph") or (GRAPH.default, named_graph(GRAPH.default))
        GRAPH.set(name)
    if not own_graph.is_own(name) and name != graph.name:
        GRAPH.set(graph.name)  # Spell a generator's defaults out, so that the link outlives them.
    st.session_state.last_graph = GRAPH.get(), graph
    return graph


def _load(name: str) -> Graph:
    if not own_graph.is_own(name):
        return named_graph(name)
    if own := own_graph.current():
        return own.graph
    raise DpcolorError(
        "This link was made on someone's own graph, which a link cannot carry. Upload that graph or "
        "its workspace file. Until then, a sample is shown."
    )


def graph_code() -> str:
    own = own_graph.current()
    return own.code if own else f"dpcolor.load_graph({GRAPH.peek()!r})"


def picker(*, with_upload: bool = True) -> Graph:
    graph, name = current_graph(), GRAPH.get()
    kind = name.partition(":")[0]
    titles = {key: sample.title for key, sample in samples().items()}
    titles |= {key: f"Generate {GENERATORS[key].title}" for key in ("gnp", "ba", kind) if key in GENERATORS}
    titles |= {key: f"{key} (SNAP)" for key, dataset in DATASETS.items() if key == kind or dataset.local_file()}
    titles = {key: f"Yours: {own.graph.name}" for key, own in own_graph.offered().items()} | titles

    st.session_state.graph_picker = name if own_graph.is_own(name) else kind
    st.selectbox(
        "Graph",
        titles,
        format_func=titles.__getitem__,
        key="graph_picker",
        on_change=lambda: choose_graph(st.session_state.graph_picker),
    )
    sizes = f"{count(graph.n_nodes, 'node')}, {count(graph.n_edges, 'edge')}."
    if kind in samples():
        st.caption(f"{samples()[kind].teaches} {samples()[kind].origin}: {sizes}")
    else:
        st.caption(f"{sizes} From {DATASETS[kind].credit}." if kind in DATASETS else sizes)
    if with_upload:
        if graph.report.doubts:
            st.warning(escape_markdown(graph.report.doubts[0]))
            st.page_link(PAGES["Graphs"].script, label="Check how it was read", icon=":material/rule:")
        if kind in GENERATORS:
            generator_inputs(name, "sidebar")
        with st.expander("Upload a file"):
            uploader("sidebar_upload")
    return graph


def generator_inputs(spec: str, place: str) -> None:
    kind, values = parse_spec(spec)
    keys = {name: f"{place}-{kind}-{name}" for name in values}

    def changed() -> None:
        choose_graph(generator_spec(kind, **{name: round(st.session_state[key], 10) for name, key in keys.items()}))

    with st.container(horizontal=True, gap="xsmall"):
        for parameter in (*GENERATORS[kind].parameters, SEED):
            st.session_state[keys[parameter.name]] = values[parameter.name]
            whole = isinstance(parameter.default, int)
            st.number_input(
                parameter.name if place == "sidebar" else f"{parameter.meaning} ({parameter.name})",
                parameter.low,
                parameter.high,
                step=1 if whole else 0.01,
                format="%d" if whole else "%g",
                key=keys[parameter.name],
                on_change=changed,
                width=64 if place == "sidebar" else 190,
            )
