"""What every page has around it: navigation, its link, sharing and presenting."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from pathlib import Path
from urllib.parse import urlencode

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dpcolor import warmup
from dpcolor.errors import DpcolorError
from dpcolor.limits import APP_LIMITS, using_limits
from dpcolor.sources.workspace import FILE_NAME, Workspace, save_workspace
from dpcolor.sources.writers import EDGES_WARNING
from dpcolor.text import escape_markdown
from dpcolor.ui import launch, own_graph, params
from dpcolor.ui.figures import download
from dpcolor.ui.view import GRAPH, PAGES, PRESENT, choose_graph


class Paused(Exception):
    """The rest of the page waits for work that the visitor has not started, or has stopped."""


@dataclass
class Frame:
    controls: DeltaGenerator
    """Where a page puts its sidebar controls."""
    headline: str
    """The title while presenting."""
    move_on: Callable[[int], None] | None
    """What the arrow keys do while presenting, given −1 or 1. None if the page hears them itself."""
    code: str = ""


@contextmanager
def page(name: str) -> Iterator[Frame]:
    st.set_page_config(f"{name} · dpcolor", page_icon="🎨", layout="wide")
    with using_limits(APP_LIMITS):
        _begin_session()
        _follow_claim(name)
        params.read_link(name)
        if (target := st.session_state.pop("go_to", name)) != name:
            st.switch_page(PAGES[target].script)
        presenting = PRESENT.get()
        st.html(_style(presenting))

        top, problems = st.container(key="top"), st.empty()
        if not presenting:
            with top:
                _navigation(name)
        with st.sidebar:
            actions = st.container(horizontal=True, vertical_alignment="center", key="actions", gap="xsmall")
            controls = st.container()
        frame = Frame(controls, name, lambda step: _turn_page(name, step))

        try:
            _wait_for_kernels()
            yield frame
        except DpcolorError as error:
            st.error(escape_markdown(error))
        except Paused:
            pass

        if problem := st.session_state.pop("problem", None):
            problems.error(escape_markdown(problem))
        if presenting:
            with top:
                _presenter_bar(frame.headline, frame.move_on)
        else:
            with actions:
                _actions(name, frame.code)
        params.write_link()


def _begin_session() -> None:
    if st.session_state.get("begun"):
        return
    st.session_state.begun = True
    if isinstance(launch.opening, str):
        choose_graph(launch.opening)
    elif launch.opening:
        own_graph.restore_view(launch.opening, own_graph.OWN)
        if st.query_params:  # A link's own page wins.
            st.session_state.pop("go_to", None)


def _follow_claim(name: str) -> None:
    for owner, found in PAGES.items():
        if owner != name and found.claims and st.query_params.get(found.claims[0]):
            kept = {key: st.query_params[key] for key in (*found.claims, PRESENT.name) if key in st.query_params}
            st.switch_page(found.script, query_params=kept)


def _wait_for_kernels() -> None:
    warmup.start_warming()
    notice = st.empty()
    while not warmup.finished.wait(0.1):
        if warmup.compiling.is_set():
            notice.info(warmup.COMPILING)
            warmup.finished.wait()
            notice.empty()


@cache
def _style(presenting: bool) -> str:
    folder = Path(__file__).parent
    sheets = ["app.css", *(["presenter.css"] * presenting)]
    hidden_sidebar = '[data-testid="stSidebar"] { display: none; }' * presenting
    return f"<style>{''.join((folder / sheet).read_text(encoding='utf-8') for sheet in sheets)}{hidden_sidebar}</style>"


def _navigation(current: str) -> None:
    with st.container(horizontal=True, gap="medium", key="navigation"):
        for group, names in groupby(PAGES, lambda name: PAGES[name].group):
            with st.container(width="content", gap=None):
                st.caption(group)
                with st.container(horizontal=True, gap=None, width="content", wrap=False):
                    for name in names:
                        st.page_link(PAGES[name].script, label=f"**{name}**" if name == current else name)


def _actions(name: str, code: str) -> None:
    st.markdown("**dpcolor**", width="stretch")
    link = params.linked()
    with st.popover("Share"):
        st.markdown("**This link restores the view.**")
        st.code(f"{st.context.url or ''}?{urlencode(link, safe=',:')}", language=None, wrap_lines=True)
        if GRAPH.name in link and (own := own_graph.current()):
            st.warning("A link cannot carry your own graph. A workspace file holds both the graph and the view.")
            workspace = Workspace(own.graph, name, link | {GRAPH.name: own_graph.OWN})
            download("Save workspace", FILE_NAME, lambda: save_workspace(workspace), help=EDGES_WARNING)
        if code:
            with st.expander("Show the code"):
                st.code(code, wrap_lines=True)
    st.button("Present", on_click=PRESENT.set, args=(True,), help="Large type, and arrow keys to move on")


def _presenter_bar(headline: str, move_on: Callable[[int], None] | None) -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.subheader(headline, anchor=False)
        if move_on:
            st.button("Back", shortcut="Left", on_click=move_on, args=(-1,), type="tertiary")
            st.button("Next", shortcut="Right", on_click=move_on, args=(1,), type="tertiary")
        st.button("Exit", shortcut="Esc", on_click=PRESENT.set, args=(False,), type="tertiary")


def neighbor(items: list[str], current: str, step: int) -> str:
    return items[(items.index(current) + step) % len(items)]


def _turn_page(name: str, step: int) -> None:
    st.session_state.go_to = neighbor(list(PAGES), name, step)
