"""What the server keeps for one browser. A reload starts a new session, so a cookie says whose it is."""

import re
import secrets
from typing import Any

import streamlit as st

from dpcolor.lru import BoundedCache
from dpcolor.ui.shell.caches import LIFETIME

COOKIE = "dpcolor_visitor"
_MAX_BROWSERS = 10_000
_STORES = BoundedCache(_MAX_BROWSERS, lifetime=LIFETIME)


def token() -> str:
    """The secret that stands for this browser. It must never be in a link."""
    if "token" not in st.session_state:
        sent = str(st.context.cookies.get(COOKIE))
        st.session_state.token = sent if re.fullmatch("[0-9a-f]{32}", sent) else secrets.token_hex(16)
    return st.session_state.token


def kept() -> dict[str, Any]:
    """This browser's own store, for small values. Its tabs share it, and it survives a reload."""
    store = _STORES.fetch(token(), lambda: st.session_state.get("kept", {}))
    st.session_state.kept = store  # An open page outlasts the lifetime.
    return store


def report_problem(message: str) -> None:
    """Shown at the top of the page by `frame.page`, once."""
    st.session_state.problem = message
