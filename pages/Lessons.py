"""Lessons: the course."""

import streamlit as st

from dpcolor.ui.frame import page

with page("Lessons"):
    st.header("Learn differential privacy by coloring a graph", anchor=False)
