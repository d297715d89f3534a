"""Guess the edge: a lower bound on ε from nothing but a mechanism's outputs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from dpcolor.algorithms.run import Run
from dpcolor.audit.laws import Floats
from dpcolor.audit.subjects import find_subject, subject_settings
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph, as_graph, build_graph
from dpcolor.limits import check_limit

if TYPE_CHECKING:
    import networkx as nx

Sampler = Callable[[Graph, int], Any]
_ROUNDS_TO_LEARN_AN_OUTPUT = 100


@dataclass(frozen=True, eq=False)
class AttackResult:
    epsilon_lower_bound: float
    """The mechanism's ε is at least this, with probability `confidence`."""
    confidence: float
    hit_rate: float
    false_alarm_rate: float
    """With `hit_rate`, the rule that gave the bound: how often it says "edge" without and with one."""
    curve: Floats
    """Rows of (false alarms, hits), from the most cautious rule to the boldest."""
    accuracy: float
    """How often its best guess is right when the edge is there half of the time."""


def attack_edge(
    mechanism: str | Sampler,
    graph: Graph | nx.Graph,
    edge: tuple[Hashable, Hashable],
    *,
    rounds: int = 4000,
    confidence: float = 0.95,
    seed: int = 0,
    statistic: Callable[[Any], Hashable] | None = None,
    step_epsilon: float | None = None,
    palette: int | None = None,
    threshold: float | None = None,
    order: str = "label",
) -> AttackResult:
    """Run a mechanism `rounds` times with and without `edge`, and try to tell which was which.

    The attacker learns a rule on one half of the rounds and is scored on the other, with
    Clopper–Pearson bounds. `mechanism` is a name, or your own function of a graph and a seed that
    returns a `Run`, an array of colors or anything hashable. `statistic` picks what the attacker
    looks at: by default all of a small output, or else the colors around the edge. The arguments
    from `step_epsilon` on apply to a name, as in `exact_audit`.
    """
    if rounds < 2 or not 0 < confidence < 1 or seed < 0:
        raise DpcolorError("rounds must be 2 or more, confidence between 0 and 1, and seed 0 or more.")
    check_limit("runs", 2 * rounds, "The attack")
    graph = as_graph(graph)
    u, v = _node_numbers(graph, edge)
    worlds = neighboring_graphs(graph, u, v)
    if isinstance(mechanism, str):
        settings = subject_settings(mechanism, graph.n_nodes, step_epsilon, palette, threshold, order)
        sample = find_subject(mechanism).sample
        mechanism = lambda world, seed: sample(world, replace(settings, seed=seed))  # noqa: E731

    seeds = np.random.default_rng(seed).integers(2**63, size=(2, rounds)).tolist()
    look: Callable[[Any], Any] = statistic or (lambda output: _observe(output, worlds[0], u, v))
    seen = [[look(mechanism(world, s)) for s in own] for world, own in zip(worlds, seeds, strict=True)]
    if statistic is None:
        outputs = {whole for world in seen for whole, _ in world[: rounds // 2]}
        varied = len(outputs) * _ROUNDS_TO_LEARN_AN_OUTPUT > rounds
        seen = [[views[varied] for views in world] for world in seen]
    return _score(seen[0], seen[1], confidence)


def neighboring_graphs(graph: Graph, u: int, v: int) -> tuple[Graph, Graph]:
    """The graph without the edge {u, v}, and with it."""
    others = graph.edges[(graph.edges != sorted((u, v))).any(axis=1)]
    without, with_edge = (
        build_graph(graph.labels, *edges.T, presorted=True) for edges in (others, np.vstack((others, (u, v))))
    )
    return without, with_edge


def _node_numbers(graph: Graph, edge: tuple[Hashable, Hashable]) -> tuple[int, int]:
    if len(edge) != 2 or edge[0] == edge[1] or not all(end in graph.labels for end in edge):
        raise DpcolorError(f"edge must be the labels of two different nodes of the graph, not {edge!r}.")
    return graph.labels.index(edge[0]), graph.labels.index(edge[1])


def _observe(output: Any, without: Graph, u: int, v: int) -> tuple[Any, Any]:
    """The whole output, and what of it lies around the edge."""
    palette, colors = None, output
    if isinstance(output, Run):
        palette, colors = output.palette, output.colors
    elif isinstance(output, Mapping):
        colors = [output[label] for label in without.labels]
    elif isinstance(output, tuple) and len(output) == 2 and isinstance(output[1], np.ndarray):
        palette, colors = output
    if np.shape(colors) != (without.n_nodes,):
        return (tuple(np.ravel(output).tolist()),) * 2
    colors = np.asarray(colors)
    clashes = (bool((colors[without.neighbors(end)] == colors[end]).any()) for end in (u, v))
    return (palette, hash(tuple(colors.tolist()))), (palette, bool(colors[u] == colors[v]), *clashes)


def _score(without: list[Any], with_edge: list[Any], confidence: float) -> AttackResult:
    half, scored = len(without) // 2, len(without) - len(without) // 2
    learned = Counter(without[:half]), Counter(with_edge[:half])

    def suspicion(outcome: Hashable) -> float:
        return (learned[1][outcome] + 1) / (learned[0][outcome] + 1)

    cuts = np.array([np.inf, *sorted({1.0, *map(suspicion, learned[0] + learned[1])}, reverse=True)])

    def alarms(outcomes: list[Any]) -> Floats:
        """For each cut, how many outcomes are at least that suspicious."""
        return len(outcomes) - np.searchsorted(np.sort(list(map(suspicion, outcomes))), cuts).astype(float)

    # The rules were fitted to these rounds, so a far stricter bound keeps a lucky, narrow one from winning.
    practice = _bounds(alarms(without[:half]), alarms(with_edge[:half]), half, 1 - (1 - confidence) / 1000)
    side, cut = np.unravel_index(practice.argmax(), practice.shape)
    false_alarms, hits = alarms(without[half:]), alarms(with_edge[half:])
    bound = max(float(_bounds(false_alarms, hits, scored, confidence)[side, cut]), 0.0)
    curve = np.column_stack((false_alarms, hits)) / scored
    even_false_alarms, even_hits = curve[cuts == 1][0]
    accuracy = float(even_hits + 1 - even_false_alarms) / 2
    return AttackResult(bound, confidence, float(curve[cut, 1]), float(curve[cut, 0]), curve, accuracy)


def _bounds(false_alarms: Floats, hits: Floats, rounds: int, confidence: float) -> Floats:
    """For each rule, what its "edge" answers prove of ε, and what its "no edge" answers prove."""
    from scipy.special import betaincinv

    def at_least(successes: Floats) -> Floats:
        rate = betaincinv(np.maximum(successes, 1), rounds - successes + 1, (1 - confidence) / 2)
        return np.where(successes > 0, rate, 1e-300)

    true_hits, true_passes = at_least(hits), at_least(rounds - false_alarms)
    return np.log([true_hits / (1 - true_passes), true_passes / (1 - true_hits)])
