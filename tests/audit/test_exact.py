import math
from collections import Counter
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from dpcolor import ALGORITHMS, DpcolorError, Graph, color, register
from dpcolor.algorithms import hubs
from dpcolor.algorithms.settings import Settings
from dpcolor.audit import exact_audit, laws, subjects
from dpcolor.audit.exact import named_law
from dpcolor.audit.subjects import FLAWS
from tests.support import ALPHA, both_sources, fit, runs_from

PROVED = [name for name, algorithm in ALGORITHMS.items() if algorithm.private and name != "peeling"]  # It has no law.


@pytest.mark.parametrize(
    ("n", "palette", "epsilon", "losses"),
    [
        (4, 2, 1, [0.3158, 0.3676, 0.7423, 1.0]),
        (4, 2, 4, [1.9635, 2.7922, 3.2628, 4.0]),
        (4, 3, 1, [0.3698, 0.3833, 0.6861, 1.0]),
        (5, 2, 4, [2.5909, 4.6632, 5.0689, 4.0]),
    ],
)
def test_known_worst_losses(n, palette, epsilon, losses):
    columns = [("unctr", "label"), ("unctr", "degeneracy"), ("control", "label"), ("onepass", "label")]
    audits = [exact_audit(name, n, step_epsilon=epsilon, palette=palette, order=order) for name, order in columns]
    assert [round(audit.loss, 4) for audit in audits] == losses
    for audit in audits:
        assert abs(math.log(audit.chance_with / audit.chance_without)) == pytest.approx(audit.loss)
        assert list(audit.edge) not in audit.graph.edges.tolist()


@pytest.mark.parametrize(("palette", "epsilon", "loss"), [(2, 1, 0.8549), (2, 4, 4.7364), (3, 1, 0.9439)])
def test_known_worst_losses_of_inturn(palette, epsilon, loss):
    assert round(exact_audit("inturn", 4, step_epsilon=epsilon, palette=palette).loss, 4) == loss


@pytest.mark.parametrize("epsilon", [0.0625, 1, 20])
@pytest.mark.parametrize(
    ("name", "palette", "order"),
    [(name, 3, "label") for name in PROVED]
    + [(name, None, "label") for name in PROVED if not ALGORITHMS[name].uses_threshold]
    + [("unctr", 3, "random")],
)
def test_no_shipped_algorithm_passes_its_statement(name, palette, order, epsilon):
    sizes = [(n, palette) for n in (2, 3, 4)] + [(n, 2) for n in (2, 3, 4, 5) if palette]
    for n, colors in sizes:
        audit = exact_audit(name, n, step_epsilon=epsilon, palette=colors, order=order)
        assert audit.loss <= audit.claimed + 1e-9 < math.inf


@pytest.mark.parametrize(("n", "palette", "epsilon"), [(2, 10, 6), (3, 10, 20), (4, 10, 6), (2, 20, 3), (3, 20, 20)])
def test_hubs_stays_within_its_statement_when_it_picks_hubs(n, palette, epsilon):
    audit = exact_audit("hubs", n, step_epsilon=epsilon, palette=palette)
    assert 0.9 * epsilon < audit.loss <= audit.claimed == pytest.approx(epsilon)


def test_the_audit_catches_hubs_with_too_little_noise(monkeypatch):
    def law(adjacency, palette, settings):
        return laws.hubs_law(adjacency, palette, 0.9 * settings.epsilon, 1 / settings.epsilon, most=1)

    monkeypatch.setitem(subjects.LAWS, "hubs", law)
    assert exact_audit("hubs", 3, step_epsilon=6, palette=10).caught


@pytest.mark.parametrize(("palette", "share", "right"), [(10, 0.1, True), (20, 0.1, True), (10, 0.2, False)])
def test_the_sampler_of_hubs_has_the_audited_law_when_it_picks_hubs(monkeypatch, palette, share, right):
    """A correct sampler fails with chance ALPHA."""
    path = [(0, 1), (1, 2)]
    outcomes, (chances,) = named_law("hubs", Settings("hubs", 12, palette=palette), 3, [path])
    assert chances.sum() == pytest.approx(1, abs=1e-12)
    monkeypatch.setattr(hubs, "DEGREE_SHARE", share)
    graph = Graph.from_edges(path)
    runs = [color(graph, "hubs", epsilon=12, palette=palette, seed=seed) for seed in range(12_000)]
    assert {len(run.trace.hubs) for run in runs} == set(range(palette // 10 + 1))

    # Colors below the hubs' are interchangeable, and pooling them gives the test its power.
    def kind(colors):
        return *(max(own, palette - 3) for own in colors), colors[0] == colors[1], colors[0] == colors[2]

    seen, expected = Counter(kind(run.colors.tolist()) for run in runs), Counter()
    for (_, colors), chance in zip(outcomes, chances, strict=True):
        expected[kind(colors)] += chance
    assert (fit([seen[each] for each in expected], list(expected.values())) > ALPHA) == right


def test_the_degeneracy_order_passes_even_the_papers_cost():
    flawed, sound = (
        exact_audit("unctr", **FLAWS["degeneracy-order"].where, step_epsilon=1, order=order)
        for order in ("degeneracy", "label")
    )
    assert (round(flawed.loss, 4), round(sound.loss, 4)) == (2.4327, 0.3258)
    assert flawed.loss > sound.published == 2
    assert (flawed.graph.n_nodes, flawed.graph.n_edges, flawed.edge) == (10, 33, (5, 6))


@pytest.mark.parametrize("name", ["unctr", "control", "inturn", "onepass"])
def test_the_worst_pair_alone_gives_the_worst_loss(name):
    worst = exact_audit(name, 4, step_epsilon=2)
    present = nx.relabel_nodes(nx.compose(worst.graph.to_networkx(), nx.Graph([worst.edge])), "abcd".__getitem__)
    edge = tuple("abcd"[end] for end in worst.edge)
    pair = exact_audit(name, graph=present, edge=edge, step_epsilon=2)
    assert (pair.loss, pair.edge) == (pytest.approx(worst.loss), edge)
    assert np.array_equal(pair.graph.edges, worst.graph.edges)


@pytest.mark.parametrize("name", FLAWS)
def test_each_flaw_is_caught_where_its_algorithm_is_not(name):
    flaw = FLAWS[name]
    setting = {**flaw.where, "step_epsilon": flaw.step_epsilon}
    assert exact_audit(name, **setting).caught
    assert not exact_audit(flaw.subject.algorithm, **setting).caught


@pytest.mark.parametrize("epsilon", [0.0625, 1, 20])
@pytest.mark.parametrize(("name", "equal_sizes"), [("noisygraph", False), ("noisygraph", True), ("onepass", True)])
def test_reports_and_equal_sizes_stay_within_their_statement(name, equal_sizes, epsilon):
    for n, palette in [(2, 2), (3, 2), (3, 5), (4, 3), (5, 2), (4, None)]:
        audit = exact_audit(name, n, epsilon=epsilon, palette=palette, equal_sizes=equal_sizes)
        assert audit.loss <= audit.claimed + 1e-9 == epsilon + 1e-9
        if name == "noisygraph" and palette:
            assert audit.loss == pytest.approx(epsilon)
        elif palette:  # With a color for each node, the edges decide nothing.
            assert (audit.loss > epsilon / 4) == (palette < n)


def test_the_audit_catches_equal_sizes_with_a_doubled_exponent():
    assert exact_audit("doubled-exponent", 4, epsilon=1, palette=3, equal_sizes=True).caught


@both_sources
@pytest.mark.parametrize(("name", "palette"), [("onepass", 2), ("onepass", 3), ("onepass", 5), ("noisygraph", 1)])
def test_the_samplers_have_the_audited_laws_of_equal_sizes_and_of_reports(name, palette, exact):
    """A correct sampler fails with chance ALPHA, and where the edges matter none fits the law of twice its ε."""
    paw, settings = [(0, 1), (0, 2), (1, 2), (2, 3)], Settings(name, 1.0, palette=palette, equal_sizes=True)
    seen = Counter(
        tuple(map(tuple, run.trace.reported.edges.tolist()) if run.trace.reported else run.colors.tolist())
        for run in runs_from(exact, Graph.from_edges(paw), settings, 1500)
    )
    for epsilon in (1, 2):
        outcomes, (chances,) = named_law(name, replace(settings, epsilon=epsilon), 4, [paw])
        assert chances.sum() == pytest.approx(1)
        assert (fit([seen[output] for _, output in outcomes], chances) > ALPHA) == (epsilon == 1 or palette > 4)


def test_a_plugin_named_noisygraph_does_not_get_its_law():
    register("noisygraph", lambda graph, *_: graph.degrees % 2, cost=1)
    with pytest.raises(DpcolorError, match="plugin has no exact law"):
        exact_audit("noisygraph", 3, epsilon=1)
    assert exact_audit("dpcolor.noisygraph", 3, epsilon=1).loss == pytest.approx(1)


def test_greedy_has_infinite_loss():
    assert exact_audit("greedy", 3, step_epsilon=1).loss == math.inf


def test_a_users_own_mechanism():
    def randomized_response(graph):
        return {graph.n_edges % 2: 0.75, 1 - graph.n_edges % 2: 0.25}

    assert exact_audit(randomized_response, 3).loss == pytest.approx(math.log(3))
    pair = exact_audit(randomized_response, graph=nx.karate_club_graph(), edge=(0, 1))
    assert (pair.loss, pair.graph.n_edges) == (pytest.approx(math.log(3)), 77)


@pytest.mark.parametrize(
    ("mechanism", "n", "options", "cause"),
    [
        ("unctr", 9, {}, "2 to 5 nodes"),
        ("unctr", 5, {"palette": 9}, "256 colorings"),
        ("unctr", None, {}, "Give n_nodes"),
        ("unctr", 3, {"graph": nx.path_graph(3), "edge": (0, 2)}, "Give n_nodes"),
        ("unctr", None, {"graph": nx.path_graph(3), "edge": (0, 7)}, "two different nodes"),
        ("unctr", None, {"graph": nx.path_graph(11), "edge": (0, 2)}, "10 nodes"),
        ("unctr", None, {"graph": nx.path_graph(8), "edge": (0, 2), "palette": 3}, "1,024 colorings"),
        ("noisygraph", None, {"graph": nx.path_graph(6), "edge": (0, 2)}, "up to 5 nodes"),
        ("unctr", 4, {"equal_sizes": True}, "cannot make classes of equal size"),
        ("peeling", 4, {}, "cannot be enumerated"),
        ("control", 4, {"palette": None}, "public palette"),
        ("nothing", 4, {}, "Unknown mechanism"),
        (lambda graph: {0: 0.5}, 3, {}, "sum to 1"),
    ],
)
def test_refusals(mechanism, n, options, cause):
    with pytest.raises(DpcolorError, match=cause):
        exact_audit(mechanism, n, step_epsilon=1, **options)
