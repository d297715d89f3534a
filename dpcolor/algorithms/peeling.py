"""Few colors on sparse graphs: rebuilt after Dhulipala et al., arXiv 2508.02182, with our own constants.

Half of ε buys a noisy peeling order by the multidimensional above-threshold mechanism, and half
buys one pass in the reverse of it (docs/proofs.md#peeling). It bounds a node's conflicts with
the neighbors colored before it, not its full defect.
"""

import numpy as np
from numpy.typing import NDArray

from dpcolor.algorithms.mechanisms import Nodes
from dpcolor.algorithms.model import Algorithm, Job, Outcome, Plan, Trace
from dpcolor.algorithms.noise import fast_keys
from dpcolor.algorithms.onepass import FLIP_LINES, pass_cost
from dpcolor.algorithms.palette import log_nodes
from dpcolor.algorithms.privacy import Spend
from dpcolor.algorithms.randomness import NOISE, OFFSET, Keys, laplace, laplace_noise, stream, word
from dpcolor.errors import DpcolorError
from dpcolor.jit import kernel

# Levels rise in steps of 2·ln n/ε, so the number of rounds grows with ε.
MAX_EPSILON = 10_000


def peeling(job: Job) -> Outcome:
    if job.epsilon > MAX_EPSILON:
        raise DpcolorError(f"peeling takes ε up to {MAX_EPSILON:,}: its number of rounds grows with ε.")
    graph, half, keys = job.graph, job.epsilon / 2, fast_keys(job.noise)

    offsets = laplace_noise(keys, OFFSET, 4 / half)
    level_step = log_nodes(graph.n_nodes) / half
    rounds, last_level = _peel_noisily(graph.indptr, graph.indices, offsets, level_step, 8 / half, keys)

    palette = job.given_palette.size if job.given_palette else last_level + 1
    order = job.noise.shuffled_nodes()
    order = order[np.argsort(-rounds[order], kind="stable")]
    colors = job.noise.permute_and_flip(graph, order, palette, half)
    return Outcome(colors, palette, Trace(order, "permute-and-flip", half, removal_rounds=rounds))


def spends(plan: Plan) -> tuple[Spend, ...]:
    half = plan.epsilon / 2
    return Spend("Noisy peeling", half, "one above-threshold test for each node"), pass_cost(half)


@kernel
def _peel_noisily(
    indptr: NDArray[np.int64],
    indices: Nodes,
    offsets: NDArray[np.float64],
    level_step: float,
    noise_scale: float,
    keys: Keys,
) -> tuple[NDArray[np.int64], int]:
    """The round that removed each node, and the last level."""
    degree = indptr[1:] - indptr[:-1]
    rounds = np.zeros(len(degree), np.int64)
    remaining = np.arange(len(degree))
    left, level, this_round = len(degree), 1, 0
    while left:
        this_round += 1
        for v in remaining[:left]:
            noise = noise_scale * laplace(word(stream(keys[v], NOISE), this_round))
            if degree[v] + noise <= level * level_step + offsets[v]:
                rounds[v] = this_round
        kept = 0
        for v in remaining[:left]:
            if rounds[v]:
                for j in range(indptr[v], indptr[v + 1]):
                    degree[indices[j]] -= 1
            else:
                remaining[kept] = v
                kept += 1
        if kept == left:
            level += 1
        left = kept
    return rounds, level


ALGORITHM = Algorithm(
    name="peeling",
    plain_name="Few colors",
    origin="rebuilt from prior work",
    summary="Peel off low-degree nodes with noise, then color in reverse with very few colors.",
    caveat="peeling limits conflicts with earlier neighbors only.",
    stage=peeling,
    spends=spends,
    factor=1,
    published_factor=1,
    pseudocode=(
        ("peel", "remove nodes of low noisy degree in rounds,\n    raising the level when none goes"),
        ("palette", "C ← last level + 1"),
        ("order", "rate ← ε/2; take the nodes, last removed first"),
        *FLIP_LINES,
    ),
    line_color="#8E6FD8",
    marker="triangle-down",
    own_palette=True,
    exact=False,
)
