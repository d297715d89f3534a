"""Names stay as typed, so a slip of the keyboard makes a new node. These checks point at likely slips."""

import re
import unicodedata
from collections.abc import Sequence

from dpcolor.graph import are_plain_integers
from dpcolor.text import quoted, some

_MOST_NAMES_CHECKED = 200_000
_FLOAT = re.compile(r"[0-9]{1,9}\.[0-9]{1,6}(e[+-]?[0-9]{1,2})?|[0-9]{1,9}e[+-][0-9]{1,2}")


def name_doubts(names: Sequence[str]) -> list[str]:
    if len(names) > _MOST_NAMES_CHECKED or are_plain_integers(names):
        return []
    first_spelling: dict[str, str] = {}
    for name in names:
        if (other := first_spelling.setdefault(_plain_form(name), name)) != name:
            return [f"Names: {quoted(other)} and {quoted(name)} look alike, and stay two nodes as typed."]
    words = [name for name in names if not re.fullmatch(r"-?[0-9]+(\.0)?", name)]
    if 0 < 4 * len(words) <= len(names):
        return [f"Names: most are whole numbers, but not {some(words)}. Each is a node as typed."]
    return []


def _plain_form(name: str) -> str:
    plain = " ".join(unicodedata.normalize("NFKC", name).casefold().split()).removesuffix(".")
    return repr(float(plain)).removesuffix(".0") if _FLOAT.fullmatch(plain) else re.sub(r"^0+(?=\d)", "", plain)
