"""What can be audited by name: the shipped algorithms, and four that are flawed on purpose."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from dpcolor.algorithms import hubs, topk
from dpcolor.algorithms.control import base_threshold
from dpcolor.algorithms.measures import defects
from dpcolor.algorithms.mechanisms import Colors, resample
from dpcolor.algorithms.palette import palette_size, public_palette
from dpcolor.algorithms.privacy import PrivacyStatement
from dpcolor.algorithms.randomness import draw_keys, starting_colors
from dpcolor.algorithms.registry import ALGORITHMS, built_in_name
from dpcolor.algorithms.run import prepare_job, statement_of
from dpcolor.algorithms.settings import Settings, one_budget
from dpcolor.audit import laws
from dpcolor.audit.laws import Floats
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph

Law = Callable[[Floats, int, Settings], Floats]
Release = tuple[int, Colors]
"""The palette's size and the colors."""


def threshold_of(settings: Settings, n_nodes: int, palette: int) -> float:
    """scale·T for a public palette."""
    noisy_max_degree = public_palette(palette, n_nodes).noisy_max_degree
    return settings.threshold_scale * base_threshold(n_nodes, noisy_max_degree, settings.coloring_epsilon)


def with_threshold(settings: Settings, n_nodes: int, threshold: float) -> Settings:
    """The settings whose scale·T is `threshold`. On a tiny graph T itself is above every defect."""
    if not ALGORITHMS[settings.algorithm].uses_threshold:
        return settings
    if settings.palette is None:
        raise DpcolorError("A fixed threshold needs a public palette: otherwise T depends on the noisy Δ.")
    unscaled = threshold_of(replace(settings, threshold_scale=1.0), n_nodes, settings.palette)
    return replace(settings, threshold_scale=threshold / unscaled)


def _control_law(adjacency: Floats, palette: int, settings: Settings, noisy: bool = True) -> Floats:
    threshold = threshold_of(settings, adjacency.shape[1], palette)
    return laws.control_law(adjacency, palette, settings.coloring_epsilon, threshold, noisy=noisy)


def _inturn_law(adjacency: Floats, palette: int, settings: Settings) -> Floats:
    threshold = threshold_of(settings, adjacency.shape[1], palette)
    return laws.inturn_law(adjacency, palette, settings.coloring_epsilon, threshold)


def _hubs_law(adjacency: Floats, palette: int, settings: Settings) -> Floats:
    epsilon = settings.coloring_epsilon
    if palette * epsilon < hubs.WORTHWHILE:
        return laws.onepass_law(adjacency, palette, epsilon)
    return laws.hubs_law(adjacency, palette, rate=0.9 * epsilon, noise_scale=20 / epsilon, most=palette // 10)


LAWS: dict[str, Law] = {
    "crsv": lambda adjacency, palette, s: laws.uniform_law(adjacency, palette),
    "unctr": lambda adjacency, palette, s: laws.unctr_law(adjacency, palette, s.coloring_epsilon / 2, s.order),
    "control": _control_law,
    "inturn": _inturn_law,
    "topk": lambda adjacency, palette, s: laws.topk_law(
        adjacency, palette, s.coloring_epsilon, topk.flag_count(adjacency.shape[1], s.coloring_epsilon)
    ),
    "greedy": lambda adjacency, palette, s: laws.greedy_law(adjacency, palette),
    "onepass": lambda adjacency, palette, s: laws.onepass_law(
        adjacency, palette, s.coloring_epsilon, equal_sizes=s.equal_sizes
    ),
    "hubs": _hubs_law,
    "noisygraph": lambda adjacency, palette, s: laws.reports_law(adjacency, s.coloring_epsilon),
}


def _release(graph: Graph, settings: Settings) -> Release:
    """Both stages of a run. An attack makes very many, and needs no statement with each."""
    outcome = ALGORITHMS[settings.algorithm].stage(prepare_job(graph, settings))
    return outcome.palette, outcome.colors


def _control_with_exact_test(graph: Graph, settings: Settings) -> Release:
    if settings.palette is None:
        raise DpcolorError("The variant with an exact test needs a public palette.")
    palette, keys = settings.palette, draw_keys(graph.n_nodes, settings.seed)
    start = starting_colors(keys, palette)
    flagged = np.flatnonzero(defects(graph, start) > threshold_of(settings, graph.n_nodes, palette))
    rate = settings.coloring_epsilon
    return palette, resample(graph, start, flagged.astype(np.int32), palette, rate, keys, at_once=True)


@dataclass(frozen=True)
class Subject:
    algorithm: str
    """The shipped algorithm whose statement it makes."""
    law: Law | None
    sample: Callable[[Graph, Settings], Release] = _release
    noisy_palette: bool = True
    of_reports: bool = False
    """Whether `law` is that of the reported graph. Colors computed from it alone can only leak less."""

    def statement(self, settings: Settings) -> PrivacyStatement:
        return statement_of(settings)


@dataclass(frozen=True)
class Flaw:
    title: str
    why: str
    subject: Subject
    n_nodes: int
    palette: int | None
    step_epsilon: float
    """With the two above, an input on which the exact audit catches it."""
    pair: tuple[Graph, tuple[int, int]] | None = None
    """The graph and the edge, where there are too many graphs to try them all."""

    @property
    def where(self) -> dict[str, Any]:
        """The graphs and the palette, as arguments of `exact_audit`."""
        graphs = {"graph": self.pair[0], "edge": self.pair[1]} if self.pair else {"n_nodes": self.n_nodes}
        return {**graphs, "palette": self.palette}


_LATER_NEIGHBORS = ("12456789", "345678", "456789", "467", "5679", "789", "7", "8", "9")
_TEN_NODES = Graph.from_edges((u, int(v)) for u, later in enumerate(_LATER_NEIGHBORS) for v in later)


# These are not in the registry, so nothing can offer them as private algorithms.
FLAWS = {
    "exact-degree": Flaw(
        "No noise on Δ",
        "Random (crsv) sizes its palette from the true maximum degree. "
        "One edge can then decide how many colors there are.",
        Subject(
            "crsv",
            LAWS["crsv"],
            lambda graph, s: _release(graph, replace(s, palette=palette_size(graph.max_degree, graph.n_nodes))),
            noisy_palette=False,
        ),
        4,
        None,
        1.0,
    ),
    "exact-test": Flaw(
        "No noise on the threshold test",
        "Flagged redraw (control) flags a node by its true defect. "
        "An edge then decides who is recolored, however small ε is.",
        Subject("control", partial(_control_law, noisy=False), _control_with_exact_test),
        4,
        2,
        0.125,
    ),
    "doubled-exponent": Flaw(
        "A doubled exponent",
        "One pass (onepass) accepts a color with exp(−2ε·s) in place of exp(−ε·s). "
        "Its colorings look better, and leak double.",
        Subject(
            "onepass",
            lambda adjacency, palette, s: laws.onepass_law(
                adjacency, palette, 2 * s.coloring_epsilon, equal_sizes=s.equal_sizes
            ),
            lambda graph, s: _release(graph, replace(s, epsilon=2 * s.epsilon)),
        ),
        4,
        2,
        1.0,
    ),
    "degeneracy-order": Flaw(
        "The degeneracy order",
        "All redraw (unctr) visits the nodes in the order that its defect bound needs. "
        "One edge can reshuffle that order.",
        Subject(
            "unctr",
            lambda adjacency, palette, s: LAWS["unctr"](adjacency, palette, replace(s, order="degeneracy")),
            lambda graph, s: _release(graph, replace(s, order="degeneracy")),
        ),
        10,
        2,
        1.0,
        (_TEN_NODES, (5, 6)),
    ),
}


def claim_of(statement: PrivacyStatement) -> float:
    """The total that an audit may refute, proved or not: infinite if there is none."""
    return statement.epsilon if statement.claimed is None else statement.claimed


def find_flaw(name: str) -> Flaw | None:
    """A plugin that takes a flaw's name hides it."""
    return None if name in ALGORITHMS else FLAWS.get(name)


def find_subject(name: str) -> Subject:
    if flaw := find_flaw(name):
        return flaw.subject
    if name not in ALGORITHMS:
        raise DpcolorError(f"Unknown mechanism {name!r}. Choose from {', '.join([*ALGORITHMS, *FLAWS])}.")
    law = next((law for ours, law in LAWS.items() if built_in_name(ours) == name), None)
    return Subject(name, law, of_reports=name == built_in_name("noisygraph"))


def subject_settings(
    name: str,
    n_nodes: int,
    step_epsilon: float | None,
    palette: int | None,
    threshold: float | None,
    order: str,
    epsilon: float | None = None,
    equal_sizes: bool = False,
) -> Settings:
    algorithm = find_subject(name).algorithm
    if step_epsilon is None and epsilon is None:
        raise DpcolorError(f"Give step_epsilon, or a total epsilon, to audit {name}.")
    settings = Settings(
        algorithm, *one_budget(epsilon, step_epsilon), palette=palette, order=order, equal_sizes=equal_sizes
    )
    return settings if threshold is None else with_threshold(settings, n_nodes, threshold)
