"""Long work waits until the browser has drawn the page once.

Streamlit loads most elements lazily, our style sheet among them, and React draws those at its lowest priority. While a
script runs, Streamlit's status icon moves five times a second, and each move restarts that drawing. On a busy computer
the page then stays unstyled and without controls until the script ends.
"""

import streamlit as st

from dpcolor.ui.shell import window
from dpcolor.viewer.modules import script

_SCRIPT = script("ui/widgets/first_paint.js")


def is_pending() -> bool:
    return bool(st.context.url) and "painted" not in st.session_state  # With no URL, no browser is attached.


def rerun_when_done() -> None:
    def painted() -> None:
        st.session_state.painted = True

    window.component("first_paint", _SCRIPT)(key="first-paint", on_painted_change=painted, width="content")
