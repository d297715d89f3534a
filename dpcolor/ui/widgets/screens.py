"""A page that is too long for one slide has two screens on stage."""

import streamlit as st

from dpcolor.ui.shell.params import Param
from dpcolor.ui.shell.shared_params import PRESENT


def second_screen(param: Param[bool], first: str, second: str) -> bool:
    """Whether the link asks for the second. Only a slide has the switch, as the page itself shows both."""
    if PRESENT.peek():
        titles = {False: first, True: second}
        st.segmented_control("Show", titles, format_func=titles.__getitem__, required=True, **param.widget())
    return param.get()
