"""Uniform colors: Christiansen, Rotenberg, Steiner and Vlieghe, arXiv 2404.18692.

The coloring reads no edge, so only the palette costs anything (docs/proofs.md#crsv).
"""

import numpy as np

from dpcolor.algorithms.model import Algorithm, Job, Outcome, Trace
from dpcolor.algorithms.privacy import Spend
from dpcolor.algorithms.randomness import starting_colors


def crsv(job: Job) -> Outcome:
    colors = starting_colors(job.keys, job.palette.size)
    spent = Spend("Uniform colors", 0.0, "they read no edge")
    return Outcome(colors, job.palette.size, (spent,), Trace(np.empty(0, np.int32), start=colors))


ALGORITHM = Algorithm(
    name="crsv",
    origin="prior work",
    summary="Every node takes a random color. Only the palette's size depends on the edges.",
    stage=crsv,
    factor=0,
    published_factor=0,
    pseudocode=(("start", "give every node a uniform color"),),
    line_color="#E69F00",
    marker="square",
)
