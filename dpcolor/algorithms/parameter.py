"""The one number, beside ε, that an algorithm may offer for tuning. It never changes the cost."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Parameter:
    name: str
    """Its keyword in `dpcolor.color`."""
    label: str
    values: tuple[float, ...]
    """Where a slider stops and a search looks, in rising order. Other values work too."""
    default: float

    def typed(self, value: float) -> float:
        """An `int` where all the listed values are, as a count needs, however a link or a flag spelled it."""
        counts = all(isinstance(listed, int) for listed in self.values)
        return int(value) if counts and value == int(value) else float(value)


THRESHOLD_SCALE = Parameter(
    "threshold_scale", "Threshold scale", (0.0, 0.025, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 1.0, 1.5), 1.0
)
