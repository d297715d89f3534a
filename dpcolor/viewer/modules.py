"""The browser's ES modules as one script, with no build step. Each stays a module of its own, under its file's name."""

import json
import posixpath
import re
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

from dpcolor.defaults import BEAT_EPSILONS
from dpcolor.hues import CONFLICT, HUES, LEGEND, NOT_A_RELEASE, UNCOLORED
from dpcolor.viewer.drawing import MAX_CONFLICTS_DRAWN, MAX_PLAIN_EDGES

_ROOT = Path(__file__).parents[2]
_IMPORT = re.compile(r'(?m) from "(\.[^"]+|dpcolor:constants)";$')
_CONSTANTS_MODULE = "dpcolor/constants"
_CONSTANTS = {
    "BEAT_EPSILONS": BEAT_EPSILONS,
    "HUES": HUES,
    "CONFLICT": CONFLICT,
    "UNCOLORED": UNCOLORED,
    "LEGEND": LEGEND,
    "NOT_A_RELEASE": NOT_A_RELEASE,
    "MAX_PLAIN_EDGES": MAX_PLAIN_EDGES,
    "MAX_CONFLICTS_DRAWN": MAX_CONFLICTS_DRAWN,
}
"""What a module can import from "dpcolor:constants"."""


@cache
def script(entry: str) -> str:
    """A module that runs `entry`, such as "viewer/web/export.js", and has its default export."""
    found = modules_of(f"dpcolor/{entry}")
    if len(found) == 1:
        return found.popitem()[1]
    modules = script_json(list(found.items()))
    return f"{_source('dpcolor/viewer/web/link.js')}export default (await link({modules})).default;"


def script_json(value: object) -> str:
    """With no "<" left, nothing in it can close a script element."""
    return json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")


def modules_of(entry: str) -> dict[str, str]:
    """The sources that `entry` needs, by name, each after those that it imports. A cycle is an error."""
    sources: dict[str, str] = {}
    order: TopologicalSorter[str] = TopologicalSorter()

    def add(name: str) -> None:
        def by_name(found: re.Match[str]) -> str:
            relative = posixpath.normpath(posixpath.join(posixpath.dirname(name), found[1]))
            other = relative if found[1].startswith(".") else _CONSTANTS_MODULE
            order.add(name, other)
            if other not in sources:
                add(other)
            return f' from "{other}";'

        order.add(name)
        sources[name] = ""
        sources[name] = _IMPORT.sub(by_name, _source(name))

    add(entry)
    return {name: sources[name] for name in order.static_order()}


def _source(name: str) -> str:
    if name == _CONSTANTS_MODULE:
        return "\n".join(f"export const {constant} = {json.dumps(value)};" for constant, value in _CONSTANTS.items())
    return (_ROOT / name).read_text(encoding="utf-8")
