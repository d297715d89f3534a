"""The run that the visitor picked in place of the recommended one. Looking at it leaves the other pages alone."""

from dataclasses import dataclass
from typing import Any

from dpcolor.charts.tuning_charts import ScaleMap
from dpcolor.experiments.tuning import tunable
from dpcolor.ui.shell.params import Param, one_of, optional, within
from dpcolor.ui.shell.shared_params import EPSILON, MAX_REPETITIONS, SCALE

PICKED_SCALE: Param[float | None] = Param("cell", None, optional(SCALE.parse))
PICKED_MAP: Param[str | None] = Param("map", None, optional(one_of(tunable())))
HELD_RUN: Param[int | None] = Param("run", None, optional(within(int, 0, 3 * MAX_REPETITIONS)))
"""How far past the first seed the explained run's is, while the scrubber holds it. Otherwise a typical run is shown."""


def pick(algorithm: str | None = None, scale: float | None = None, held_run: int | None = None) -> None:
    PICKED_MAP.set(algorithm)
    PICKED_SCALE.set(scale)
    HELD_RUN.set(held_run)


def pick_cell(scale_map: ScaleMap, chart: Any) -> None:
    for point in chart.selection.points[:1]:
        place = scale_map.place(*(int(point["customdata"][i]) for i in range(3)))
        EPSILON.set(place.epsilon)
        pick(place.algorithm, place.scale)


@dataclass(frozen=True)
class ScrubbedScale(Param[float]):
    """The explained run's scale, for the picture's scrubber.

    Only a move to another scale picks a run. It holds the seed, or the picture would jump when the scrubber is let go.
    """

    algorithm: str
    run: int

    def get(self) -> float:
        return self.default

    def set(self, value: float) -> None:
        if value != self.default:
            pick(self.algorithm, value, self.run)
