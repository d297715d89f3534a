"""Privacy: what ε means, and how to check it."""

import streamlit as st

from dpcolor.ui.layout.page import page
from dpcolor.ui.privacy import audits, budget, guessing, one_edge
from dpcolor.ui.privacy.tiny import TAB

TABS = {
    "edge": ("One edge", one_edge.show),
    "guess": ("Guess the edge", guessing.show),
    "audit": ("Exact audit", audits.show_exact),
    "break": ("Break it", audits.show_flawed),
    "budget": ("The budget", budget.show),
}

with page("Privacy") as frame:
    st.segmented_control(
        "Part",
        TABS,
        format_func=lambda tab: TABS[tab][0],
        required=True,
        label_visibility="collapsed",
        **TAB.widget(),
    )
    TABS[TAB.get()][1](frame)
