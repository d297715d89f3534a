"""A plugin's own parameter, and two files that register one name."""

import math
import warnings
from dataclasses import replace
from functools import partial

import numpy as np
import pytest

import dpcolor
from dpcolor import ALGORITHMS, DpcolorError, Graph
from dpcolor.algorithms.plugins import load_plugin
from dpcolor.algorithms.settings import Settings
from dpcolor.audit import attack_edge
from dpcolor.audit.suite import audit_claim
from dpcolor.cli import main
from tests.support import ROOT

PAIR = Graph.from_edges([(0, 1)])


def recording(values, **default):
    given = []

    def lazy(graph, palette, epsilon, rng, q):
        given.append(q)
        return [0] * graph.n_nodes

    dpcolor.register("lazy", partial(lazy, **default), cost=1, parameter=("q", values))
    return given


def test_it_arrives_under_its_name_and_is_kept_apart_from_the_scale():
    given = recording([1, 0.25, 0.5])
    runs = [dpcolor.color(PAIR, "lazy", epsilon=1, threshold_scale=0.1, **q) for q in ({}, {"q": 0.5}, {"q": -3})]
    assert given == [1, 0.5, -3]
    settings = runs[1].settings
    assert settings.arguments() == {"epsilon": 1, "q": 0.5}
    assert [replace(settings, algorithm=name).tuned for name in ("lazy", "control", "topk")] == [0.5, 0.1, None]
    assert ALGORITHMS["lazy"].parameter.values == (0.25, 0.5, 1)


def test_the_scale_is_a_parameter_like_any_other():
    assert Settings("inturn", 1).with_tuned(0.3) == Settings("inturn", 1, threshold_scale=0.3)
    assert Settings("unctr", 1).with_tuned(0.3) == Settings("unctr", 1)


def test_the_functions_own_default_wins_and_a_count_stays_whole():
    given = recording(np.arange(1, 4), q=2)
    for q in ({}, {"q": 3.0}):
        dpcolor.color(PAIR, "lazy", epsilon=1, **q)
    assert list(map(repr, given)) == ["2", "3"]


@pytest.mark.parametrize(
    ("name", "keywords", "cause"),
    [
        ("lazy", {"p": 1}, "lazy takes no 'p'. Its own parameter is q."),
        ("unctr", {"q": 1}, "unctr takes no 'q'."),
        ("lazy", {"q": math.nan}, "q must be a finite number"),
        ("lazy", {"q": "1"}, "q must be a finite number"),
    ],
)
def test_a_wrong_keyword_is_refused(name, keywords, cause):
    recording([0.5])
    with pytest.raises(DpcolorError, match=cause):
        dpcolor.color(PAIR, name, epsilon=1, **keywords)


@pytest.mark.parametrize(
    ("parameter", "cause"),
    [
        ("q", "a name and its values"),
        (("q", 0.5), "a name and its values"),
        (("my q", [1]), "a name that a Python argument can have"),
        (("lambda", [1]), "a name that a Python argument can have"),
        (("seed", [1]), "has an argument seed already"),
        (("q", []), "one or more finite numbers"),
        (("q", [1, math.inf]), "one or more finite numbers"),
        (("q", ["low", "high"]), "one or more finite numbers"),
        (("p", [1]), r"needs a function\(graph, palette, epsilon, rng, p\)"),
    ],
)
def test_a_wrong_declaration_is_refused(parameter, cause):
    with pytest.raises(DpcolorError, match=cause):
        dpcolor.register("lazy", lambda graph, palette, epsilon, rng, q: [], cost=1, parameter=parameter)
    assert "lazy" not in ALGORITHMS


@pytest.mark.parametrize(
    ("flag", "status", "said"),
    [("q=0.25", 0, ""), ("0.25", 2, "such as q=0.5"), ("p=1", 2, "takes no 'p'"), ("q=1,2", 2, "one value")],
)
def test_the_command_line_takes_it(capsys, flag, status, said):
    given = recording([0.5, 1])
    assert main(["color", "karate", "--algorithm", "lazy", "--epsilon", "1", "--parameter", flag]) == status
    assert said in capsys.readouterr().err
    assert given == [0.25] * (status == 0)


def register_leaking_at(bad):
    def leaky(graph, palette, epsilon, rng, q=0.5):
        return graph.degrees % palette if q == bad else rng.integers(palette, size=graph.n_nodes)

    dpcolor.register("leaky", leaky, cost=1, parameter=("q", [0.5, 0.9, 0.1]))


@pytest.mark.parametrize("bad", [0.1, 0.9, None])
def test_the_audit_tries_the_lowest_and_the_highest_value(capsys, bad):
    """A true claim is refuted with chance at most 0.001."""
    register_leaking_at(bad)
    assert main(["audit", "leaky", "--epsilon", "1", "--rounds", "400"]) == (3 if bad else 0)
    report = capsys.readouterr().out
    assert "tried with q = 0.1 and q = 0.9." in report
    assert (f", with q = {bad}." in report) == bool(bad)


def test_the_manuals_example_is_shown_as_it_is_and_keeps_its_claim():
    example = ROOT / "examples" / "lazy.py"
    code = example.read_text(encoding="utf-8").split("\n\n\n", 1)[1]
    assert code in (ROOT / "docs" / "plugins.md").read_text(encoding="utf-8")
    load_plugin(example)
    (verdict,) = audit_claim("lazy", [4], rounds=1000)
    assert (verdict.refuted, verdict.tuned, verdict.attack.epsilon_lower_bound > 0.5) == (False, 1, True)


def test_the_audits_progress_ends_at_its_total():
    register_leaking_at(None)
    steps = []
    audit_claim("leaky", [1], rounds=10, progress=lambda done, total: steps.append(done / total))
    assert max(steps) == steps[-1] == 1


def test_an_attack_takes_its_value():
    register_leaking_at(0.9)
    attack = partial(attack_edge, "leaky", PAIR, (0, 1), epsilon=1, palette=2, rounds=400)
    assert attack().epsilon_lower_bound < 1 < attack(parameter=0.9).epsilon_lower_bound


def test_two_files_with_one_name_get_a_warning_and_one_file_twice_gets_none(tmp_path):
    first, second = tmp_path / "ana.py", tmp_path / "ben.py"
    for color, file in enumerate((first, second)):
        file.write_text(f"import dpcolor\ndpcolor.register('mine', lambda *_: [{color}] * 2, cost=0)\n")
    with warnings.catch_warnings(action="error"):
        load_plugin(first)
        load_plugin(first)
    with pytest.warns(UserWarning, match=r"Both .*ana\.py and .*ben\.py register mine"):
        load_plugin(second)
    assert dpcolor.color(PAIR, "mine", epsilon=1, palette=2).colors.tolist() == [1, 1]
