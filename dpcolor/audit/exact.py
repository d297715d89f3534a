"""The true worst privacy loss, by trying every output on every tiny graph, or on one pair of graphs."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING, Any

import numpy as np

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.settings import Settings
from dpcolor.audit import laws
from dpcolor.audit.laws import Floats
from dpcolor.audit.pairs import neighboring_graphs, node_numbers
from dpcolor.audit.subjects import find_subject, subject_settings
from dpcolor.errors import DpcolorError, LimitError
from dpcolor.graph import Graph, as_graph

if TYPE_CHECKING:
    import networkx as nx

MAX_NODES, MAX_PAIR_NODES, MAX_COLORS, MAX_EPSILON = 5, 10, 20, 20
TINY_THRESHOLD = 0.5

Distribution = Callable[[Graph], Mapping[Any, float]]
Edges = Sequence[tuple[int, int]]
Steps = dict[tuple[int, int], tuple[list[int], list[int]]]
"""For each edge, the places of the graphs without it, and of the same graphs with it."""


@dataclass(frozen=True)
class ExactAudit:
    loss: float
    """max |ln P(outcome | graph) − ln P(outcome | graph + edge)|: infinite if only one can give it."""
    graph: Graph
    """Without the edge."""
    edge: tuple[Any, Any]
    outcome: Any
    """For a mechanism given by name: (palette size, coloring), or for `noisygraph` (palette size, reported pairs)."""
    chance_without: float
    chance_with: float
    claimed: float | None = None
    """The ε in the statement of a mechanism given by name."""
    published: float | None = None

    @property
    def caught(self) -> bool:
        return self.claimed is not None and self.loss > self.claimed + 1e-9


def exact_audit(
    mechanism: str | Distribution,
    n_nodes: int | None = None,
    *,
    graph: Graph | nx.Graph | None = None,
    edge: tuple[Hashable, Hashable] | None = None,
    step_epsilon: float | None = None,
    epsilon: float | None = None,
    palette: int | None = 2,
    threshold: float = TINY_THRESHOLD,
    order: str = "label",
    equal_sizes: bool = False,
) -> ExactAudit:
    """The worst privacy loss over all neighboring graphs on 2 to 5 nodes, or on `graph` with and without `edge`.

    `mechanism` is a name, or your own function from a graph to {outcome: probability}. The arguments
    from `step_epsilon` on apply to a name: `epsilon` is a total budget in its place, `palette=None`
    includes the palette stage, and `threshold` is scale·T. For `noisygraph` it audits the reported graph.
    The colors are computed from that alone, so their loss is no larger.

    >>> round(exact_audit("unctr", 4, step_epsilon=1.0).loss, 4)
    0.3158
    >>> path = Graph.from_edges([("a", "b"), ("b", "c")])
    >>> round(exact_audit("onepass", graph=path, edge=("a", "c"), step_epsilon=1.0).loss, 4)
    1.0
    """
    if n_nodes is not None and graph is None and edge is None:
        labels, edge_sets, steps = _all_graphs(n_nodes)
    elif n_nodes is None and graph is not None and edge is not None:
        labels, edge_sets, steps = _one_pair(as_graph(graph), edge)
    else:
        raise DpcolorError("Give n_nodes to audit every graph, or a graph and an edge to audit one pair.")

    def labeled(edges: Edges) -> Graph:
        return Graph.from_edges(((labels[u], labels[v]) for u, v in edges), labels)

    claimed = published = None
    if isinstance(mechanism, str):
        settings = subject_settings(
            mechanism, len(labels), step_epsilon, palette, threshold, order, epsilon, equal_sizes
        )
        outcomes, chances = named_law(mechanism, settings, len(labels), edge_sets)
        statement = find_subject(mechanism).statement(settings)
        claimed, published = statement.epsilon, statement.published
    else:
        outcomes, chances = _tabulate(mechanism, list(map(labeled, edge_sets)))

    worst = []
    for (u, v), (without, with_edge) in steps.items():
        losses = np.abs(privacy_losses(chances[without], chances[with_edge]))
        row, outcome = divmod(int(losses.round(12).argmax()), len(outcomes))
        worst.append((float(losses[row, outcome]), (labels[u], labels[v]), without[row], with_edge[row], outcome))
    loss, added, before, after, outcome = max(worst, key=lambda found: round(found[0], 12))
    both = float(chances[before, outcome]), float(chances[after, outcome])
    return ExactAudit(loss, labeled(edge_sets[before]), added, outcomes[outcome], *both, claimed, published)


def _all_graphs(n_nodes: int) -> tuple[Sequence[Hashable], list[Edges], Steps]:
    if n_nodes not in range(2, MAX_NODES + 1):
        raise LimitError(f"The exact audit takes 2 to {MAX_NODES} nodes, not {n_nodes!r}, or one graph and edge.")
    bits = {pair: 1 << place for place, pair in enumerate(combinations(range(n_nodes), 2))}
    codes = range(2 ** len(bits))
    steps = {
        pair: ([code for code in codes if not code & bit], [code for code in codes if code & bit])
        for pair, bit in bits.items()
    }
    return range(n_nodes), [[pair for pair, bit in bits.items() if code & bit] for code in codes], steps


def _one_pair(graph: Graph, edge: tuple[Hashable, Hashable]) -> tuple[Sequence[Hashable], list[Edges], Steps]:
    ends = node_numbers(graph, edge)
    return graph.labels, [world.edges.tolist() for world in neighboring_graphs(graph, *ends)], {ends: ([0], [1])}


def privacy_losses(without: Floats, with_edge: Floats) -> Floats:
    """ln of the ratio, and 0 for an outcome that neither graph can give."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(without == with_edge, 0.0, np.log(with_edge) - np.log(without))


def named_law(name: str, settings: Settings, n_nodes: int, edge_sets: Sequence[Edges]) -> tuple[list[Any], Floats]:
    """Every (palette size, coloring or reported pairs), and its chance on each graph."""
    subject = find_subject(name)
    if subject.law is None:
        cause = "A plugin has no exact law, so the" if ALGORITHMS[subject.algorithm].plugin else "The"
        raise DpcolorError(f"{cause} outputs of {name} cannot be enumerated. Test it by guessing the edge instead.")
    if not subject.of_reports:
        _check_colorings(settings, n_nodes, len(edge_sets))
    elif n_nodes > MAX_NODES:
        raise LimitError(f"The exact audit of {name} lists every reported graph, so it takes up to {MAX_NODES} nodes.")
    if settings.epsilon > MAX_EPSILON:
        raise LimitError(f"The exact audit takes ε up to {MAX_EPSILON}: above that, chances underflow.")
    adjacency = np.zeros((len(edge_sets), n_nodes, n_nodes))
    for matrix, edges in zip(adjacency, edge_sets, strict=True):
        for u, v in edges:
            matrix[u, v] = matrix[v, u] = 1

    if settings.palette:
        sizes, size_chances = [settings.palette], np.ones((len(adjacency), 1))
    else:
        sizes = list(range(1, n_nodes + 1))
        size_chances = laws.palette_law(adjacency, settings.palette_epsilon if subject.noisy_palette else None)
    outcomes = [
        (size, tuple(output))
        for size in sizes
        for output in (laws.reports(n_nodes) if subject.of_reports else laws.colorings(n_nodes, size).tolist())
    ]
    parts = [size_chances[:, [i]] * subject.law(adjacency, size, settings) for i, size in enumerate(sizes)]
    return outcomes, np.hstack(parts)


def edge_law(name: str, settings: Settings, graph: Graph, u: int, v: int) -> tuple[list[Any], Floats]:
    """Every coloring from a public palette, and its chance without and with the edge {u, v}.

    Of a reported graph only that pair's report matters, so those outcomes are False and True.
    """
    worlds = [world.edges.tolist() for world in neighboring_graphs(graph, u, v)]
    outcomes, chances = named_law(name, settings, graph.n_nodes, worlds)
    if not find_subject(name).of_reports:
        return [colors for _, colors in outcomes], chances
    reported = np.array([(min(u, v), max(u, v)) in pairs for _, pairs in outcomes])
    return [False, True], chances @ np.column_stack((~reported, reported))


def _check_colorings(settings: Settings, n_nodes: int, n_graphs: int) -> None:
    colors = settings.palette or n_nodes
    if n_nodes > MAX_PAIR_NODES or colors > MAX_COLORS:
        raise LimitError(f"The exact audit of a name takes up to {MAX_PAIR_NODES} nodes and {MAX_COLORS} colors.")
    # hubs needs ten colors to pick a hub, and its law is cheap enough to allow them.
    most = 10_000 if settings.algorithm == "hubs" and n_nodes <= 4 else 256 if n_graphs > 64 else 1024
    if colors**n_nodes > most:
        raise LimitError(f"This exact audit takes up to {most:,} colorings. Use fewer nodes or colors.")


def _tabulate(mechanism: Distribution, graphs: list[Graph]) -> tuple[list[Hashable], Floats]:
    found = [mechanism(graph) for graph in graphs]
    if not all(isinstance(law, Mapping) for law in found):
        raise DpcolorError("The mechanism must return {outcome: probability}. For a sampler, use attack_edge.")
    outcomes = list(dict.fromkeys(outcome for law in found for outcome in law))
    chances = np.array([[law.get(outcome, 0.0) for outcome in outcomes] for law in found], dtype=float)
    if (chances < 0).any() or not np.allclose(chances.sum(axis=1), 1):
        raise DpcolorError("The mechanism's probabilities must be 0 or more, and sum to 1 on every graph.")
    return outcomes, chances
