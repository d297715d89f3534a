"""Running an algorithm: the palette stage, the coloring stage and the statement."""

from __future__ import annotations

import math
import warnings
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from dpcolor.algorithms.exact_noise import ExactNoise
from dpcolor.algorithms.mechanisms import Colors
from dpcolor.algorithms.model import NO_TRACE, Job, Plan, Trace
from dpcolor.algorithms.noise import FastNoise, Noise
from dpcolor.algorithms.palette import private_palette, public_palette
from dpcolor.algorithms.privacy import PrivacyStatement, Spend
from dpcolor.algorithms.randomness import draw_keys
from dpcolor.algorithms.registry import find_algorithm
from dpcolor.algorithms.settings import Settings, one_budget
from dpcolor.errors import DpcolorError, PrivacyWarning
from dpcolor.graph import Graph, as_graph

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, eq=False)
class Coloring:
    colors: Colors
    """From 0 to `palette` − 1, in the order of `labels`. For another order, see `colors_for`."""
    palette: int
    labels: tuple[Hashable, ...] = field(repr=False)

    def as_dict(self) -> dict[Hashable, int]:
        """{label: color}, as `networkx.greedy_color` returns."""
        return dict(zip(self.labels, self.colors.tolist(), strict=True))

    def colors_for(self, nodes: Graph | nx.Graph | Iterable[Hashable]) -> list[int]:
        """The colors in a graph's own node order, as `networkx.draw(G, node_color=...)` wants them."""
        by_label, wanted = self.as_dict(), nodes.labels if isinstance(nodes, Graph) else nodes
        try:
            # Names from a file are text, and the graph's own may be numbers.
            return [by_label[node if node in by_label else str(node)] for node in wanted]
        except KeyError as error:
            raise DpcolorError(f"This coloring has no node {error.args[0]!r}.") from None


@dataclass(frozen=True, eq=False)
class Run(Coloring):
    """A coloring for study, and what it cost. To publish one, use `dpcolor.private_release`."""

    privacy: PrivacyStatement
    noisy_max_degree: float | None = field(repr=False)
    settings: Settings
    trace: Trace = field(repr=False)
    note: str = field(default="", repr=False)
    """Says so if another algorithm ran in this one's place. It depends on public numbers alone."""

    def __getstate__(self) -> dict[str, Any]:
        """The trace gives edges away, so a pickle or a copy leaves it behind."""
        return {**vars(self), "trace": NO_TRACE}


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
    equal_sizes: bool = False,
    **parameter: float,
) -> Run:
    """Color a graph, for study. To publish a coloring, use `dpcolor.private_release`.

    Args:
        graph: A `Graph` or any networkx graph. Its node set is treated as public.
        algorithm: A name in `dpcolor.ALGORITHMS`.
        epsilon: The total budget. Give this or `step_epsilon`.
        step_epsilon: The paper's ε, which the palette and the coloring each get.
        threshold_scale: Multiplies the threshold of `control` and `inturn`. It never changes the cost.
        palette: A public number of colors, which skips the palette stage and its cost.
        order: How `unctr` visits the nodes: "label", "random" or "degeneracy" (not private).
        seed: Repeats a run. Anyone who knows it can undo the noise.
        equal_sizes: Keeps the classes' sizes within 1 of each other, at no cost. For `onepass` and `noisygraph`.
        parameter: A plugin's own parameter, under the name that it was registered with.

    Warns with `PrivacyWarning` when no proof covers the result.

    >>> run = color(Graph.from_edges([("a", "b"), ("b", "c")]), "unctr", step_epsilon=1.0)
    >>> run.privacy.epsilon, run.privacy.published
    (2.0, 3.0)

    Reference: Xie, Wu, Nguyen and Srinivasan, Differentially Private Graph Coloring, arXiv 2602.13460.
    """
    budget = one_budget(epsilon, step_epsilon)
    settings = Settings(algorithm, *budget, threshold_scale, palette, order, seed, equal_sizes).with_keywords(parameter)
    run = run_algorithm(as_graph(graph), settings)
    if not run.privacy.private:
        warnings.warn(run.privacy.why_not_private, PrivacyWarning, stacklevel=2)
    return run


def run_algorithm(graph: Graph, settings: Settings, noise: Noise | None = None) -> Run:
    """`color` without the warning, for callers that show the statement themselves."""
    job = prepare_job(graph, settings, noise)
    outcome = find_algorithm(settings.algorithm).stage(job)
    return Run(
        colors=outcome.colors,
        palette=outcome.palette,
        privacy=statement_of(settings, outcome.palette, graph.n_nodes),
        noisy_max_degree=job.given_palette.noisy_max_degree if job.given_palette else None,
        settings=settings,
        labels=graph.labels,
        trace=replace(outcome.trace, graph=graph),
        note=note_of(settings, graph.n_nodes),
    )


def prepare_job(graph: Graph, settings: Settings, noise: Noise | None = None) -> Job:
    """Run the palette stage. Both stages draw from `noise`, or by default from the fast source."""
    palette_noise = noise
    if noise is None:
        keys = draw_keys(graph.n_nodes + 1, settings.seed)
        noise, palette_noise = FastNoise(keys[1:]), FastNoise(keys[:1]) if settings.seed is not None else None

    palette = None
    if settings.palette is not None:
        palette = public_palette(int(settings.palette), graph.n_nodes)
    elif settings.palette_epsilon:
        # A run shows this one noisy number in full, and the last bits of floating-point noise would betray Δ.
        palette = private_palette(graph, settings.palette_epsilon, palette_noise or ExactNoise(1))
    scale = float(settings.threshold_scale)
    return Job(
        graph, settings.coloring_epsilon, noise, scale, settings.order, palette, settings.equal_sizes, settings.tuned
    )


def note_of(settings: Settings, n_nodes: int) -> str:
    """The `note` of a run with these settings."""
    plan = Plan(settings.coloring_epsilon, settings.order, settings.palette, n_nodes)
    return find_algorithm(settings.algorithm).note(plan)


def statement_of(settings: Settings, palette: int | None = None, n_nodes: int | None = None) -> PrivacyStatement:
    """What a run with these settings costs. It reads no edge. A drawn `palette` and `n_nodes` only refine the items."""
    algorithm = find_algorithm(settings.algorithm)
    items = algorithm.spends(Plan(settings.coloring_epsilon, settings.order, palette or settings.palette, n_nodes))
    if settings.palette is not None:
        items = (Spend("Palette", 0.0, "it is public"), *items)
    elif settings.palette_epsilon:
        items = (Spend("Palette", settings.palette_epsilon, "Laplace noise on the maximum degree"), *items)

    total = math.fsum(item.epsilon for item in items)
    published, unspent = None, 0.0
    if settings.per_step:
        if algorithm.published_factor is not None and math.isfinite(total):
            published = settings.palette_epsilon + algorithm.published_factor * settings.coloring_epsilon
    elif math.isclose(total, settings.epsilon, rel_tol=1e-14):
        total = float(settings.epsilon)  # The shares differ from the budget only by rounding.
    else:
        unspent = max(float(settings.epsilon) - total, 0.0)
    proved, claimed = (math.inf, total) if algorithm.plugin else (total, None)
    return PrivacyStatement(items, proved, published, unspent, settings.seed is not None, claimed)
