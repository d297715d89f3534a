import gzip
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from dpcolor import DpcolorError, ReadError, generate, load_graph, read_graph
from dpcolor.sources.generators import GENERATORS
from dpcolor.sources.samples import samples
from dpcolor.sources.snap import Dataset, download_dataset, read_dataset
from dpcolor.sources.workspace import Workspace, open_workspace, save_workspace
from tests.sources.test_tables import zipped
from tests.support import ROOT, TYPED, edge_set

TOY = Dataset("toy", "toy_edges.csv.gz", "toy.zip", 3, 2, 2, "us")
ARCHIVE = zipped({"toy/toy_edges.csv": "from,to\n1,2\n2,3", "other/other_edges.csv": "1,2"})


@pytest.mark.parametrize("kind", GENERATORS)
def test_a_generated_graph_comes_back_by_its_name(kind):
    graph = generate(kind, seed=3)
    nodes, edges = GENERATORS[kind].size(**{p.name: p.default for p in GENERATORS[kind].parameters})
    assert graph.n_nodes == nodes
    assert graph.n_edges == pytest.approx(edges, rel=0.2)
    assert load_graph(graph.name) == graph
    assert (generate(kind, seed=4) == graph) == (kind in ("grid", "star", "complete", "cliques"))


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("gnp:n=1e9", "limit"),
        ("complete:n=100000", "limit"),
        ("gnp:p=2", "p must be"),
        ("gnp:n=nan", "n must be"),
        ("gnp:n=2.5", "whole"),
        ("gnp:q=1", "no parameter 'q'"),
        ("gnp:n", "name=number"),
        ("ba:n=3,m=3", "less than n"),
        ("regular:n=5,d=3", "even"),
        (str(TYPED / "no-header.csv"), "No graph is named"),
    ],
)
def test_bad_names_are_refused(name, cause):
    with pytest.raises(DpcolorError, match=cause):
        load_graph(name)


def test_every_sample_loads_and_says_where_it_is_from():
    for name, sample in samples().items():
        assert load_graph(name).n_edges > 0
        assert sample.origin == "Synthetic" if sample.file else "networkx" in sample.origin


@pytest.fixture
def site(monkeypatch, tmp_path):
    reply = {"status": 200, "body": ARCHIVE, "length": None}

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(reply["status"])
            self.send_header("Content-Length", reply["length"] or len(reply["body"]))
            self.end_headers()
            self.wfile.write(reply["body"])

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        monkeypatch.setenv("DPCOLOR_SNAP_URL", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("DPCOLOR_DATA", str(tmp_path))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield reply
        server.shutdown()


def test_a_download_is_checked_and_cached(site, tmp_path):
    progress = []
    graph = download_dataset(TOY, lambda *step: progress.append(step))
    assert progress[-1] == (len(ARCHIVE), len(ARCHIVE))
    assert [path.name for path in tmp_path.iterdir()] == [TOY.file]
    assert read_dataset(TOY) == graph


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ({"status": 404}, "404"),
        ({"body": ARCHIVE[:50], "length": len(ARCHIVE)}, "cut short"),
        ({"body": ARCHIVE[:50]}, "damaged"),
        ({"body": zipped({"toy_edges.csv": "1,2"})}, r"not \(3, 2, 2\)"),
        ({"body": b"<html>Sign in to the Wi-Fi</html>"}, "HTML"),
    ],
)
def test_a_failed_download_leaves_nothing_and_says_what_to_do(site, tmp_path, fault, cause):
    site.update(fault)
    with pytest.raises(ReadError, match=cause) as error:
        download_dataset(TOY)
    assert f"put it in {tmp_path}" in str(error.value)
    assert list(tmp_path.iterdir()) == []


def test_files_placed_by_hand_are_checked_too(site, tmp_path):
    (tmp_path / "toy.zip").write_bytes(ARCHIVE)
    assert read_dataset(TOY).n_edges == 2
    (tmp_path / TOY.file).write_bytes(gzip.compress(b"1,2"))
    with pytest.raises(ReadError, match="is not toy"):
        read_dataset(TOY)


@pytest.mark.parametrize(
    "graph", [read_graph(TYPED / "markup-in-names.csv"), load_graph("village"), read_graph(b"1,2", nodes=[" x "])]
)
def test_a_workspace_round_trips(graph):
    workspace = Workspace(replace(graph, name="mine"), "Compare", {"epsilon": "4"})
    opened = open_workspace(save_workspace(workspace).encode())
    assert opened == workspace
    assert opened.graph.name == "mine"
    assert str(opened.graph.positions) == str(graph.positions)


def test_workspace_format_1_still_opens():
    data = (ROOT / "tests" / "data" / "workspace-1.json").read_bytes()
    workspace = open_workspace(data)
    assert (workspace.page, workspace.view["epsilon"], workspace.graph.labels) == (
        "Compare",
        "4",
        ("007", "7", "Zoë", "alone"),
    )
    assert edge_set(workspace.graph) == {frozenset(("007", "7")), frozenset(("7", "Zoë"))}
    assert workspace.graph.positions[2].tolist() == [2, 1]
    with pytest.raises(ReadError, match="newer dpcolor"):
        open_workspace(data.replace(b'workspace":1', b'workspace":2'))
