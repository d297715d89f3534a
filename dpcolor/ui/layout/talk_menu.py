"""The Talk menu, where a speaker collects views as slides, edits them, and saves the talk."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from dpcolor.algorithms.registry import ALGORITHMS, label_of
from dpcolor.sources.samples import example_talk, samples
from dpcolor.sources.slides import MAX_BEATS, MAX_HEADING, MAX_SLIDES, Beats, Slide
from dpcolor.sources.workspace import open_workspace, save_workspace
from dpcolor.sources.writers import EDGES_WARNING
from dpcolor.text import escape_markdown, quoted
from dpcolor.ui.graphs import own_graph, uploads
from dpcolor.ui.layout import presenting
from dpcolor.ui.offline.making import talk_html_apart
from dpcolor.ui.shell import fragments, params, talk
from dpcolor.ui.shell.pages import PAGES, RISING_EPSILON
from dpcolor.ui.shell.shared_params import ALGORITHM, ANSWER, CHOSEN_ALGORITHMS, EPSILON, GRAPH, SCALE
from dpcolor.ui.widgets.figures import download

_FALLING_SCALE = Beats(SCALE.name, ("0.3", "0.15", "0.05"))
_STEPS = {
    EPSILON.name: "Steps through ε",
    SCALE.name: "Steps through the scale",
    "why": "Shows the result, then why",
    "verdicts": "Shows the results, then the verdicts",
}
_USUAL_STEPS = {"Lessons": "Plays the lesson", "Step through": "Plays the replay"}


def menu(page: str) -> None:
    fragments.menu("Talk", partial(_contents, page))


def _contents(page: str) -> None:
    if st.session_state.pop("beyond_the_menu", False):
        st.rerun()
    slides = talk.slides()
    with st.container(key="talk", gap="xsmall"):
        with st.container(horizontal=True, gap="xsmall"):
            full = len(slides) >= MAX_SLIDES
            st.button(
                "Add this view", on_click=_add, args=(page,), type="primary", icon=":material/add:", disabled=full
            )
            if slides:
                _downloads(slides)
            if (before := talk.before()) is not None:
                st.button("Undo", on_click=talk.change, args=(before,), type="tertiary", icon=":material/undo:")
        if not slides:
            st.markdown("A talk is a list of views. Add them from any page, and **Present** plays them in your order.")
        for number, slide in enumerate(slides):
            _editor(slides, number, slide)
        if message := st.session_state.pop("talk_message", None):  # A fragment's callback may not draw.
            st.toast(escape_markdown(message))
        about = "The paper's story in three minutes. It replaces your slides, and Undo brings them back."
        st.button("Start from the example", on_click=_open_example, help=about)
        uploads.file_input("Open a saved talk", "talk_upload", _with_the_page(uploads.receive))


def _with_the_page(act: Callable[..., None]) -> Callable[..., None]:
    """For a callback whose effect shows outside the menu."""

    def both(*given: Any) -> None:
        act(*given)
        st.session_state.beyond_the_menu = True

    return both


def _add(page: str) -> None:
    view = {name: text for name, text in params.linked().items() if name != ANSWER.name}
    talk.change([*talk.slides(), Slide(page, view)])
    st.session_state.talk_message = f"This view is now slide {len(talk.slides())}."


def _open_example() -> None:
    talk.change(open_workspace(example_talk()).slides)


def _downloads(slides: Sequence[Slide]) -> None:
    workspace = own_graph.workspace(next(iter(presenting.playable()), Slide("Explore", {})))
    about = "The slides and any graphs of your own in them, as a workspace file to open again."
    download("Save talk", "talk.dpcolor.json", lambda: save_workspace(workspace), help=about)
    about = f"One HTML file that plays the talk with no server, and prints as a handout. {EDGES_WARNING}"
    download("Offline file", "talk.html", lambda: talk_html_apart(workspace), help=about)


def _editor(slides: Sequence[Slide], number: int, slide: Slide) -> None:
    def icon(name: str, label: str, act: Callable[[], None], disabled: bool = False) -> None:
        key, picture = f"talk-{name}-{slide.id}", f":material/{name}:"
        st.button(f"{label} slide {number + 1}", key, on_click=act, icon=picture, type="tertiary", disabled=disabled)

    damage = talk.damage(slide, own_graph.find)
    with st.container(border=True, gap="xxsmall"):
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
            st.markdown(f"**{number + 1}.** {escape_markdown('' if damage else _summary(slide))}", width="stretch")
            icon("play_arrow", "Present from", partial(_with_the_page(presenting.begin), slide), bool(damage))
            icon("arrow_upward", "Move up", partial(_shift, slide, -1), number == 0)
            icon("arrow_downward", "Move down", partial(_shift, slide, 1), number == len(slides) - 1)
            icon("close", "Remove", partial(_shift, slide, None))
        if damage:
            st.warning(escape_markdown(f"{slide.heading} This slide is left out: {damage}."))
            return
        heading = _field(slide, "heading", slide.heading, lambda text: {"heading": text.strip()})
        usual = PAGES[slide.page].question or "Heading"
        st.text_input(f"Heading of slide {number + 1}", max_chars=MAX_HEADING, placeholder=usual, **heading)
        _beats_editor(slide, number)


def _beats_editor(slide: Slide, number: int) -> None:
    page = PAGES[slide.page]
    possible = (*_numeric_beats(slide), slide.page != "Lessons" and page.tabs, page.beats, slide.beats)
    offered = {beats.parameter: beats for beats in possible if beats}
    if not offered:
        return
    titles = {"": _USUAL_STEPS.get(slide.page, "Holds still")}
    titles |= {name: _STEPS.get(name, f"Steps through {name}: {', '.join(to)}") for name, to in offered.values()}
    chosen = slide.beats.parameter if slide.beats else ""
    with st.container(horizontal=True, gap="xsmall", wrap=False):
        steps = _field(slide, "steps", chosen, lambda name: {"beats": offered.get(name)})
        st.selectbox(f"Clicks on slide {number + 1}", titles, format_func=titles.__getitem__, **steps)
        if slide.beats and chosen in (EPSILON.name, SCALE.name):
            values = _field(slide, "values", ", ".join(slide.beats.values), partial(_typed_beats, slide, chosen))
            st.text_input(f"Values of slide {number + 1}", **values)


def _numeric_beats(slide: Slide) -> list[Beats]:
    has_threshold = any(ALGORITHMS[name].uses_threshold for name in _algorithms(slide))
    usual = (RISING_EPSILON, *[_FALLING_SCALE] * has_threshold)
    return [beats for beats in usual if beats.parameter in slide.view or slide.page in ("Explore", "Compare")]


def _typed_beats(slide: Slide, parameter: str, text: str) -> dict[str, Any]:
    beats = Beats(parameter, tuple(re.findall(r"[^\s,;]+", text)))
    problem = talk.damage(replace(slide, beats=beats), own_graph.find)
    if problem or not 1 <= len(beats.values) <= MAX_BEATS:
        problem = problem or f"give 1 to {MAX_BEATS} numbers, with commas between them"
        st.session_state.talk_message = f"The slide keeps its values. In {quoted(text)}, {problem}."
        return {}
    return {"beats": beats}


def _field(slide: Slide, name: str, value: str, changes: Callable[[str], dict[str, Any]]) -> dict[str, Any]:
    """The keyword arguments that tie a widget to one part of a slide."""

    def edit(given: str) -> None:
        talk.change([replace(one, **changes(given)) if one.id == slide.id else one for one in talk.slides()])

    st.session_state[key := f"talk-{name}-{slide.id}"] = value
    return {"key": key, "on_change": params.with_value(key, edit), "label_visibility": "collapsed"}


def _shift(slide: Slide, by: int | None) -> None:
    """Move it, or with None remove it. It goes by its id, as another tab may have changed the talk."""
    slides = list(talk.slides())
    for number in [number for number, one in enumerate(slides) if one.id == slide.id]:
        moved = slides.pop(number)
        if by is not None:
            slides.insert(max(number + by, 0), moved)
        talk.change(slides)


def _algorithms(slide: Slide) -> list[str]:
    with params.showing(slide.view):
        return CHOSEN_ALGORITHMS.peek() if slide.page in ("Compare", "Sweep") else [ALGORITHM.peek()]


def _summary(slide: Slide) -> str:
    """Enough to tell the slides of one page apart."""
    view, tabs = slide.view, PAGES[slide.page].tabs
    graph = view.get(GRAPH.name, "")
    if own := own_graph.find(graph):
        graph = own.graph.name
    parts = [
        samples()[graph].title if graph in samples() else graph,
        label_of(view[ALGORITHM.name]) if ALGORITHM.name in view else "",
        view.get(tabs.parameter, "") if tabs else "",
    ]
    return " · ".join(filter(None, (slide.page, *parts)))
