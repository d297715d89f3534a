import pytest
import streamlit as st

import dpcolor
from dpcolor.lru import BoundedCache
from dpcolor.ui.graphs import own_graph


class Session(dict):
    __getattr__, __setattr__ = dict.__getitem__, dict.__setitem__


@pytest.fixture
def open_tab(monkeypatch):
    """Starts a new session in the browser that has this token."""
    return lambda token: monkeypatch.setattr(st, "session_state", Session(token=token, linked={}))


def adopt():
    own_graph.adopt(own_graph.OwnGraph(dpcolor.load_graph("karate")))
    return st.session_state.view["graph"]


def test_a_browser_keeps_its_eight_latest_graphs_to_itself(open_tab):
    open_tab("mine")
    names = [adopt() for _ in range(9)]
    open_tab("mine")
    assert [own_graph.find(name) is not None for name in names] == [False] + [True] * 8
    open_tab("theirs")
    assert not any(map(own_graph.find, names))
    assert own_graph.offered() == {}


def test_an_open_tab_keeps_a_graph_that_others_pushed_out(open_tab, monkeypatch):
    monkeypatch.setattr(own_graph, "_HELD", BoundedCache(1))
    open_tab("mine")
    name, tab = adopt(), st.session_state
    open_tab("theirs")
    adopt()
    open_tab("mine")
    assert own_graph.find(name) is None
    monkeypatch.setattr(st, "session_state", tab)
    assert own_graph.current().graph.n_nodes == 34
