"""How a file is to be read, as one plain value, and what the reader has to say about its choices."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from dpcolor.errors import DpcolorError

TABLE_FORMATS = ("edgelist", "matrix", "adjlist", "groups", "memberships")
DELIMITERS = {"tab": "\t", "semicolon": ";", "pipe": "|", "comma": ","}
SEPARATORS = (*DELIMITERS, "arrow", "aligned", "space", "brackets")
LINKS = ("ids", "positions", "matrix")
SWITCHES = ("header", "quotes", "two_mode", "removals")
NOTHING = "nothing"
_SEPARATOR_NAMES = {" ": "space", "whitespace": "space", "\\t": "tab", **{v: k for k, v in DELIMITERS.items()}}


@dataclass(frozen=True)
class Layout:
    """None is undecided, or does not apply to the format. `read_graph` documents each field."""

    format: str | None = None
    member: str | None = None
    encoding: str | None = None
    separator: str | None = None
    quotes: bool | None = None
    comments: str | None = None
    skip: int | None = None
    header: bool | None = None
    numbered_from: int | None = None
    columns: tuple[str | int, ...] | None = None
    missing: tuple[str, ...] | None = None
    weight: str | int | None = None
    split: str | None = None
    two_mode: bool | None = None
    links: str | None = None
    removals: bool | None = None
    node_member: str | None = None
    node_column: str | int | None = None

    def filled(self, **decided: Any) -> "Layout":
        """With these values wherever it has none yet."""
        return replace(self, **{name: value for name, value in decided.items() if getattr(self, name) is None})

    def options(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if value is not None}


OPTIONS = tuple(option.name for option in fields(Layout))


def given_layout(arguments: Mapping[str, Any]) -> Layout:
    """The options among a call's arguments, checked and spelled one way."""
    options = {name: arguments[name] for name in OPTIONS}
    for name in ("comments", "missing", "weight", "split"):
        if options[name] is False or (isinstance(options[name], str) and options[name].lower() == NOTHING):
            options[name] = ""
    for name in ("columns", "missing"):
        if (items := options[name]) is not None:
            if not isinstance(items, str) and not hasattr(items, "__iter__"):
                raise DpcolorError(f"{name} must be a list, or text with commas, not {items!r}.")
            options[name] = tuple(filter(None, map(str.strip, items.split(","))) if isinstance(items, str) else items)
    for name, allowed in {**dict.fromkeys(SWITCHES, (True, False)), "numbered_from": (0, 1), "links": LINKS}.items():
        if options[name] not in (None, *allowed):
            raise DpcolorError(f"{name} must be {', '.join(map(str, allowed))} or None, not {options[name]!r}.")
    layout = Layout(**{**options, "separator": separator_name(options["separator"]) if options["separator"] else None})
    if layout.columns is not None and len(layout.columns) < 2:
        raise DpcolorError("columns must name two columns or more, by header or by number from 1.")
    if layout.skip is not None and not (isinstance(layout.skip, int) and 0 <= layout.skip < 2**31):
        raise DpcolorError(f"skip must be a number of lines, not {layout.skip!r}.")
    return layout


def spelled(value: object) -> str:
    """An option's value as the command line and the app take it."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return (",".join(map(str, value)) if isinstance(value, tuple) else str(value)) or NOTHING


def separator_name(separator: str) -> str:
    separator = _SEPARATOR_NAMES.get(separator, separator)
    if separator not in SEPARATORS and (len(separator) != 1 or separator in '"\r\n'):
        raise DpcolorError(f"separator must be one character or one of {', '.join(SEPARATORS)}.")
    return separator


@dataclass
class Findings:
    """The notes and doubts of one read, and the options that were given for it."""

    given: Layout = field(default_factory=Layout)
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    unsettled: list[str] = field(default_factory=list)
    unconfirmed: list[str] = field(default_factory=list)

    def guess(self, doubt: str, *settled_by: str) -> None:
        """Doubt a guess that could change the graph, unless the user gave an option that settles it."""
        if all(getattr(self.given, option) is None for option in settled_by):
            self.doubts.append(doubt)
            self.unsettled.append(doubt)
