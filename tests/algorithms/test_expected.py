"""Means against an independent implementation.

Each of the 352 comparisons allows 5 standard errors. For normal means, a correct implementation
would fail at least one with a chance of about 0.0002.
"""

import math

import numpy as np
import pytest

import dpcolor
from dpcolor.experiments import summarize, sweep
from dpcolor.sources.snap import DATASETS
from tests.support import SHARED, needs_shared, table

pytestmark = needs_shared
EXPECTED = table(SHARED / "expected.csv", ",")


def disagreements(expected, found):
    wrong = []
    for theirs, ours in (("avg", "average_defect"), ("max", "max_defect")):
        mean, deviation = float(expected[f"{theirs}_mean"]), float(expected[f"{theirs}_sd"])
        error = max(deviation, found[f"{ours}_sd"]) * math.sqrt(1 / 100 + 1 / found.repetitions)
        if abs(found[ours] - mean) > 5 * error + 5e-4 * mean:  # Their figures have four digits.
            wrong.append((expected, ours, found[ours]))
    return wrong


def measure(graph, row, factor=1):
    budget = {"epsilons" if row["budget"] == "total" else "step_epsilons": [factor * float(row["epsilon"])]}
    return summarize(sweep(graph, [row["algorithm"]], threshold_scales=[0.1], repetitions=100, **budget)).iloc[0]


@pytest.mark.parametrize("name", DATASETS)
@pytest.mark.slow
def test_means_agree(name):
    graph, rows = dpcolor.load_graph(name), [row for row in EXPECTED if row["graph"] == name]
    assert len(rows) == 22
    assert [wrong for row in rows for wrong in disagreements(row, measure(graph, row))] == []


def test_a_doubled_epsilon_would_disagree():
    row = next(row for row in EXPECTED if (row["graph"], row["algorithm"], row["epsilon"]) == ("ca-grqc", "unctr", "1"))
    assert disagreements(row, measure(dpcolor.load_graph("ca-grqc"), row, factor=2))


def test_control_backfires_on_ca_grqc():
    runs = sweep(
        dpcolor.load_graph("ca-grqc"), ["crsv", "control"], step_epsilons=[4], threshold_scales=[0.1], repetitions=100
    )
    assert runs.groupby("algorithm").max_defect.mean().to_dict() == pytest.approx({"crsv": 11, "control": 21}, abs=2)


def test_stored_paper_results_agree():
    from dpcolor.experiments.paper import stored_results

    stored = stored_results()[0].summary.set_index(["graph", "algorithm", "epsilon"])
    rows = [row for row in EXPECTED if row["budget"] == "step"]
    assert [
        w for r in rows for w in disagreements(r, stored.loc[r["graph"], r["algorithm"], float(r["epsilon"])])
    ] == []


def test_peeling_uses_few_colors():
    runs = [sweep(dpcolor.load_graph(name), ["peeling"], epsilons=[1], repetitions=10) for name in DATASETS]
    assert all(3 <= run.palette.mean() <= 8 and 7 <= run.max_earlier_defect.mean() <= 30 for run in runs)
    assert np.mean(runs[-1].max_defect) > 1000
