"""What a reader assumed and dropped on the way to a graph."""

from dataclasses import dataclass, field
from typing import Any

from dpcolor.text import count


@dataclass(frozen=True)
class ReadReport:
    format: str = ""
    self_loops: int = 0
    repeats: int = 0
    notes: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    """Where the file could be read another way, each with the option that settles it."""
    unsettled: tuple[str, ...] = ()
    """The doubts about a guess that could change the graph. Giving the option that one names clears it."""
    layout: dict[str, Any] = field(default_factory=dict, hash=False)
    """The options that repeat this read with no guess."""

    def lines(self) -> list[str]:
        """Everything but the doubts, as plain sentences."""
        dropped = [f"Dropped {count(self.self_loops, 'self-loop')}."] if self.self_loops else []
        merged = [f"Merged {count(self.repeats, 'repeated edge')}."] if self.repeats else []
        return [*self.notes, *dropped, *merged]
