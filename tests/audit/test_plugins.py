"""A user's own algorithm: the examples, and the one message for each mistake."""

import math

import networkx as nx
import numpy as np
import pytest

import dpcolor
from dpcolor import DpcolorError, Graph, PrivacyWarning
from dpcolor.algorithms.plugins import load_plugin
from dpcolor.algorithms.run import run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.audit import attack_edge, exact_audit
from dpcolor.cli import main
from tests.support import ALPHA, ROOT, fit

EXAMPLES = {"rr-greedy": ROOT / "examples" / "randomized_response.py", "both-ends": ROOT / "examples" / "both_ends.py"}
PATH = Graph.from_edges([("a", "b"), ("b", "c")])


def run(graph, name, epsilon=1.0, **settings):
    return run_algorithm(graph, Settings(name, epsilon, **settings))


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_with_no_noise_left_is_greedy(name):
    load_plugin(EXAMPLES[name])
    graph = Graph.from_networkx(nx.barabasi_albert_graph(2000, 5, seed=0))
    for palette in (3, 10**9):
        colors = run(graph, name, 1000, palette=palette).colors
        assert np.array_equal(colors, run(graph, "greedy", palette=palette).colors)


@pytest.mark.parametrize(("name", "answers"), [("rr-greedy", 1), ("both-ends", 2)])
def test_an_example_hides_an_edge_as_often_as_its_formula_says(name, answers):
    load_plugin(EXAMPLES[name])
    graph, hidden = Graph.from_edges([(0, 1)]), (1 + math.e) ** -answers
    seen = np.bincount([run(graph, name, palette=2, seed=seed).colors[1] for seed in range(2000)])
    assert fit(seen, [hidden, 1 - hidden]) > ALPHA


def test_the_manual_shows_the_example_as_it_is():
    code = EXAMPLES["rr-greedy"].read_text(encoding="utf-8").split("\n\n", 1)[1]
    assert code in (ROOT / "docs" / "plugins.md").read_text(encoding="utf-8")


def test_a_plugin_shares_the_palette_and_the_seed_and_its_cost_is_only_claimed():
    load_plugin(EXAMPLES["rr-greedy"])
    graph = dpcolor.load_graph("karate")
    with pytest.warns(PrivacyWarning, match="claimed, not proved"):
        first, second = (dpcolor.color(graph, "rr-greedy", step_epsilon=1, seed=5) for _ in range(2))
    assert np.array_equal(first.colors, second.colors)
    assert first.noisy_max_degree == run(graph, "unctr", seed=5).noisy_max_degree
    assert (first.privacy.private, first.privacy.claimed) == (False, 2)
    with pytest.raises(DpcolorError, match="plugin has no exact law"):
        exact_audit("rr-greedy", 3, step_epsilon=1)


def test_the_attack_reads_a_plugins_colors_as_numbers():
    dpcolor.register(
        "leaky", lambda graph, palette, epsilon, rng: 10 * graph.degrees + rng.integers(10, size=34), cost=1
    )
    found = attack_edge("leaky", dpcolor.load_graph("karate"), (0, 33), epsilon=1, palette=200, rounds=400)
    assert found.epsilon_lower_bound > 3


def test_a_plugin_may_return_a_mapping_and_replace_itself():
    for colors in ({"c": 0, "a": 1, "b": 0}, [True, False, False], np.array([1.0, 0.0, 0.0])):
        dpcolor.register("mine", lambda *_, colors=colors: colors, cost=0)
        assert run(PATH, "mine", palette=2).colors.tolist() == [1, 0, 0]


def plugin_with(tmp_path, body):
    file = tmp_path / "homework.py"
    file.write_text(
        f"import dpcolor\ndef mine(graph, palette, epsilon, rng):\n    {body}\ndpcolor.register('mine', mine, cost=1)\n"
    )
    return file


@pytest.mark.parametrize(
    ("body", "cause", "line"),
    [
        ("return 1 / 0", "failed: ZeroDivisionError: division by zero", 3),
        ("return rng.integers(-1)", "failed: ValueError", 3),
        ("raise SystemExit(0)", "failed: SystemExit", 3),
        ("raise RuntimeError('two\\nlines')", "RuntimeError: two lines", 3),
        ("graph.indices[0] = 2", "read-only", 3),
        ("return mine(graph, palette, epsilon, rng)", "RecursionError", 3),
        ("pass", "returned NoneType, not one color for each of 3 nodes", 2),
        ("return [0, 1]", "returned the shape (2,), not one color", 2),
        ("return [[0], [1], [0]]", "returned the shape (3, 1)", 2),
        ("return [0, [1, 0], 0]", "not whole numbers", 2),
        ("return (0 for _ in range(3))", "returned generator", 2),
        ("return {'a': 0, 'b': 0}", "no color for the node 'c'", 2),
        ("return [0, 0.5, 1]", "not whole numbers", 2),
        ("return [0, float('nan'), 1]", "not whole numbers", 2),
        ("return ['red', 'red', 'blue']", "not whole numbers", 2),
        ("return [0, 2, 1]", "the color 2, outside the palette of 0 to 1", 2),
        ("return [0, -1, 1]", "the color -1, outside", 2),
        ("return [0, float('inf'), 1]", "the color inf, outside", 2),
    ],
)
def test_a_failing_plugin_gets_one_line_with_its_name_and_place(tmp_path, body, cause, line):
    load_plugin(plugin_with(tmp_path, body))
    with pytest.raises(DpcolorError) as raised:
        run(PATH, "mine", palette=2)
    (message,) = str(raised.value).splitlines()
    assert message.startswith("The plugin mine ")
    assert cause in message
    assert message.endswith(f"(homework.py, line {line}).")


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("x = (", "(homework.py, line 1)"),
        ("\nimport absent_module", "No module named 'absent_module' (homework.py, line 2)"),
        ("x = 1", "homework.py adds no algorithm"),
        ("raise SystemExit", "SystemExit (homework.py, line 1)"),
        ("import dpcolor\ndpcolor.register('unctr', len, cost=1)", "dpcolor's own algorithms"),
        ("import dpcolor\ndpcolor.register('<b>', len, cost=1)", "Not '<b>' (homework.py, line 2)"),
        ("import dpcolor\ndpcolor.register('mine', 3, cost=1)", "needs a function"),
        ("import dpcolor\ndpcolor.register('mine', len, cost=-1)", "finite number, 0 or more"),
        ("import dpcolor\ndpcolor.register('mine', len)", "'cost' (homework.py, line 2)"),
    ],
)
def test_a_file_that_cannot_be_loaded_gets_one_line(tmp_path, capsys, source, cause):
    (file := tmp_path / "homework.py").write_text(source)
    assert main(["audit", "mine", "--epsilon", "1", "--plugin", str(file)]) == 2
    (message,) = capsys.readouterr().err.splitlines()
    assert cause in message


def test_a_function_with_the_wrong_arguments_is_named_with_its_line():
    dpcolor.register("mine", lambda graph: [0, 0, 0], cost=1)
    with pytest.raises(DpcolorError, match=r"mine failed: TypeError.*test_plugins.py, line \d+"):
        run(PATH, "mine")
