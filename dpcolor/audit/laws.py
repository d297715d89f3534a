"""The exact output distributions of the algorithms, for many tiny graphs at once.

A law is an array [graph, coloring], with colorings in `itertools.product` order. These follow
the definitions and share no code with the samplers, so each checks the other.
"""

from collections.abc import Callable
from functools import lru_cache
from itertools import combinations, compress, permutations, product

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]


@lru_cache(32)
def colorings(n: int, palette: int) -> Integers:
    every = np.array(list(product(range(palette), repeat=n)), dtype=np.int64)
    every.flags.writeable = False
    return every


def uniform_law(adjacency: Floats, palette: int) -> Floats:
    n = adjacency.shape[1]
    return np.full((len(adjacency), palette**n), float(palette) ** -n)


def unctr_law(adjacency: Floats, palette: int, rate: float, order: str) -> Floats:
    graphs, n, _ = adjacency.shape
    own_chance = [_own(_exponential(_counts(adjacency[:, v], palette), rate), v, n) for v in range(n)]

    def resample(law: Floats, v: int) -> Floats:
        cube = law.reshape(graphs, palette**v, palette, -1)
        others = np.broadcast_to(cube.sum(axis=2, keepdims=True), cube.shape)
        return others.reshape(law.shape) * own_chance[v]

    law = uniform_law(adjacency, palette)
    if order == "random":
        return _over_all_orders(law, n, lambda before, v, done: resample(before, v))
    orders = _degeneracy_orders(adjacency) if order == "degeneracy" else np.tile(np.arange(n), (graphs, 1))
    for turn in orders.T:
        law = np.stack([resample(law, v) for v in range(n)])[turn, np.arange(graphs)]
    return law


def control_law(adjacency: Floats, palette: int, epsilon: float, threshold: float, *, noisy: bool = True) -> Floats:
    graphs, n, _ = adjacency.shape
    starts = np.eye(palette)[colorings(n, palette)]
    moves = []  # For each node: [graph, start, new color].
    for v in range(n):
        counts = _counts(adjacency[:, v], palette)
        gap = (threshold - _own(counts, v, n))[..., None]
        flagged, kept = (_laplace_tail(gap * epsilon), _laplace_tail(-gap * epsilon)) if noisy else (gap < 0, gap >= 0)
        moves.append(flagged * _exponential(counts, epsilon) + kept * starts[:, v])

    def joint(nodes: list[Floats]) -> Floats:
        chances = np.ones((graphs, len(starts), 1))
        for move in nodes:
            chances = (chances[..., None] * move[:, :, None, :]).reshape(graphs, len(starts), -1)
        return chances

    # Given the start, nodes move independently. A matrix product of two halves sums over the starts.
    return (joint(moves[: n // 2]).transpose(0, 2, 1) @ joint(moves[n // 2 :])).reshape(graphs, -1) / len(starts)


def inturn_law(adjacency: Floats, palette: int, epsilon: float, threshold: float) -> Floats:
    gaps = (threshold - _starting_defects(adjacency, palette)) * epsilon
    return _draws_in_turn(adjacency, palette, epsilon, _laplace_tail(gaps), _laplace_tail(-gaps))


def topk_law(adjacency: Floats, palette: int, epsilon: float, k: int) -> Floats:
    graphs, n, _ = adjacency.shape
    sets = np.array([np.isin(range(n), nodes) for nodes in combinations(range(n), k)])
    defects = _starting_defects(adjacency, palette)
    distinct, which = np.unique(defects.reshape(n, -1).T, axis=0, return_inverse=True)
    # Each set of flags is taken as a graph of its own, on which the set's chance rides with node 0.
    chances = np.array([_chance_of_highest(distinct, flags, epsilon) for flags in sets]).T[which.ravel()]
    weights = np.ones((n, palette**n, graphs * len(sets)))
    weights[0] = chances.reshape(palette**n, -1)
    flagged = np.tile(sets.T, graphs)[:, None]
    law = _draws_in_turn(adjacency.repeat(len(sets), axis=0), palette, epsilon, weights * flagged, weights * ~flagged)
    return law.reshape(graphs, len(sets), -1).sum(axis=1)


def _chance_of_highest(defects: Floats, flags: NDArray[np.bool_], epsilon: float) -> Floats:
    """For each row of defects, the chance that `flags` marks the highest, as an integral over the lowest of those."""
    # The integrand is smooth between whole numbers, and beyond them all it is a polynomial in e^(−ε·distance).
    points, weights = np.polynomial.legendre.leggauss(48)
    share, top = (points + 1) / 2, int(defects.max())
    far, far_widths = -np.log(share) / epsilon, weights / 2 / share / epsilon
    places = np.concatenate((-far, *(whole + share for whole in range(top)), top + far))
    widths = np.concatenate((far_widths, *[weights / 2] * top, far_widths))
    gaps = (places - np.arange(top + 1.0)[:, None]) * epsilon  # [defect, place]
    above, below, rows = _laplace_tail(gaps), _laplace_tail(-gaps), defects.astype(int)
    lowest_here = (epsilon * np.exp(-np.abs(gaps)) / 2 / above)[rows[:, flags]].sum(axis=1)
    return (lowest_here * above[rows[:, flags]].prod(axis=1) * below[rows[:, ~flags]].prod(axis=1)) @ widths


def _starting_defects(adjacency: Floats, palette: int) -> Floats:
    """[v, start, graph]"""
    n = adjacency.shape[1]
    return np.stack([_own(_counts(adjacency[:, v], palette), v, n).T for v in range(n)])


def _draws_in_turn(adjacency: Floats, palette: int, epsilon: float, flagged: Floats, kept: Floats) -> Floats:
    """`flagged` and `kept` are chances, as [v, start, graph]."""
    graphs, n, _ = adjacency.shape
    counts = [_counts(adjacency[:, v], palette) for v in range(n)]
    # For each node: [final colors before it, its new color, starting colors after it, graph].
    draws = [_own(_exponential(counts[v], epsilon), v, n).T.reshape(palette**v, palette, -1, graphs) for v in range(n)]
    draws = [np.ascontiguousarray(draw) for draw in draws]
    law = np.zeros((palette**n, graphs))
    for start, colors in enumerate(colorings(n, palette)):
        chances = np.ones((1, graphs))
        for v, draw in enumerate(draws):
            move = flagged[v, start] * draw[:, :, start % draw.shape[2]]
            move[:, colors[v]] += kept[v, start]
            move *= chances[:, None]
            chances = move.reshape(-1, graphs)
        law += chances
    return law.T / len(law)


def onepass_law(adjacency: Floats, palette: int, rate: float, *, equal_sizes: bool = False) -> Floats:
    graphs, n, _ = adjacency.shape

    def color_next(before: Floats, v: int, done: int) -> Floats:
        # Only the set of colored neighbors matters, and few sets are distinct.
        colored = done >> np.arange(n) & 1
        distinct, which = np.unique(adjacency[:, v] * colored, axis=0, return_inverse=True)
        counts = _counts(distinct, palette)
        if equal_sizes:  # A color with an infinite count is never accepted.
            counts = np.where(has_room(_counts(colored[None].astype(float), palette), n), counts, np.inf)
        return before * _own(permute_and_flip_chances(counts, rate), v, n)[which.ravel()]

    return _over_all_orders(np.ones((graphs, palette**n)), n, color_next)


def has_room(sizes: Floats | Integers, n: int) -> NDArray[np.bool_]:
    """[..., k]: whether color k can take another node, if classes of these sizes are to end within 1 of each other."""
    usable = np.arange(sizes.shape[-1]) < n
    smaller, larger = divmod(n, int(usable.sum()))
    may_grow = (sizes > smaller).sum(axis=-1, keepdims=True) < larger
    return usable & (sizes < smaller + may_grow)


def reports(n: int) -> list[tuple[tuple[int, int], ...]]:
    """The edges of every graph that can be reported."""
    pairs = list(combinations(range(n), 2))
    return [tuple(compress(pairs, answers)) for answers in colorings(len(pairs), 2)]


def reports_law(adjacency: Floats, epsilon: float) -> Floats:
    """[graph, reported graph], for randomized response."""
    truths = adjacency[:, *np.triu_indices(adjacency.shape[1], 1)]
    answers = colorings(truths.shape[1], 2)
    lies = truths @ (1 - answers.T) + (1 - truths) @ answers.T
    return np.exp(-epsilon * lies) / (1 + np.exp(-epsilon)) ** truths.shape[1]


def hubs_law(adjacency: Floats, palette: int, rate: float, noise_scale: float, most: int) -> Floats:
    """`most` is the largest number of hubs: 0, 1 or 2."""
    graphs, n, _ = adjacency.shape
    if not most:
        return onepass_law(adjacency, palette, rate)
    law, place_values = np.zeros((graphs, palette**n)), palette ** np.arange(n)[::-1]
    for size in range(most + 1):
        for hubs in permutations(range(n), size):
            rest = [v for v in range(n) if v not in hubs]
            codes = colorings(len(rest), palette - size) @ place_values[rest]
            codes += sum((palette - 1 - rank) * place_values[hub] for rank, hub in enumerate(hubs))
            chosen = _chance_of_hubs(adjacency.sum(axis=2), hubs, rest, noise_scale, full=size == most)
            law[:, codes] += chosen[:, None] * onepass_law(adjacency[:, rest][:, :, rest], palette - size, rate)
    return law


def _chance_of_hubs(degrees: Floats, hubs: tuple[int, ...], rest: list[int], scale: float, *, full: bool) -> Floats:
    """[graph]: the chance of exactly these hubs, in this order. If they are `full`, others may pass the bar too."""
    from scipy.integrate import quad_vec

    n = degrees.shape[1]
    bar = scale * np.log(n)

    def split_at(x: float, above: tuple[int, ...]) -> Floats:
        gaps = (x - degrees) / scale
        return _laplace_tail(gaps[:, list(above)]).prod(axis=1) * _laplace_tail(-gaps[:, rest]).prod(axis=1)

    def last_hub_at(x: float) -> Floats:
        return np.exp(-np.abs(x - degrees[:, hubs[-1]]) / scale) / (2 * scale) * split_at(x, hubs[:-1])

    if not full:
        return split_at(bar, hubs)
    return quad_vec(last_hub_at, bar, bar + n + 50 * scale, epsrel=1e-13, points=range(n))[0]


def greedy_law(adjacency: Floats, palette: int) -> Floats:
    graphs, n, _ = adjacency.shape
    law = np.ones((graphs, palette**n))
    for v in range(n):
        law *= _counts(adjacency[:, v] * (np.arange(n) < v), palette).argmin(axis=-1) == colorings(n, palette)[:, v]
    return law


def palette_law(adjacency: Floats, epsilon: float | None) -> Floats:
    """[graph, C − 1]: the chance of each palette size. None stands for no noise on Δ."""
    n = adjacency.shape[1]
    cuts = np.arange(n + 1) * np.log(n)
    cuts[cuts < 1], cuts[-1] = -np.inf, np.inf
    gaps = cuts - adjacency.sum(axis=2).max(axis=1)[:, None]
    if epsilon is None:
        return np.diff((gaps >= 0).astype(float))
    # Differences of the smaller tail keep their precision far from Δ.
    above, below = _laplace_tail(gaps * epsilon), _laplace_tail(-gaps * epsilon)
    return np.where(gaps[:, :-1] > 0, -np.diff(above), np.diff(below))


def permute_and_flip_chances(counts: Floats, rate: float) -> Floats:
    """q_k ∫₀¹ ∏_{j≠k} (1 − t·q_j) dt, a polynomial that Gauss–Legendre integrates exactly."""
    accept = np.exp(-rate * (counts - counts.min(axis=-1, keepdims=True)))
    points, weights = np.polynomial.legendre.leggauss(counts.shape[-1] // 2 + 1)
    refusals = 1 - accept[..., None] * (points + 1) / 2
    return accept * ((refusals.prod(axis=-2, keepdims=True) / refusals) @ (weights / 2))


def _exponential(counts: Floats, rate: float) -> Floats:
    weights = np.exp(-rate * (counts - counts.min(axis=-1, keepdims=True)))
    return weights / weights.sum(axis=-1, keepdims=True)


def _counts(neighbors: Floats, palette: int) -> Floats:
    """[graph, coloring, k]: how many of a node's neighbors have color k."""
    return np.tensordot(neighbors, np.eye(palette)[colorings(neighbors.shape[1], palette)], axes=(1, 1))


def _own(by_color: Floats, v: int, n: int) -> Floats:
    """[graph, coloring]: the entry for the color that v has in each coloring."""
    own = colorings(n, by_color.shape[-1])[:, v]
    return by_color[:, np.arange(len(own)), own]


def _laplace_tail(x: Floats) -> Floats:
    half = np.exp(-np.abs(x)) / 2
    return np.where(x > 0, half, 1 - half)


def _over_all_orders(start: Floats, n: int, step: Callable[[Floats, int, int], Floats]) -> Floats:
    """The mean over all n! orders, built up over the 2ⁿ sets of nodes that are done."""
    laws = [start]
    for done in range(1, 2**n):
        lasts = [v for v in range(n) if done >> v & 1]
        laws.append(np.mean([step(laws[done ^ 1 << v], v, done ^ 1 << v) for v in lasts], axis=0))
    return laws[-1]


def _degeneracy_orders(adjacency: Floats) -> Integers:
    rows, degrees, turns = np.arange(len(adjacency)), adjacency.sum(axis=2), []
    for _ in range(adjacency.shape[1]):
        turns.append(degrees.argmin(axis=1))
        degrees -= adjacency[rows, turns[-1]]
        degrees[rows, turns[-1]] = np.inf
    return np.column_stack(turns)
