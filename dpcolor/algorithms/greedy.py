"""The paper's baseline, which is not private: it reads the edges with no noise."""

import math

import numpy as np
from numpy import uint32, uint64
from numpy.typing import NDArray

from dpcolor.algorithms.mechanisms import Colors, Nodes
from dpcolor.algorithms.model import Algorithm, Job, Outcome, Trace
from dpcolor.algorithms.privacy import Spend
from dpcolor.jit import kernel


def greedy(job: Job) -> Outcome:
    graph, palette = job.graph, job.palette.size
    colors = _least_used_colors(graph.indptr, graph.indices, palette)
    return Outcome(colors, palette, Trace(np.arange(graph.n_nodes, dtype=np.int32), "least-used"))


@kernel
def _least_used_colors(indptr: NDArray[np.int64], indices: Nodes, palette: int) -> Colors:
    n = len(indptr) - 1
    colors = np.empty(n, np.int64)
    uses = np.zeros(n + 1, np.int64)
    for v in range(n):
        first = last = uint64(indptr[v])
        while last < uint64(indptr[v + 1]) and indices[last] < v:  # The colored neighbors come first.
            uses[uint64(colors[uint32(indices[last])])] += 1
            last += uint64(1)
        best = color = 0
        while uses[best] and color + 1 < palette:  # Nothing beats an unused color.
            color += 1
            if uses[color] < uses[best]:
                best = color
        colors[v] = best
        for j in range(first, last):
            uses[uint64(colors[uint32(indices[j])])] = 0
    return colors


ALGORITHM = Algorithm(
    name="greedy",
    plain_name="No privacy",
    origin="baseline, not private",
    summary="Each node in turn takes the color that its neighbors use least. No noise, so no privacy.",
    stage=greedy,
    spends=lambda plan: (Spend("Greedy choices", math.inf, "they read the edges with no noise"),),
    factor=math.inf,
    published_factor=None,
    pseudocode=(
        ("count", "for each node v in turn: count s(v, k) so far"),
        ("draw", "    take the least used color, lowest on a tie"),
    ),
    line_color="#8A8F98",
    marker="x",
    exact_evidence=True,
)
