"""The visitor's current graph, which carries to every page, and the sidebar's picker."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.sources.generators import GENERATORS, SEED, generator_spec, parse_spec
from dpcolor.sources.reader import read_graph
from dpcolor.sources.samples import samples
from dpcolor.sources.snap import DATASETS
from dpcolor.sources.workspace import FILE_NAME, Workspace, is_workspace, open_workspace
from dpcolor.text import count, escape_markdown
from dpcolor.ui import params
from dpcolor.ui.caches import named_graph
from dpcolor.ui.params import Param
from dpcolor.ui.view import CAMERA, FOCUS, ONLY, PAGES, STEP

OWN = "own"
GRAPH = Param("graph", next(iter(samples())), str)


@dataclass(frozen=True)
class OwnGraph:
    """A graph that was uploaded, typed or edited. It exists only in its visitor's session."""

    graph: Graph
    code: str = f"dpcolor.read_graph({FILE_NAME!r})  # Save it under Share."


def current_graph() -> Graph:
    """The chosen graph, or the last one that loaded if it cannot be had."""
    name = GRAPH.peek()
    try:
        graph = _load(name)
    except DpcolorError as error:
        report_problem(str(error))
        name, graph = st.session_state.get("last_graph") or (GRAPH.default, named_graph(GRAPH.default))
        GRAPH.set(name)
    if name not in (OWN, graph.name):  # Spell a generator's defaults out, so that the link outlives them.
        GRAPH.set(graph.name)
    st.session_state.last_graph = GRAPH.get(), graph
    return graph


def _load(name: str) -> Graph:
    if name != OWN:
        return named_graph(name)
    if "own_graph" not in st.session_state:
        raise DpcolorError(
            "This link was made on someone's own graph, which a link cannot carry. Upload that graph or "
            "its workspace file. Until then, a sample is shown."
        )
    return st.session_state.own_graph.graph


def graph_code() -> str:
    name = GRAPH.peek()
    return st.session_state.own_graph.code if name == OWN else f"dpcolor.load_graph({name!r})"


def choose(name: str) -> None:
    GRAPH.set(name)
    for of_the_old_graph in (FOCUS, ONLY, CAMERA):
        of_the_old_graph.set(None)
    STEP.set(0)


def adopt(own: OwnGraph) -> None:
    st.session_state.own_graph = own
    choose(OWN)


def adopt_workspace(workspace: Workspace) -> None:
    params.reset()  # A view omits what was unset, such as the palette, so nothing of the old one may stay.
    adopt(OwnGraph(workspace.graph))
    params.update({**workspace.view, GRAPH.name: OWN})
    if workspace.view and workspace.page in PAGES:
        st.session_state.go_to = workspace.page


def read_own(data: bytes, name: str, code_name: str | None, **options: Any) -> None:
    """Make a file the current graph. If it cannot be read, say why and keep the graph that is loaded."""
    try:
        if is_workspace(data):
            return adopt_workspace(open_workspace(data))
        graph = read_graph(data, name=name, **options)
    except DpcolorError as error:
        return report_problem(f"{name} was not loaded. {error}")
    listed = "".join(f", {option}={value!r}" for option, value in options.items())
    from_file = code_name and "nodes" not in options
    return adopt(OwnGraph(graph, f"dpcolor.read_graph({code_name!r}{listed})") if from_file else OwnGraph(graph))


def report_problem(message: str) -> None:
    """Shown at the top of the page by `frame.page`, once."""
    st.session_state.problem = message


def uploader(key: str) -> None:
    def uploaded() -> None:
        if file := st.session_state[key]:
            st.session_state.upload = file.name, file.getvalue()
            st.session_state.upload_count = st.session_state.get("upload_count", 0) + 1
            read_own(file.getvalue(), file.name, file.name)

    st.file_uploader("Upload a graph or a workspace", key=key, on_change=uploaded)


def picker(*, with_upload: bool = True) -> Graph:
    graph, name = current_graph(), GRAPH.get()
    kind = name.partition(":")[0]
    titles = {key: sample.title for key, sample in samples().items()}
    titles |= {key: f"Generate {GENERATORS[key].title}" for key in ("gnp", "ba", kind) if key in GENERATORS}
    titles |= {key: f"{key} (SNAP)" for key, dataset in DATASETS.items() if key == kind or dataset.local_file()}
    if "own_graph" in st.session_state:
        titles = {OWN: f"Yours: {st.session_state.own_graph.graph.name}", **titles}

    st.session_state.graph_picker = kind
    st.selectbox(
        "Graph",
        titles,
        format_func=titles.__getitem__,
        key="graph_picker",
        on_change=lambda: choose(st.session_state.graph_picker),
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
        choose(generator_spec(kind, **{name: round(st.session_state[key], 10) for name, key in keys.items()}))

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
