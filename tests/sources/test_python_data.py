import io
import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import dpcolor
from dpcolor import DpcolorError, Graph, defects, read_graph

PATH = Graph.from_edges([("WA", "OR"), ("OR", "CA")])


@pytest.mark.parametrize(
    "edges",
    [
        {"WA": ["OR"], "OR": {"CA"}},
        {"WA": "OR", "CA": "OR"},
        PATH.to_networkx().adj,
        PATH.to_networkx().edges,
        PATH.to_networkx().edges(data=True),
        {("WA", "OR"): 1.5, ("OR", "CA"): 2},
        pd.DataFrame({"a": ["WA", "OR"], "b": ["OR", "CA"]}),
        pd.DataFrame({"km": [1, 2], "Target": ["WA", "OR"], "Source": ["OR", "CA"]}),
        np.array([["WA", "OR"], ["OR", "CA"]]),
    ],
)
def test_edges_as_programs_hold_them(edges):
    assert Graph.from_edges(edges) == PATH


def test_a_dict_keeps_isolated_nodes_and_nodes_that_are_pairs():
    grid = nx.grid_2d_graph(2, 3)
    grid.add_node((9, 9))
    assert Graph.from_edges(nx.to_dict_of_lists(grid)) == Graph.from_networkx(grid)


@pytest.mark.parametrize(
    ("edges", "cause"),
    [
        (pd.DataFrame({"a": [1, 2], "b": [2, None]}), "missing value"),
        (pd.DataFrame({"a": ["x"], "b": [pd.NA]}), "missing value"),
        ([("a", float("nan"))], "missing value"),
        (pd.DataFrame({"a": [1], "b": [2], "c": [3]}), "Pass the two"),
        (["Ada", "Ben"], "pair of labels"),
        ([1, 2], "pair of labels"),
    ],
)
def test_edges_that_are_refused(edges, cause):
    with pytest.raises(DpcolorError, match=cause):
        Graph.from_edges(edges)


@pytest.mark.parametrize("index", [None, "Label"])
def test_nodes_as_a_table(index):
    table = pd.DataFrame({"Id": [1, 2, 3], "Label": ["Ann", "Bo", "Cy"]})
    table = table.set_index(index) if index else table
    assert Graph.from_edges([("Ann", "Bo")], table).labels == ("Ann", "Bo", "Cy")
    assert Graph.from_edges([(1, 2)], table).labels == (1, 2, 3)


def test_numpy_labels_go_into_json():
    run = dpcolor.color(nx.Graph(list(np.array([[1, 2], [2, 10]]))), "onepass", epsilon=1, seed=0)
    assert list(json.loads(json.dumps(run.as_dict()))) == ["1", "2", "10"]


def test_defects_of_a_mapping():
    graph = nx.Graph([("z", "a"), ("a", "m")])
    assert defects(graph, {"z": 0, "a": 0, "m": 1}).tolist() == [1, 0, 1]
    assert defects(graph, pd.Series({"z": 0, "a": 0, "m": 1})).tolist() == [1, 0, 1]
    with pytest.raises(DpcolorError, match="no color for 'm'"):
        defects(graph, {"z": 0, "a": 0})


def test_a_buffer_that_was_already_read():
    read_graph(buffer := io.BytesIO(b"1 2"))
    with pytest.raises(DpcolorError, match=r"already read.*seek\(0\)"):
        read_graph(buffer)
