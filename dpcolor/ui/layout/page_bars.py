"""The rows of links and buttons around a page: navigation, its heading, sharing and forgetting."""

from collections.abc import Callable
from itertools import groupby
from pathlib import Path
from urllib.parse import urlencode

import streamlit as st

from dpcolor.sources.workspace import FILE_NAME, Workspace, save_workspace
from dpcolor.sources.writers import EDGES_WARNING
from dpcolor.ui.graphs import own_graph
from dpcolor.ui.shell import fragments, params, visitor
from dpcolor.ui.shell.pages import PAGES
from dpcolor.ui.shell.shared_params import GRAPH
from dpcolor.ui.widgets.figures import download


def navigation(current: str) -> None:
    """Plain links, which window.js follows without a reload. Streamlit's own would slow every rerun."""
    graph = urlencode({GRAPH.name: GRAPH.peek()})  # For a link that is opened in a new tab.

    def link(name: str) -> str:
        path = "./" if name == "Explore" else Path(PAGES[name].script).stem
        return f'<a href="{path}?{graph}"{" aria-current=page" * (name == current)}>{name}</a>'

    groups = (
        f"<div><small>{group}</small>{''.join(map(link, names))}</div>"
        for group, names in groupby(PAGES, lambda name: PAGES[name].group)
    )
    st.html(f'<nav class="pages" aria-label="Pages">{"".join(groups)}</nav>')


def heading(name: str, *, sidebar: bool) -> None:
    page = PAGES[name]
    if not page.question:
        return
    lesson = ' <a data-page href="Lessons?lesson=leak">New to this? Take the first lesson</a>' * (name == "Explore")
    opener = f'<button type="button" class="open-sidebar">{page.settings}</button>' * sidebar
    st.html(f'<header class="question"><h1>{page.question}</h1><p>{page.line}{lesson}</p>{opener}</header>')


def share(page: str, code: str | Callable[[], str]) -> None:
    uses_graph = GRAPH.name in params.linked()
    fragments.menu("Share", lambda: _ways_to_share(page, code() if callable(code) else code, uses_graph))


def _ways_to_share(page: str, code: str, uses_graph: bool) -> None:
    link = {name: text for name, text in params.linked().items() if uses_graph or name != GRAPH.name}
    st.markdown("**This link restores the view.**")
    st.code(f"{st.context.url or ''}?{urlencode(link, safe=',:')}", language=None, wrap_lines=True)
    if uses_graph and (own := own_graph.current()):
        st.warning("A link cannot carry your own graph. A workspace file holds both the graph and the view.")
        workspace = Workspace(own.graph, page, link | {GRAPH.name: own_graph.OWN})
        download("Save workspace", FILE_NAME, lambda: save_workspace(workspace), help=EDGES_WARNING)
    if code:
        with st.expander("Show the code"):
            st.code(code, wrap_lines=True)


def forget_menu() -> None:
    if not any(visitor.kept().values()):
        return
    with st.popover("Forget my graphs", type="tertiary", icon=":material/delete:"):
        st.markdown(
            "The server keeps your graphs for this browser, with your releases and the count of what they spent. "
            "Save what you need first: forgetting them cannot be undone."
        )
        st.button("Forget them now", on_click=own_graph.forget_all, type="primary")
