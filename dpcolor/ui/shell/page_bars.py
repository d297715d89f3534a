"""The rows of links and buttons around a page: navigation, sharing and presenting."""

from collections.abc import Callable
from itertools import groupby
from pathlib import Path
from urllib.parse import urlencode

import streamlit as st

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.sources.workspace import FILE_NAME, Workspace, save_workspace
from dpcolor.sources.writers import EDGES_WARNING
from dpcolor.text import escape_markdown
from dpcolor.ui.graphs import graph_choice, own_graph
from dpcolor.ui.shell import fragments, params
from dpcolor.ui.shell.shared_params import ALGORITHM, CHOSEN_ALGORITHMS, GRAPH, PAGES, PRESENT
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


def present_button() -> None:
    st.button("Present", on_click=PRESENT.set, args=(True,), help="Large type, and arrow keys or a clicker to move on")


def exit_button() -> None:
    st.button("Exit", "present-exit", "Esc", PRESENT.set, (False,), type="tertiary")


def move_buttons(move_on: Callable[[int], None]) -> None:
    st.button("Back", "present-back", on_click=move_on, args=(-1,), shortcut="Left", type="tertiary")
    st.button("Next", "present-next", on_click=move_on, args=(1,), shortcut="Right", type="tertiary")


def heading(headline: str, subject: str | None) -> None:
    parts = _subject_of_link() if subject is None else [subject]
    rest = " · ".join(part for part in parts if part and part not in headline)
    st.subheader(escape_markdown(headline) + (f" :gray[· {escape_markdown(rest)}]" if rest else ""), anchor=False)


def _subject_of_link() -> list[str]:
    """The graph and the algorithms, as far as this page used them."""
    link, parts = params.linked(), []
    if GRAPH.name in link:
        parts.append(graph_choice.title())
    if CHOSEN_ALGORITHMS.name in link:
        parts.append(", ".join(CHOSEN_ALGORITHMS.peek()))
    elif ALGORITHM.name in link:
        parts.append(ALGORITHMS[ALGORITHM.peek()].title)
    return parts
