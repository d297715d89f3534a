"""What every page has around it: navigation, its link, sharing and presenting."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dpcolor import warmup
from dpcolor.errors import DpcolorError
from dpcolor.limits import APP_LIMITS, using_limits
from dpcolor.text import count, escape_markdown
from dpcolor.ui.graphs import own_graph
from dpcolor.ui.graphs.graph_choice import MissingGraph
from dpcolor.ui.graphs.missing_graph import ask_for_graph
from dpcolor.ui.layout import page_bars, presenting, talk_menu
from dpcolor.ui.shell import address, launch, params, talk, visitor, window
from dpcolor.ui.shell.frame import Frame, Paused
from dpcolor.ui.shell.late_requests import ignore_late_requests
from dpcolor.ui.shell.pages import PAGES
from dpcolor.ui.shell.shared_params import PRESENT, choose_graph


@contextmanager
def page(name: str, *, sidebar: bool = True) -> Iterator[Frame]:
    st.set_page_config(f"{name} · dpcolor", page_icon="🎨", layout="wide")
    with using_limits(APP_LIMITS):
        first_run = not window.is_connected()
        _begin_session()
        _follow_link(name)
        if not first_run:
            address.write_expected_link(without=_claimed_elsewhere(name))
        on_stage = PRESENT.get()
        st.html(_style(on_stage))
        with st.container(key="unseen"):
            window.connect(name)
        if visitor.is_forgotten():
            st.stop()  # The window starts afresh.

        controls, finish = _presenter_bar(name) if on_stage else _usual_bars(name, sidebar)
        problems = st.empty()
        frame = Frame(controls, PAGES[name].question)
        answered = True
        try:
            _wait_for_kernels()
            yield frame
        except MissingGraph as missing:
            ask_for_graph(missing)
            answered, frame.subject = False, ""
        except DpcolorError as error:
            st.error(escape_markdown(error))
        except Paused:
            pass

        _announce_talk()
        if problem := st.session_state.pop("problem", None):
            problems.error(escape_markdown(problem))
        if not answered:
            address.link_everything(without=_claimed_elsewhere(name))  # For when the graph has come.
        finish(frame)
        own_graph.drop_if_unknown()
        if first_run:
            with st.container(key="unseen-last"):
                window.write_first_link()
        else:
            address.write_link()


def _usual_bars(name: str, sidebar: bool) -> tuple[DeltaGenerator, Callable[[Frame], None]]:
    """The place for the controls, and what completes the bars once the page has run."""
    with st.container(key="top"):
        page_bars.navigation(name)
    page_bars.heading(name, sidebar=sidebar)
    row: dict[str, Any] = {"horizontal": True, "vertical_alignment": "center", "gap": "xsmall"}
    if sidebar:
        actions, controls = st.sidebar.container(key="actions", **row), st.sidebar.container()
        actions.markdown("**dpcolor**", width="stretch")
    else:
        actions = controls = st.container(key="actions", **row)

    def finish(frame: Frame) -> None:
        with actions:
            page_bars.share(name, frame.code)
            talk_menu.menu(name)
            presenting.present_button()
        with st.sidebar if sidebar else st.container():
            page_bars.forget_menu()

    return controls, finish


def _presenter_bar(name: str) -> tuple[DeltaGenerator, Callable[[Frame], None]]:
    row: dict[str, Any] = {"horizontal": True, "vertical_alignment": "center", "wrap": False}
    with st.container(key="presenter", **row):
        heading = st.container(key="heading")
        with st.popover("Settings", type="tertiary"):
            page_bars.navigation(name)
            controls = st.container(key="settings")
        presenting.buttons()

    def finish(frame: Frame) -> None:
        with heading:
            presenting.title(name, frame.headline, frame.subject)

    return controls, finish


def _begin_session() -> None:
    if st.session_state.get("begun"):
        return
    st.session_state.begun = True
    ignore_late_requests()
    if isinstance(launch.opening, str):
        choose_graph(launch.opening)
    elif launch.opening:
        own_graph.restore_view(launch.opening, {})
        if st.query_params:  # A link's own page wins.
            st.session_state.pop("go_to", None)
            st.session_state.talk_opened = False


def _follow_link(name: str) -> None:
    """Adopt a new link, and move on to another page if the link, the last click or a slide asks for one."""
    link = address.new_link(name)
    from_stage = presenting.EXIT.name in link  # It holds the speaker's whole view, whichever page it names.
    for owner, found in PAGES.items():
        if found.claims and link.get(found.claims[0]) and owner != name and not from_stage:
            link = {key: text for key, text in link.items() if key in (*found.claims, PRESENT.name)}
            st.session_state.go_to = owner
    params.adopt(link, whole=from_stage)
    if (name, link) == ("Explore", {PRESENT.name: "1"}):  # It names no view, so it plays the talk if there is one.
        presenting.begin()
    presenting.set_stage(name)
    if (target := st.session_state.pop("go_to", name)) != name:
        address.leave_for(PAGES[target].script)


def _announce_talk() -> None:
    if st.session_state.pop("talk_opened", False):
        st.toast(f"This file has a talk of {count(len(talk.slides()), 'slide')}. **Present** plays it.")
        if reports := talk.damage_reports(talk.slides(), own_graph.find):
            visitor.report_problem(" ".join(reports))


def _claimed_elsewhere(name: str) -> set[str]:
    return {claim for owner, found in PAGES.items() if owner != name for claim in found.claims}


def _wait_for_kernels() -> None:
    warmup.start_warming()
    notice = st.empty()
    while not warmup.finished.wait(0.1):
        if warmup.compiling.is_set():
            notice.info(warmup.COMPILING)
            warmup.finished.wait()
            notice.empty()


@cache
def _style(on_stage: bool) -> str:
    folder = Path(__file__).parent
    sheets = ["app.css", *(["presenter.css"] * on_stage)]
    return f"<style>{''.join((folder / sheet).read_text(encoding='utf-8') for sheet in sheets)}</style>"
