"""The visitor's current graph, which carries to every page, and the sidebar's picker."""

import streamlit as st

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.sources.generators import GENERATORS, SEED, generator_spec, parse_spec
from dpcolor.sources.samples import samples
from dpcolor.sources.snap import DATASETS
from dpcolor.text import count, escape_markdown
from dpcolor.ui.graphs import own_graph
from dpcolor.ui.graphs.uploads import uploader
from dpcolor.ui.shell.caches import named_graph
from dpcolor.ui.shell.pages import PAGES
from dpcolor.ui.shell.params import with_value
from dpcolor.ui.shell.shared_params import GRAPH, choose_graph
from dpcolor.ui.shell.visitor import report_problem


class MissingGraph(DpcolorError):
    """A link names a graph that cannot be had. No other graph may stand in for it unasked."""


def current_graph() -> Graph:
    """The chosen graph. If the visitor has just chosen one that cannot be had, the one before stays."""
    name, state = GRAPH.peek(), st.session_state
    just_chosen = state.pop("chosen_graph", None) == name
    try:
        graph = load()
    except DpcolorError as error:
        last = state.pop("last_graph", None)
        if not (just_chosen and last):
            raise MissingGraph(str(error)) from None
        report_problem(str(error))
        name, graph = last
        GRAPH.set(name)
    if not own_graph.is_own(name) and name != graph.name:
        GRAPH.set(graph.name)  # Spell a generator's defaults out, so that the link outlives them.
    st.session_state.last_graph = GRAPH.get(), graph
    return graph


def load() -> Graph:
    if not own_graph.is_own(name := GRAPH.peek()):
        return named_graph(name)
    if own := own_graph.current():
        return own.graph
    raise DpcolorError(
        "It was made on an uploaded, typed or edited graph, which a link cannot carry. Only the browser that "
        "gave the graph keeps it, and only for a while or until the server restarts. "
        "Upload that graph or its workspace file."
    )


def graph_code() -> str:
    own = own_graph.current()
    return own.code if own else f"dpcolor.load_graph({GRAPH.peek()!r})"


def title() -> str:
    name, graph = st.session_state.get("last_graph") or (GRAPH.peek(), None)
    return samples()[name].title if name in samples() else graph.name if graph else name


def menu(label: str, chosen: str | None) -> None:
    titles = {key: f"Yours: {own.graph.name}" for key, own in own_graph.offered().items()}
    titles |= {key: sample.title for key, sample in samples().items()}
    titles |= {key: f"Generate {GENERATORS[key].title}" for key in ("gnp", "ba", chosen) if key in GENERATORS}
    titles |= {key: f"{key} (SNAP)" for key, dataset in DATASETS.items() if key == chosen or dataset.local_file()}
    key = "graph_picker" if chosen else "graph_request"
    st.session_state[key] = chosen
    st.selectbox(
        label,
        titles,
        index=0 if chosen else None,
        format_func=titles.__getitem__,
        key=key,
        on_change=with_value(key, lambda name: choose_graph(name or GRAPH.peek())),
    )


def picker(*, with_upload: bool = True) -> Graph:
    graph, name = current_graph(), GRAPH.get()
    kind = name.partition(":")[0]
    menu("Graph", name if own_graph.is_own(name) else kind)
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

    def changed(_: float) -> None:
        shown = {name: round(st.session_state.get(key, values[name]), 10) for name, key in keys.items()}
        choose_graph(generator_spec(kind, **shown))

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
                on_change=with_value(keys[parameter.name], changed),
                width=64 if place == "sidebar" else 190,
            )
