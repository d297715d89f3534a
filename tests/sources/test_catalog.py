import gzip
from dataclasses import replace

import pytest

from dpcolor import DpcolorError, ReadError, generate, load_graph, read_graph
from dpcolor.sources.generators import GENERATORS
from dpcolor.sources.samples import samples
from dpcolor.sources.snap import download_dataset, read_dataset
from dpcolor.sources.workspace import Workspace, open_workspace, save_workspace
from tests.support import ARCHIVE, ROOT, TOY, TYPED, edge_set, zipped


@pytest.mark.parametrize("kind", GENERATORS)
def test_a_generated_graph_comes_back_by_its_name(kind):
    graph = generate(kind, seed=3)
    nodes, edges = GENERATORS[kind].size(**{p.name: p.default for p in GENERATORS[kind].parameters})
    assert graph.n_nodes == nodes
    assert graph.n_edges == pytest.approx(edges, rel=0.2)
    assert load_graph(graph.name) == graph
    assert (generate(kind, seed=4) == graph) == (kind in ("grid", "star", "complete", "bipartite", "cliques"))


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
