import math

import pytest

from dpcolor import DpcolorError
from dpcolor.audit import exact_audit
from dpcolor.audit.subjects import FLAWS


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
    [(name, palette, "label") for name in ("crsv", "unctr", "onepass", "hubs") for palette in (3, None)]
    + [("unctr", 3, "random"), ("control", 3, "label"), ("inturn", 3, "label")],
)
def test_no_shipped_algorithm_passes_its_statement(name, palette, order, epsilon):
    audit = exact_audit(name, 4, step_epsilon=epsilon, palette=palette, order=order)
    assert audit.loss <= audit.claimed + 1e-9 < math.inf


@pytest.mark.parametrize("name", FLAWS)
def test_each_flaw_is_caught_where_its_algorithm_is_not(name):
    flaw = FLAWS[name]
    setting = {"n_nodes": flaw.n_nodes, "step_epsilon": flaw.step_epsilon, "palette": flaw.palette}
    assert exact_audit(name, **setting).caught
    assert not exact_audit(flaw.subject.algorithm, **setting).caught


def test_greedy_has_infinite_loss():
    assert exact_audit("greedy", 3, step_epsilon=1).loss == math.inf


def test_a_users_own_mechanism():
    def randomized_response(graph):
        return {graph.n_edges % 2: 0.75, 1 - graph.n_edges % 2: 0.25}

    assert exact_audit(randomized_response, 3).loss == pytest.approx(math.log(3))


@pytest.mark.parametrize(
    ("mechanism", "n", "options", "cause"),
    [
        ("unctr", 9, {}, "2 to 5 nodes"),
        ("unctr", 5, {"palette": 9}, "256 colorings"),
        ("peeling", 4, {}, "cannot be enumerated"),
        ("control", 4, {"palette": None}, "public palette"),
        ("nothing", 4, {}, "Unknown mechanism"),
        (lambda graph: {0: 0.5}, 3, {}, "sum to 1"),
    ],
)
def test_refusals(mechanism, n, options, cause):
    with pytest.raises(DpcolorError, match=cause):
        exact_audit(mechanism, n, step_epsilon=1, **options)
