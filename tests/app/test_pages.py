"""The pages without a browser: every page on awkward graphs and links, and the code that each one shows."""

import io
import json
import zipfile

import pytest
from streamlit.testing.v1 import AppTest

import dpcolor
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.on_paper import figure_files
from dpcolor.experiments import summarize
from dpcolor.experiments.comparison import comparison_table
from dpcolor.release import private_release
from dpcolor.sources.snap import DATASETS
from dpcolor.ui.view import PAGES
from dpcolor.viewer import drawing
from dpcolor.viewer.frames import frames
from tests.support import ROOT, TOY, TYPED


def visit(page="Explore", **link):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120).switch_page(PAGES[page].script)
    app.query_params.update({name: str(value) for name, value in link.items()})
    app.run()
    assert not app.exception
    return app


def shown_code(app):
    scope = {}
    exec(next(code.value for code in app.code if code.language == "python"), scope)
    return scope


@pytest.mark.parametrize("graph", ["star:n=1", "gnp:n=4,p=0", "complete:n=12"])
@pytest.mark.parametrize("page", ["Explore", "Step through", "Compare", "Sweep", "Tune", "Graphs"])
def test_pages_work_on_extreme_graphs(page, graph):
    every = ",".join(dpcolor.ALGORITHMS)
    app = visit(page, graph=graph, algorithm="control", algorithms=every, repetitions=2, epsilon=0.001, budget="total")
    assert not app.error
    assert app.session_state.last_graph[1] == dpcolor.load_graph(graph)


@pytest.mark.parametrize("algorithm", dpcolor.ALGORITHMS)
@pytest.mark.parametrize("tab", ["edge", "guess", "audit", "budget"])
def test_every_algorithm_is_on_the_privacy_page(tab, algorithm):
    errors = visit("Privacy", tab=tab, algorithm=algorithm, epsilon=16).error
    enumerable = algorithm != "peeling" or tab in ("guess", "budget")
    assert not errors if enumerable else "cannot be enumerated" in errors[0].value


@pytest.mark.parametrize("page", PAGES)
def test_a_bad_link_falls_back_and_says_so(page):
    bad = dict.fromkeys(
        ["epsilon", "seed", "scale", "algorithm", "palette", "repetitions", "tab", "lesson", "camera"], "nan"
    )
    app = visit(page, **bad)
    assert not app.error
    assert "nan" in app.toast[0].value


@pytest.mark.parametrize("graph", [str(TYPED / "no-header.csv"), "gnp:n=1e9", "own"])
def test_a_link_cannot_read_a_path_or_build_a_monster(graph):
    app = visit(graph=graph)
    assert len(app.error) == 1
    assert app.session_state.last_graph[0] == "village"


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


def test_the_code_for_compare_reproduces_its_table():
    app = visit("Compare", graph="karate", budget="total", epsilon=2, palette=4, repetitions=5)
    assert (
        comparison_table(summarize(shown_code(app)["runs"])).to_numpy().tolist()
        == app.table[0].value.to_numpy().tolist()
    )


@pytest.mark.parametrize(("page", "link"), [("Sweep", {}), ("Sweep", {"against": "palette"})])
def test_the_code_for_a_sweep_reproduces_its_chart(page, link):
    app = visit(page, algorithms="unctr", repetitions=3, **link)
    line = json.loads(app.get("plotly_chart")[0].proto.spec)["data"][0]
    assert summarize(shown_code(app)["runs"]).average_defect.tolist() == pytest.approx(line["y"])


def test_the_code_for_an_audit_reproduces_it():
    app = visit("Privacy", tab="audit", epsilon=4)
    assert f"{shown_code(app)['audit'].loss:.4f}" == app.metric[0].value == "1.9635"


def test_the_code_for_the_attack_reproduces_it():
    app = visit("Privacy", tab="guess", algorithm="onepass")
    bound = shown_code(app)["attack"].epsilon_lower_bound
    assert any(f"ε ≥ {bound:.2f}" in text.value for text in app.markdown)


def test_the_paper_page_reruns_and_skips_what_is_missing(monkeypatch, tmp_path):
    assert "Run just now" in " ".join(c.value for c in visit("Paper", family="ba", rerun=1, repetitions=2).caption)
    monkeypatch.setenv("DPCOLOR_DATA", str(tmp_path))
    monkeypatch.setattr("dpcolor.ui.caches.SHARED.get", lambda key: None)
    assert "None of the SNAP graphs" in visit("Paper", rerun=0).error[0].value.replace("\\", "")
    assert len(visit("Paper").table[0].value) == 10


def test_typing_and_editing_a_graph():
    app = visit("Graphs", source="type")

    def press(label):
        next(button for button in app.button if button.label == label).click().run()
        return [metric.value for metric in app.metric[:2]]

    app.text_area[0].set_value("a b\nb c")
    assert press("Use these edges") == ["3", "2"]
    app.text_area[0].set_value('a,b\nb,"c')
    assert press("Use these edges") == ["3", "2"]
    assert "never closed" in app.error[0].value

    app.button_group(key="widget-source").set_value("edit").run()
    app.selectbox(key="edit-One end").select("a")
    app.selectbox(key="edit-Other end").select("c").run()
    assert press("Add this edge") == ["3", "3"]
    assert press("Remove this edge") == ["3", "2"]


def test_a_private_release_is_unseeded_and_holds_nothing_else():
    graph, settings = dpcolor.load_graph("village"), Settings("unctr", 1.0, seed=7)
    first, second = (zipfile.ZipFile(io.BytesIO(private_release(graph, settings))) for _ in range(2))
    assert first.namelist() == ["coloring.csv", "privacy.txt"]
    assert first.read("coloring.csv").startswith(b"node,color\n")
    assert first.read("coloring.csv") != second.read("coloring.csv")
    assert "total ε = 2" in first.read("privacy.txt").decode()
    with pytest.raises(dpcolor.DpcolorError, match="not private"):
        private_release(graph, Settings("unctr", 1.0, order="degeneracy"))


def test_figures_cover_the_whole_of_a_graph_too_large_to_draw(monkeypatch):
    monkeypatch.setattr(drawing, "MAX_EDGES", 100)
    graph = dpcolor.load_graph("village")
    part = drawing.draw(graph)
    assert 90 < part.shown.n_edges <= 100
    assert graph.degrees.argmax() in part.nodes
    assert sum(frames(part, [Settings("unctr", 1.0, seed=0)])[0]["histogram"]) == graph.n_nodes


def test_overruling_the_reader_in_the_app():
    app = visit("Graphs", source="type")
    app.text_area[0].set_value("x,y\na,b\nb,c")
    next(button for button in app.button if button.label == "Use these edges").click().run()
    assert (app.metric[1].value, "Header" in app.main.warning[0].value) == ("3", True)
    app.selectbox(key="typed-header").select("Yes").run()
    assert (app.metric[1].value, len(app.main.warning)) == ("2", 0)


def test_downloading_from_the_graphs_page(site, monkeypatch, tmp_path):
    monkeypatch.setitem(DATASETS, "toy", TOY)
    app = visit("Graphs", source="snap")
    site["status"] = 503
    app.button(key="fetch-toy").click().run()
    assert "503" in app.error[0].value
    assert any(str(tmp_path) in code.value for code in app.code)
    site["status"] = 200
    app.button(key="fetch-toy").click().run()
    assert (app.metric[0].value, len(app.error)) == ("3", 0)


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
