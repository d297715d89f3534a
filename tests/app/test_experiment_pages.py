import json

import pytest

from dpcolor.charts.on_paper import figure_files
from dpcolor.experiments import summarize
from tests.app.visiting import shown_code, visit


def test_a_huge_sweep_in_a_link_waits_to_be_started():
    app = visit("Sweep", graph="gnp:n=2000,p=0.1", repetitions=1000)
    assert "Run" in [button.label for button in app.button]
    assert not app.get("plotly_chart")


def test_the_bound_is_offered_only_where_it_applies():
    def lines(scale):
        chart = visit("Sweep", scale=scale, bound=1, repetitions=2).get("plotly_chart")[0]
        return [trace["name"] for trace in json.loads(chart.proto.spec)["data"]]

    assert "Algorithm 2's bound" in lines(1)
    assert "Algorithm 2's bound" not in lines(0.1)


@pytest.mark.parametrize(("page", "link"), [("Sweep", {}), ("Sweep", {"against": "palette"})])
def test_the_code_for_a_sweep_reproduces_its_chart(page, link):
    app = visit(page, algorithms="unctr", repetitions=3, **link)
    line = json.loads(app.get("plotly_chart")[0].proto.spec)["data"][0]
    assert summarize(shown_code(app)["runs"]).average_defect.tolist() == pytest.approx(line["y"])


def test_the_paper_page_reruns_and_skips_what_is_missing(monkeypatch, tmp_path):
    assert "Run just now" in " ".join(c.value for c in visit("Paper", family="ba", rerun=1, repetitions=2).caption)
    monkeypatch.setenv("DPCOLOR_DATA", str(tmp_path))
    monkeypatch.setattr("dpcolor.ui.caches.SHARED.get", lambda key: None)
    assert "None of the SNAP graphs" in visit("Paper", rerun=0).error[0].value.replace("\\", "")
    assert len(visit("Paper").table[0].value) == 10


@pytest.mark.parametrize(
    ("page", "link"),
    [("Compare", {}), ("Tune", {}), ("Graphs", {}), ("Sweep", {"against": "palette"})]
    + [("Privacy", {"tab": tab}) for tab in ("edge", "guess", "budget")],
)
def test_every_chart_can_be_saved_for_a_paper(monkeypatch, page, link):
    charts = []
    monkeypatch.setattr("dpcolor.ui.figures.chart", lambda chart, *rest, **options: charts.append(chart))
    visit(page, repetitions=2, **link)
    assert charts
    for chart in charts:
        assert b"<svg" in figure_files(chart, "svg")[0]
