import csv
import io
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist

from dpcolor import load_graph, read_graph, write_colored_graph
from dpcolor.sources.writers import colored_graph_bytes, csv_text, for_excel

READERS = [("graphml", nx.read_graphml), ("gexf", nx.read_gexf)]


def test_a_carriage_return_stays_inside_its_cell():
    text = csv_text(["node", "color"], [["a\r=1+1", 1], ["=b\n", 2]])
    assert list(csv.reader(io.StringIO(text, newline=""))) == [["node", "color"], ["a\r=1+1", "1"], ["'=b\n", "2"]]
    assert text.startswith("node,color\n")


def test_excel_gets_a_byte_order_mark():
    assert for_excel("Zoë\n") == b"\xef\xbb\xbfZo\xc3\xab\n"


@pytest.mark.parametrize(("suffix", "reader"), READERS)
def test_colored_graphs_open_elsewhere_and_come_back_upright(tmp_path, suffix, reader):
    graph, path = load_graph("village"), tmp_path / f"colored.{suffix}"
    write_colored_graph(graph, colors := [v % 13 for v in range(graph.n_nodes)], path)
    assert [color for _, color in reader(path).nodes(data="color_number")] == colors
    again = read_graph(path)
    assert again == graph
    for axis in (0, 1):
        assert np.corrcoef(again.positions[:, axis], graph.positions[:, axis])[0, 1] == pytest.approx(1)


@pytest.mark.parametrize(("suffix", "reader"), READERS)
def test_a_networkx_graph_and_a_mapping_are_written(tmp_path, suffix, reader):
    graph = nx.les_miserables_graph()
    write_colored_graph(graph, colors := nx.greedy_color(graph), path := tmp_path / f"colored.{suffix}")
    assert {node["label"]: node["color_number"] for node in reader(path).nodes.values()} == colors


def test_gexf_is_spread_out_and_upright_for_gephi():
    graph = load_graph("village")
    data = colored_graph_bytes(graph, np.arange(graph.n_nodes) % 5, "gexf")
    looks = [look for _, look in nx.read_gexf(io.BytesIO(data)).nodes(data="viz")]
    places = np.array([[look["position"][axis] for axis in "xy"] for look in looks])
    assert np.mean(pdist(places) < 2 * np.median([look["size"] for look in looks])) < 0.02
    assert places[:, 1].argmax() == graph.positions[:, 1].argmin()
    root = ElementTree.fromstring(data)
    assert set(root.find("{*}graph").attrib) == {"defaultedgetype", "mode"}
    assert set(root.find(".//{*}color").attrib) == {"r", "g", "b"}
