import pytest

import dpcolor
from tests.app.visiting import shown_code, visit


@pytest.mark.parametrize("algorithm", dpcolor.ALGORITHMS)
@pytest.mark.parametrize("tab", ["edge", "guess", "audit", "budget"])
def test_every_algorithm_is_on_the_privacy_page(tab, algorithm):
    errors = visit("Privacy", tab=tab, algorithm=algorithm, epsilon=16).error
    enumerable = algorithm != "peeling" or tab in ("guess", "budget")
    assert not errors if enumerable else "cannot be enumerated" in errors[0].value


def test_the_code_for_an_audit_reproduces_it():
    app = visit("Privacy", tab="audit", epsilon=4)
    assert f"{shown_code(app)['audit'].loss:.4f}" == app.metric[0].value == "1.9635"


def test_the_code_for_the_attack_reproduces_it():
    app = visit("Privacy", tab="guess", algorithm="onepass")
    bound = shown_code(app)["attack"].epsilon_lower_bound
    assert any(f"ε ≥ {bound:.2f}" in text.value for text in app.markdown)
