import json
from unittest.mock import patch

import pytest

import dpcolor
from dpcolor.algorithms import registry, run
from dpcolor.algorithms.plugins import load_plugin
from dpcolor.algorithms.privacy import NOT_A_PERSON
from dpcolor.audit import exact_audit
from dpcolor.audit.subjects import FLAWS
from tests.app.drawing_scripts import assert_script_draws_the_charts
from tests.app.visiting import shown_code, visit
from tests.support import ROOT


def text(app):
    return " ".join(part.value for kind in (app.markdown, app.caption, app.info, app.error) for part in kind)


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()
    assert not app.exception


def figure(app, index=0):
    return json.loads(app.get("plotly_chart")[index].proto.spec)


@pytest.fixture(autouse=True)
def no_plugin_stays():
    with patch.dict(registry._TABLE):
        yield


@pytest.mark.parametrize("algorithm", dpcolor.ALGORITHMS)
@pytest.mark.parametrize("tab", ["edge", "guess", "audit", "budget"])
def test_every_algorithm_is_on_the_privacy_page(tab, algorithm):
    app = visit("Privacy", tab=tab, algorithm=algorithm, epsilon=16)
    assert not app.error
    assert ("cannot be enumerated" in text(app)) == (algorithm == "peeling" and tab in ("edge", "audit"))


@pytest.mark.parametrize("tab", ["edge", "guess", "audit"])
def test_a_total_stays_a_total_on_every_tab(tab):
    app = visit("Privacy", tab=tab, algorithm="control", budget="total", epsilon=2)
    assert (app.select_slider[0].label, "Total spent: ε = 2." in text(app)) == ("Total ε", True)
    if tab == "audit":
        assert shown_code(app)["audit"].claimed == 2
        assert app.metric[0].value == "{:.4f}".format(exact_audit("control", 4, step_epsilon=0.5).loss)


def test_a_cost_is_rounded_up():
    assert "ε = 0.313.**" in text(visit("Privacy", tab="budget", algorithm="control", epsilon=0.0625, releases=1))


def test_it_says_how_many_nodes_topk_flags_on_so_small_a_graph():
    assert "flags all 4 nodes" in text(visit("Privacy", algorithm="topk"))
    assert "flags 4 of the 5 nodes" in text(visit("Privacy", tab="audit", algorithm="topk", nodes=5, epsilon=16))


def test_the_code_for_an_audit_reproduces_it():
    app = visit("Privacy", tab="audit", epsilon=4)
    assert f"{shown_code(app)['audit'].loss:.4f}" == app.metric[0].value == "1.9635"


@pytest.mark.parametrize("flaw", FLAWS)
def test_each_flaw_is_caught_and_its_code_reproduces_it(flaw):
    app = visit("Privacy", tab="break", flaw=flaw)
    assert app.metric[2].value == f"{shown_code(app)['audit'].loss:.4f} ✗ caught".replace("inf", "∞")
    assert ("above even the paper's 2" in text(app)) == (flaw == "degeneracy-order")


def test_the_code_for_the_attack_reproduces_it():
    app = visit("Privacy", tab="guess", algorithm="onepass")
    assert f"ε ≥ {shown_code(app)['attack'].bound_text(2)}" in text(app)


@pytest.mark.parametrize(
    ("link", "files"),
    [
        ({"algorithm": "control"}, ["one-edge.pdf"]),
        ({"algorithm": "control", "budget": "total"}, ["one-edge.pdf"]),
        ({"tab": "guess", "algorithm": "onepass"}, ["attack.pdf"]),
        ({"tab": "guess", "algorithm": "topk", "budget": "total"}, ["attack.pdf"]),
        ({"tab": "budget", "budget": "total", "palette": 3}, ["budget.pdf", "composition.pdf"]),
        ({"tab": "budget", "order": "degeneracy"}, ["budget.pdf"]),
    ],
)
def test_the_code_draws_the_charts(link, files):
    assert assert_script_draws_the_charts("Privacy", **link) == files


def test_noisygraph_is_audited_by_its_reports():
    app = visit("Privacy", algorithm="noisygraph", epsilon=1, pair="BD")
    assert all(phrase in text(app) for phrase in ("B–D is reported as an edge **26.9%**", "factor of **2.72**"))
    assert [round(y, 3) for bars in figure(app)["data"][:2] for y in bars["y"]] == [0.731, 0.269, 0.269, 0.731]
    app = visit("Privacy", tab="audit", algorithm="noisygraph", epsilon=2, nodes=5)
    assert [metric.value for metric in app.metric] == ["2.0000", "2", "none"]
    assert "all 1,024 graphs that can be reported" in text(app)


def test_one_edge_lines_its_panels_up_and_plots_no_ratio_of_two_zeros():
    chart = figure(visit("Privacy", algorithm="greedy", pair="CD", edges="AC,BD,AB"))
    assert chart["layout"]["xaxis"]["range"] == chart["layout"]["xaxis2"]["range"]
    possible = {x for bars in chart["data"][:2] for x, y in zip(bars["x"], bars["y"], strict=True) if y}
    assert {x for points in chart["data"][2:] for x in points["x"]} == possible
    assert len(possible) == 1


def test_an_edge_that_changes_nothing_is_shown_with_a_coloring_that_can_occur():
    shown = text(visit("Privacy", algorithm="greedy", pair="CD", edges="AC,BD,AB"))
    assert "comes up **100%**" in shown
    assert "changes no coloring's chance here" in shown
    assert "band" not in shown


def test_the_game_holds_a_round_until_the_player_moves_on():
    app = visit("Privacy", tab="guess")
    first = app.session_state.game.round
    press(app, "There is an edge" if first.has_edge else "No edge")
    assert app.session_state.game.round is first
    assert all(phrase in text(app) for phrase in ("Round 1.", "✓ Right", "1 of 1"))
    app.session_state.game.guess(True)  # A second click that was already on its way.
    press(app, "Next round")
    assert app.session_state.game.round is not first
    assert all(phrase in text(app) for phrase in ("Round 2.", "1 of 1"))
    assert "Right" not in text(app)


def test_the_budget_runs_nothing_and_states_the_limits(monkeypatch):
    visit("Privacy", tab="budget")  # Warming up runs each algorithm once.
    monkeypatch.setattr(run, "prepare_job", None)
    app = visit("Privacy", tab="budget", algorithm="control", releases=3)
    assert "3 colorings by Flagged redraw (control): ε = 15" in text(app)
    assert text(app).count(NOT_A_PERSON) == 1
    assert "knows all edges but one" in text(app)
    assert "knows all other edges" in str(figure(app, 1)["layout"])


@pytest.mark.parametrize("tab", ["edge", "guess", "audit", "budget"])
def test_a_plugins_cost_is_only_ever_claimed(tab):
    load_plugin(ROOT / "examples" / "both_ends.py")
    app = visit("Privacy", tab=tab, algorithm="both-ends")
    assert not app.error
    assert "claimed, not proved" in text(app)
    assert "at most" not in text(app)
    assert ("both-ends is a plugin" in text(app)) == (tab in ("edge", "audit"))
    if tab == "edge":
        press(app, "Attack it")
    assert ("That refutes it" in text(app)) == (tab in ("edge", "guess"))


def test_the_attacker_meets_a_plugin_at_the_chosen_value_of_its_parameter():
    def leaky(graph, palette, epsilon, rng, q):
        return graph.degrees % palette if q == 1 else rng.integers(palette, size=graph.n_nodes)

    dpcolor.register("leaky", leaky, cost=1, parameter=("q", [0, 1]))
    app = visit("Privacy", tab="guess", algorithm="leaky")
    assert "That refutes it" not in text(app)
    next(slider for slider in app.select_slider if slider.label == "q of leaky").set_value(1).run()
    assert "That refutes it" in text(app)
    assert shown_code(app)["attack"].epsilon_lower_bound > 1


def test_a_failing_plugin_gets_one_message():
    dpcolor.register("broken", lambda *_: 1 / 0, cost=1)
    app = visit("Privacy", tab="guess", algorithm="broken").run()
    (error,) = app.error
    assert "broken failed" in error.value
