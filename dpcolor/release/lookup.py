"""Which person a name from the pairs stands for. Each is looked up by itself, so one edge changes at most one edge."""

import re
import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from dpcolor.release.people import People

NOBODY, SEVERAL = -1, -2
_MOST_COMPARISONS = 30_000_000
_LEAST_LIKENESS, _NEARLY_AS_LIKE = 65, 4


class Directory:
    def __init__(self, people: People) -> None:
        self._people = people
        self._exact: dict[Hashable, int] = {str(name): place for place, name in enumerate(people.names)}
        self._exact.update((name, place) for place, name in enumerate(people.names))

    def find(self, label: Hashable) -> int:
        """The person's place in the list, or a negative number."""
        if label in self._exact:
            return self._exact[label]
        # 1 and 1.0 are one node, which goes by whichever an edge used first. So neither spelling may count for more.
        texts = [str(_respelled(label, int)), str(_respelled(label, float))]
        if exact := [self._exact[text] for text in texts if text in self._exact]:
            return exact[0]
        key = _loosely(texts[0])
        return next((index[key] for index in self._indexes if key in index), NOBODY)

    def likely(self, strangers: Sequence[Hashable]) -> dict[Hashable, list[str]]:
        """Up to three names or ids of the list for each, the likeliest first."""
        from rapidfuzz import fuzz, process

        # An id stands for itself, and a namesake's bare name for the one that tells them apart.
        choices = [(str(name), name) for name in self._people.names]
        choices += [(entry.typed, entry.name) for entry in self._people.kept if entry.typed != entry.name]
        choices += [(cell, cell) for entry in self._people.kept for cell in entry.cells("id")]
        keys, found = [_gist(text) for text, _ in choices], dict[Hashable, list[str]]()
        for stranger in strangers[: _MOST_COMPARISONS // max(len(keys), 1)]:
            least = 100 if str(stranger).isdecimal() else _LEAST_LIKENESS  # One number is as like another as a typo is.
            best = process.extract(_gist(str(stranger)), keys, scorer=fuzz.ratio, limit=3, score_cutoff=least)
            near = (str(choices[i][1]) for _, score, i in best if score >= best[0][1] - _NEARLY_AS_LIKE)
            found[stranger] = list(dict.fromkeys(near))
        return {stranger: found.get(stranger, []) for stranger in strangers}

    @cached_property
    def _indexes(self) -> list[dict[str, int]]:
        """Names, then ids and emails, then the other cells that are about the person."""
        kept = list(enumerate(self._people.kept))
        names = [*enumerate(map(str, self._people.names)), *((place, entry.typed) for place, entry in kept)]
        whole = [(place, " ".join(entry.cells("first") + entry.cells("last"))) for place, entry in kept]

        def cells(*kinds: str) -> list[tuple[int, str]]:
            return [(place, cell) for place, entry in kept for cell in entry.cells(*kinds)]

        by_name, rest = _index(names), [] if self._people.holds_pairs else cells("")
        if any(by_name.get(_loosely(cell), place) != place for place, cell in rest):  # They are about other people.
            rest = []
        return [by_name, _index(cells("id", "name") + whole), _index(cells("first", "last") + rest)]


def _index(texts: Iterable[tuple[int, str]]) -> dict[str, int]:
    index: dict[str, int] = {}
    for place, text in texts:
        if key := _loosely(text):
            index[key] = place if index.get(key, place) == place else SEVERAL
    return index


def _loosely(text: str) -> str:
    """The same for "Smith, Ada" and "ADA  SMITH", and for 007 and 7."""
    text = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", text).casefold()).replace("\u2019", "'")
    if flipped := re.fullmatch(r"([^,\d]+),([^,\d]+)", text):
        text = flipped[2] + flipped[1]
    text = re.sub(r"[\s\u00ad\u200b\u200e\u200f\u2060\ufeff]+", "", text)
    return text.lstrip("0") or "0" if text.isdecimal() else text


def _gist(text: str) -> str:
    """Without an email's domain, which everyone shares, and whatever the order of the words."""
    return " ".join(sorted(re.findall(r"[^\W_]+", re.sub(r"(?<=.)@.*", "", text[:100]).casefold())))


def _respelled(label: Any, kind: type) -> Any:
    """With each whole number in it as an int, or as a float."""
    if isinstance(label, tuple):
        return tuple(_respelled(part, kind) for part in label)
    is_whole = isinstance(label, int | float | np.floating) and -(2**53) < label < 2**53 and label % 1 == 0
    return kind(label) if is_whole else label
