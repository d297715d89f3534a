"""The paper's baseline, which is not private: it reads the edges with no noise."""

import math

import numpy as np
from numpy.typing import NDArray

from dpcolor.algorithms.mechanisms import Colors, Nodes
from dpcolor.algorithms.model import Algorithm, Job, Outcome, Trace
from dpcolor.algorithms.privacy import Spend
from dpcolor.jit import kernel


def greedy(job: Job) -> Outcome:
    graph, palette = job.graph, job.palette.size
    colors = _least_used_colors(graph.indptr, graph.indices, palette)
    spent = Spend("Greedy choices", math.inf, "they read the edges with no noise")
    return Outcome(colors, palette, (spent,), Trace(np.arange(graph.n_nodes, dtype=np.int32), "least-used"))


@kernel
def _least_used_colors(indptr: NDArray[np.int64], indices: Nodes, palette: int) -> Colors:
    n = len(indptr) - 1
    colors = np.empty(n, np.int64)
    uses = np.empty(n + 1, np.int64)
    for v in range(n):
        # One of the first degree + 1 colors is unused, so later ones never win.
        candidates = min(palette, indptr[v + 1] - indptr[v] + 1)
        uses[:candidates] = 0
        for j in range(indptr[v], indptr[v + 1]):
            if indices[j] > v:
                break
            if colors[indices[j]] < candidates:
                uses[colors[indices[j]]] += 1
        colors[v] = uses[:candidates].argmin()
    return colors


ALGORITHM = Algorithm(
    name="greedy",
    origin="baseline, not private",
    summary="Each node in turn takes the color that its neighbors use least. No noise, so no privacy.",
    stage=greedy,
    factor=math.inf,
    published_factor=None,
    pseudocode=(
        ("count", "for each node v in turn: count s(v, k) so far"),
        ("draw", "    take the least used color, lowest on a tie"),
    ),
    line_color="#8A8F98",
    marker="x",
)
