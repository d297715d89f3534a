"""Runs whose cost is not proved: a plugin's, and those that are not private."""

import math
import threading

import pytest

import dpcolor
from dpcolor import DpcolorError
from dpcolor.cli import main
from dpcolor.experiments import smallest_epsilon, summarize, sweep
from dpcolor.experiments.comparison import comparison_grid, comparison_table
from dpcolor.experiments.summaries import table_csv
from tests.experiments.plugins import plugins

LABS = dpcolor.load_graph("labs")


@plugins()
def test_a_plugins_cost_is_claimed_in_every_table():
    runs = sweep(LABS, ["unctr", "dice"], step_epsilons=[1], repetitions=2)
    assert list(runs) == [*sweep(LABS, repetitions=1), "claimed_epsilon", "cost_note"]
    assert runs.total_epsilon.tolist() == [2, 2, math.inf, math.inf]
    summary = summarize(runs)
    for table in (runs, summary):
        _, proved, *_, claimed = table_csv(table).splitlines()
        assert proved.endswith(",,")
        assert claimed.endswith(',3.0,"claimed, not proved"')
    assert comparison_table(summary)["Total ε"].tolist() == ["2", "3 (claimed, not proved)"]
    assert list(comparison_grid(summary))[-1] == "dice (cost claimed, not proved)"


@plugins()
def test_a_plugin_runs_on_one_thread_and_fails_with_one_error():
    threads, large = set(), dpcolor.generate("gnp", n=500, p=0.1)
    dpcolor.register("spy", lambda graph, *rest: threads.add(threading.get_ident()) or [0] * graph.n_nodes, cost=0)
    sweep(large, ["spy"], repetitions=5, workers=4)
    assert len(threads) == 1
    with pytest.raises(DpcolorError, match=r"The plugin broken failed: .*\(plugins.py, line \d+\)"):
        sweep(large, ["unctr", "broken"], repetitions=2)


@plugins()
def test_what_is_not_private_has_no_smallest_epsilon(capsys):
    runs = sweep(LABS, ["greedy", "unctr", "dice"], epsilons=[1, 2], order="degeneracy", repetitions=2)
    assert smallest_epsilon(runs, 99) == {"greedy": None, "unctr": None, "dice": 1}
    assert main(["sweep", "labs", "--algorithms", "greedy,dice", "--repetitions", "2", "--target", "99"]) == 0
    err = capsys.readouterr().err
    assert "greedy: not private at any ε" in err
    assert "dice: from ε = 0.25 on (its cost is claimed, not proved)" in err
