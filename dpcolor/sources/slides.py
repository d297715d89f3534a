"""A talk's slides, as a workspace holds them. Each is a complete view of one page."""

import re
import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from dpcolor.errors import ReadError

MAX_SLIDES, MAX_BEATS, MAX_HEADING, MAX_VALUE = 200, 40, 200, 2000
OWN = "own"
"""What a view calls a workspace's graph. Any other graph of the user's own is `own:ID`."""
_OWN_NAME = re.compile(rf"(?<![^,]){OWN}(?::\w+)?(?![^,])")


class Beats(NamedTuple):
    """A link parameter, and the values that a clicker takes it through."""

    parameter: str
    values: tuple[str, ...]


@dataclass(frozen=True)
class Slide:
    page: str
    view: dict[str, str]
    """Link parameters. Whatever it leaves out has its default."""
    heading: str = ""
    beats: Beats | None = None
    unread: tuple[str, Any] | None = None
    """Why the file's slide could not be read, and that slide as it stood, so that saving again loses nothing."""
    id: str = field(default_factory=lambda: secrets.token_hex(4), compare=False)

    def values(self) -> list[tuple[str, str]]:
        """Every value that it can give a parameter."""
        parameter, stepped = self.beats or ("", ())
        return [*self.view.items(), *((parameter, value) for value in stepped)]

    def own_graphs(self) -> list[str]:
        return [name for _, text in self.values() for name in _OWN_NAME.findall(text)]

    def renamed(self, graphs: Mapping[str, str]) -> "Slide":
        """With other names for the user's own graphs."""

        def rename(text: str) -> str:
            return _OWN_NAME.sub(lambda found: graphs.get(found[0], found[0]), text)

        beats = self.beats and Beats(self.beats.parameter, tuple(map(rename, self.beats.values)))
        return replace(self, view={name: rename(text) for name, text in self.view.items()}, beats=beats)


def slide_json(slide: Slide) -> Any:
    if slide.unread:
        return slide.unread[1]
    beats = {"beats": {slide.beats.parameter: slide.beats.values}} if slide.beats else {}
    return {"heading": slide.heading, "page": slide.page, "view": slide.view, **beats}


def read_slide(saved: Any) -> Slide:
    """Raises ReadError, with a reason that can follow the slide's name."""
    if not isinstance(saved, dict):
        raise ReadError("it is not an object with a page and a view")
    page, view, heading = saved.get("page"), saved.get("view", {}), saved.get("heading") or ""
    if not isinstance(page, str):
        raise ReadError("it names no page")
    if not isinstance(heading, str) or len(heading) > MAX_HEADING:
        raise ReadError(f"its heading is not a text of up to {MAX_HEADING} characters")
    if not isinstance(view, dict):
        raise ReadError("its view is not an object of link parameters")
    return Slide(page, {name: _text(value) for name, value in view.items()}, heading, _beats(saved.get("beats")))


def unread_slide(saved: Any, reason: str) -> Slide:
    heading = saved.get("heading") if isinstance(saved, dict) else None
    return Slide("", {}, heading[:MAX_HEADING] if isinstance(heading, str) else "", unread=(reason, saved))


def _beats(saved: Any) -> Beats | None:
    if saved in (None, {}):
        return None
    parameter, values = next(iter(saved.items())) if isinstance(saved, dict) and len(saved) == 1 else ("", None)
    if not isinstance(values, list) or not 1 <= len(values) <= MAX_BEATS:
        raise ReadError(f"its beats are not one parameter with a list of 1 to {MAX_BEATS} values")
    return Beats(parameter, tuple(map(_text, values)))


def _text(value: object) -> str:
    """Someone who edits the file may well leave the quotes off a number."""
    if isinstance(value, bool) or not isinstance(value, str | int | float) or len(str(value)) > MAX_VALUE:
        raise ReadError("one of its values is neither a short text nor a number")
    return str(value)
