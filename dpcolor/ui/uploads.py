"""Files that a visitor uploads."""

from typing import Any

import streamlit as st

from dpcolor.errors import DpcolorError
from dpcolor.sources.reader import read_graph
from dpcolor.sources.workspace import is_workspace, open_workspace
from dpcolor.ui.own_graph import OwnGraph, adopt, adopt_workspace
from dpcolor.ui.visitor import report_problem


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


def uploader(key: str) -> None:
    def uploaded() -> None:
        if file := st.session_state[key]:
            st.session_state.upload = file.name, file.getvalue()
            st.session_state.upload_count = st.session_state.get("upload_count", 0) + 1
            read_own(file.getvalue(), file.name, file.name)

    st.file_uploader("Upload a graph or a workspace", key=key, on_change=uploaded)
