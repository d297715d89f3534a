"""The course as a Streamlit component. It runs in the browser, and the server only keeps its link."""

import streamlit as st

from dpcolor.course import page
from dpcolor.course.content import course
from dpcolor.ui.shell import params, recording, window
from dpcolor.ui.shell.shared_params import ANSWER, LESSON, MOMENT
from dpcolor.ui.widgets.figures import download
from dpcolor.viewer.modules import script


def title() -> str:
    return course()["title"]


def show() -> None:
    if recorder := recording.recorder():
        return recorder.lesson(LESSON.get(), MOMENT.peek())
    data = {
        "course": course(),
        "place": LESSON.get(),
        "answer": ANSWER.get(),
        "serial": st.session_state.get("course_serial", 0),
        "stage": (stage := params.stage()) and stage.id,
        "moment": MOMENT.peek(),
    }
    component = window.component("course", script("course/web/app.js"), css=page.style(), isolate_styles=False)
    component(key="course", data=data, on_moved_change=_follow)
    return None


def download_button() -> None:
    about = "Every lesson in one HTML file, which needs no Python and no network"
    download("Download the course", page.FILE_NAME, page.course_html, help=about)


def _follow() -> None:
    if moved := st.session_state.get("course", {}).get("moved"):
        st.session_state.course_serial = moved["serial"]
        LESSON.set(moved["place"])
        ANSWER.set(False)
        MOMENT.set(0)
