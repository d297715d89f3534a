"""What a reader assumed and dropped on the way to a graph."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

from dpcolor.text import count

LISTED = "dpcolor_listed"
"""The node attribute that carries a report's `listed` through networkx and JSON."""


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
    unconfirmed: tuple[str, ...] = ()
    """What the edges alone decided. It is likely right, so it is no doubt, but a release needs the owner's word."""
    listed: tuple[Hashable, ...] | None = field(default=None, repr=False)
    """The names of the node list that came with the graph, which a release takes as its node set.

    None without a list. Empty if the list must not be published, as when it is unclear which column has the names.
    """

    @property
    def holds(self) -> tuple[str, ...]:
        """All that holds up a release, each with what settles it."""
        return tuple(dict.fromkeys(self.unsettled + self.unconfirmed))

    def lines(self) -> list[str]:
        """Everything but the doubts, as plain sentences."""
        dropped = [f"Dropped {count(self.self_loops, 'self-loop')}."] if self.self_loops else []
        merged = [f"Merged {count(self.repeats, 'repeated edge')}."] if self.repeats else []
        return [*self.notes, *dropped, *merged]
