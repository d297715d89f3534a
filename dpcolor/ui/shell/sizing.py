"""How things are drawn to suit the window: larger while presenting, and upright on a phone."""

import streamlit as st

from dpcolor.ui.shell.shared_params import PRESENT


def grown(pixels: float) -> int:
    """A size that suits a window of 1280×720, grown with the window while presenting."""
    return round(pixels * (st.session_state.get("window_scale", 1) if PRESENT.peek() else 1))


def is_narrow() -> bool:
    return bool(st.session_state.get("window_narrow"))
