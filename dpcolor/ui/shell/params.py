"""The view: named values that carry from page to page and stand in the link.

A session holds them as text, exactly as a link does, so links and workspaces set them the same
way. A page's link lists every value that the page read, defaults included, so that
changing a default never changes an old link.
"""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from dpcolor.text import escape_markdown, quoted

T = TypeVar("T")
_MAX_VALUES, _MAX_LENGTH = 200, 2000
ONWARD_MARK = "onward"
"""What history.js adds to a clicked link, which Streamlit would otherwise report as Back or Forward."""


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
            _view().pop(self.name, None)  # A link leaves out what was unset.
        text = _view().get(self.name)
        if text is None:
            return self.default
        try:
            return self.parse("" if text == "none" else text)
        except ValueError:
            del _view()[self.name]
            st.toast(escape_markdown(f"Ignored {self.name}={quoted(text)} in the link: it is not a valid value."))
            return self.default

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
    for name, text in values.items():
        if len(text) > _MAX_LENGTH:
            st.toast(escape_markdown(f"Ignored {name}={quoted(text)}: it is longer than {_MAX_LENGTH:,} characters."))
        elif name in _view() or len(_view()) < _MAX_VALUES:
            _view()[name] = text
    if st.session_state.get("restored") is not None:
        st.session_state.restored.update(values)


def text_of(name: str) -> str | None:
    return _view().get(name)


def reset() -> None:
    _view().clear()


def new_link(page: str) -> dict[str, str]:
    """The address bar on arrival and after Back or Forward. At other times it may lag behind, and this is empty."""
    state, link = st.session_state, st.query_params.to_dict()
    clicked, run = link.pop(ONWARD_MARK, None), get_script_run_ctx()
    returned = run is not None and run.is_history_navigation and not clicked
    arrived = page != state.get("last_page")
    # What the page will probably list: as before, or on a new page anything that is set.
    state.expected = None if returned else state.get("linked", {}) | link | (_view() if arrived else {})
    state.last_page, state.linked, state.restored = page, {}, set(link) if returned else None
    sent_here = state.pop("sent_on", False)
    return link if returned or (arrived and not sent_here) else {}


def leave_for(script: str) -> None:
    """Open another page. The link stays as it is, for Back, and that page ignores it."""
    st.session_state.sent_on = True
    st.switch_page(script, query_params=st.query_params.to_dict())


def write_expected_link(without: Collection[str]) -> None:
    """Write the link before the page has run, so that a reload during long work loses nothing."""
    if (expected := st.session_state.expected) is not None:
        values = {name: _view().get(name, text) for name, text in expected.items()}
        _write({name: text for name, text in values.items() if text and name not in without})


def link_everything(without: Collection[str]) -> None:
    st.session_state.linked.update({name: text for name, text in _view().items() if text and name not in without})


def write_link() -> None:
    _write(linked())


def _write(link: dict[str, str]) -> None:
    # After Back or Forward, Streamlit's browser code may hold a link that the run before sent late.
    if st.session_state.get("restored") is not None or list(link.items()) != list(st.query_params.items()):
        st.query_params.from_dict(link)


def linked() -> dict[str, str]:
    return dict(st.session_state.linked)


def _view() -> dict[str, str]:
    return st.session_state.setdefault("view", {})
