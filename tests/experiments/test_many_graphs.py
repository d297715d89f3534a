"""Tuning and sweeping several graphs at once, and a plugin's own parameter."""

import io

import networkx as nx
import pandas as pd
import pytest

import dpcolor
from dpcolor import DpcolorError
from dpcolor.charts.on_paper import figure_file
from dpcolor.charts.on_screen import plotly_figure
from dpcolor.charts.shared_scale import shared_scale_figure
from dpcolor.cli import main
from dpcolor.defaults import MAP_SCALES
from dpcolor.experiments import recommend_scale, summarize, sweep
from tests.experiments.plugins import plugins

NAMES = ["karate", "labs", "village"]
GRAPHS = list(map(dpcolor.load_graph, NAMES))
SEARCH = {"step_epsilons": [4], "threshold_scales": MAP_SCALES, "repetitions": 5}


def over_random(graph, algorithm, scale, seeds):
    """Worked out from single runs, without the engine."""

    def total(name, **more):
        runs = (dpcolor.color(graph, name, step_epsilon=4, seed=seed, **more) for seed in seeds)
        return sum(dpcolor.defects(graph, run.colors).max() for run in runs)

    return total(algorithm, threshold_scale=scale) / total("crsv")


def test_a_sweep_of_several_graphs_is_their_sweeps():
    each = pd.concat([sweep(graph, repetitions=2) for graph in GRAPHS], ignore_index=True)
    pd.testing.assert_frame_equal(sweep(GRAPHS, repetitions=2), each)


def test_graphs_with_one_name_or_none_stay_apart():
    runs = sweep([nx.path_graph(3), nx.path_graph(4), "paper:gnp"], ["crsv"], step_epsilons=[1], repetitions=1)
    assert runs.graph.nunique() == len(runs) == 10


@pytest.mark.parametrize(("graphs", "message"), [([], "at least one graph"), ("paper:ws", "Choose from paper:snap")])
def test_a_bad_set_is_refused(graphs, message):
    with pytest.raises(DpcolorError, match=message):
        recommend_scale(graphs, epsilon=1)


def test_the_shared_scale_has_the_lowest_mean_and_is_confirmed_on_fresh_seeds():
    found = recommend_scale(GRAPHS, step_epsilon=4, repetitions=5)
    assert found.scale == min(MAP_SCALES, key=lambda s: sum(over_random(g, "control", s, range(5)) for g in GRAPHS))
    fresh = {graph.name: over_random(graph, "control", found.scale, range(5, 15)) for graph in GRAPHS}
    assert found.worst_graph == max(fresh, key=fresh.get)
    assert (found.worst_ratio, found.mean) == pytest.approx((max(fresh.values()), sum(fresh.values()) / 3))
    assert found.topk.mean == pytest.approx(sum(over_random(g, "topk", 1, range(5, 15)) for g in GRAPHS) / 3)


def test_the_chart_has_a_line_and_a_best_point_for_each_graph():
    (panel,) = shared_scale_figure(sweep(GRAPHS, ["crsv", "control", "topk"], **SEARCH), "max_defect").chart.panels
    for graph in GRAPHS:
        line, best, topk = (series for series in panel.series if series.name == graph.name)
        ratios = [over_random(graph, "control", scale, range(5)) for scale in MAP_SCALES]
        assert [*line.y, *best.y, *topk.y] == pytest.approx(
            [*ratios, min(ratios), over_random(graph, "topk", 1, range(5))]
        )
    assert [panel.x_ticks[rule.value] for rule in panel.rules if rule.axis == "x"] == ["0.1", "0.3"]


def test_the_chart_says_where_the_papers_scale_flags_nobody():
    runs = sweep("paper:ba", ["crsv", "control"], step_epsilons=[1], threshold_scales=[0.1, 0.3], repetitions=3)
    idle = (runs.flagged_share[runs.threshold_scale == 0.3] == 0).sum()
    assert idle > 12
    assert f"flagged no node in {idle} of 24 runs" in shared_scale_figure(runs, "max_defect").about.notes[0]


def test_the_chart_draws_at_every_stage_of_filling_in_and_keeps_names_as_text():
    graphs = [nx.empty_graph(4), nx.Graph(nx.cycle_graph(9), name="_<b>$x^$")]
    runs = sweep(graphs, ["crsv", "control", "topk"], **SEARCH)
    for rows in (70, 75, 85, len(runs)):
        chart, about = shared_scale_figure(runs[:rows], "max_defect", graphs=runs.graph.unique().tolist())
        assert "<b>$" not in str(plotly_figure(chart, 300))
    assert "_&lt;b&gt;$x^$" in figure_file(chart, "svg", about).decode()


def test_the_shell_tunes_and_sweeps_several(capsys, tmp_path):
    found, figure = recommend_scale(GRAPHS, step_epsilon=4, repetitions=5), tmp_path / "figure.svg"
    flags = ["--step-epsilon", "4", "--repetitions", "5", "--figure", str(figure)]
    assert main(["tune", *NAMES, *flags]) == 0
    out, err = capsys.readouterr()
    assert f"use scale {found.scale:g} for control" in out and f"worst on {found.worst_graph}" in out
    assert "outside the guarantee" in err and "use topk" in err
    assert f"best shared: {found.scale:g}" in figure.read_text(encoding="utf-8")

    assert main(["sweep", *NAMES, *flags]) == 0
    assert pd.read_csv(io.StringIO(capsys.readouterr().out)).graph.unique().tolist() == NAMES
    assert all(name in figure.read_text(encoding="utf-8") for name in NAMES)


@plugins()
def test_a_sweep_records_what_a_plugin_received_and_nothing_else():
    options = {"step_epsilons": [1], "threshold_scales": [0.2, 0.3], "repetitions": 1}
    runs = sweep(GRAPHS[1], ["lazy", "dice", "control"], parameters={"q": [0, 0.7]}, **options)
    assert runs.q.fillna(-1).tolist() == [0, 0.7, -1, -1, -1]
    assert runs.threshold_scale.fillna(-1).tolist() == [-1, -1, -1, 0.2, 0.3]
    assert runs.max_defect[0] == GRAPHS[1].max_degree > runs.max_defect[1]
    assert len(summarize(runs)) == 5
    with pytest.raises(DpcolorError, match="None of control has a parameter 'q'"):
        sweep(GRAPHS[0], ["control"], parameters={"q": [1]})


@plugins()
def test_the_shell_drives_a_plugins_parameter(capsys):
    assert recommend_scale(GRAPHS, "lazy", epsilon=2, repetitions=3).scale == 1
    assert main(["tune", "labs", "--algorithm", "lazy", "--repetitions", "3"]) == 0
    assert "lazy, q = 1" in capsys.readouterr().out

    flags = "--algorithm lazy --parameter q=0.2,0.4 --threshold-scale 0.1 --epsilon 1 --repetitions 1"
    assert main(["sweep", "labs", *flags.split()]) == 0
    out, err = capsys.readouterr()
    assert pd.read_csv(io.StringIO(out)).q.tolist() == [0.2, 0.4]
    assert "does not receive --threshold-scale. Use --parameter q=" in err
