"""The page's tie to the browser's window: its history, its cookie, its connection, its size and a clicker's keys."""

import secrets
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from dpcolor.ui.shell import address, params, visitor
from dpcolor.ui.shell.shared_params import GRAPH, PRESENT
from dpcolor.viewer.modules import script

_SCRIPT = script("ui/shell/window.js")
_KEY, _MAX_SCALE, _MAX_CLICKS = "unseen-window", 6, 100


def connect(page: str) -> None:
    def resized(window: Any) -> None:
        st.session_state.window_scale = min(max(float(window["scale"] or 1), 1), _MAX_SCALE)

    def turned(window: Any) -> None:
        st.session_state.window_narrow = bool(window["narrow"])

    def pressed(window: Any) -> None:
        if (press := window["press"]) and press["id"] != st.session_state.get("last_press"):
            st.session_state.last_press = press["id"]
            click(min(max(int(press["by"]), -_MAX_CLICKS), _MAX_CLICKS))

    data = {
        "navigation": f"{page} {GRAPH.peek()}",  # Its links are drawn anew when either changes.
        "heard": st.session_state.get("last_press"),
        "session": st.session_state.setdefault("session", secrets.token_hex(4)),
        "cookie": visitor.cookie(),
        "forgotten": visitor.is_forgotten(),
        "onwardMark": address.ONWARD_MARK,
        "presenting": PRESENT.peek(),
        "scale": st.session_state.get("window_scale", 1),
        "narrow": st.session_state.get("window_narrow", False),
    }
    component("window", _SCRIPT)(
        key=_KEY,
        data=data,
        on_scale_change=params.with_value(_KEY, resized),
        on_narrow_change=params.with_value(_KEY, turned),
        on_press_change=params.with_value(_KEY, pressed),
        on_reconnected_change=lambda: None,
    )


def click(by: int) -> None:
    """Next, or with a negative number Back. The page follows it as it runs."""
    st.session_state.clicks = st.session_state.get("clicks", 0) + by


def take_clicks() -> int:
    return st.session_state.pop("clicks", 0)


def is_connected() -> bool:
    return "window_component" in st.session_state


def write_first_link() -> None:
    """Streamlit would write it before the script has loaded, and leave the page in the history twice."""
    if st.context.url:
        component("window", _SCRIPT)(key="unseen-link", data={"link": urlencode(address.link())})
    else:  # No browser is attached.
        address.write_link()


def component(name: str, script: str, **options: Any) -> Any:
    """Registered for each session: the registry belongs to the running server, not to this module."""
    key = f"{name}_component"
    if key not in st.session_state:
        st.session_state[key] = st.components.v2.component(f"dpcolor_{name}", js=script, **options)
    return st.session_state[key]
