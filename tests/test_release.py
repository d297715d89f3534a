"""The private release, from the user's file to the published bytes."""

import io
import json
import os
import pickle
import subprocess
import sys
import zipfile

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import dpcolor
from dpcolor import DpcolorError, Graph, private_release
from dpcolor.algorithms import registry
from dpcolor.algorithms.exact_noise import GRID
from dpcolor.release.publish import prepare_release, releasable

TRIANGLE = Graph.from_edges([("Ada", "Ben"), ("Ben", "Cy"), ("Cy", "Ada")])
KARATE = dpcolor.load_graph("karate")


def members(release):
    archive = zipfile.ZipFile(io.BytesIO(release.to_bytes()))
    return {name: archive.read(name) for name in archive.namelist()}


@pytest.mark.parametrize("name", releasable())
def test_a_release_holds_names_colors_palette_and_statement(name, tmp_path):
    release = private_release(KARATE, name, epsilon=2, nodes_are_public=True)
    assert set(vars(release)) == {"labels", "colors", "palette", "privacy"}
    assert list(release.as_dict()) == list(KARATE.labels)
    assert 0 <= release.colors.min() <= release.colors.max() < release.palette

    release.save(tmp_path / "teams.zip")
    assert (tmp_path / "teams.zip").read_bytes() == release.to_bytes()
    files = members(release)
    assert list(files) == ["coloring.csv", "privacy.txt", "privacy.json"]
    assert files["coloring.csv"].decode().split() == ["node,color", *(f"{v},{c}" for v, c in release.as_dict().items())]
    stated = json.loads(files["privacy.json"])
    assert (stated["unit"], stated["version"], stated["palette"]) == ("one edge", dpcolor.__version__, release.palette)
    assert sum(stage["epsilon"] for stage in stated["stages"]) == pytest.approx(stated["epsilon"])
    assert stated["epsilon"] + stated["unspent"] == pytest.approx(2)
    assert stated["node_set"]["source"] == "declared"
    words = files["privacy.txt"].decode()
    assert all(part in words for part in ("graph as read", "not a person", *stated["assumptions"]))


def test_the_statement_does_not_follow_the_noisy_palette():
    star, empty = dpcolor.load_graph("star:n=900"), dpcolor.load_graph("gnp:n=900,p=0")
    first, second = (private_release(graph, "hubs", epsilon=4, nodes_are_public=True) for graph in (star, empty))
    assert first.palette > 60 > 4 * second.palette
    assert first.privacy == second.privacy


def test_the_list_is_the_node_set_and_only_the_owner_hears_of_the_rest():
    graph = Graph.from_edges([("Ada", "Ben"), ("Ada", "Dee")], ["Zed"], name="secret.csv")
    with pytest.warns(UserWarning, match="Dropped 1 of 2 edges, because the node list lacks 'Dee'"):
        release = private_release(graph, "onepass", epsilon=1, nodes=["Cy", "Ben", "Ada", "Ben"])
    assert release.labels == ("Ada", "Ben", "Cy")
    everything = b"".join([*members(release).values(), pickle.dumps(release), repr(release).encode()])
    assert not any(word in everything for word in (b"Dee", b"Zed", b"secret", b"Dropped"))


def test_dropped_edges_and_names_play_no_part():
    """The unlisted name would sort the numbers as text, and its edges would raise the palette."""
    graph = Graph.from_edges([("2", "10"), *(("2", f"x{i}") for i in range(50))])
    release = private_release(graph, "onepass", epsilon=1e9, nodes=range(11), tell_owner=lambda note: None)
    assert (release.labels, release.palette) == (tuple(range(11)), 1)


@pytest.mark.parametrize("name", ["unctr", "inturn", "onepass", "hubs"])
def test_the_colors_follow_the_kept_edges(name):
    matching = nx.Graph((2 * i, 2 * i + 1) for i in range(100))
    listed = [str(v) for v in range(200)]
    colors = private_release(matching, name, epsilon=1e4, nodes=listed, palette=2, threshold_scale=0.01).as_dict()
    assert all(colors[str(u)] != colors[str(v)] for u, v in matching.edges)


def test_a_tables_other_columns_are_never_published_as_names():
    def names(nodes, **options):
        return private_release(Graph.from_edges([("Ada", "Ben")]), "onepass", epsilon=1, nodes=nodes, **options).labels

    salaries = b"employee,salary\nAda,90\nBen,80"
    with pytest.raises(dpcolor.ReadError, match="would be published whole"):
        names(b"Ada,90\nBen,80")
    assert names(salaries) == names(b"Ada,90\nBen,80", node_column="1") == ("Ada", "Ben")
    assert names(b"name\nAda\nBen\nDoe, J\nRoe, K\nPoe, E") == ("Ada", "Ben", "Doe, J", "Poe, E", "Roe, K")
    assert names(pd.DataFrame({"salary": [90, 80]}, ["Ada", "Ben"])) == ("Ada", "Ben")


def test_node_lists_as_files_and_tables(tmp_path):
    (path := tmp_path / "nodes.csv").write_text("Id,Label\n1,Ada\n2,Ben\n3,Cy\n4,Zoë\n", encoding="utf-8")
    for nodes in (path, str(path), path.read_bytes(), pd.read_csv(path)):
        release = private_release(TRIANGLE, "crsv", epsilon=1, nodes=nodes, node_column="Label")
        assert release.labels == ("Ada", "Ben", "Cy", "Zoë")
    assert members(release)["coloring.csv"].startswith(b"\xef\xbb\xbfnode,color")
    by_id = prepare_release(TRIANGLE, path)
    assert (by_id.graph.labels, by_id.graph.n_edges, by_id.notes) == (("1", "2", "3", "4"), 3, [])


@pytest.mark.parametrize("nodes", [pd.DataFrame({"id": [3, 2, 1, 0]}), b"0\n1\n2\n3\n"])
def test_colors_come_in_a_networkx_graphs_own_order(nodes):
    graph = nx.Graph([(2, 0), (3, 1)])
    release = private_release(graph, "crsv", epsilon=1, nodes=nodes, palette=10**6)
    assert release.colors_for(graph) == release.colors[[2, 0, 3, 1]].tolist()
    with pytest.raises(DpcolorError, match="no node"):
        release.colors_for([9])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"nodes_are_public": False}, "shows that the node has an edge"),
        ({"nodes_are_public": "no"}, "shows that the node has an edge"),
        ({"nodes": ["Ada"]}, "not both"),
        ({"nodes": [], "nodes_are_public": False}, "empty"),
        ({"nodes": 3, "nodes_are_public": False}, "nodes must be"),
        ({"nodes": ["Ada", np.nan], "nodes_are_public": False}, "NaN"),
        ({"algorithm": "greedy"}, "not private"),
        ({"algorithm": "peeling"}, "exact noise"),
        ({"algorithm": "mine"}, "claimed, not proved"),
        ({"order": "degeneracy"}, "degeneracy order is not private"),
        ({"epsilon": float("inf")}, "finite"),
    ],
)
def test_refusals(monkeypatch, options, cause):
    monkeypatch.setitem(registry._TABLE, "mine", None)
    del registry._TABLE["mine"]
    dpcolor.register("mine", lambda graph, *rest: [0] * graph.n_nodes, cost=0)
    with pytest.raises(DpcolorError, match=cause):
        private_release(TRIANGLE, **{"algorithm": "unctr", "epsilon": 1, "nodes_are_public": True, **options})


@pytest.mark.parametrize("option", ["seed", "step_epsilon"])
def test_a_release_takes_no_seed_and_no_step(option):
    with pytest.raises(TypeError, match=option):
        private_release(TRIANGLE, "unctr", epsilon=1, nodes_are_public=True, **{option: 1})


@pytest.mark.parametrize("name", releasable())
def test_all_noise_comes_from_the_operating_system(monkeypatch, name):
    def colors():
        return private_release(KARATE, name, epsilon=1, nodes_are_public=True, palette=99).colors.tolist()

    assert colors() != colors()
    monkeypatch.setattr(os, "urandom", lambda size: np.random.default_rng(size).bytes(size))
    assert colors() == colors()


def test_a_long_release_reports_progress():
    reports = []
    graph = dpcolor.load_graph("star:n=20000")
    private_release(graph, "onepass", epsilon=1, nodes_are_public=True, progress=lambda *told: reports.append(told))
    assert len(reports) > 2
    assert reports[-1] == ("Choosing colors", 20_000, 20_000)


def test_a_run_for_study_does_not_print_or_pickle_an_edge():
    run = dpcolor.color(KARATE, "control", step_epsilon=1)
    assert str(run.noisy_max_degree) not in repr(run)
    assert run.noisy_max_degree * GRID % 1 == 0
    data = pickle.dumps(run)
    assert run.trace.test.noisy_defects.tobytes() not in data
    again = pickle.loads(data)
    assert (again.as_dict(), again.privacy, again.trace.test) == (run.as_dict(), run.privacy, None)
    assert "not for publishing" in str(run.privacy)
    assert "dpcolor release" in str(run.privacy)


def test_statements_print_on_a_windows_pipe():
    code = (
        "import dpcolor; graph = dpcolor.load_graph('karate');"
        "runs = [dpcolor.color(graph, name, epsilon=1) for name in dpcolor.ALGORITHMS];"
        "runs.append(dpcolor.private_release(graph, 'crsv', epsilon=1, nodes_are_public=True));"
        "[print(run, run.privacy) for run in runs]"
    )
    environment = {**os.environ, "PYTHONIOENCODING": "cp1252"}
    assert b"total epsilon = 1" in subprocess.check_output([sys.executable, "-Wignore", "-c", code], env=environment)
