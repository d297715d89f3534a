"""What the server keeps for one browser. A reload starts a new session, so a cookie says whose it is."""

import re
import secrets
from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st

from dpcolor.errors import DpcolorError
from dpcolor.lru import BoundedCache
from dpcolor.ui.shell.caches import LIFETIME

T = TypeVar("T")
COOKIE = "dpcolor_visitor"
SPENT, LOST = "spent", "lost"
"""Keys of `kept`: the ε of all releases of the visitor's own files, and of those that the server has forgotten."""
_MAX_BROWSERS = 10_000
_STORES = BoundedCache(_MAX_BROWSERS, lifetime=LIFETIME)
_FORGOTTEN = BoundedCache(_MAX_BROWSERS)


def token() -> str:
    """The secret that stands for this browser. It must never be in a link."""
    if "token" not in st.session_state:
        sent, _, spent = str(st.context.cookies.get(COOKIE)).partition("_")
        if forgotten := _FORGOTTEN.get(sent):
            st.toast("Your graphs are forgotten.")
        st.session_state.token = sent if re.fullmatch("[0-9a-f]{32}", sent) and not forgotten else secrets.token_hex(16)
        if sent == st.session_state.token and re.fullmatch(r"\d{1,9}\.\d{1,6}", spent):
            st.session_state.kept = dict.fromkeys((SPENT, LOST), float(spent))  # Unless the server still has a store.
    return st.session_state.token


def cookie() -> str:
    """It goes where Streamlit's own cookie goes, so the same settings make both work in another site's iframe."""
    same_site = str(st.get_option("server.xsrfCookieSameSite")).lower()
    secure = same_site == "none" or (st.context.url or "").startswith("https:")
    flags = "; Secure" * secure + "; Partitioned" * bool(st.get_option("server.xsrfCookiePartitioned"))
    spent = f"_{kept()[SPENT]:.6f}" if SPENT in kept() else ""  # This alone outlives a restart.
    return f"{COOKIE}={token()}{spent}; Path=/; SameSite={same_site}{flags}"


def kept() -> dict[str, Any]:
    """This browser's own store, for small values. Its tabs share it, and it survives a reload."""
    store = _STORES.fetch(token(), lambda: st.session_state.get("kept", {}))
    st.session_state.kept = store  # An open page outlasts the lifetime.
    return store


def forget() -> None:
    """Empty the store and retire the token. Each of this browser's tabs then starts afresh, with a new one."""
    kept().clear()
    _STORES.discard(token())
    _FORGOTTEN.put(token(), True)


def is_forgotten() -> bool:
    return bool(_FORGOTTEN.get(token()))


def until_forgotten(make: Callable[[], T]) -> Callable[[], T]:
    """For a download, which an open tab can ask for without running the page again."""
    owner = token()

    def guarded() -> T:
        if _FORGOTTEN.get(owner):
            raise DpcolorError("This browser's graphs were forgotten.")
        return make()

    return guarded


def report_problem(message: str) -> None:
    """Shown at the top of the page by `frame.page`, once."""
    st.session_state.problem = message
