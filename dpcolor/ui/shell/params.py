"""The view: named values that carry from page to page and stand in the link.

A session holds them as text, exactly as a link does, so links and workspaces set them the same
way. A page's link lists every value that the page read, defaults included, so that
changing a default never changes an old link.
"""

import math
import secrets
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

import streamlit as st

from dpcolor.sources.slides import MAX_VALUE, Slide
from dpcolor.text import escape_markdown, quoted

T = TypeVar("T")
_MAX_VALUES = 200
POSITION = ("present", "slide", "tour", "beat", "exit")
"""Where a talk stands. These are the visitor's own, whatever a slide says."""
UNLINKED = "_"
"""A value whose name starts with this belongs to the view, but not to its link."""


@dataclass(frozen=True)
class Stage:
    """While presenting, the view that pages read and change in place of the visitor's own."""

    position: tuple[int | None, ...]
    slide: Slide
    view: dict[str, str]
    lasting: Collection[str] = ()
    """The values that also change in the visitor's own view. If there are any, so does whatever is cleared."""
    id: str = field(default_factory=lambda: secrets.token_hex(4))


@dataclass(frozen=True)
class Param(Generic[T]):
    name: str
    default: T
    parse: Callable[[str], T]
    """Raises ValueError on text that is not a valid value."""

    def get(self) -> T:
        value = self.peek()
        if text := as_text(value):
            st.session_state.linked[self.name] = text
        elif as_text(self.default):
            st.session_state.linked[self.name] = "none"
        else:
            st.session_state.linked.pop(self.name, None)
        return value

    def peek(self) -> T:
        """The value, without putting it in this page's link."""
        restored = st.session_state.get("restored")
        if restored is not None and self.name not in restored and not as_text(self.default):
            own_view().pop(self.name, None)  # A link leaves out what was unset.
        text = text_of(self.name)
        if text is None:
            return self.default
        try:
            return self.read(text)
        except ValueError:
            del _view_of(self.name)[self.name]
            place = "on this slide" if stage() else "in the link"
            st.toast(escape_markdown(f"Ignored {self.name}={quoted(text)} {place}: it is not a valid value."))
            return self.default

    def read(self, text: str) -> T:
        return self.parse("" if text == "none" else text)

    def set(self, value: T) -> None:
        update({self.name: as_text(value)})

    def widget(self) -> dict[str, Any]:
        """The keyword arguments that tie a Streamlit widget to this value."""
        key = f"widget-{self.name}"
        st.session_state[key] = self.get()
        return {"key": key, "on_change": with_value(key, self.set)}


def with_value(key: str, take: Callable[[Any], object]) -> Callable[[], None]:
    """A widget's callback, which gives its value to `take`.

    When a second move interrupts a change of page, Streamlit also calls back for widgets that it has just dropped.
    """

    def changed() -> None:
        if key in st.session_state:
            take(st.session_state[key])

    return changed


def as_text(value: object) -> str:
    if isinstance(value, list | tuple):
        return ",".join(map(as_text, value))
    if isinstance(value, bool):
        return "1" if value else ""
    return "" if value is None else repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def choice(name: str, options: Collection[str], default: str | None = None) -> Param[str]:
    return Param(name, default or next(iter(options)), one_of(options))


def switch(name: str) -> Param[bool]:
    return Param(name, False, lambda text: one_of(["", "0", "1"])(text) == "1")


def one_of(allowed: Collection[str]) -> Callable[[str], str]:
    """`allowed` is not copied, so an algorithm that is registered later counts too."""

    def parse(text: str) -> str:
        if text not in allowed:
            raise ValueError(text)
        return text

    return parse


def within(kind: Callable[[str], Any], low: float, high: float = math.inf) -> Callable[[str], Any]:
    def parse(text: str) -> Any:
        if not low <= (value := kind(text)) <= high:
            raise ValueError(text)
        return value

    return parse


def optional(parse: Callable[[str], T]) -> Callable[[str], T | None]:
    return lambda text: parse(text) if text else None


def several(parse: Callable[[str], T]) -> Callable[[str], list[T]]:
    return lambda text: list(dict.fromkeys(parse(part) for part in text.split(",") if part))


def update(values: Mapping[str, str]) -> None:
    """Change what is on screen."""
    for name, text in values.items():
        _put(_view_of(name), name, text)
        if (on := stage()) and on.lasting and (name in on.lasting or not text):
            _put(own_view(), name, text)


def adopt(link: Mapping[str, str], *, whole: bool = False) -> None:
    """Change the visitor's own view, even behind a stage. A `whole` one leaves nothing of the old."""
    if whole:
        own_view().clear()
    for name, text in link.items():
        _put(own_view(), name, text)


def _put(view: dict[str, str], name: str, text: str) -> None:
    if len(text) > MAX_VALUE:
        st.toast(escape_markdown(f"Ignored {name}={quoted(text)}: it is longer than {MAX_VALUE:,} characters."))
    elif name in view or len(view) < _MAX_VALUES:
        view[name] = text
    if st.session_state.get("restored") is not None:
        st.session_state.restored.add(name)


def text_of(name: str) -> str | None:
    return _view_of(name).get(name)


def linked() -> dict[str, str]:
    """The values that this page has read."""
    return dict(st.session_state.linked)


def own_view() -> dict[str, str]:
    return st.session_state.setdefault("view", {})


def stage() -> Stage | None:
    return st.session_state.get("stage")


def set_stage(new: Stage | None) -> None:
    st.session_state.stage = new


@contextmanager
def showing(view: Mapping[str, str]) -> Iterator[None]:
    """Read another view for a moment, without a trace in this one or in its link."""
    before = stage(), linked()
    set_stage(Stage((), Slide("", {}), dict(view)))
    try:
        yield
    finally:
        st.session_state.stage, st.session_state.linked = before


def _view_of(name: str) -> dict[str, str]:
    return on.view if (on := stage()) and name not in POSITION else own_view()
