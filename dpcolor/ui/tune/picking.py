"""The run that the visitor picked in place of the recommended one. Looking at it leaves the other pages alone."""

import hashlib
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from dpcolor.algorithms.parameter import Parameter
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.charts.tuning_charts import ScaleMap
from dpcolor.graph import Graph
from dpcolor.ui.shell.params import Param, one_of, optional, within
from dpcolor.ui.shell.shared_params import EPSILON, MAX_REPETITIONS, param_of

PICKED_SCALE: Param[float | None] = Param("cell", None, optional(float))
PICKED_MAP: Param[str | None] = Param("map", None, optional(one_of(ALGORITHMS)))
HELD_RUN: Param[int | None] = Param("run", None, optional(within(int, 0, 3 * MAX_REPETITIONS)))
"""How far past the first seed the explained run's is, while the scrubber holds it. Otherwise a typical run is shown."""
PICKED_ON = Param("picked_on", "", str)
"""A digest of the graph and the parameter that the pick was made on. It lapses when either changes, on any page."""


class Pick(NamedTuple):
    algorithm: str | None
    scale: float | None
    held_run: int | None


def current_pick(graph: Graph, parameter: Parameter) -> Pick:
    digest = hashlib.sha256(f"{graph.fingerprint} {parameter.name}".encode()).hexdigest()[:6]
    if PICKED_ON.peek() not in ("", digest):
        pick()
    scale = replace(PICKED_SCALE, parse=optional(param_of(parameter).parse))
    picked = Pick(PICKED_MAP.get(), scale.get(), HELD_RUN.get())
    PICKED_ON.set(digest if picked != (None, None, None) else "")
    PICKED_ON.get()
    return picked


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
