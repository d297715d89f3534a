import html
import json
import re

import pytest

import dpcolor
from dpcolor.algorithms.registry import label_of
from dpcolor.charts.on_paper import figure_file
from dpcolor.defaults import MAP_SCALES
from dpcolor.experiments import defect_floor, recommend_scale
from tests.app.drawing_scripts import assert_script_draws_the_charts
from tests.app.visiting import visit
from tests.experiments.plugins import plugins
from tests.support import needs_shared


def traces(app):
    return json.loads(app.get("plotly_chart")[0].proto.spec)["data"]


def text(app):
    parts = (*app.markdown, *app.caption, *app.error, *app.success, *app.info, *app.warning, *app.subheader)
    return re.sub(r"[\\\u2060]", "", " ".join(part.value for part in parts))


def test_a_huge_sweep_in_a_link_waits_to_be_started():
    app = visit("Sweep", graph="gnp:n=2000,p=0.1", repetitions=1000)
    assert "Run" in [button.label for button in app.button]
    assert not app.get("plotly_chart")


def test_the_bound_is_offered_only_where_it_applies():
    def lines(scale):
        return [trace["name"] for trace in traces(visit("Sweep", scale=scale, bound=1, repetitions=2))]

    assert "Algorithm 2's bound" in lines(1)
    assert "Algorithm 2's bound" not in lines(0.1)


@pytest.mark.parametrize(
    ("page", "link", "files"),
    [
        ("Sweep", {"scale": 1, "bound": 1, "degeneracy": 1, "target_line": 1, "target": 3}, ["sweep.pdf"]),
        ("Sweep", {"against": "palette", "graph": "gnp:n=40,p=0.2", "budget": "total"}, ["sweep.pdf"]),
        ("Compare", {"algorithms": "unctr,peeling", "order": "random"}, ["draws.pdf", "peeling.png", "unctr.png"]),
        (
            "Tune",
            {"tune": "both", "epsilon": 3, "cell": 0.3, "metric": "average_defect"},
            ["scales.pdf", "threshold.pdf"],
        ),
        ("Tune", {"map": "topk", "budget": "total", "palette": 3}, ["scales.pdf", "threshold.pdf"]),
        ("Tune", {"stand_in": "several", "tune": "both", "graphs": "this,gnp:n=40,p=0.2"}, ["shared-scale.pdf"]),
        ("Tune", {"tune": "lazy", "cell": 0.5}, ["scales.pdf"]),
        ("Sweep", {"algorithms": "lazy,control", "q": 0.5}, ["sweep.pdf"]),
        ("Paper", {"family": "gnp", "rerun": 3}, ["paper.pdf"]),
        ("Graphs", {}, ["degrees.pdf"]),
    ],
)
@plugins()
def test_the_script_under_share_draws_the_pages_charts(page, link, files):
    assert assert_script_draws_the_charts(page, **{"graph": "karate", "repetitions": 2} | link) == files


def test_the_target_is_drawn_only_when_asked_for():
    def levels(**link):
        chart = visit("Sweep", repetitions=2, target=3, **link).get("plotly_chart")[0]
        return [shape["name"] for shape in json.loads(chart.proto.spec)["layout"].get("shapes", ())]

    assert (levels(), levels(target_line=1)) == ([], ["Target: 3"])


@pytest.mark.parametrize("page", ["Sweep", "Compare"])
def test_results_side_by_side_say_what_makes_them_unlike(page):
    app = visit(page, graph="karate", algorithms="control,greedy,peeling", scale=1.5, epsilon=16, repetitions=3)
    assert "The palettes differ" in text(app)
    assert "Flagged redraw (control) flagged no node" in text(app)
    assert re.fullmatch(r"No privacy \(greedy\), [\d. to]+ colors", traces(app)[1]["name"])
    plain = text(visit(page, graph="karate", algorithms="crsv,unctr", repetitions=3))
    assert "palettes differ" not in plain and "flagged no node" not in plain


@pytest.mark.parametrize(
    ("change", "drawn"),
    [({}, True), ({"budget": "step"}, False), ({"palette": "none"}, False), ({"graph": "ba:n=60,m=2"}, False)],
)
def test_the_floor_is_drawn_only_where_it_is_proved(change, drawn):
    link = {"graph": "gnp:n=60,p=0.2", "budget": "total", "palette": 4, "repetitions": 2}
    app = visit("Sweep", **link | change)
    floors = [trace for trace in traces(app) if trace["name"].startswith("Floor")]
    assert len(floors) == drawn
    assert ("not proved private: No privacy (greedy)" in text(app)) == drawn
    for floor in floors:
        assert (floor["yaxis"], floor["y"][0]) == ("y", defect_floor(60, 0.2, 4, floor["x"][0]))


def test_the_floor_against_the_palettes_size():
    link = {"graph": "gnp:n=60,p=0.2", "against": "palette", "algorithms": "onepass", "epsilon": 2, "repetitions": 2}
    _, floor, _ = traces(visit("Sweep", budget="total", **link))
    assert floor["y"][2] == defect_floor(60, 0.2, floor["x"][2], 2)
    assert len(traces(visit("Sweep", budget="step", **link))) == 2


def test_sweep_gives_greedy_no_smallest_epsilon():
    table = visit("Sweep", target=99, repetitions=2).table[0].value.set_index("Algorithm")
    assert table["Smallest ε"].tolist() == ["0.25", "0.25", "0.25", "none"]
    assert table.index[-1].startswith("No privacy")


@pytest.mark.parametrize("against", ["epsilon", "palette"])
@plugins()
def test_sweep_shows_a_plugins_cost_as_claimed(against):
    app = visit("Sweep", algorithms="crsv,dice", against=against, target=99, repetitions=2)
    assert "dice (cost claimed, not proved)" in [trace["name"] for trace in traces(app)]
    assert re.search(r"dice \(.*\): [0-9. to]+\(claimed, not proved\)", text(app))
    assert all("claimed, not proved" in table.value.Total[1] for table in app.table)


@plugins()
def test_a_failing_plugin_gets_one_message_on_sweep():
    app = visit("Sweep", algorithms="crsv,broken", repetitions=2)
    assert len(app.error) == 1
    assert "The plugin broken failed: ZeroDivisionError" in text(app)


@pytest.mark.parametrize("algorithm", ["control", "inturn"])
def test_tune_marks_and_explains_the_run_that_it_recommends(algorithm):
    app = visit("Tune", graph="labs", tune=algorithm, epsilon=3, repetitions=10)
    scale = recommend_scale(dpcolor.load_graph("labs"), algorithm, step_epsilon=3, repetitions=10, seed=7).scale
    assert f"use scale {scale:g} for {label_of(algorithm)}" in text(app)
    assert text(app).endswith(f"a typical run of {label_of(algorithm)} at ε = 3 and scale {scale:g}")
    cells, _, mark = traces(app)
    assert (len(cells["z"]), mark["name"]) == (8, "Recommended")
    assert (round(mark["x"][0]), round(mark["y"][0])) == (MAP_SCALES.index(scale) + 1, 4)


def test_both_maps_share_a_color_scale():
    app = visit("Tune", graph="labs", tune="both", epsilon=4, repetitions=5)
    assert [trace["coloraxis"] for trace in traces(app) if trace["type"] == "heatmap"] == ["coloraxis"] * 2
    assert "for Flagged take turns (inturn)." in text(app)
    names = [re.search(r"\((\w+)\\\)", name)[1] for name in app.table[0].value.iloc[:, 0]]
    assert names == ["control", "inturn", "topk", "unctr", "onepass", "noisygraph"]
    assert text(app).count("equal proved bounds") == 1


@needs_shared
@pytest.mark.parametrize("button", ["Apply to my graph", "Open this run in Explore"])
def test_tune_explains_and_opens_a_run_that_shows_the_gain(button):
    graph, app = dpcolor.load_graph("ca-grqc"), visit("Tune", graph="ca-grqc")
    assert "a gain of 3.02" in text(app)
    before, after = map(int, re.search(r"The maximum defect was (\d+) and is now \*\*(\d+)", text(app)).groups())
    assert before - after == 3

    next(found for found in app.button if found.label == button).click().run()
    view = app.session_state.view
    settings = {"step_epsilon": 1, "threshold_scale": float(view["scale"]), "seed": int(view["seed"])}
    assert dpcolor.defects(graph, dpcolor.color(graph, view["algorithm"], **settings).colors).max() == after


def test_tune_says_so_when_no_run_flags_a_node():
    assert "None of 10 runs with these settings flagged a node" in text(visit("Tune", cell=1.5, repetitions=5))


def test_tunes_story_follows_the_measure():
    story = text(visit("Tune", metric="average_defect", repetitions=3))
    assert "The average defect was" in story and "maximum defect" not in story


def test_tunes_story_says_where_taking_turns_is_no_cure():
    link = {"tune": "inturn", "epsilon": 4, "cell": 0.1, "repetitions": 10}
    assert "Taking turns does not cure that" in text(visit("Tune", graph="bipartite", **link))
    assert "does not cure" not in text(visit("Tune", graph="labs", **link))


@pytest.mark.parametrize("column", ["crsv", "topk"])
def test_the_columns_with_no_scale_explain_their_own_runs(column):
    assert text(visit("Tune", map=column, repetitions=2)).endswith(f"a typical run of {label_of(column)} at ε = 1")


def test_a_picked_cell_lapses_with_its_graph():
    app = visit("Tune", tune="control", cell=1.5, repetitions=2)
    assert text(app).endswith("scale 1.5")
    next(menu for menu in app.selectbox if menu.label == "Tune on").select("labs").run()
    assert not text(app).endswith("scale 1.5")
    assert "measured on labs, and may not carry over" in text(app)


@plugins()
def test_tune_drives_a_plugins_parameter_under_its_name():
    app = visit("Tune", tune="lazy", repetitions=5)
    axis = json.loads(app.get("plotly_chart")[0].proto.spec)["layout"]["xaxis"]
    assert (axis["title"]["text"], axis["ticktext"]) == ("q", ["Random", "0.1", "0.5", "1", "topk"])
    assert text(app).endswith("at ε = 1 and q = 1")
    assert "topk has the same ε per step as lazy, and so a total of 5" in text(app)


def test_a_set_skips_a_graph_that_it_cannot_load_and_says_so():
    app = visit("Tune", stand_in="several", graphs="karate,gnp:n=-1,labs", repetitions=2)
    assert "Skipped" in text(app) and "measured on 2 graphs" in text(app)
    assert "Choose at least one graph" in text(visit("Tune", stand_in="several", graphs="none"))


@pytest.mark.parametrize("link", [{"graph": "gnp:n=1,p=0"}, {"cell": 77, "budget": "total"}, {"palette": 1}])
def test_tune_takes_odd_settings(link):
    app = visit("Tune", tune="both", repetitions=2, **link)
    assert not app.error
    assert app.subheader[0].value.startswith("Why")


def test_the_paper_page_reruns_and_skips_what_is_missing(monkeypatch, tmp_path):
    assert "Run just now" in " ".join(c.value for c in visit("Paper", family="ba", rerun=1, repetitions=2).caption)
    monkeypatch.setenv("DPCOLOR_DATA", str(tmp_path))
    monkeypatch.setattr("dpcolor.ui.shell.caches.SHARED.get", lambda key: None)
    assert "None of the SNAP graphs" in visit("Paper", rerun=0).error[0].value.replace("\\", "")
    assert len(visit("Paper").table[0].value) == 10


@pytest.mark.parametrize(
    ("page", "link"),
    [("Compare", {}), ("Tune", {}), ("Graphs", {}), ("Sweep", {"against": "palette"})]
    + [("Privacy", {"tab": tab}) for tab in ("edge", "guess", "budget")],
)
def test_every_chart_can_be_saved_for_a_paper(monkeypatch, page, link):
    charts = []
    monkeypatch.setattr(
        "dpcolor.ui.widgets.figures.chart", lambda chart, *rest, about, **options: charts.append((chart, about))
    )
    visit(page, repetitions=2, **link)
    assert charts
    for chart, about in charts:
        assert html.escape(about.title, quote=False) in figure_file(chart, "svg", about).decode()
