"""Ours: randomized response (Warner, 1965) on every pair of nodes, then a search of the reported graph.

An edge changes the report of one pair, which costs ε. The search reads only the reports, so it is free
(docs/proofs.md#noisygraph).
"""

from dataclasses import replace

from dpcolor.algorithms.flips import expected_flips, flip_chance, reported_graph
from dpcolor.algorithms.model import NO_TRACE, Algorithm, Job, Outcome, Plan
from dpcolor.algorithms.onepass import onepass, pass_cost
from dpcolor.algorithms.privacy import Spend
from dpcolor.algorithms.search import search

MOST_FLIPS = 250_000


def noisygraph(job: Job) -> Outcome:
    if falls_back(job.graph.n_nodes, job.epsilon):
        return onepass(job)

    reported = reported_graph(job.graph, job.noise.flipped_pairs(job.epsilon))
    # From here on, nothing reads the true graph or knows which reports are flipped.
    keys = job.noise.search_keys()
    colorings = search(reported, job.palette.size, flip_chance(job.epsilon), keys, job.equal_sizes, job.noise.tell)
    return Outcome(colorings[-1], job.palette.size, replace(NO_TRACE, reported=reported, search=colorings))


def falls_back(n_nodes: int, epsilon: float) -> bool:
    """Whether `onepass` runs instead. It depends on public numbers alone."""
    return expected_flips(n_nodes, epsilon) > MOST_FLIPS


def note(plan: Plan) -> str:
    if plan.n_nodes is None or not falls_back(plan.n_nodes, plan.epsilon):
        return ""
    return (
        f"With {plan.n_nodes:,} nodes at this ε, noisygraph would flip over {MOST_FLIPS:,} pairs, "
        "so it ran onepass instead, at the same cost."
    )


def spends(plan: Plan) -> tuple[Spend, ...]:
    if note(plan):
        return (replace(pass_cost(plan.epsilon), reason="too many pairs would flip, so onepass runs instead"),)
    return (Spend("Flipped reports", plan.epsilon, "an edge changes one pair's report, and the search is free"),)


ALGORITHM = Algorithm(
    name="noisygraph",
    plain_name="Flip, then search",
    origin="ours",
    summary="Each pair of nodes reports whether it is an edge, and sometimes lies. A search then colors the reports.",
    stage=noisygraph,
    spends=spends,
    factor=1,
    published_factor=None,
    pseudocode=(
        ("flip", "for each pair: report if it is an edge,\n    but lie with chance 1/(1 + e^ε)"),
        ("search", "search for colors with few conflicts\n    in the reported graph"),
    ),
    line_color="#E7298A",
    marker="pentagon",
    offers_equal_sizes=True,
    note=note,
    exact_evidence=True,
)
