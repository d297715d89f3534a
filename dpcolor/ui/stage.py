"""How much larger things are drawn while presenting."""

import streamlit as st

from dpcolor.ui.view import PRESENT


def grown(pixels: float) -> int:
    """A size that suits a window of 1280×720, grown with the window while presenting."""
    return round(pixels * (st.session_state.get("window_scale", 1) if PRESENT.peek() else 1))
