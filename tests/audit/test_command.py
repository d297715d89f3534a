"""dpcolor audit. A true claim is refuted with chance at most 0.001, and the seeds are fixed."""

import re

import numpy as np
import pytest
from scipy import stats

import dpcolor
from dpcolor.audit import exact_audit, suite
from dpcolor.audit.cases import CASES
from dpcolor.audit.subjects import FLAWS
from dpcolor.audit.suspicion import by_counting
from dpcolor.audit.trial import Trial
from dpcolor.cli import main
from tests.audit import homework
from tests.audit.test_plugins import EXAMPLES
from tests.support import ALPHA, ROOT

PLUGINS = EXAMPLES | dict.fromkeys(homework.CORRECT | homework.MISTAKES, homework.__file__)


@pytest.fixture
def audit(capsys):
    def run(name, *flags, epsilon=1, rounds=2000):
        words = ["audit", name, *["--epsilon", epsilon] * bool(epsilon), *["--rounds", rounds] * bool(rounds), *flags]
        plugin = ["--plugin", PLUGINS[name]] if name in PLUGINS else []
        status = main(list(map(str, words + plugin)))
        return status, "".join(capsys.readouterr())

    return run


def lower_bound(report):
    return float(re.search(r"Lower bound: ε ≥ ([\d.]+)", report)[1])


def test_the_baseline_passes_and_that_proves_nothing(audit):
    status, report = audit("rr-greedy", rounds=10_000)
    assert status == 0
    assert 0.6 < lower_bound(report) <= 1
    for phrase in ("ε = 1 (claimed, not proved)", "99.9% confidence for all", "Witness", "Passing proves nothing"):
        assert phrase in report


def test_the_manual_shows_the_real_report_on_the_broken_variant(audit):
    status, report = audit("both-ends", epsilon=None)
    assert status == 3
    assert report in (ROOT / "docs" / "plugins.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(("epsilon", "seed"), [(0.5, 1), (1, 2), (2, 3)])
def test_the_broken_variant_is_caught_even_with_a_tenth_of_the_rounds(audit, epsilon, seed):
    status, report = audit("both-ends", "--seed", seed, epsilon=epsilon)
    assert (status, "REFUTED" in report) == (3, True)
    assert epsilon < lower_bound(report) <= 2 * epsilon


def test_with_no_epsilon_it_finds_what_is_harmless_at_one(audit):
    status, report = audit("scale-inverted", epsilon=None, rounds=500)
    assert status == 3
    assert re.findall(r"With a budget of (\S+), .*\d\.( Refuted)?", report) == [
        ("0.25", " Refuted"),
        ("1", ""),
        ("4", ""),
    ]
    assert f"99.9% confidence for all {len(CASES)} cases and 3 budgets together" in report


def test_the_budgets_share_the_chance_of_error():
    verdicts = suite.audit_claim("peeling", rounds=10, confidence=0.97)
    assert [1 - verdict.attack.confidence for verdict in verdicts] == pytest.approx([0.01] * 3)


@pytest.mark.parametrize(("name", "status"), [("nonzero-only", 3), ("best-of-three", 3), ("noisy-min", 0)])
def test_homework_is_marked(audit, name, status):
    assert audit(name, epsilon=0.25, rounds=1500)[0] == status


def test_a_case_shows_a_rate_that_is_not_halved():
    """The attack needs all its rounds for this, so the exact law stands in: a claim of 4 with the rate for 8."""
    case = CASES[-2]
    assert exact_audit("unctr", graph=case.graph, edge=case.edge, epsilon=8, palette=case.palette).loss > 6


@pytest.mark.parametrize("honest", [True, False])
def test_scored_rounds_choose_nothing(monkeypatch, honest):
    """A blind algorithm is refuted in at most 10% of these attacks. An honest attack fails this with chance ALPHA."""
    if not honest:
        monkeypatch.setattr(Trial, "_scores", learned_from_every_round)
    refuted = 0
    for seed in range(20):
        trial = Trial("crsv", 1, max(CASES, key=lambda case: case.graph.n_nodes), np.random.default_rng(seed))
        trial.play(100)
        refuted += trial.result(50, 0.9).epsilon_lower_bound > 0
    assert (stats.binom.sf(refuted - 1, 20, 0.1) > ALPHA) == honest


def learned_from_every_round(trial, practice):
    return [by_counting([list(map(bytes, world)) for world in trial._outputs], trial.rounds)]


def test_a_plugin_that_claims_to_ignore_the_edges_is_held_to_it(audit):
    dpcolor.register("free", lambda graph, palette, epsilon, rng: graph.degrees % palette, cost=0)
    assert audit("free", rounds=400)[0] == 3


@pytest.mark.parametrize("name", FLAWS)
def test_each_flawed_variant_is_refuted(audit, name):
    status, report = audit(name, rounds=400)
    assert (status, "against a claim" in report) == (3, True)


@pytest.mark.parametrize("name", dpcolor.ALGORITHMS)
def test_no_shipped_algorithm_is_refuted(audit, name):
    status, report = audit(name, rounds=400)
    assert status == 0
    assert ("Nothing to refute" if name == "greedy" else "Not refuted") in report


def test_it_says_when_the_claim_is_out_of_its_reach(audit):
    status, report = audit("both-ends", epsilon=30, rounds=100)
    assert (status, "no attack can show more than" in report) == (0, True)


@pytest.mark.parametrize(
    ("name", "flags", "cause"),
    [
        ("nothing", [], "Unknown mechanism"),
        ("unctr", ["--epsilon", "0"], "positive"),
        ("unctr", ["--rounds", "1"], "2 or more"),
        ("unctr", ["--rounds", "9999999"], "limit"),
        ("unctr", ["--confidence", "99"], "between 0 and 1"),
        ("unctr", ["--seed", "-1"], "0 or more"),
        ("crashes", [], "crashes failed: ZeroDivisionError"),
    ],
)
def test_an_audit_that_cannot_be_made_is_no_refutation(audit, name, flags, cause):
    dpcolor.register("crashes", lambda *_: 1 / 0, cost=1)
    status, report = audit(name, *flags)
    assert (status, cause in report, report.count("\n")) == (2, True, 1)


def test_an_attack_that_finds_nothing_names_no_witness(audit):
    dpcolor.register("blind", lambda graph, palette, epsilon, rng: rng.integers(palette, size=graph.n_nodes), cost=0)
    status, report = audit("blind", rounds=200)
    assert (status, "Witness: none" in report, "attacker says" in report) == (0, True, False)


def test_a_confidence_in_percent_is_refused_by_name(audit):
    status, report = audit("onepass", "--confidence", 99)
    assert (status, "such as 0.99, not 99" in report) == (2, True)
