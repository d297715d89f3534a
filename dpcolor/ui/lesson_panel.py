"""The lesson in progress, shown in the sidebar of whichever page it is on."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from dpcolor.ui import params
from dpcolor.ui.controls import draw_again
from dpcolor.ui.lessons import LESSONS, Lesson, Stage
from dpcolor.ui.params import Param, one_of, optional, switch
from dpcolor.ui.view import PRESENT

LESSON: Param[str | None] = Param("lesson", None, optional(one_of(list(LESSONS))))
ANSWERED = switch("answer")
# Every lesson's answer assumes these, unless its preset says otherwise.
_ASSUMED = {"budget": "step", "order": "label", "palette": ""}


def open_lesson(name: str, answered: bool = False) -> None:
    presenting, stage = PRESENT.peek(), _stage(LESSONS[name], answered)
    params.reset()
    params.update(stage.view)
    PRESENT.set(presenting)
    LESSON.set(name)
    ANSWERED.set(answered)
    st.session_state.go_to = stage.page
    if not answered:
        st.session_state.pop("prediction", None)


def current_lesson(page: str) -> Lesson | None:
    """The lesson whose stage is this page. Walking off to another page ends it."""
    name = LESSON.peek()
    if name and page == "Lessons" and "lesson" in st.query_params and "go_to" not in st.session_state:
        open_lesson(name, ANSWERED.peek())
    if not name or st.session_state.get("go_to", page) != page:
        return None
    if _stage(LESSONS[name], ANSWERED.peek()).page != page:
        LESSON.set(None)
        ANSWERED.set(False)
        return None
    LESSON.get()
    return LESSONS[name]


def advance(step: int) -> None:
    """Question, answer, next question, and at either end the list of lessons."""
    names = list(LESSONS)
    place = 2 * names.index(LESSON.peek() or names[0]) + ANSWERED.peek() + step
    if 0 <= place < 2 * len(names):
        open_lesson(names[place // 2], bool(place % 2))
    else:
        LESSON.set(None)
        st.session_state.go_to = "Lessons"


def show(lesson: Lesson, facts: Mapping[str, Any]) -> None:
    place = list(LESSONS.values()).index(lesson)
    st.caption(f"Lesson {place + 1} of {len(LESSONS)}")
    st.subheader(lesson.title, anchor=False)
    answered = ANSWERED.get()
    if answered:
        _answer(lesson, facts)
    else:
        _question(lesson)
    if not PRESENT.get():
        with st.container(horizontal=True, gap="xsmall"):
            st.button("Back", on_click=advance, args=(-1,))
            onward = "Show answer" if not answered else "Next lesson" if place + 1 < len(LESSONS) else "Finish"
            st.button(onward, on_click=advance, args=(1,), type="primary" if answered else "secondary")
            st.button("Leave", on_click=LESSON.set, args=(None,), type="tertiary")


def _question(lesson: Lesson) -> None:
    def predict(choice: int) -> None:
        st.session_state.prediction = choice
        advance(1)

    st.markdown(lesson.setup)
    st.markdown(f"**Predict first.** {lesson.question}")
    for choice, text in enumerate(lesson.choices):
        st.button(text, on_click=predict, args=(choice,), width="stretch")


def _answer(lesson: Lesson, facts: Mapping[str, Any]) -> None:
    st.caption(lesson.question)
    prediction, right = st.session_state.get("prediction"), lesson.choices[lesson.correct]
    if prediction == lesson.correct:
        st.success(f"**{right}.** You had it.", icon=":material/check:")
    else:
        st.info(f"**{right}.**" + ("" if prediction is None else f" You said: {lesson.choices[prediction].lower()}."))
    link = params.linked()
    fixed = {name: text for name, text in (_ASSUMED | lesson.after.view).items() if name not in lesson.free}
    if facts and all(link.get(name, text) == text for name, text in fixed.items()):
        st.markdown(lesson.answer(facts))
        if "seed" in lesson.free:
            st.button("Draw again", "lesson-draw", on_click=draw_again, icon=":material/casino:", type="tertiary")
    else:
        st.markdown("The view has left this lesson's settings.")
        st.button("Restore them", on_click=open_lesson, args=(LESSON.peek(), True))


def _stage(lesson: Lesson, answered: bool) -> Stage:
    return lesson.after if answered else lesson.before
