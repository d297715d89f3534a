"""The app's way to a private release."""

from dataclasses import replace
from typing import Any

import numpy as np
import streamlit as st

from dpcolor.algorithms.privacy import odds
from dpcolor.algorithms.run import statement_of
from dpcolor.algorithms.settings import Settings
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.limits import APP_LIMITS, using_limits
from dpcolor.release.node_set import WHY_A_NODE_SET, on_nodes
from dpcolor.release.publish import FOR_THE_OWNER, check_releasable, check_settled, private_release
from dpcolor.sources.reading.node_list import name_columns, read_node_names
from dpcolor.text import count, escape_markdown, number
from dpcolor.ui.graphs import own_graph
from dpcolor.ui.shell import visitor
from dpcolor.ui.shell.shared_params import PAGES


def show(graph: Graph, settings: Settings) -> None:
    if st.button("Private release"):
        st.session_state.pop("release", None)
        _dialog(graph, settings, own=own_graph.current() is not None)


@st.dialog("Private release", width="medium")
def _dialog(graph: Graph, settings: Settings, *, own: bool) -> None:
    try:
        with using_limits(APP_LIMITS):  # A dialog reruns by itself, outside the page's frame.
            check_releasable(settings)
            check_settled(graph.report.unsettled)
            _offer(graph, settings, own)
    except DpcolorError as error:
        st.error(escape_markdown(error))
        if graph.report.unsettled:
            st.page_link(PAGES["Graphs"].script, label="Check how it was read", icon=":material/rule:")


def _offer(graph: Graph, settings: Settings, own: bool) -> None:
    st.markdown(
        f"A **new** coloring by {settings.algorithm}, with exact noise and no seed. It holds the names, their colors "
        "and a privacy statement. Settings that you chose by looking at this graph are not covered."
    )
    node_set = _ask_for_node_set(graph) if own else {"nodes_are_public": True}
    if not node_set:
        return
    on_screen = statement_of(settings).epsilon if settings.per_step else settings.epsilon
    total = st.number_input("Total ε", 1e-6, 1e6, float(on_screen or settings.epsilon), 0.5, "%g", width=160)
    settings = replace(settings, epsilon=total, per_step=False, seed=None)
    cost = statement_of(settings).epsilon
    st.markdown(f"**This release spends ε = {number(cost)}.** {odds(cost)}")

    spent: list[float] = visitor.kept().setdefault("releases", {}).setdefault(_edges_key(graph), [])
    so_far, buttons, status = st.empty(), st.container(horizontal=True), st.empty()
    asked = settings, node_set
    if buttons.button("Make a release", key="make-release"):
        release = private_release(
            graph,
            settings.algorithm,
            **node_set,
            **settings.arguments(),
            progress=lambda step, done, nodes: status.progress(done / nodes, step),
            tell_owner=lambda note: None,  # It stands above, where it was shown before anything was spent.
        )
        spent.append(release.privacy.epsilon)
        st.session_state.release = asked, release.to_bytes(), release.privacy.in_words()
        status.empty()
    made = count(len(spent), "release")
    so_far.markdown(f"So far you have made {made} of this graph here, with **ε = {number(sum(spent))} in all**.")

    made_for, data, statement = st.session_state.get("release", (None,) * 3)
    if made_for == asked:
        name, icon = "private-release.zip", ":material/download:"
        buttons.download_button("Download it", data, name, on_click="ignore", type="primary", icon=icon)
        with st.expander("Its statement"):
            st.text(statement)


def _ask_for_node_set(graph: Graph) -> dict[str, Any]:
    st.markdown(f"**Who are the nodes?** {WHY_A_NODE_SET}")
    if not (file := st.file_uploader("Node list: one name a line, or a table")):
        return {"nodes_are_public": True} if st.checkbox("The names are public, whatever the edges") else {}
    columns = name_columns(file.getvalue())
    column = st.selectbox("Its column that the edges use", columns) if len(columns) > 1 else None
    names = read_node_names(file.getvalue(), column=column)
    if note := on_nodes(graph, names)[1]:
        st.warning(escape_markdown(f"{FOR_THE_OWNER} {note}"))
    return {"nodes": names}


def _edges_key(graph: Graph) -> str:
    """The same for the same edges, whichever isolated nodes a list has added."""
    return on_nodes(graph, [graph.names[v] for v in np.flatnonzero(graph.degrees)])[0].fingerprint
