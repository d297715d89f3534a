"""Ways to learn how much an output speaks for the edge.

Each learns from the first `learned` rounds alone, and gives every round a score: [world, round],
where world 1 has the edge. A poor way costs the attack power, and never validity.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence

import numpy as np

from dpcolor.audit.laws import Floats

_BINS, _SINGLE_COLUMNS, _JOINT_COLUMNS = 12, 4, 200


def by_counting(outcomes: Sequence[Sequence[Hashable]], learned: int) -> Floats:
    """How much more often the same outcome came with the edge: 1 is even."""
    without, with_edge = (Counter(world[:learned]) for world in outcomes)
    return np.array([[(with_edge[seen] + 1) / (without[seen] + 1) for seen in world] for world in outcomes])


def by_numbers(table: Floats, learned: int) -> Iterator[Floats]:
    """Several ways, for a table [world, round, column]."""
    gaps = np.array([_largest_gap(*table[:, :learned, column]) for column in range(table.shape[2])])
    best = np.argsort(-gaps, kind="stable")[:_JOINT_COLUMNS]
    for column in best[:_SINGLE_COLUMNS]:
        values = table[:, :, column]
        distance = np.abs(values - np.median(values[:, :learned]))  # The edge may change the noise's size.
        yield from (values, -values, distance, -distance)

    # By chance alone, a gap this large comes up in about one table of 50 (Kolmogorov–Smirnov).
    telling = [column for column in best if gaps[column] ** 2 * learned > np.log(100 * len(gaps))]
    if telling:
        yield sum((_by_bins(table[:, :, column], learned) for column in telling), np.zeros(table.shape[:2]))
        yield sum((_by_shift(table[:, :, column], learned) for column in telling), np.zeros(table.shape[:2]))
    if len(best) > 1:
        yield from _by_direction(table[:, :, best], learned)


def _largest_gap(without: Floats, with_edge: Floats) -> float:
    """Between the two worlds' cumulative distributions."""
    without, with_edge = np.sort(without), np.sort(with_edge)
    both = np.concatenate((without, with_edge))
    below = np.searchsorted(without, both, "right") - np.searchsorted(with_edge, both, "right")
    return float(np.abs(below).max()) / len(without)


def _by_bins(values: Floats, learned: int) -> Floats:
    """The log likelihood ratio, for noise of any shape."""
    cuts = np.unique(np.quantile(values[:, :learned], np.arange(1, _BINS) / _BINS, method="lower"))
    # A value that repeats gets a bin of its own.
    bins = np.searchsorted(cuts, values, "left") + np.searchsorted(cuts, values, "right")
    return np.log(by_counting(bins.tolist(), learned))


def _by_shift(values: Floats, learned: int) -> Floats:
    """The log likelihood ratio, if the edge shifts Laplace noise."""
    centers = np.median(values[:, :learned], axis=1)
    scale = np.abs(values[:, :learned] - centers[:, None]).mean() or 1.0
    return (np.abs(values - centers[0]) - np.abs(values - centers[1])) / scale


def _by_direction(table: Floats, learned: int) -> Iterator[Floats]:
    """Fisher's discriminant. With almost no ridge it cancels noise that columns share, and with much it adds them."""
    known = table[:, :learned]
    spread = known.std(axis=(0, 1))
    table = (table - known.mean(axis=(0, 1))) / np.where(spread > 0, spread, np.inf)
    means = table[:, :learned].mean(axis=1)
    noise = (table[:, :learned] - means[:, None]).reshape(2 * learned, -1)
    covariance = noise.T @ noise / len(noise)
    for ridge in (1e-9, 10):
        yield table @ np.linalg.solve(covariance + ridge * np.eye(len(covariance)), means[1] - means[0])
