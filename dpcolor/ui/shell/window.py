"""The page's tie to the browser's window: its history, its cookie, its connection, its size and a clicker's keys."""

import secrets
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from dpcolor.ui.shell import params, visitor
from dpcolor.ui.shell.pages import PAGES
from dpcolor.ui.shell.shared_params import GRAPH, PRESENT
from dpcolor.viewer.modules import script

_SCRIPT = script("ui/shell/window.js")
_KEY, _MAX_SCALE = "unseen-window", 6


def connect(page: str) -> None:
    def resized(window: Any) -> None:
        st.session_state.window_scale = min(max(float(window["scale"] or 1), 1), _MAX_SCALE)

    def turned(window: Any) -> None:
        st.session_state.window_narrow = bool(window["narrow"])

    data = {
        "navigation": f"{page} {GRAPH.peek()}",  # Its links are drawn anew when either changes.
        "viewHasBeats": PAGES[page].view_has_beats,
        "session": st.session_state.setdefault("session", secrets.token_hex(4)),
        "cookie": visitor.cookie(),
        "forgotten": visitor.is_forgotten(),
        "onwardMark": params.ONWARD_MARK,
        "presenting": PRESENT.peek(),
        "scale": st.session_state.get("window_scale", 1),
        "narrow": st.session_state.get("window_narrow", False),
    }
    component("window", _SCRIPT)(
        key=_KEY,
        data=data,
        on_scale_change=params.with_value(_KEY, resized),
        on_narrow_change=params.with_value(_KEY, turned),
        on_reconnected_change=lambda: None,
    )


def is_connected() -> bool:
    return "window_component" in st.session_state


def write_first_link() -> None:
    """Streamlit would write it before the script has loaded, and leave the page in the history twice."""
    if st.context.url:
        component("window", _SCRIPT)(key="unseen-link", data={"link": urlencode(params.linked())})
    else:  # No browser is attached.
        params.write_link()


def component(name: str, script: str, **options: Any) -> Any:
    """Registered for each session: the registry belongs to the running server, not to this module."""
    key = f"{name}_component"
    if key not in st.session_state:
        st.session_state[key] = st.components.v2.component(f"dpcolor_{name}", js=script, **options)
    return st.session_state[key]
