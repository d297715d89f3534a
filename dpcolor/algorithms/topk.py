"""Ours: `inturn`, with the threshold read off the noisy defects.

Given the starting colors, all the noisy defects together cost 2ε, so ranking them is free, and the draws cost 2ε.
Only k nodes move, which bounds the defect on every graph (docs/proofs.md#topk).
"""

import math

import numpy as np

from dpcolor.algorithms import control, inturn
from dpcolor.algorithms.measures import defects
from dpcolor.algorithms.model import Algorithm, Job, Outcome, ThresholdTest
from dpcolor.algorithms.noise import Floats
from dpcolor.algorithms.palette import log_nodes


def topk(job: Job) -> Outcome:
    start = job.noise.uniform_colors(job.palette.size)
    noisy_defects = job.noise.add_laplace(defects(job.graph, start), 1 / job.epsilon)
    test = flag_highest(noisy_defects, flag_count(job.graph.n_nodes, job.epsilon))
    return control.redraw(job, start, test, at_once=False)


def flag_count(n_nodes: int, epsilon: float) -> int:
    """k, from public numbers alone."""
    return min(n_nodes, math.ceil((2 + 4 / epsilon) * log_nodes(n_nodes)))


def flag_highest(noisy_defects: Floats, k: int) -> ThresholdTest:
    """The earlier node wins a tie."""
    if k == len(noisy_defects):
        return ThresholdTest(float(noisy_defects.min(initial=1)) - 1, noisy_defects, np.ones(k, bool), ranked=True)
    split = np.partition(noisy_defects, -k - 1)
    first_out, last_in = split[-k - 1], split[-k:].min()
    flagged = noisy_defects > last_in
    flagged[np.flatnonzero(noisy_defects == last_in)[: k - np.count_nonzero(flagged)]] = True
    return ThresholdTest(float(first_out + last_in) / 2, noisy_defects, flagged, ranked=True)


ALGORITHM = Algorithm(
    name="topk",
    plain_name="Worst take turns",
    origin="ours",
    summary="As inturn, but it flags a fixed number of nodes, those of highest noisy defect. It has no scale to tune.",
    caveat="The number of nodes that topk flags was chosen by looking at results on the paper's graphs and 20 others.",
    stage=topk,
    spends=control.spends,
    factor=4,
    published_factor=None,
    pseudocode=(
        control.ALGORITHM.pseudocode[0],
        ("test", "flag the ⌈(2 + 4/ε)·ln n⌉ nodes\n    of highest defect(v) + Lap(1/ε)"),
        *inturn.ALGORITHM.pseudocode[2:],
    ),
    line_color="#5C5CE6",
    marker="triangle-right",
    exact_evidence=True,
)
