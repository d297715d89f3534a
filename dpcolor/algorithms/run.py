"""Running an algorithm: the palette stage, the coloring stage and the statement."""

from __future__ import annotations

import math
import warnings
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from dpcolor.algorithms.mechanisms import Colors
from dpcolor.algorithms.model import Job, Trace
from dpcolor.algorithms.palette import private_palette, public_palette
from dpcolor.algorithms.privacy import PrivacyStatement, Spend
from dpcolor.algorithms.randomness import draw_keys
from dpcolor.algorithms.registry import find_algorithm
from dpcolor.algorithms.settings import Settings, one_budget
from dpcolor.errors import PrivacyWarning
from dpcolor.graph import Graph, as_graph

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, eq=False)
class Run:
    """A coloring and its privacy statement. It holds no reference to the edges."""

    colors: Colors
    """From 0 to `palette` − 1, in the order of `labels`."""
    palette: int
    privacy: PrivacyStatement
    noisy_max_degree: float | None
    settings: Settings
    labels: tuple[Hashable, ...] = field(repr=False)
    trace: Trace = field(repr=False)

    def as_dict(self) -> dict[Hashable, int]:
        """{label: color}, as `networkx.greedy_color` returns."""
        return dict(zip(self.labels, self.colors.tolist(), strict=True))


def color(
    graph: Graph | nx.Graph,
    algorithm: str,
    *,
    epsilon: float | None = None,
    step_epsilon: float | None = None,
    threshold_scale: float = 1.0,
    palette: int | None = None,
    order: str = "label",
    seed: int | None = None,
) -> Run:
    """Color a graph under pure edge-differential privacy.

    Args:
        graph: A `Graph` or any networkx graph. Its node set is treated as public.
        algorithm: A name in `dpcolor.ALGORITHMS`.
        epsilon: The total budget. Give this or `step_epsilon`.
        step_epsilon: The paper's ε, which the palette and the coloring each get.
        threshold_scale: Multiplies the threshold of `control`. It never changes the cost.
        palette: A public number of colors, which skips the palette stage and its cost.
        order: How `unctr` visits the nodes: "label", "random" or "degeneracy" (not private).
        seed: Repeats a run. Anyone who knows it can undo the noise, so omit it for a release.

    Warns with `PrivacyWarning` when no proof covers the result.

    >>> run = color(Graph.from_edges([("a", "b"), ("b", "c")]), "unctr", step_epsilon=1.0)
    >>> run.privacy.epsilon, run.privacy.published
    (2.0, 3.0)

    Reference: Xie, Wu, Nguyen and Srinivasan, Differentially Private Graph Coloring, arXiv 2602.13460.
    """
    settings = Settings(algorithm, *one_budget(epsilon, step_epsilon), threshold_scale, palette, order, seed)
    run = run_algorithm(as_graph(graph), settings)
    for item in run.privacy.items:
        if math.isinf(item.epsilon):
            message = f"This coloring is not private. {item.stage}: {item.reason}."
            warnings.warn(message, PrivacyWarning, stacklevel=2)
    return run


def run_algorithm(graph: Graph, settings: Settings) -> Run:
    """`color` without the warning, for callers that show the statement themselves."""
    algorithm = find_algorithm(settings.algorithm)
    keys = draw_keys(graph.n_nodes + 1, settings.seed)
    palette_key, node_keys = keys[:1], keys[1:]

    palette = None
    spent: tuple[Spend, ...] = ()
    if settings.palette is not None:
        palette = public_palette(int(settings.palette), graph.n_nodes)
        spent = (Spend("Palette", 0.0, "it is public"),)
    elif not algorithm.own_palette:
        palette = private_palette(graph, settings.palette_epsilon, palette_key)
        spent = (Spend("Palette", settings.palette_epsilon, "Laplace noise on the maximum degree"),)

    scale = float(settings.threshold_scale)
    outcome = algorithm.stage(Job(graph, settings.coloring_epsilon, node_keys, scale, settings.order, palette))
    return Run(
        colors=outcome.colors,
        palette=outcome.palette,
        privacy=_statement(settings, spent + outcome.spent),
        noisy_max_degree=palette.noisy_max_degree if palette else None,
        settings=settings,
        labels=graph.labels,
        trace=outcome.trace,
    )


def _statement(settings: Settings, items: tuple[Spend, ...]) -> PrivacyStatement:
    total = math.fsum(item.epsilon for item in items)
    published, unspent = None, 0.0
    published_factor = find_algorithm(settings.algorithm).published_factor
    if settings.per_step:
        if published_factor is not None and math.isfinite(total):
            published = settings.palette_epsilon + published_factor * settings.coloring_epsilon
    elif math.isclose(total, settings.epsilon, rel_tol=1e-14):
        total = float(settings.epsilon)  # The shares differ from the budget only by rounding.
    else:
        unspent = max(float(settings.epsilon) - total, 0.0)
    return PrivacyStatement(items, total, published, unspent, seeded=settings.seed is not None)
