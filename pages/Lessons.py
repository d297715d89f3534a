"""Lessons: the guided path, with a link to each."""

import streamlit as st

from dpcolor.ui.frame import page
from dpcolor.ui.lesson_panel import open_lesson
from dpcolor.ui.lessons import LESSONS

with page("Lessons") as frame:
    with frame.controls:
        st.markdown(
            "**Graph**: people (nodes) and who knows whom (edges).\n\n"
            "**Palette**: the colors that may be used.\n\n"
            "**Conflict**: an edge whose ends share a color.\n\n"
            "**Defect**: how many conflicts a node has.\n\n"
            "**Δ**: the most neighbors that any node has.\n\n"
            "**ε**: the privacy cost. No output is more than $e^ε$ times likelier with an edge than without it."
        )
    st.header("Learn differential privacy by coloring a graph", anchor=False)
    st.markdown("Each lesson sets up one of the real pages, asks you to predict, and then runs it.")
    names = list(LESSONS)
    for first in range(0, len(names), 3):
        for place, column in zip(range(first, len(names)), st.columns(3, border=True), strict=False):
            name = names[place]
            with column:
                st.caption(f"Lesson {place + 1}")
                st.subheader(LESSONS[name].title, anchor=False)
                st.markdown(LESSONS[name].teaser)
                st.space("stretch")
                with st.container(horizontal=True, vertical_alignment="center"):
                    st.button(
                        "Start",
                        f"start-{name}",
                        on_click=open_lesson,
                        args=(name,),
                        type="secondary" if place else "primary",
                    )
                    st.markdown(f"[Its link](Lessons?lesson={name})")
    frame.move_on = lambda step: open_lesson(names[0] if step > 0 else names[-1])
