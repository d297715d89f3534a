"""What one run gave away about one pair of nodes: an exact log-likelihood ratio, on any graph.

The observer knows all other edges and sees all that the proofs condition on. The chance of what
they see is then a product, and only the factors of the palette and of the two endpoints, or of the
pair's report, differ.
"""

from __future__ import annotations

import math
from collections.abc import Hashable
from typing import TYPE_CHECKING

import numpy as np

from dpcolor.algorithms.measures import degeneracy_order
from dpcolor.algorithms.mechanisms import UNCOLORED, Colors, Nodes
from dpcolor.algorithms.model import ThresholdTest, Trace
from dpcolor.algorithms.registry import find_algorithm
from dpcolor.algorithms.run import Run
from dpcolor.audit.laws import Integers, has_room
from dpcolor.audit.pairs import neighboring_graphs, node_numbers
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph, as_graph

if TYPE_CHECKING:
    import networkx as nx

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(48)
_NEGLIGIBLE = 40  # e⁻⁴⁰ is below a float's precision.


def edge_evidence(graph: Graph | nx.Graph, run: Run, edge: tuple[Hashable, Hashable]) -> float:
    """L = ln(chance of this run with the edge / chance without it), for two labels that may be joined or not.

    An observer who knows all other edges and starts at 50% ends at 1/(1 + e^−L). This observer also sees the
    run's steps: the noisy Δ, and the order, starting colors and flags (for `topk`, the noisy defects), or the
    reported graph. One who sees only the colors learns no more on average. |L| is at most the run's total ε, and
    infinite where only one of the two graphs can give the run. L comes from the true edges, so it is not private.

    Raises `DpcolorError` where there is no exact value: for `peeling`, a hub stage and a plugin.

    >>> from dpcolor import color
    >>> pair = Graph.from_edges([("Ana", "Ben")])
    >>> run = color(pair, "onepass", epsilon=1.0, palette=2, seed=1)
    >>> round(edge_evidence(pair, run, ("Ana", "Ben")), 4)
    0.4899
    """
    graph = as_graph(graph)
    if not isinstance(run, Run):
        raise DpcolorError(f"run must be what dpcolor.color returns, not {type(run).__name__}.")
    evidence = pair_evidence(graph, run, *node_numbers(graph, edge))
    if evidence is None:
        raise DpcolorError(f"This run has no exact evidence about an edge: {_obstacle(run)}.")
    return evidence


def pair_evidence(graph: Graph, run: Run, u: int, v: int) -> float | None:
    """`edge_evidence` for two node numbers, or None where there is no exact value."""
    if _obstacle(run):
        return None
    if graph is not run.trace.graph and graph != run.trace.graph:
        raise DpcolorError("This run colored another graph. Give the graph that it was made from.")
    if run.trace.reported is not None:  # The search reads only the reports, so it adds nothing.
        stage = run.settings.coloring_epsilon * (1 if v in run.trace.reported.neighbors(u) else -1)
    else:
        stage = _order_evidence(graph, run, u, v) + _end_evidence(graph, run, u, v) + _end_evidence(graph, run, v, u)
    return _palette_evidence(graph, run, u, v) + stage


def _obstacle(run: Run) -> str | None:
    trace, algorithm = run.trace, find_algorithm(run.settings.algorithm)
    if not algorithm.exact_evidence:
        return f"{algorithm.title} does not record every step that reads the edges"
    if trace.hubs is not None:
        return "its hub stage ranks all nodes by hidden noise"
    if trace.graph is None:
        return "it has lost its trace, as every copy or pickle of a run does"
    return None


def _palette_evidence(graph: Graph, run: Run, u: int, v: int) -> float:
    epsilon, noisy = run.settings.palette_epsilon, run.noisy_max_degree
    if not epsilon or noisy is None or max(graph.degrees[u], graph.degrees[v]) < graph.max_degree:
        return 0.0
    busier = max(len(_other_neighbors(graph, u, v)), len(_other_neighbors(graph, v, u)))
    if busier < np.delete(graph.degrees, (u, v)).max(initial=0):
        return 0.0
    # The edge raises Δ from `busier` by 1.
    if noisy > 1:
        return _laplace_evidence(noisy, busier, epsilon)
    return _tail_evidence(busier - 1, busier, epsilon)  # All values up to 1 are shown as 1.


def _order_evidence(graph: Graph, run: Run, u: int, v: int) -> float:
    """The degeneracy order is a function of the edges, so it may rule one graph out."""
    if run.settings.arguments().get("order") != "degeneracy":
        return 0.0
    worlds = neighboring_graphs(graph, u, v)
    return _certain_evidence(*(np.array_equal(degeneracy_order(world), run.trace.order) for world in worlds))


def _end_evidence(graph: Graph, run: Run, node: int, other: int) -> float:
    """What one endpoint's test and choice say."""
    trace, neighbors = run.trace, _other_neighbors(graph, node, other)
    evidence = 0.0
    if trace.test is not None and trace.start is not None and trace.start[node] == trace.start[other]:
        defect = int(np.count_nonzero(trace.start[neighbors] == trace.start[node]))
        evidence += _test_evidence(trace.test, node, defect, trace.rate)
    for turn in np.flatnonzero(trace.order == node).tolist():  # A node has one turn, or none.
        seen = _colors_seen(run, turn)
        palette, chosen = run.palette, run.colors[node]
        if run.settings.equal_sizes:
            # The colors with room make a smaller palette, and a neighbor of a full color does not count.
            room = has_room(np.bincount(seen[seen != UNCOLORED], minlength=min(palette, len(seen))), len(seen))
            renamed = np.append(np.where(room, room.cumsum() - 1, UNCOLORED), UNCOLORED)
            palette, chosen, seen = int(room.sum()), renamed[chosen], renamed[seen]
        if seen[other] != UNCOLORED:
            around = seen[neighbors]
            evidence += _choice_evidence(trace, palette, chosen, around[around != UNCOLORED], seen[other])
    return evidence


def _other_neighbors(graph: Graph, node: int, other: int) -> Nodes:
    neighbors = graph.neighbors(node)
    return neighbors[neighbors != other]


def _colors_seen(run: Run, turn: int) -> Colors:
    trace = run.trace
    seen = np.full(len(run.colors), UNCOLORED) if trace.start is None else trace.start.copy()
    if not trace.at_once:
        seen[trace.order[:turn]] = run.colors[trace.order[:turn]]
    return seen


def _test_evidence(test: ThresholdTest, node: int, defect: int, epsilon: float) -> float:
    """For a defect that the edge raises by 1."""
    if test.ranked:  # These flags depend on each other, so the observer is shown the noisy defects behind them.
        return _laplace_evidence(test.noisy_defects[node], defect, epsilon)
    gap = test.threshold - defect
    return _tail_evidence(gap, gap - 1, epsilon) if test.flagged[node] else _tail_evidence(-gap, 1 - gap, epsilon)


def _laplace_evidence(noisy: float, count: int, epsilon: float) -> float:
    """For a count plus Lap(1/ε) that is seen in full, where the edge raises the count by 1."""
    return epsilon * min(max(2 * float(noisy - count) - 1, -1.0), 1.0)


def _tail_evidence(without: float, with_edge: float, epsilon: float) -> float:
    """ln P(Lap(1/ε) > with_edge) − ln P(Lap(1/ε) > without), for two bars that lie 1 apart."""

    def log_tail(bar: float) -> float:
        return -epsilon * bar - math.log(2) if bar > 0 else math.log1p(-math.exp(epsilon * bar) / 2)

    if min(without, with_edge) > 0:  # Two large logarithms would lose their difference.
        return epsilon * (without - with_edge)
    return log_tail(with_edge) - log_tail(without)


def _choice_evidence(trace: Trace, palette: int, chosen: int, around: Colors, added: int) -> float:
    """For a node whose neighbors have the colors `around`, and with the edge one more of the color `added`."""
    # The palette may be huge, so one spare color stands for all that play no part.
    involved = np.unique(np.append(around, (chosen, added)))
    spare = np.setdiff1d(np.arange(min(len(involved) + 1, palette)), involved)[:1]
    colors = np.union1d(involved, spare)
    own, copies = colors == chosen, np.where(np.isin(colors, spare), palette - len(involved), 1.0)
    without = np.bincount(np.searchsorted(colors, around), minlength=len(colors))
    gaps = [counts - counts.min() for counts in (without, without + (colors == added))]
    if trace.rule == "least-used":
        return _certain_evidence(*(own[gap.argmin()] for gap in gaps))

    def chance_over_weight(gap: Integers) -> float:
        weights = np.exp(-trace.rate * gap)
        if trace.rule == "exponential":
            return float(1 / (copies @ weights))
        # Permute-and-flip: ∫₀¹ ∏ (1 − t·weight) dt over the rivals, up to where the product has died away.
        rivals = copies - own
        end = _NEGLIGIBLE / max(rivals @ weights, _NEGLIGIBLE)
        times = end * (_POINTS + 1) / 2
        return float(end / 2 * _WEIGHTS @ np.exp(np.log1p(-np.outer(times, weights)) @ rivals))

    # The chosen color's own weight may underflow, so it stays an exponent.
    raised = int((gaps[1] - gaps[0])[own][0])
    return -trace.rate * raised + math.log(chance_over_weight(gaps[1]) / chance_over_weight(gaps[0]))


def _certain_evidence(possible_without: bool, possible_with: bool) -> float:
    """For a step that takes no chance."""
    return 0.0 if possible_without == possible_with else math.inf if possible_with else -math.inf
