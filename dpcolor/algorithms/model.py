"""What an algorithm is given, what it returns, and how it describes itself."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from dpcolor.algorithms.mechanisms import Colors, Nodes
from dpcolor.algorithms.noise import Noise
from dpcolor.algorithms.palette import Palette
from dpcolor.algorithms.parameter import THRESHOLD_SCALE, Parameter
from dpcolor.algorithms.privacy import Spend
from dpcolor.graph import Graph

Rule = Literal["exponential", "permute-and-flip", "least-used"]
Marker = Literal[
    "circle",
    "square",
    "diamond",
    "cross",
    "x",
    "triangle-up",
    "triangle-down",
    "triangle-right",
    "star",
    "pentagon",
    "hexagon",
]


@dataclass(frozen=True)
class Job:
    """The input of a coloring stage."""

    graph: Graph
    epsilon: float
    noise: Noise
    threshold_scale: float
    order: str
    given_palette: Palette | None
    """None only for an algorithm with `own_palette`, when the user gave no public one."""
    equal_sizes: bool = False
    tuned: float | None = None
    """The value of the algorithm's own parameter."""

    @property
    def palette(self) -> Palette:
        assert self.given_palette is not None
        return self.given_palette


@dataclass(frozen=True)
class Plan:
    """All that a coloring stage's cost may depend on. It holds no edge."""

    epsilon: float
    order: str
    palette: int | None
    """None while the palette is still to be drawn."""
    n_nodes: int | None = None
    """None before there is a graph."""


@dataclass(frozen=True, eq=False)
class ThresholdTest:
    threshold: float
    noisy_defects: NDArray[np.float64]
    flagged: NDArray[np.bool_]
    ranked: bool = False
    """Whether the highest few were flagged. The threshold then only shows where the ranking was cut."""


@dataclass(frozen=True, eq=False)
class Trace:
    """How a coloring came about, enough to replay it. It is for study, not for release."""

    order: Nodes
    """The nodes that chose a color, in turn."""
    rule: Rule = "exponential"
    rate: float = 0.0
    start: Colors | None = None
    at_once: bool = False
    """Whether every choice was made against the starting colors."""
    test: ThresholdTest | None = None
    hubs: Nodes | None = None
    """The nodes that got a color of their own, which are the last colors of the palette."""
    removal_rounds: NDArray[np.int64] | None = None
    """For each node, the round of noisy peeling that removed it."""
    reported: Graph | None = None
    """The graph after randomized response."""
    search: tuple[Colors, ...] = ()
    """A few colorings of the reported graph, from the start of the search to its result."""
    graph: Graph | None = None
    """The graph that was colored."""


NO_TRACE = Trace(np.empty(0, np.int32))


@dataclass(frozen=True, eq=False)
class Outcome:
    colors: Colors
    palette: int
    trace: Trace


@dataclass(frozen=True)
class Algorithm:
    name: str
    origin: str
    """Whose it is, in a few words that go beside the name."""
    summary: str
    stage: Callable[[Job], Outcome]
    spends: Callable[[Plan], tuple[Spend, ...]]
    """Everything that the stage takes from the edges."""
    factor: float
    """The coloring stage costs `factor`·ε: infinite if it is not private."""
    published_factor: float | None
    """The same factor by its source's accounting."""
    pseudocode: tuple[tuple[str, str], ...]
    """Lines after the palette stage, each with the step of a replay that lights it."""
    line_color: str
    marker: Marker
    plain_name: str = ""
    """What it does, in two or three everyday words. A plugin has none."""
    caveat: str = ""
    """Said wherever its results are shown."""
    own_palette: bool = False
    parameter: Parameter | None = None
    uses_order: bool = False
    exact: bool = True
    """Whether it can draw from the exact source of noise, which a release needs."""
    exact_evidence: bool = False
    """Whether its trace holds every step that reads the edges, as `audit/evidence.py` reads them."""
    plugin: bool = False
    """A user's own function: its cost is claimed, not proved, and it has no trace and no exact law."""
    file: str | None = None
    """The file that registered a plugin. A notebook has none."""
    offers_equal_sizes: bool = False
    note: Callable[[Plan], str] = lambda plan: ""
    """Said with a result if another algorithm ran in this one's place."""

    @property
    def title(self) -> str:
        return f"{self.name} ({self.origin})"

    @property
    def label(self) -> str:
        """How people see it named: "Random (crsv)"."""
        return f"{self.plain_name} ({self.name})" if self.plain_name else self.title

    @property
    def uses_threshold(self) -> bool:
        return self.parameter == THRESHOLD_SCALE

    @property
    def private(self) -> bool:
        """Whether dpcolor proves its cost."""
        return self.factor != float("inf") and not self.plugin
