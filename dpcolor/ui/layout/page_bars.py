"""The rows of links and buttons around a page: navigation, its heading, sharing and forgetting."""

from collections.abc import Callable
from itertools import groupby
from pathlib import Path
from urllib.parse import urlencode

import streamlit as st

from dpcolor.sources.slides import Slide
from dpcolor.sources.workspace import FILE_NAME, save_workspace
from dpcolor.sources.writers import EDGES_WARNING
from dpcolor.ui.graphs import own_graph
from dpcolor.ui.shell import fragments, params, talk, visitor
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
    fragments.menu("Share", lambda: _ways_to_share(page, code() if callable(code) else code))


def _ways_to_share(page: str, code: str) -> None:
    view = Slide(page, params.linked())
    st.markdown("**This link restores the view.**")
    st.code(f"{st.context.url or ''}?{urlencode(view.view, safe=',:')}", language=None, wrap_lines=True)
    if view.own_graphs() and own_graph.current():
        holds = "the graph, the view, and your talk with its graphs" if talk.slides() else "both the graph and the view"
        st.warning(f"A link cannot carry your own graph. A workspace file holds {holds}.")
        workspace = own_graph.workspace(view)
        download("Save workspace", FILE_NAME, lambda: save_workspace(workspace), help=EDGES_WARNING)
    if code:
        with st.expander("Show the code"):
            st.code(code, wrap_lines=True)


def forget_menu() -> None:
    if not any(visitor.kept().values()):
        return
    with st.popover("Forget my graphs", type="tertiary", icon=":material/delete:"):
        st.markdown(
            "The server keeps your graphs for this browser, with your talk, your releases and what they spent. "
            "Save what you need first: forgetting them cannot be undone."
        )
        st.button("Forget them now", on_click=own_graph.forget_all, type="primary")
