import numpy as np
import pandas as pd
import pytest

import dpcolor
from dpcolor import DpcolorError
from dpcolor.algorithms.settings import Settings
from dpcolor.experiments import engine, recommend_scale, smallest_epsilon, sweep
from dpcolor.experiments.claims import FAILS, HOLDS, UNCLEAR, judge_claims
from dpcolor.experiments.paper import evaluate, plan_protocol, stored_results
from dpcolor.lru import BoundedCache

LABS = dpcolor.load_graph("labs")
LARGE = dpcolor.generate("gnp", n=500, p=0.1)


def test_each_row_is_the_run_with_its_seed():
    runs = sweep(LABS, list(dpcolor.ALGORITHMS), epsilons=[1, 4], threshold_scales=[0.1, 0.3], repetitions=2, seed=5)
    assert len(runs) == (len(dpcolor.ALGORITHMS) + 2) * 2 * 2
    for row in runs.itertuples():
        run = dpcolor.color(
            LABS, row.algorithm, epsilon=row.epsilon, threshold_scale=row.threshold_scale, seed=5 + row.repetition
        )
        defects = dpcolor.defects(LABS, run.colors)
        assert (row.palette, row.average_defect, row.max_defect) == (run.palette, defects.mean(), defects.max())
        assert row.total_epsilon == run.privacy.epsilon


def test_results_do_not_depend_on_the_workers():
    pd.testing.assert_frame_equal(sweep(LARGE, repetitions=3, workers=1), sweep(LARGE, repetitions=3, workers=5))


def test_stopped_work_resumes_from_the_cache(monkeypatch):
    cells, cache = engine.plan(LARGE, Settings("crsv", 1, seed=0), 2, ["unctr"], [1, 2]), BoundedCache(99)
    endless = engine.Cell(LARGE, cells[0].settings, 10**9)

    def stop_after_the_short_cells(done, total):
        if all(cache.get(cell.key) is not None for cell in cells):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        engine.run_cells([*cells, endless], progress=stop_after_the_short_cells, cache=cache)
    fresh = engine.run_cells(cells)
    monkeypatch.setattr(engine, "measure_row", None)
    pd.testing.assert_frame_equal(engine.run_cells(cells, cache=cache), fresh)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"repetitions": 0}, "repetitions"),
        ({"repetitions": 10**9}, "limit"),
        ({"epsilons": []}, "at least one"),
        ({"epsilons": [1], "step_epsilons": [1]}, "not both"),
        ({"workers": 0}, "workers"),
        ({"algorithms": ["peeling"], "epsilons": [1e6]}, "peeling takes"),
    ],
)
def test_refusals(options, cause):
    with pytest.raises(DpcolorError, match=cause):
        sweep(LABS, **options)


def test_the_smallest_epsilon_must_hold_from_there_on():
    worst = {"falls": [9, 3, 2, 1], "dips": [9, 1, 9, 1], "never": [1, 1, 1, 9]}
    runs = pd.DataFrame(
        [(name, 2**i, w) for name in worst for i, w in enumerate(worst[name])],
        columns=["algorithm", "epsilon", "max_defect"],
    )
    assert smallest_epsilon(runs, 3) == {"falls": 2, "dips": 8, "never": None}


def test_a_scale_is_recommended_only_when_it_beats_crsv():
    """Each verdict is a 95% interval, on fixed seeds."""
    good = recommend_scale(LABS, step_epsilon=4)
    assert good.beats_crsv
    assert 0.1 < good.scale < 0.5
    assert good.scale in good.close_scales
    fresh = sweep(LABS, ["control"], step_epsilons=[4], threshold_scales=[good.scale], repetitions=60, seed=30)
    assert good.control == fresh.max_defect.mean()
    assert not recommend_scale(LABS, step_epsilon=4, scales=[0, 0.05, 1]).beats_crsv


@pytest.mark.parametrize(
    ("gains", "verdict"), [((1, 1), HOLDS), ((0, 0), UNCLEAR), ((-1, -1), FAILS), ((5, -1), FAILS)]
)
def test_verdicts_follow_the_runs(gains, verdict):
    rng = np.random.default_rng(0)
    rows = [
        ("ba", graph, name, 1.0, r, value, value)
        for graph, gain in enumerate(gains)
        for name in ("crsv", "unctr", "control")
        for r, value in enumerate(rng.normal(10 - gain * (name == "control"), 0.3, 30))
    ]
    runs = pd.DataFrame(
        rows, columns=["family", "graph", "algorithm", "epsilon", "repetition", "average_defect", "max_defect"]
    )
    verdicts = judge_claims(runs.astype({"graph": str})).set_index("claim").verdict
    assert verdicts["control has a lower maximum defect than crsv"] == verdict


def test_the_stored_results_are_what_the_code_gives():
    stored, (cells, skipped) = stored_results()[0], plan_protocol(["ba"])
    fresh = evaluate(engine.run_cells(cells))
    assert (stored.summary.repetitions.sum(), skipped) == (20_160, {})
    assert fresh.summary.max_defect.tolist() == pytest.approx(
        stored.summary.query("family == 'ba'").max_defect.tolist()
    )
    assert fresh.verdicts.verdict.tolist() == stored.verdicts.query("family == 'ba'").verdict.tolist()


def test_a_cache_forgets_the_oldest_past_its_weight():
    cache = BoundedCache(10, len)
    for key in "abc":
        cache.fetch(key, lambda: "1234")
        cache.get("a")
    assert ([key for key in "abc" if cache.get(key)], cache.weight) == (["a", "c"], 8)
