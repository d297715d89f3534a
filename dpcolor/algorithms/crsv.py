"""Uniform colors: Christiansen, Rotenberg, Steiner and Vlieghe, arXiv 2404.18692.

The coloring reads no edge, so only the palette costs anything (docs/proofs.md#crsv).
"""

import numpy as np

from dpcolor.algorithms.model import Algorithm, Job, Outcome, Trace
from dpcolor.algorithms.privacy import Spend


def crsv(job: Job) -> Outcome:
    colors = job.noise.uniform_colors(job.palette.size)
    return Outcome(colors, job.palette.size, Trace(np.empty(0, np.int32), start=colors))


ALGORITHM = Algorithm(
    name="crsv",
    plain_name="Random",
    origin="prior work",
    summary="Every node takes a random color. Only the palette's size depends on the edges.",
    stage=crsv,
    spends=lambda plan: (Spend("Uniform colors", 0.0, "they read no edge"),),
    factor=0,
    published_factor=0,
    pseudocode=(("start", "give every node a uniform color"),),
    line_color="#E69F00",
    marker="square",
    exact_evidence=True,
)
