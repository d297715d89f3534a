"""The shared row, the recommendation, and `inturn` against an independent implementation.

A comparison with a reference allows 5 standard errors, so all of them together reject a correct
implementation with a chance of about 10⁻⁵. `control` in the place of `inturn` fails each.
"""

import math

import pandas as pd
import pytest

import dpcolor
from dpcolor import DpcolorError
from dpcolor.algorithms.settings import Settings
from dpcolor.cli import main
from dpcolor.defaults import SCALES
from dpcolor.experiments import engine, recommend_scale, summarize, sweep
from dpcolor.experiments.advice import rival_advice
from dpcolor.experiments.summaries import mean_interval
from dpcolor.experiments.tuning import typical_run
from dpcolor.lru import BoundedCache
from dpcolor.sources.snap import DATASETS
from tests.support import needs_shared

LABS = dpcolor.load_graph("labs")


@pytest.mark.parametrize("name", ["labs", "star:n=40", "gnp:n=1,p=0", "complete:n=9"])
@pytest.mark.parametrize("settings", [Settings("crsv", 2, seed=3), Settings("crsv", 9, False, palette=3, seed=0)])
def test_a_row_gives_what_its_cells_give_alone(name, settings):
    cells = engine.plan(dpcolor.load_graph(name), settings, 4, ["inturn", "topk", "crsv", "control"], scales=SCALES)
    alone = pd.concat([engine.run_cells([cell]) for cell in cells], ignore_index=True)
    pd.testing.assert_frame_equal(engine.run_cells(cells), alone, check_exact=True)


def test_the_finished_part_of_a_map():
    cells, cache = engine.plan(LABS, Settings("crsv", 1, seed=0), 2, ["control"], [1, 2], [0, 1]), BoundedCache(99)
    assert engine.finished_runs(cells, cache) is None
    first_row = engine.run_cells(cells[:2], cache=cache)
    pd.testing.assert_frame_equal(engine.finished_runs(cells, cache), first_row)


@pytest.mark.parametrize(
    ("name", "scale", "reference"),
    [
        pytest.param("ca-grqc", 0.1, (11.4, 20.7, 6.6), marks=needs_shared),
        pytest.param("ca-hepth", 0.1, (11.4, 8.8, 6.2), marks=needs_shared),
        ("labs", 0.05, (6.2, 17.6, 2.8)),
        ("gnp:n=500,p=0.7", 0.1, (13.1, 104.7, 6.6)),
    ],
)
def test_inturn_cures_the_backfire_as_the_reference_does(name, scale, reference):
    def agrees(row, mean):
        return abs(row.max_defect - mean) <= 5 * row.max_defect_sd * math.sqrt(2 / 100) + 0.05

    graph, names = dpcolor.load_graph(name), ["crsv", "control", "inturn"]
    rows = list(
        summarize(sweep(graph, names, step_epsilons=[4], threshold_scales=[scale], repetitions=100)).itertuples()
    )
    assert list(map(agrees, rows, reference)) == [True] * 3
    assert not agrees(rows[2], rows[1].max_defect)


@needs_shared
@pytest.mark.parametrize("name", DATASETS)
def test_unctr_beats_both_at_the_same_total(name):
    graph = dpcolor.load_graph(name)
    unctr = sweep(graph, ["unctr"], epsilons=[20])
    for _, runs in sweep(graph, ["control", "inturn"], step_epsilons=[4], threshold_scales=[0.1]).groupby("algorithm"):
        assert set(runs.total_epsilon) == {20}
        for metric in ("average_defect", "max_defect"):
            assert mean_interval(runs[metric].to_numpy() - unctr[metric], 0.999).low > 0


def test_a_recommendation_meets_its_rivals_at_the_same_total():
    found = recommend_scale(LABS, algorithm="inturn", step_epsilon=4)
    assert (found.algorithm, found.total_epsilon, found.beats_crsv) == ("inturn", 20, True)
    assert found.mean == found.control < recommend_scale(LABS, step_epsilon=4).control
    fresh = summarize(sweep(LABS, ["unctr", "onepass"], epsilons=[20], repetitions=60, seed=30))
    assert [(rival.algorithm, rival.mean) for rival in found.rivals] == list(
        zip(fresh.algorithm, fresh.max_defect, strict=True)
    )
    assert "simply better" in rival_advice(found, "max_defect").headline


def test_no_rival_is_called_better_on_a_tie():
    found = recommend_scale(LABS, epsilon=1, palette=1, repetitions=3)
    assert not found.beats_crsv
    assert rival_advice(found, "max_defect").headline == ""


def test_only_an_algorithm_with_a_threshold_is_tuned():
    with pytest.raises(DpcolorError, match=r"unctr has no threshold to tune\. Choose from control, inturn"):
        recommend_scale(LABS, "unctr", epsilon=1)


def test_the_shell_gives_the_same_answer(capsys):
    found = recommend_scale(LABS, "inturn", epsilon=6, metric="average_defect", palette=8, repetitions=5, seed=7)
    flags = "--algorithm inturn --epsilon 6 --metric average_defect --palette 8 --repetitions 5 --seed 7"
    assert main(["tune", "labs", *flags.split()]) == 0
    out, err = capsys.readouterr()
    assert f"use scale {found.scale:g} for inturn" in out
    assert f"is {found.mean:.3g} against {found.crsv:.3g}" in out
    assert "outside the guarantee" in err
    assert "inturn · total ε = 6 · public palette 8 · seeds 7 to 11" in err
    assert "runs with these settings" in err and "equal proved bounds" in err


def test_a_typical_run_gains_when_the_runs_do():
    graph, settings = dpcolor.load_graph("gnp"), Settings("control", 0.25, threshold_scale=0.05, seed=7)
    typical = typical_run(graph, settings, "max_defect", 30, engine.run_cells)
    random, tuned = (
        dpcolor.defects(
            graph, dpcolor.color(graph, name, step_epsilon=0.25, threshold_scale=0.05, seed=typical.seed).colors
        )
        for name in ("crsv", "control")
    )
    assert (typical.mean_gain, typical.gain, random.max() - tuned.max()) == (0.75, 1, 1)


@pytest.mark.parametrize("scale", [0.1, 0.2, 0.3])
def test_a_typical_run_flags_a_node_and_is_near_the_mean_of_those_that_do(scale):
    typical = typical_run(
        LABS, Settings("control", 1, threshold_scale=scale, seed=0), "max_defect", 30, engine.run_cells
    )
    fresh = sweep(LABS, ["control"], step_epsilons=[1], threshold_scales=[scale], repetitions=60, seed=30)
    flagging = fresh[fresh.flagged_share > 0].set_index("seed").max_defect
    assert (typical.flagging, typical.runs) == (len(flagging), 60)
    assert abs(flagging[typical.seed] - flagging.mean()) <= 1
