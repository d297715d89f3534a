"""What a clicker goes through: the slides of the tour, and the beats of any slide."""

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.course.content import moments_from
from dpcolor.errors import DpcolorError
from dpcolor.sources.slides import Slide
from dpcolor.ui.graphs import graph_choice
from dpcolor.ui.shell import params
from dpcolor.ui.shell.pages import PAGES
from dpcolor.ui.shell.shared_params import ANSWER, EPSILON, LESSON, MOMENT, STEP, current_settings
from dpcolor.ui.widgets.viewer_mount import replay_moments

Beat = dict[str, str]
"""What it changes in its slide's view."""

_PROGRESS = (LESSON.name, ANSWER.name, MOMENT.name, STEP.name)


def tour() -> list[Slide]:
    """Every page, with the visitor's graph and settings."""
    view = {name: text for name, text in params.own_view().items() if name not in _PROGRESS}
    view.setdefault(EPSILON.name, params.as_text(EPSILON.default))
    return [
        Slide(name, view | tab, beats=page.beats)
        for name, page in PAGES.items()
        for tab in ([{page.tabs.parameter: value} for value in page.tabs.values] if page.tabs else [{}])
    ]


def beats_of(slide: Slide) -> list[Beat]:
    if slide.beats:
        return [{slide.beats.parameter: value} for value in slide.beats.values]
    with params.showing(slide.view):
        if slide.page == "Lessons":
            return [{LESSON.name: place, MOMENT.name: str(moment)} for place, moment in moments_from(LESSON.peek())]
        if slide.page == "Step through":
            return [{STEP.name: str(step)} for step in _replay_steps(STEP.peek())]
    return [{}]


def _replay_steps(first: int) -> list[int]:
    try:
        settings = current_settings()
        moments = [] if ALGORITHMS[settings.algorithm].plugin else replay_moments(graph_choice.load(), settings)
    except DpcolorError:  # The slide itself will say why.
        moments = []
    return [first, *(step for step in moments if step > first)]


def place_on_tour(slides: list[Slide], page: str) -> tuple[int, float]:
    """The slide and the beat that are on screen. A view between two beats is half way."""
    numbers = [number for number, slide in enumerate(slides) if slide.page == page]
    if tabs := PAGES[page].tabs:
        tab = (params.text_of(tabs.parameter) or "").partition("-")[0]  # A lesson's screens share its name.
        numbers = numbers[tabs.values.index(tab) :] if tab in tabs.values else numbers
    beats = beats_of(slides[numbers[0]])
    shown = {name: params.text_of(name) or first for name, first in (slides[numbers[0]].view | beats[0]).items()}
    if params.text_of(EPSILON.name) is None:
        shown[EPSILON.name] = params.as_text(EPSILON.default)
    for number, beat in enumerate(beats):
        if beat.items() <= shown.items():
            return numbers[0], number
    numeric = [name for name in beats[0] if name in (EPSILON.name, STEP.name)]
    return numbers[0], sum(float(beat[name]) < float(shown[name]) for beat in beats for name in numeric) - 0.5
