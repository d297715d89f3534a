"""The teacher's guide against the library."""

import math
import re

import numpy as np
import pytest

import dpcolor
from dpcolor.algorithms.flips import expected_flips, flip_chance
from dpcolor.algorithms.privacy import odds
from dpcolor.audit import edge_evidence
from dpcolor.audit.exact import TINY_THRESHOLD, named_law, privacy_losses
from dpcolor.audit.subjects import find_subject, subject_settings
from dpcolor.course.content import LESSONS
from tests.support import ROOT

GUIDE = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
ANSWERS = dict(enumerate(re.split(r"(?m)^\d\. ", GUIDE.partition("## Answers")[2])))


def test_the_plan_has_every_lesson_in_order_and_fills_the_class():
    minutes, names = zip(*re.findall(r"(?m)^\| (\d+) \| `(\w+)`", GUIDE), strict=True)
    assert (sum(map(int, minutes)), names) == (60, LESSONS)


def test_the_second_answer_rounds_as_the_app_does():
    assert re.findall(r"[\d.]+%", ANSWERS[2]) == [re.findall(r"[\d.]+%", odds(total))[-1] for total in (1, 3)]


def test_the_third_answer_covers_each_algorithm():
    def loss_and_cost(name):
        settings, known = subject_settings(name, 4, 1.0, 2, TINY_THRESHOLD, "label"), [(0, 3), (1, 2)]
        _, laws = named_law(name, settings, 4, [known, [*known, (0, 1)]])
        return np.abs(privacy_losses(*laws)).max(), find_subject(name).statement(settings).epsilon

    assert all(f"`{name}`" in ANSWERS[3] for name, algorithm in dpcolor.ALGORITHMS.items() if not algorithm.plugin)
    assert loss_and_cost("onepass") == pytest.approx((1, 1)) == loss_and_cost("hubs")
    assert all(0 < loss < cost / 2 for loss, cost in map(loss_and_cost, ("unctr", "control", "inturn", "topk")))
    assert (loss_and_cost("crsv"), loss_and_cost("greedy")) == ((0, 0), (math.inf, math.inf))


def test_the_fourth_answer():
    labs = dpcolor.load_graph("labs")

    def worst(name, scale):
        runs = (dpcolor.color(labs, name, step_epsilon=4, threshold_scale=scale, seed=seed) for seed in range(30))
        return np.mean([dpcolor.defects(labs, run.colors).max() for run in runs])

    assert max(worst("control", 0.2), worst("inturn", 0.05)) < worst("crsv", 1) < worst("control", 0.05)


def test_the_fifth_answer():
    _, (apart, joined) = named_law("onepass", subject_settings("onepass", 2, 0.5, 2, None, "label"), 2, [[], [(0, 1)]])
    # Without the edge the first draw is as good as any. With it, a match is published only if all 20 draws match.
    match_without, match_with = apart[[0, -1]].sum(), joined[[0, -1]].sum() ** 20
    assert f"{math.log(match_without / match_with):.2f}" in ANSWERS[5]


def test_the_seventh_answer():
    labs = dpcolor.load_graph("labs")
    lies = f"{expected_flips(8, 2):.1f} lies among 28 pairs, and {expected_flips(labs.n_nodes, 2):.0f} among 7,503"
    assert all(said in ANSWERS[7] for said in (f"{flip_chance(2):.1%}", lies, f"{labs.n_edges:,} edges"))


@pytest.mark.filterwarnings("ignore::dpcolor.PrivacyWarning")
def test_the_eighth_answer():
    village = dpcolor.load_graph("village")
    edges = [(village.labels[u], village.labels[v]) for u, v in village.edges]
    private, greedy = (dpcolor.color(village, name, epsilon=1, palette=6, seed=7) for name in ("onepass", "greedy"))
    colors = private.as_dict()
    assert max(edge_evidence(village, private, (u, v)) for u, v in edges if colors[u] == colors[v]) < 0
    assert any(edge_evidence(village, greedy, edge) == math.inf for edge in edges)


def test_the_ninth_answer():
    lie = flip_chance(math.log(3))
    share, deviation = (84 / 200 - lie) / (1 - 2 * lie), math.sqrt(lie * (1 - lie) / 200) / (1 - 2 * lie)
    assert all(said in ANSWERS[9] for said in (f"{share:.0%}", f"{100 * deviation:.1f} points", "800"))
