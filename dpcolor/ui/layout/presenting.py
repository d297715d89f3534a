"""Playing a talk, or the tour if the visitor has none.

The link holds the speaker's own view, and the numbers of a slide and a beat. The stage is laid afresh from those
whenever they change, so nothing that happens on stage can alter a later beat, or the view that Exit returns to.
"""

import math

import streamlit as st

from dpcolor.algorithms.registry import label_of
from dpcolor.sources.slides import Slide
from dpcolor.text import escape_markdown
from dpcolor.ui.graphs import graph_choice, own_graph
from dpcolor.ui.layout.beats import beats_of, place_on_tour, tour
from dpcolor.ui.shell import params, talk, visitor, window
from dpcolor.ui.shell.pages import PAGES
from dpcolor.ui.shell.params import Param, one_of, optional, within
from dpcolor.ui.shell.shared_params import ALGORITHM, CARRIED, EPSILON, GRAPH, PRESENT, SCALE

_number = optional(within(int, 1, 10**6))
SLIDE: Param[int | None] = Param("slide", None, _number)
TOUR: Param[int | None] = Param("tour", None, _number)
BEAT: Param[int | None] = Param("beat", None, _number)
EXIT = Param("exit", "", one_of(["", *PAGES]))
"""The page that the speaker came from."""

# On the tour, what is chosen under Settings holds for the later pages too. What is dragged does not.
_LASTING = {param.name for param in CARRIED} - {EPSILON.name, SCALE.name}
_NO_TALK = (
    "This link is to a slide of a talk that the server does not have for this browser. A link cannot carry a talk: "
    "open its saved file under Talk."
)


def playable() -> list[Slide]:
    return [slide for slide in talk.slides() if not talk.damage(slide, own_graph.find)]


def present_button() -> None:
    about = "Plays your talk, or else a tour of the pages. Arrow keys or a clicker move on."
    st.button("Present", on_click=begin, help=about)


def begin(first: Slide | None = None) -> None:
    ids = [slide.id for slide in playable()]
    PRESENT.set(True)
    SLIDE.set(ids.index(first.id) + 1 if first and first.id in ids else 1 if ids else None)


def _leave() -> None:
    if page := EXIT.peek():
        st.session_state.go_to = page
    PRESENT.set(False)


def set_stage(page: str) -> None:
    """Follow the link and the clicker. If the slide is on another page, this asks to go there."""
    clicks, stage = window.take_clicks(), params.stage()
    if PRESENT.peek() and SLIDE.peek() and not playable():
        visitor.report_problem(_NO_TALK)
        _leave()
    if not PRESENT.peek():
        params.set_stage(None)
        for name in params.POSITION:
            params.own_view().pop(name, None)
        return
    page = st.session_state.get("go_to", page)
    EXIT.set(EXIT.peek() or page)
    if stage and stage.position == _position():
        if TOUR.peek() and page != stage.slide.page and not clicks:  # The tour goes on from a page that was chosen.
            TOUR.set(None)
        elif not (clicks and _move(page, clicks)):
            return
    _lay_stage(page)


def _position() -> tuple[int | None, ...]:
    return SLIDE.peek(), TOUR.peek(), BEAT.peek()


def _playing() -> tuple[Param[int | None], list[Slide]]:
    return (SLIDE, playable()) if SLIDE.peek() else (TOUR, tour())


def _lay_stage(page: str) -> None:
    counter, slides = _playing()
    if number := min(counter.peek() or 0, len(slides)):
        slide = slides[number - 1]
        beats = beats_of(slide)
        counter.set(number)
        BEAT.set(beat := min(BEAT.peek() or 1, len(beats)))
        view = slide.view | beats[beat - 1]
        st.session_state.go_to = slide.page
    else:  # The tour starts with what is on screen.
        BEAT.set(None)
        slide, view = Slide(page, {}), dict(params.own_view())
    params.set_stage(params.Stage(_position(), slide, view, _LASTING if counter is TOUR else ()))


def _move(page: str, clicks: int) -> bool:
    """Whether it has come to a beat. A view that is before the first of all stays as it is."""
    counter, slides = _playing()
    number, beat = min(SLIDE.peek() or 1, len(slides)) - 1, float((BEAT.peek() or 1) - 1)
    if counter is TOUR:
        number, beat = place_on_tour(slides, page)
    step = 1 if clicks > 0 else -1
    for _ in range(abs(clicks)):
        if 0 <= (onward := math.floor(beat) + 1 if step > 0 else math.ceil(beat) - 1) < len(beats_of(slides[number])):
            beat = onward
        elif 0 <= number + step < len(slides):
            number += step
            beat = 0 if step > 0 else len(beats_of(slides[number])) - 1
    if beat < 0:
        return False
    counter.set(number + 1)
    BEAT.set(int(beat) + 1)
    return True


def buttons() -> None:
    if number := SLIDE.peek():
        st.caption(f"{number} / {len(playable())}", width="content")
    st.button("← Back", "present-back", on_click=window.click, args=(-1,), type="tertiary")
    st.button("Next →", "present-next", on_click=window.click, args=(1,), type="tertiary")
    st.button("Exit", "present-exit", "Esc", _leave, type="tertiary")


def title(page: str, headline: str, subject: str | None) -> None:
    if (stage := params.stage()) and stage.slide.page == page:
        headline = stage.slide.heading or headline
    rest = " · ".join(part for part in (_subject_of_link() if subject is None else [subject]) if part not in headline)
    st.subheader(escape_markdown(headline) + (f" :gray[{escape_markdown(rest)}]" if rest else ""), anchor=False)


def _subject_of_link() -> list[str]:
    """The graph and the algorithm, as far as this page used them. Several algorithms are named in its figure."""
    link = params.linked()
    graph = [graph_choice.title()] if GRAPH.name in link else []
    return graph + ([label_of(ALGORITHM.peek())] if ALGORITHM.name in link else [])
