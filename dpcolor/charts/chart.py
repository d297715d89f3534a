"""A chart as plain data. Plotly draws it on screen and Matplotlib on paper, so the two cannot disagree."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

GRAY, BLUE = "#8A8F98", "#2B8CD6"


@dataclass(frozen=True, eq=False)
class Series:
    name: str
    x: ArrayLike
    y: ArrayLike
    color: str
    kind: Literal["line", "bars", "points", "band", "outline"] = "line"
    """An outline is a line that the pointer passes through."""
    spread: ArrayLike | None = None
    """Half the height of the error bars."""
    lower: ArrayLike | None = None
    """The bottom of a band."""
    marker: str | None = None
    dashed: bool = False
    """A dashed line, or hatched bars."""
    labeled: bool = False
    """Whether each bar carries the name."""
    weight: float = 1.0
    """Multiplies the width of its line and the size of its markers."""
    opens: int | None = None
    """What a click on its line reports as `customdata`."""

    @property
    def error_bars(self) -> tuple[NDArray[np.float64], NDArray[np.float64]] | None:
        """How far they reach down and up. They stop at zero, as every measure does."""
        if self.spread is None:
            return None
        spread = np.nan_to_num(np.asarray(self.spread, float))
        return np.minimum(spread, np.abs(np.asarray(self.y, float))), spread


@dataclass(frozen=True)
class Rule:
    """An upright rule has its label above the panel. A level one has it in the legend, clear of the lines."""

    axis: Literal["x", "y"]
    value: float
    label: str = ""
    color: str = GRAY
    label_at: float | None = None
    """Puts the label on the rule instead, this share of the way across the panel."""

    @property
    def in_legend(self) -> bool:
        return self.axis == "y" and self.label_at is None


@dataclass(frozen=True, eq=False)
class Heat:
    """Cell (row, column) is centered on x = column, y = row. Blue is below zero, orange above, and NaN is blank."""

    values: ArrayLike
    texts: list[list[str]]
    label: str
    """What the colors measure. Without it there is no color bar, and the cells take no clicks."""


@dataclass(frozen=True, eq=False)
class Panel:
    title: str
    x_label: str
    y_label: str
    series: list[Series] = field(default_factory=list)
    rules: tuple[Rule, ...] = ()
    heat: Heat | None = None
    log_x: bool = False
    log_y: bool = False
    x_ticks: dict[float, str] | None = None
    y_ticks: dict[float, str] | None = None
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None


@dataclass(frozen=True, eq=False)
class Chart:
    panels: list[Panel]
    columns: int = 1
    share_y: bool = False
    stacked: bool = False
    legend_beside: bool = False

    @property
    def rows(self) -> int:
        return -(-len(self.panels) // self.columns)

    @property
    def legend(self) -> list[str]:
        names = [series.name for panel in self.panels for series in panel.series]
        levels = [rule.label for panel in self.panels for rule in panel.rules if rule.in_legend]
        return list(dict.fromkeys(names + levels))

    @property
    def heat_scale(self) -> tuple[float, float, list[tuple[float, str]]]:
        """The lowest and highest value of the color scale that all its heat maps share, and its stops from 0 to 1.

        A gain and a loss of the same size look equally strong. Losses far beyond any gain go on from orange to red.
        """
        values = np.concatenate([np.ravel(panel.heat.values) for panel in self.panels if panel.heat]).astype(float)
        known = values[np.isfinite(values)]
        gain, loss = -float(known.min(initial=0)), float(known.max(initial=0))
        near = (max(gain, loss / 8) if loss > 2 * gain else max(gain, loss)) or 1.0
        stops = [(-near, "#5AA7DE"), (0.0, "#F4F4F2"), (near, "#F9C97C")]
        if loss > near:
            stops += [((near + loss) / 2, "#F5953B"), (loss, "#DE4A36")]
        low, high = stops[0][0], stops[-1][0]
        return low, high, [((value - low) / (high - low), color) for value, color in stops]

    def is_left(self, index: int) -> bool:
        return index % self.columns == 0

    def is_bottom(self, index: int) -> bool:
        return index + self.columns >= len(self.panels)

    def x_label(self, index: int) -> str:
        """A label that the panel below repeats is left to that one."""
        label = self.panels[index].x_label
        return label if self.is_bottom(index) or self.panels[index + self.columns].x_label != label else ""
