"""What a reader assumed and dropped on the way to a graph."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from dpcolor.text import count

LISTED = "dpcolor_listed"
"""The node attribute that carries a report's `listed` through networkx and JSON."""
_NAME, _ID = "dpcolor_name", "dpcolor_id"
"""Those that carry its `declared`."""
Columns = str | int | Sequence[str | int]


@dataclass(frozen=True)
class GivenList:
    """A file or a table of nodes as it was given, which a release reads by itself."""

    content: bytes | list[list[Any]]
    """A file, or a table's headings and rows."""
    name: str = ""
    member: str | None = None
    columns: Columns | None = None
    ticks: Mapping[tuple[str, int], bool] = field(default_factory=dict)
    """By sheet and number: whether the owner put a row back or took it out."""
    by_id: bool = False
    """Whether an id column comes before the names, as for a program that looks its colors up by id."""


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
    given_list: GivenList | None = field(default=None, repr=False, compare=False)
    declared: Mapping[Hashable, tuple[str, str]] = field(default_factory=dict, repr=False, compare=False)
    """A node's own name and id, where the file has both. Its label may depend on its namesakes, and these do not."""
    checksum: int | None = field(default=None, repr=False, compare=False)
    """Of the file, to tell when it is given as the node list too."""

    @property
    def holds(self) -> tuple[str, ...]:
        """All that holds up a release, each with what settles it."""
        return tuple(dict.fromkeys(self.unsettled + self.unconfirmed))

    def as_dict(self) -> dict[str, Any]:
        """For JSON, without what only a release reads."""
        return {item.name: getattr(self, item.name) for item in fields(self) if item.compare}

    def lines(self) -> list[str]:
        """Everything but the doubts, as plain sentences."""
        dropped = [f"Dropped {count(self.self_loops, 'self-loop')}."] if self.self_loops else []
        merged = [f"Merged {count(self.repeats, 'repeated edge')}."] if self.repeats else []
        return [*self.notes, *dropped, *merged]

    def marks(self, labels: Sequence[Hashable]) -> list[dict[str, Any]]:
        """For each node, the attributes that a release of a copy needs."""
        listed = set(self.listed or ())
        if not listed <= set(labels):  # The edges would decide which part of the list is copied.
            listed = set()
        return [
            ({} if self.listed is None else {LISTED: label in listed})
            | dict(zip((_NAME, _ID), self.declared.get(label, ()), strict=False))
            for label in labels
        ]


def declared_in(nodes: Iterable[tuple[Hashable, Mapping[str, Any]]]) -> dict[Hashable, tuple[str, str]]:
    """A report's `declared`, from each node's label and marks. A node that was renamed since has none."""
    found = {label: (str(marks[_NAME]), str(marks[_ID])) for label, marks in nodes if _NAME in marks and _ID in marks}
    return {label: own for label, own in found.items() if f"{label} (".startswith((f"{own[0]} (", f"{own[1]} ("))}
