"""Ours: one pass of permute-and-flip (McKenna and Sheldon, arXiv 2010.12603), with no starting colors.

An edge raises one count, at its later endpoint only, so the pass costs ε (docs/proofs.md#onepass).
"""

from dpcolor.algorithms.model import Algorithm, Job, Outcome, Trace
from dpcolor.algorithms.privacy import Spend

FLIP_LINES = (
    ("count", "for each such v in turn: count s(v, k) so far"),
    ("draw", "    try colors in random order, keeping k\n    with chance exp(−rate·(s(v, k) − min s))"),
)


def onepass(job: Job) -> Outcome:
    order = job.noise.shuffled_nodes()
    colors = job.noise.permute_and_flip(job.graph, order, job.palette.size, job.epsilon, equal_sizes=job.equal_sizes)
    return Outcome(colors, job.palette.size, Trace(order, "permute-and-flip", job.epsilon))


def pass_cost(rate: float) -> Spend:
    return Spend("One pass", rate, "only an edge's later endpoint sees it")


ALGORITHM = Algorithm(
    name="onepass",
    plain_name="One pass",
    origin="ours",
    summary="Color the nodes once, in random order, each leaning away from the neighbors colored before it.",
    stage=onepass,
    spends=lambda plan: (pass_cost(plan.epsilon),),
    factor=1,
    published_factor=None,
    pseudocode=(("order", "rate ← ε; shuffle the nodes"), *FLIP_LINES),
    line_color="#009E73",
    marker="triangle-up",
    offers_equal_sizes=True,
    exact_evidence=True,
)
