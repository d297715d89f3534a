"""dpcolor audit. A true claim is refuted with chance at most 0.001, and the seeds are fixed."""

import re

import pytest

import dpcolor
from dpcolor.audit.subjects import FLAWS
from dpcolor.cli import main
from tests.audit.test_plugins import EXAMPLES
from tests.support import ROOT


@pytest.fixture
def audit(capsys):
    def run(name, *flags, epsilon=1, rounds=2000):
        words = ["audit", name, "--epsilon", epsilon, *(["--rounds", rounds] if rounds else []), *flags]
        plugin = ["--plugin", EXAMPLES[name]] if name in EXAMPLES else []
        status = main(list(map(str, words + plugin)))
        return status, "".join(capsys.readouterr())

    return run


def lower_bound(report):
    return float(re.search(r"Lower bound: ε ≥ ([\d.]+)", report)[1])


def test_the_baseline_passes_and_that_proves_nothing(audit):
    status, report = audit("rr-greedy")
    assert status == 0
    assert 0.6 < lower_bound(report) <= 1
    for phrase in ("ε = 1 (claimed, not proved)", "99.9% confidence for all", "Witness", "Passing proves nothing"):
        assert phrase in report


def test_the_manual_shows_the_real_report_on_the_broken_variant(audit):
    status, report = audit("both-ends", rounds=None)
    assert status == 3
    assert report in (ROOT / "docs" / "plugins.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(("epsilon", "seed"), [(0.5, 1), (1, 2), (2, 3)])
def test_the_broken_variant_is_caught_even_with_a_fifth_of_the_rounds(audit, epsilon, seed):
    status, report = audit("both-ends", "--seed", seed, epsilon=epsilon)
    assert (status, "REFUTED" in report) == (3, True)
    assert epsilon < lower_bound(report) <= 2 * epsilon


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
