"""Guess the edge: a lower bound on ε from nothing but a mechanism's outputs."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Callable, Hashable, Iterator, Mapping, ValuesView
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import Coloring
from dpcolor.audit.features import Features, Row
from dpcolor.audit.pairs import neighboring_graphs, node_numbers
from dpcolor.audit.scoring import AttackResult, practice_bound, score_rule
from dpcolor.audit.subjects import find_subject, subject_settings
from dpcolor.audit.suspicion import by_counting, by_numbers
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph, as_graph
from dpcolor.limits import check_limit

if TYPE_CHECKING:
    import networkx as nx

Sampler = Callable[[Graph, int], Any]
_ROUNDS_TO_LEARN_AN_OUTPUT = 100
_LONGEST_KEPT_OUTPUT = 64
_MOST_SEEN_ONCE = 0.02


def attack_edge(
    mechanism: str | Sampler,
    graph: Graph | nx.Graph,
    edge: tuple[Hashable, Hashable],
    *,
    rounds: int = 4000,
    confidence: float = 0.95,
    seed: int = 0,
    statistic: Callable[[Any], Any] | None = None,
    step_epsilon: float | None = None,
    epsilon: float | None = None,
    palette: int | None = None,
    threshold: float | None = None,
    order: str = "label",
    equal_sizes: bool = False,
    parameter: float | None = None,
) -> AttackResult:
    """Run a mechanism `rounds` times with and without `edge`, and try to tell which was which.

    The attacker learns a rule on one half of the rounds and is scored on the other, with
    Clopper–Pearson bounds. `mechanism` is a name, or your own function of a graph and a seed that
    returns a `Run`, a `Release`, colors, a number, an array, a graph, or containers of these. Outputs
    that repeat are counted, and the others are read as numbers. Of a large coloring, the attacker looks
    at the colors around the edge. `statistic` picks what it looks at instead. The arguments from
    `step_epsilon` on apply to a name, as in `exact_audit`. `parameter` is the value of a plugin's own.
    """
    check_attack(rounds, confidence, seed)
    graph = as_graph(graph)
    u, v = node_numbers(graph, edge)
    worlds = neighboring_graphs(graph, u, v)
    read_numbers = True
    if isinstance(mechanism, str):
        settings = subject_settings(
            mechanism, graph.n_nodes, step_epsilon, palette, threshold, order, epsilon, equal_sizes
        ).with_tuned(parameter)
        sample = find_subject(mechanism).sample
        # In our own algorithms a color's number means nothing.
        read_numbers = statistic is not None or ALGORITHMS[settings.algorithm].plugin
        mechanism = lambda world, seed: sample(world, replace(settings, seed=seed))  # noqa: E731

    half, rng, features = rounds // 2, np.random.default_rng(seed), Features(graph, u, v)
    wholes: list[list[Hashable]] = [[], []]
    nearby: list[list[Hashable]] = [[], []]
    rows: list[list[Row]] = [[], []]
    for turn, world, run_seed in turns(rounds, rng):
        output = mechanism(worlds[world], run_seed)
        if statistic:
            output = statistic(output)
        if isinstance(output, Iterator | ValuesView | deque):
            output = list(output)
        whole, near = (_hashable(output),) * 2 if statistic else _observe(output, worlds[0], u, v)
        wholes[world].append(whole)
        nearby[world].append(near)
        if read_numbers:
            rows[world].append(features.row(() if isinstance(output, Coloring) else output, practicing=turn < half))

    # The rules are fitted to the practice, so a far stricter bound keeps a lucky, narrow one from winning.
    caution = 1 - (1 - confidence) / 1000
    distinct = len({*wholes[0][:half], *wholes[1][:half]})
    varied = distinct * _ROUNDS_TO_LEARN_AN_OUTPUT > rounds
    outcomes = nearby if varied else wholes
    distinct_rows = len({hash(tuple(part.tobytes() for part in row)) for world in rows for row in world[:half]})
    if distinct_rows > 1 and (varied or distinct_rows > distinct) and half >= 2:
        # Half of the practice fits each way of scoring, and the other half chooses among them.
        learned = half // 2
        counted = by_counting(outcomes, learned)
        ways = [counted, by_counting(wholes, learned), *by_numbers(features.table(rows, half), learned)]
        best = max(ways, key=lambda scores: practice_bound(scores[:, learned:half], caution))
        # A rule chosen on the very rounds that were counted cannot know what to make of an output that is new.
        if best is not counted or _share_seen_once(outcomes, half) > _MOST_SEEN_ONCE:
            return score_rule(best[:, learned:half], best[:, half:], confidence, caution)
    scores = by_counting(outcomes, half)
    return score_rule(scores[:, :half], scores[:, half:], confidence, caution, even=1.0)


def turns(rounds: int, rng: np.random.Generator) -> Iterator[tuple[int, int, int]]:
    """Each run's round, world and seed. World 1 has the edge."""
    for turn, seeds in enumerate(rng.integers(2**63, size=(2, rounds)).T.tolist()):
        # The worlds take turns at random, or a clock or a counter in the output would tell them apart.
        for world in (0, 1) if rng.random() < 0.5 else (1, 0):
            yield turn, world, seeds[world]


def check_attack(rounds: int, confidence: float, seed: int) -> None:
    if rounds < 2:
        raise DpcolorError(f"rounds must be 2 or more, not {rounds}.")
    if not 0 < confidence < 1:
        raise DpcolorError(f"confidence must be between 0 and 1, such as 0.99, not {confidence:g}.")
    if seed < 0:
        raise DpcolorError(f"seed must be 0 or more, not {seed}.")
    check_limit("runs", 2 * rounds, "The attack")


def _share_seen_once(outcomes: list[list[Hashable]], rounds: int) -> float:
    """About the chance that the next output is a new one (Good and Turing)."""
    seen = Counter(outcome for world in outcomes for outcome in world[:rounds])
    return sum(times == 1 for times in seen.values()) / seen.total()


def _observe(output: Any, without: Graph, u: int, v: int) -> tuple[Hashable, Hashable]:
    """The whole output, and what of it lies around the edge."""
    palette: Hashable = None
    colors = output
    if isinstance(output, Coloring):
        palette, colors = output.palette, output.colors
    elif isinstance(output, Mapping) and all(label in output for label in without.labels):
        colors = [output[label] for label in without.labels]
    elif isinstance(output, tuple) and len(output) == 2 and isinstance(output[1], np.ndarray):
        palette, colors = _hashable(output[0]), output[1]
    with suppress(ValueError, TypeError):  # It is ragged, or holds what cannot be colors.
        if (colors := np.asarray(colors)).shape == (without.n_nodes,):
            clashes = (bool((colors[without.neighbors(end)] == colors[end]).any()) for end in (u, v))
            return (palette, hash(tuple(colors.tolist()))), (palette, bool(colors[u] == colors[v]), *clashes)
    return (_hashable(output),) * 2


def _hashable(output: Any) -> Hashable:
    if isinstance(output, Mapping):
        output = list(output.items())
    elif isinstance(output, np.ndarray):
        if output.dtype != object:
            return output.tobytes() if output.size <= _LONGEST_KEPT_OUTPUT else hash(output.tobytes())
        output = output.ravel().tolist()
    if isinstance(output, list | tuple):
        parts = tuple(map(_hashable, output))
        return parts if len(parts) <= _LONGEST_KEPT_OUTPUT else hash(parts)
    if isinstance(output, set):
        return hash(frozenset(output))
    try:
        hash(output)
    except TypeError:
        return type(output).__name__
    return output
