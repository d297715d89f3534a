"""Ours: give the nodes of highest noisy degree a color of their own, then run `onepass`.

An edge raises two degrees by 1, so Lap(20/ε) on each costs ε/10, and the pass has the other
0.9ε (docs/proofs.md#hubs). The constants were tuned on the paper's eight SNAP graphs.
"""

import numpy as np

from dpcolor.algorithms.model import Algorithm, Job, Outcome, Plan, Trace
from dpcolor.algorithms.onepass import FLIP_LINES, onepass, pass_cost
from dpcolor.algorithms.palette import log_nodes
from dpcolor.algorithms.privacy import Spend

WORTHWHILE = 60
DEGREE_SHARE = 0.1
COLORS_PER_HUB = 10


def hubs(job: Job) -> Outcome:
    graph, palette = job.graph, job.palette.size
    if palette * job.epsilon < WORTHWHILE:
        return onepass(job)

    degree_epsilon = DEGREE_SHARE * job.epsilon
    noise_scale = 2 / degree_epsilon
    noisy_degrees = job.noise.add_laplace(graph.degrees, noise_scale)
    standouts = np.flatnonzero(noisy_degrees > noise_scale * log_nodes(graph.n_nodes))
    chosen = standouts[np.argsort(-noisy_degrees[standouts])][: palette // COLORS_PER_HUB].astype(np.int32)

    rate = job.epsilon - degree_epsilon
    order = job.noise.shuffled_nodes()
    order = order[~np.isin(order, chosen)]
    colors = job.noise.permute_and_flip(graph, order, palette - len(chosen), rate)
    colors[chosen] = palette - 1 - np.arange(len(chosen))
    return Outcome(colors, palette, Trace(order, "permute-and-flip", rate, hubs=chosen))


def spends(plan: Plan) -> tuple[Spend, ...]:
    if plan.palette is None:
        return (Spend("Hubs and one pass", plan.epsilon, "a tenth of it for noisy degrees, if the palette is large"),)
    if plan.palette * plan.epsilon < WORTHWHILE:
        return (pass_cost(plan.epsilon),)
    degrees = Spend("Noisy degrees", DEGREE_SHARE * plan.epsilon, "an edge raises two degrees by 1")
    return degrees, pass_cost(plan.epsilon - degrees.epsilon)


ALGORITHM = Algorithm(
    name="hubs",
    plain_name="Hubs apart",
    origin="ours",
    summary="The best-connected nodes get a color of their own, and onepass colors the rest.",
    caveat="The constants of hubs were tuned on the SNAP graphs.",
    stage=hubs,
    spends=spends,
    factor=1,
    published_factor=None,
    pseudocode=(
        ("hubs", "if C·ε ≥ 60: nodes of top degree + Lap(20/ε)\n    each get a color of their own"),
        ("order", "rate ← 0.9ε if so, else ε; shuffle the rest"),
        *FLIP_LINES,
    ),
    line_color="#CC79A7",
    marker="star",
    exact_evidence=True,
)
