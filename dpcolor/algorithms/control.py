"""Algorithm 2 of Xie, Wu, Nguyen and Srinivasan, arXiv 2602.13460: resample only the worst nodes.

Given the starting colors, an edge touches two noisy tests and two draws, at ε each
(docs/proofs.md#control). The threshold uses the noisy Δ: the true one is not paid for.
"""

import math

import numpy as np

from dpcolor.algorithms.measures import defects
from dpcolor.algorithms.mechanisms import Colors
from dpcolor.algorithms.model import Algorithm, Job, Outcome, Plan, ThresholdTest, Trace
from dpcolor.algorithms.noise import Floats
from dpcolor.algorithms.palette import log_nodes
from dpcolor.algorithms.parameter import THRESHOLD_SCALE
from dpcolor.algorithms.privacy import Spend


def control(job: Job, *, at_once: bool = True) -> Outcome:
    start = job.noise.uniform_colors(job.palette.size)
    noisy_defects = job.noise.add_laplace(defects(job.graph, start), 1 / job.epsilon)
    return recolor_flagged(job, start, noisy_defects, at_once=at_once)


def recolor_flagged(job: Job, start: Colors, noisy_defects: Floats, *, at_once: bool) -> Outcome:
    """All that the threshold scale changes."""
    threshold = job.threshold_scale * base_threshold(job.graph.n_nodes, job.palette.noisy_max_degree, job.epsilon)
    return redraw(job, start, ThresholdTest(threshold, noisy_defects, noisy_defects > threshold), at_once=at_once)


def redraw(job: Job, start: Colors, test: ThresholdTest, *, at_once: bool) -> Outcome:
    graph, palette, epsilon = job.graph, job.palette.size, job.epsilon
    flagged = np.flatnonzero(test.flagged).astype(np.int32)
    colors = job.noise.resample(graph, start, flagged, palette, epsilon, at_once=at_once)
    return Outcome(colors, palette, Trace(flagged, rate=epsilon, start=start, at_once=at_once, test=test))


def spends(plan: Plan) -> tuple[Spend, ...]:
    return (
        Spend("Noisy tests", 2 * plan.epsilon, "one at each endpoint of an edge"),
        Spend("Resampling", 2 * plan.epsilon, "one draw at each endpoint of an edge"),
    )


def base_threshold(n_nodes: int, noisy_max_degree: float, epsilon: float) -> float:
    """T, before scaling."""
    log_n = log_nodes(n_nodes)
    return 5 * log_n + (2 * log_n + math.log(noisy_max_degree)) / epsilon


def defect_bound(n_nodes: int, max_degree: int, epsilon: float) -> float:
    """The paper's bound on the maximum defect. It holds at scale 1 only, with probability 1 − 4/n."""
    log_n, log_degree = log_nodes(n_nodes), math.log(max(max_degree, 1))
    kept = 5 * log_n + (4 * log_n + log_degree) / epsilon
    resampled = (1 + 4 / epsilon) * log_n + 2 * log_degree / epsilon
    return max(kept, resampled) + log_n


ALGORITHM = Algorithm(
    name="control",
    plain_name="Flagged redraw",
    origin="paper's Algorithm 2",
    summary="Start from random colors. Nodes whose noisy defect passes a threshold draw again, all at once.",
    stage=control,
    spends=spends,
    factor=4,
    published_factor=4,
    pseudocode=(
        ("start", "give every node a uniform color"),
        ("test", "flag v if defect(v) + Lap(1/ε) > scale·T"),
        ("count", "for each flagged v: count s(v, k) at the start"),
        ("draw", "    draw k with weight exp(−ε·s(v, k))"),
        ("apply", "recolor all flagged nodes at once"),
    ),
    line_color="#D55E00",
    marker="diamond",
    parameter=THRESHOLD_SCALE,
    exact_evidence=True,
)
