"""Algorithm 1 of Xie, Wu, Nguyen and Srinivasan, arXiv 2602.13460: resample every node.

Adding an edge raises one count at each endpoint and lowers none, so each endpoint's draw costs
its rate ε/2 and the pass costs ε. That needs an order that does not depend on the edges, which
the degeneracy order does (docs/proofs.md#unctr).
"""

import math

import numpy as np

from dpcolor.algorithms.measures import degeneracy_order
from dpcolor.algorithms.model import Algorithm, Job, Outcome, Plan, Trace
from dpcolor.algorithms.privacy import Spend


def unctr(job: Job) -> Outcome:
    graph, palette, rate = job.graph, job.palette.size, job.epsilon / 2
    if job.order == "label":
        order = np.arange(graph.n_nodes, dtype=np.int32)
    elif job.order == "random":
        order = job.noise.shuffled_nodes()
    else:
        order = degeneracy_order(graph)

    start = job.noise.uniform_colors(palette)
    colors = job.noise.resample(graph, start, order, palette, rate)
    return Outcome(colors, palette, Trace(order, rate=rate, start=start))


def spends(plan: Plan) -> tuple[Spend, ...]:
    if plan.order == "degeneracy":
        return (Spend("Resampling", math.inf, "the degeneracy order is not covered by the proof"),)
    return (Spend("Resampling", plan.epsilon, "half for each endpoint of an edge"),)


ALGORITHM = Algorithm(
    name="unctr",
    plain_name="All redraw",
    origin="paper's Algorithm 1",
    summary="Start from random colors. Each node in turn draws again, leaning away from its neighbors' colors.",
    stage=unctr,
    spends=spends,
    factor=1,
    published_factor=2,
    pseudocode=(
        ("start", "give every node a uniform color"),
        ("count", "for each node v in turn: count s(v, k)"),
        ("draw", "    draw k with weight exp(−ε·s(v, k)/2)"),
    ),
    line_color="#2B8CD6",
    marker="circle",
    uses_order=True,
    exact_evidence=True,
)
