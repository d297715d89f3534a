"""A cost is shown rounded up, so that it stays a bound."""

import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dpcolor import ALGORITHMS
from dpcolor.algorithms.run import statement_of
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.privacy_charts import factor_text
from dpcolor.text import at_most


def read(text):
    return float(text.replace(",", ""))


@pytest.mark.parametrize(
    ("bound", "text"),
    [(0, "0"), (0.3125, "0.313"), (3 * 0.1, "0.3"), (20, "20"), (999.1, "1,000"), (1234.1, "1,235"), (math.inf, "∞")],
)
def test_it_rounds_up_all_but_the_error_of_floating_point(bound, text):
    assert at_most(bound) == text


@given(st.floats(1e-13, 1e13))
def test_it_is_never_below_and_never_far_above(bound):
    assert bound * (1 - 1e-13) <= read(at_most(bound)) <= bound * 1.01


@given(st.floats(1e-6, 80))
def test_a_factor_is_never_below(loss):
    assert read(factor_text(loss)) >= math.exp(loss) * (1 - 1e-12)


@pytest.mark.parametrize("name", [name for name, algorithm in ALGORITHMS.items() if algorithm.private])
@pytest.mark.parametrize("epsilon", [0.0625, 1 / 3, 1234.1])
def test_every_cost_in_a_statement(name, epsilon):
    statement = statement_of(Settings(name, epsilon))
    costs = [statement.epsilon, *(item.epsilon for item in statement.items), *filter(None, [statement.published])]
    shown = re.findall(r"ε = ([\d,]+(?:\.\d+)?)", str(statement))
    for text, cost in zip([statement.total_text, *shown], [statement.epsilon, *costs], strict=True):
        assert read(text) >= cost * (1 - 1e-13)
