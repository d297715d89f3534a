"""What the library computes for one screen of a lesson. It holds no words."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

Values = dict[str, Any]


@dataclass(frozen=True)
class Position:
    """One stop of a scene's control."""

    facts: Values
    """What the caption and the labels may quote here."""
    picture: Values
    case: str = "always"
    """Which of the lesson's captions is true here."""


@dataclass(frozen=True)
class Scene:
    positions: Sequence[Position]
    start: int
    reveal: int | None = None
    """Where the control goes once the question is answered, if it moves."""
    facts: Values = field(default_factory=dict)
    """What any of the text may quote: these hold at every position."""
    picture: Values = field(default_factory=dict)


def percent(chance: float) -> str:
    """Short, but never rounded to impossible or to certain."""
    if chance > 0.995:
        return "over 99%"
    if chance < 0.0001:
        return "under 0.01%"
    return f"{chance:.0%}" if chance >= 0.0995 else f"{100 * chance:.2g}%"
