"""The true worst privacy loss, by trying every graph, edge and output."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np

from dpcolor.algorithms.settings import Settings
from dpcolor.audit import laws
from dpcolor.audit.laws import Floats
from dpcolor.audit.subjects import find_subject, subject_settings
from dpcolor.errors import DpcolorError, LimitError
from dpcolor.graph import Graph

MAX_NODES, MAX_COLORINGS, MAX_EPSILON = 5, 256, 20
TINY_THRESHOLD = 0.5

Distribution = Callable[[Graph], Mapping[Any, float]]


@dataclass(frozen=True)
class ExactAudit:
    loss: float
    """max |ln P(outcome | graph) − ln P(outcome | graph + edge)|: infinite if only one can give it."""
    graph: Graph
    edge: tuple[int, int]
    outcome: Any
    """For a mechanism given by name: (palette size, coloring)."""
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
    n_nodes: int,
    *,
    step_epsilon: float | None = None,
    palette: int | None = 2,
    threshold: float = TINY_THRESHOLD,
    order: str = "label",
) -> ExactAudit:
    """The worst privacy loss over all neighboring graphs on 2 to 5 nodes.

    `mechanism` is a name, or your own function from a graph to {outcome: probability}. The keyword
    arguments apply to a name: `palette=None` includes the palette stage, and `threshold` is scale·T.

    >>> round(exact_audit("unctr", 4, step_epsilon=1.0).loss, 4)
    0.3158
    """
    if n_nodes not in range(2, MAX_NODES + 1):
        raise LimitError(f"The exact audit takes 2 to {MAX_NODES} nodes, not {n_nodes!r}.")
    pairs = list(combinations(range(n_nodes), 2))
    edge_sets = [[pair for bit, pair in enumerate(pairs) if code >> bit & 1] for code in range(2 ** len(pairs))]
    claimed = published = None
    if isinstance(mechanism, str):
        settings = subject_settings(mechanism, n_nodes, step_epsilon, palette, threshold, order)
        outcomes, chances = named_law(mechanism, settings, n_nodes, edge_sets)
        statement = find_subject(mechanism).statement(settings)
        claimed, published = statement.epsilon, statement.published
    else:
        outcomes, chances = _tabulate(mechanism, [Graph.from_edges(e, range(n_nodes)) for e in edge_sets])

    codes, worst = np.arange(len(edge_sets)), []
    for bit in range(len(pairs)):
        without = codes[codes >> bit & 1 == 0]
        losses = np.abs(privacy_losses(chances[without], chances[without | 1 << bit]))
        row, outcome = divmod(int(losses.argmax()), len(outcomes))
        worst.append((float(losses[row, outcome]), int(without[row]), bit, outcome))
    loss, code, bit, outcome = max(worst, key=lambda found: round(found[0], 12))
    graph = Graph.from_edges(edge_sets[code], range(n_nodes))
    both = float(chances[code, outcome]), float(chances[code | 1 << bit, outcome])
    return ExactAudit(loss, graph, pairs[bit], outcomes[outcome], *both, claimed, published)


def privacy_losses(without: Floats, with_edge: Floats) -> Floats:
    """ln of the ratio, and 0 for an outcome that neither graph can give."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(without == with_edge, 0.0, np.log(with_edge) - np.log(without))


def named_law(
    name: str, settings: Settings, n_nodes: int, edge_sets: Sequence[Sequence[tuple[int, int]]]
) -> tuple[list[Any], Floats]:
    """Every (palette size, coloring), and its chance on each graph."""
    subject = find_subject(name)
    if subject.law is None:
        raise DpcolorError(f"The outputs of {name} cannot be enumerated. Test it by guessing the edge instead.")
    if (settings.palette or n_nodes) ** n_nodes > MAX_COLORINGS:
        raise LimitError(f"The exact audit takes up to {MAX_COLORINGS} colorings. Use fewer nodes or colors.")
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
    outcomes = [(size, tuple(colors)) for size in sizes for colors in laws.colorings(n_nodes, size).tolist()]
    parts = [size_chances[:, [i]] * subject.law(adjacency, size, settings) for i, size in enumerate(sizes)]
    return outcomes, np.hstack(parts)


def _tabulate(mechanism: Distribution, graphs: list[Graph]) -> tuple[list[Hashable], Floats]:
    found = [mechanism(graph) for graph in graphs]
    if not all(isinstance(law, Mapping) for law in found):
        raise DpcolorError("The mechanism must return {outcome: probability}. For a sampler, use attack_edge.")
    outcomes = list(dict.fromkeys(outcome for law in found for outcome in law))
    chances = np.array([[law.get(outcome, 0.0) for outcome in outcomes] for law in found], dtype=float)
    if (chances < 0).any() or not np.allclose(chances.sum(axis=1), 1):
        raise DpcolorError("The mechanism's probabilities must be 0 or more, and sum to 1 on every graph.")
    return outcomes, chances
