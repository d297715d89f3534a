"""Joins each lesson's text to its scenes. The browser gets finished sentences for every position of every control."""

import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from dpcolor.course.scene import Scene, Values
from dpcolor.errors import DpcolorError

FOLDER = Path(__file__).with_name("lessons")
LESSONS = (
    "leak",
    "definition",
    "response",
    "crowd",
    "palette",
    "exponential",
    "threshold",
    "composition",
    "person",
    "limits",
)


@cache
def course() -> Values:
    lessons = [_lesson(name) for name in LESSONS]
    with _reading("course") as text:
        return {**text, "lessons": lessons}


def places() -> list[str]:
    """The name of each screen in a link: `threshold`, then `threshold-2`."""
    return [*(part["place"] for lesson in course()["lessons"] for part in lesson["parts"]), "recap"]


def moments_from(place: str) -> list[tuple[str, int]]:
    """Where a clicker stops from the screen `place` to the end of its lesson: a screen, and a moment of it."""
    parts = [part for lesson in course()["lessons"] for part in lesson["parts"] if _same_lesson(part["place"], place)]
    stops = [(part["place"], moment) for part in parts for moment in range(part["moments"])] or [(place, 0)]
    return stops[stops.index((place, 0)) :]


def _same_lesson(one: str, other: str) -> bool:
    return one.partition("-")[0] == other.partition("-")[0]


def _lesson(name: str) -> Values:
    module = import_module(f"dpcolor.course.scenes.{name}")
    with _reading(name) as text:
        scenes = [getattr(module, part["scene"])() for part in text["parts"]]
        return {
            "name": name,
            **_filled({key: text[key] for key in ("title", "takeaway", "deeper")}, scenes[-1].facts),
            "parts": [
                {"place": f"{name}-{i + 1}" if i else name, **_part(part, scenes[i])}
                for i, part in enumerate(text["parts"])
            ],
        }


def _part(text: Values, scene: Scene) -> Values:
    if "question" in text:
        _check_choices(text["question"]["choices"])
    control, positions = text["control"], []
    stops = control.get("stops") or [control["stop"]] * len(scene.positions)
    if len(stops) != len(scene.positions):
        raise ValueError(f"the control of {text['scene']} needs {len(scene.positions)} stops")
    for stop, position in zip(stops, scene.positions, strict=True):
        words = {"stop": stop, "caption": text["captions"][position.case], "labels": text["labels"]}
        positions.append({**_filled(words, scene.facts | position.facts), **position.picture})
    return {
        **_filled({key: text[key] for key in ("scene", "title", "text")}, scene.facts),
        "question": _filled(text.get("question"), scene.facts),
        "control": {key: value for key, value in control.items() if key not in ("stop", "stops")},
        "positions": positions,
        "start": scene.start,
        "reveal": scene.reveal,
        # A clicker shows the question and then its answer. With no question, it takes the control to its last stop.
        "moments": 2 if "question" in text else len(positions) - scene.start,
        "picture": scene.picture,
    }


def _check_choices(choices: list[Values]) -> None:
    if sum(choice.get("right") is True for choice in choices) != 1:
        raise ValueError("a question needs exactly one choice with right = true")
    if not all(choice.get("text") and choice.get("why") for choice in choices):
        raise ValueError("each choice needs a text and a why")


def _filled(words: Any, facts: Values) -> Any:
    if isinstance(words, dict):
        return {key: _filled(value, facts) for key, value in words.items()}
    if isinstance(words, list):
        return [_filled(value, facts) for value in words]
    return words.strip().format_map(facts) if isinstance(words, str) else words


@contextmanager
def _reading(name: str) -> Iterator[Values]:
    """A teacher may edit these files, so a slip names its file."""
    path = FOLDER / f"{name}.toml"
    try:
        yield tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except KeyError as error:
        raise DpcolorError(f"Cannot use {path}: nothing is called {error} there.") from error
    except (ValueError, IndexError, AttributeError) as error:
        raise DpcolorError(f"Cannot use {path}: {error}.") from error
