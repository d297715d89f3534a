"""The visitor's talk. Like their graphs it is kept for the browser, so it survives a reload."""

from collections.abc import Callable, Sequence

from dpcolor.sources.catalog import is_graph_name
from dpcolor.sources.slides import Slide
from dpcolor.sources.workspace import Workspace
from dpcolor.text import quoted
from dpcolor.ui.shell import launch, visitor
from dpcolor.ui.shell.pages import PAGES
from dpcolor.ui.shell.shared_params import CARRIED, GRAPH, LESSON, STEP

_CHECKED = {param.name: param for param in (*CARRIED, LESSON, STEP)}


def slides() -> tuple[Slide, ...]:
    return visitor.kept().get("talk", launch.opening.slides if isinstance(launch.opening, Workspace) else ())


def change(new: Sequence[Slide]) -> None:
    visitor.kept().update(talk=tuple(new), talk_before=slides())


def before() -> tuple[Slide, ...] | None:
    """The talk as it was until the last change."""
    return visitor.kept().get("talk_before")


def own_graphs() -> set[str]:
    return {name for slide in (*slides(), *(before() or ())) for name in slide.own_graphs()}


def damage(slide: Slide, find_own: Callable[[str], object]) -> str:
    """Why the slide cannot be shown, if it cannot."""
    if slide.unread:
        return slide.unread[0]
    if slide.page not in PAGES:
        return f"there is no page called {quoted(slide.page)}"
    if any(find_own(name) is None for name in slide.own_graphs()):
        return "its own graph is missing"
    wrong = (f"{quoted(text)} is not a valid {name}" for name, text in slide.values() if not _fits(slide, name, text))
    return next(wrong, "")


def _fits(slide: Slide, name: str, text: str) -> bool:
    if name == GRAPH.name:
        return is_graph_name(text) or text in slide.own_graphs()
    try:
        if name in _CHECKED:
            _CHECKED[name].read(text)
    except ValueError:
        return False
    return True


def damage_reports(talk: Sequence[Slide], find_own: Callable[[str], object]) -> list[str]:
    return [
        f"Slide {number}{f', {quoted(slide.heading)},' * bool(slide.heading)} is left out: {reason}."
        for number, slide in enumerate(talk, 1)
        if (reason := damage(slide, find_own))
    ]
