"""What a user can say to overrule a reader's guess."""

from dataclasses import dataclass

from dpcolor.errors import DpcolorError


@dataclass(frozen=True)
class ReadOptions:
    """None leaves the choice to the reader. `read_graph` documents each field."""

    format: str | None = None
    header: bool | None = None
    columns: tuple[str | int, ...] | None = None
    separator: str | None = None
    comments: str | None = None
    encoding: str | None = None
    member: str | None = None

    def __post_init__(self) -> None:
        if self.columns is not None and len(self.columns) != 2:
            raise DpcolorError("columns must name two columns, by header or by number from 1.")
        if self.header not in (None, True, False):
            raise DpcolorError(f"header must be True, False or None, not {self.header!r}.")
