from dataclasses import replace

import pytest
import streamlit as st

import dpcolor
from dpcolor.algorithms import registry
from dpcolor.ui.shell.pages import PAGES
from dpcolor.ui.shell.params import with_value
from tests.app.visiting import visit
from tests.support import TYPED


@pytest.mark.parametrize("graph", ["star:n=1", "gnp:n=4,p=0", "complete:n=12"])
@pytest.mark.parametrize("page", ["Explore", "Step through", "Compare", "Sweep", "Tune", "Graphs"])
def test_pages_work_on_extreme_graphs(page, graph):
    every = ",".join(dpcolor.ALGORITHMS)
    app = visit(page, graph=graph, algorithm="control", algorithms=every, repetitions=2, epsilon=0.001, budget="total")
    assert not app.error
    assert app.session_state.last_graph[1] == dpcolor.load_graph(graph)


def test_a_callback_passes_over_a_widget_that_back_has_dropped(monkeypatch):
    monkeypatch.setattr(st, "session_state", {"kept": 3})
    taken = []
    for key in ("dropped", "kept"):
        with_value(key, taken.append)()
    assert taken == [3]


@pytest.mark.parametrize("page", PAGES)
def test_a_bad_link_falls_back_and_says_so(page):
    bad = dict.fromkeys(
        ["epsilon", "seed", "scale", "algorithm", "palette", "repetitions", "tab", "present", "camera"], "nan"
    )
    app = visit(page, **bad)
    assert not app.error
    assert "nan" in app.toast[0].value


@pytest.mark.parametrize("graph", [str(TYPED / "no-header.csv"), "gnp:n=1e9", "own"])
def test_a_link_cannot_read_a_path_or_build_a_monster(graph):
    app = visit(graph=graph)
    assert app.subheader[0].value == "This link needs its graph"
    assert "last_graph" not in app.session_state


@pytest.mark.parametrize("page", ["Explore", "Step through", "Compare", "Sweep", "Tune", "Graphs"])
def test_a_missing_graph_shows_no_result_until_the_visitor_chooses(page):
    app = visit(page, graph="own:0123abcd", seed=5, repetitions=2)
    assert not (app.success or app.table or app.get("plotly_chart") or app.metric)
    assert (app.query_params["graph"], app.query_params["seed"]) == ("own:0123abcd", "5")
    app.selectbox("graph_request").select("karate").run()
    assert app.session_state.last_graph[0] == "karate"
    assert app.session_state.view["seed"] == "5"


def test_someone_else_s_graph_is_not_asked_for_after_a_page_that_had_no_use_for_it():
    app = visit("Lessons", lesson="leak", graph="own:0123abcd")
    assert app.session_state.view["graph"] == "village"


def test_a_choice_that_fails_keeps_the_graph_before():
    app = visit(graph="gnp:n=20,p=0.5")
    before = app.query_params["graph"]
    app.number_input("sidebar-gnp-n").set_value(100_000).run()
    assert len(app.error) == 1
    assert app.query_params["graph"] == before


@pytest.mark.parametrize("page", ["Explore", "Tune"])
def test_a_lesson_link_opens_lessons_and_leaves_nothing_behind(page):
    app = visit(page, lesson="threshold", graph="labs", palette=4, present=1)
    assert app.session_state.last_page == "Lessons"
    view = app.session_state.view
    assert (view["lesson"], view["present"]) == ("threshold", "1")
    assert not {"graph", "palette"} & set(view)


@pytest.mark.parametrize("page", ["Lessons", "Paper"])
def test_a_page_with_no_use_for_the_settings_keeps_them_in_its_link(page):
    chosen = {"graph": "labs", "algorithm": "control", "seed": "3", "epsilon": "4"}
    app = visit(**chosen).switch_page(PAGES[page].script).run()
    assert chosen.items() <= visit(page, **app.query_params).session_state.view.items()
    assert "order" not in app.query_params


def test_a_new_run_is_replayed_from_its_start():
    app = visit("Step through", graph="karate", step=40)
    assert app.run().query_params["step"] == "40"
    assert app.number_input("widget-seed").set_value(8).run().query_params["step"] == "0"
    assert "_replayed" not in app.query_params


def test_a_link_may_name_an_algorithm_that_was_registered_late(monkeypatch):
    visit(graph="karate")
    monkeypatch.setitem(registry._TABLE, "late", replace(dpcolor.ALGORITHMS["unctr"], name="late"))
    app = visit(graph="karate", algorithm="late")
    assert app.selectbox("widget-algorithm").value == "late"
