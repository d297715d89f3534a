import html
import json
import re

import pytest

from dpcolor.charts.on_paper import figure_file
from dpcolor.defaults import SCALES
from dpcolor.experiments import defect_floor, summarize
from tests.app.visiting import shown_code, visit
from tests.experiments.plugins import plugins


def traces(app):
    return json.loads(app.get("plotly_chart")[0].proto.spec)["data"]


def text(app):
    return re.sub(r"[\\\u2060]", "", " ".join(part.value for part in (*app.markdown, *app.caption, *app.error)))


def test_a_huge_sweep_in_a_link_waits_to_be_started():
    app = visit("Sweep", graph="gnp:n=2000,p=0.1", repetitions=1000)
    assert "Run" in [button.label for button in app.button]
    assert not app.get("plotly_chart")


def test_the_bound_is_offered_only_where_it_applies():
    def lines(scale):
        return [trace["name"] for trace in traces(visit("Sweep", scale=scale, bound=1, repetitions=2))]

    assert "Algorithm 2's bound" in lines(1)
    assert "Algorithm 2's bound" not in lines(0.1)


@pytest.mark.parametrize(("page", "link"), [("Sweep", {}), ("Sweep", {"against": "palette"})])
def test_the_code_for_a_sweep_reproduces_its_chart(page, link):
    app = visit(page, algorithms="unctr", repetitions=3, **link)
    line = traces(app)[0]
    assert summarize(shown_code(app)["runs"]).average_defect.tolist() == pytest.approx(line["y"])


@pytest.mark.parametrize(
    ("change", "drawn"),
    [({}, True), ({"budget": "step"}, False), ({"palette": "none"}, False), ({"graph": "ba:n=60,m=2"}, False)],
)
def test_the_floor_is_drawn_only_where_it_is_proved(change, drawn):
    link = {"graph": "gnp:n=60,p=0.2", "budget": "total", "palette": 4, "repetitions": 2}
    app = visit("Sweep", **link | change)
    floors = [trace for trace in traces(app) if trace["name"].startswith("Floor")]
    assert len(floors) == drawn
    assert ("not proved private: greedy" in text(app)) == drawn
    for floor in floors:
        assert (floor["yaxis"], floor["y"][0]) == ("y", defect_floor(60, 0.2, 4, floor["x"][0]))


def test_the_floor_against_the_palettes_size():
    link = {"graph": "gnp:n=60,p=0.2", "against": "palette", "algorithms": "onepass", "epsilon": 2, "repetitions": 2}
    _, floor, _ = traces(visit("Sweep", budget="total", **link))
    assert floor["y"][2] == defect_floor(60, 0.2, floor["x"][2], 2)
    assert len(traces(visit("Sweep", budget="step", **link))) == 2


def test_sweep_gives_greedy_no_smallest_epsilon():
    table = visit("Sweep", target=99, repetitions=2).table[0].value.set_index("Algorithm")
    assert table["Smallest ε"].to_dict() == {"crsv": "0.25", "unctr": "0.25", "control": "0.25", "greedy": "none"}


@pytest.mark.parametrize("against", ["epsilon", "palette"])
@plugins()
def test_sweep_shows_a_plugins_cost_as_claimed(against):
    app = visit("Sweep", algorithms="crsv,dice", against=against, target=99, repetitions=2)
    assert "dice (cost claimed, not proved)" in [trace["name"] for trace in traces(app)]
    assert re.search(r"dice [0-9. to]+\(claimed, not proved\)", text(app))
    assert all("claimed, not proved" in table.value.Total[1] for table in app.table)


@plugins()
def test_a_failing_plugin_gets_one_message_on_sweep():
    app = visit("Sweep", algorithms="crsv,broken", repetitions=2)
    assert len(app.error) == 1
    assert "The plugin broken failed: ZeroDivisionError" in text(app)


@pytest.mark.parametrize("algorithm", ["control", "inturn"])
def test_tune_marks_and_explains_the_run_that_it_recommends(algorithm):
    app = visit("Tune", graph="labs", tune=algorithm, epsilon=3, repetitions=10)
    scale = shown_code(app)["found"].scale
    assert f"use scale {scale:g} for {algorithm}" in app.success[0].value
    assert app.subheader[0].value.endswith(f"{algorithm} at ε = 3 and scale {scale:g}")
    cells, _, mark = traces(app)
    assert (len(cells["z"]), mark["name"]) == (8, "Recommended")
    assert (round(mark["x"][0]), round(mark["y"][0])) == (SCALES.index(scale) + 1, 4)


def test_both_maps_share_a_color_scale():
    app = visit("Tune", graph="labs", tune="both", epsilon=4, repetitions=5)
    assert [trace["coloraxis"] for trace in traces(app) if trace["type"] == "heatmap"] == ["coloraxis"] * 2
    assert "for inturn" in app.success[0].value
    assert [name.split(",")[0] for name in app.table[0].value.iloc[:, 0]] == ["control", "inturn", "unctr", "onepass"]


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
