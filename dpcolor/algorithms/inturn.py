"""Ours: `control`, but the flagged nodes draw one after another, each seeing the newest colors.

There is still one test and one draw for each node, so it costs the same 4ε (docs/proofs.md#inturn).
The paper's bound on the defect is not claimed for it.
"""

from dpcolor.algorithms import control
from dpcolor.algorithms.model import Algorithm, Job, Outcome
from dpcolor.algorithms.parameter import THRESHOLD_SCALE


def inturn(job: Job) -> Outcome:
    return control.control(job, at_once=False)


ALGORITHM = Algorithm(
    name="inturn",
    plain_name="Flagged take turns",
    origin="ours",
    summary="As control, but the flagged nodes draw one after another, so each sees where the others went.",
    caveat="At an equal total, unctr does as well as inturn and control, or better, on the paper's real graphs.",
    stage=inturn,
    spends=control.spends,
    factor=4,
    published_factor=None,
    pseudocode=(
        *control.ALGORITHM.pseudocode[:2],
        ("count", "for each flagged v in turn: count s(v, k)"),
        ("draw", "    draw k with weight exp(−ε·s(v, k))"),
    ),
    line_color="#A6761D",
    marker="cross",
    parameter=THRESHOLD_SCALE,
    exact_evidence=True,
)
