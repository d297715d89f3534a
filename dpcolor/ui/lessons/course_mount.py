"""The course as a Streamlit component. It runs in the browser, and the server only keeps its link."""

from typing import Any

import streamlit as st

from dpcolor.course import page
from dpcolor.course.content import LESSONS, course, places
from dpcolor.ui.shell.params import Param, one_of, switch
from dpcolor.ui.shell.shared_params import PRESENT
from dpcolor.ui.widgets.figures import download
from dpcolor.viewer.modules import script

LESSON = Param("lesson", LESSONS[0], lambda text: one_of(places())(text))
ANSWER = switch("answer")


def title() -> str:
    return course()["title"]


def show() -> None:
    data = {
        "course": course(),
        "place": LESSON.get(),
        "answer": ANSWER.get(),
        "serial": st.session_state.get("course_serial", 0),
        "presenting": PRESENT.get(),
    }
    _component()(key="course", data=data, on_moved_change=_follow)


def download_button() -> None:
    about = "Every lesson in one HTML file, which needs no Python and no network"
    download("Download the course", page.FILE_NAME, page.course_html, help=about)


def _follow() -> None:
    if moved := st.session_state.get("course", {}).get("moved"):
        st.session_state.course_serial = moved["serial"]
        LESSON.set(moved["place"])
        ANSWER.set(False)


def _component() -> Any:
    # Registered for each session: the registry belongs to the running server, not to this module.
    if "course_component" not in st.session_state:
        st.session_state.course_component = st.components.v2.component(
            "dpcolor_course", js=script("course/web/app.js"), css=page.style(), isolate_styles=False
        )
    return st.session_state.course_component
