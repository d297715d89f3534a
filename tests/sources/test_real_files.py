from dpcolor import read_graph
from dpcolor.cli import main
from dpcolor.sources.snap import DATASETS
from tests.support import SHARED, TYPED, needs_shared, table


def check(folder, listing):
    rows = table(folder / listing)
    graphs = {row["file"]: read_graph(folder / row["file"]) for row in rows}
    found = {file: [graph.n_nodes, graph.n_edges, graph.max_degree] for file, graph in graphs.items()}
    assert rows
    assert found == {row["file"]: [int(row[key]) for key in ("nodes", "edges", "max_degree")] for row in rows}
    return graphs


def test_typed_files():
    graphs = check(TYPED, "MANIFEST.tsv")
    assert graphs["semicolons-cp1252.csv"].labels == ("Jörg", "René", "Zoë")
    assert graphs["long-and-padded-ids.csv"].labels[:3] == ("007", "7", "9007199254740992")
    assert "'Cy'" in graphs["blank-endpoint.csv"].report.doubts[0]


@needs_shared
def test_public_files_even_without_their_names():
    graphs = check(SHARED / "formats", "MANIFEST.tsv")
    for file, graph in graphs.items():
        assert read_graph((SHARED / "formats" / file).read_bytes()) == graph
    assert "Valjean" in graphs["miserables.json"].labels
    assert "BrighamYoung" in graphs["football.gml"].labels
    assert all(
        graphs[file].positions is not None for file in ("airlines.graphml", "les-miserables.gexf", "TinaMat.net")
    )


@needs_shared
def test_exam_clashes(capsys):
    for row in table(SHARED / "clashes" / "MANIFEST.tsv"):
        main(["info", str(SHARED / "clashes" / row["file"]), *row["options"].split()])
        sizes = f"Nodes: {row['nodes']}\nEdges: {row['edges']}\nMax degree: {row['max_degree']}\n"
        assert capsys.readouterr().out.startswith(sizes)


@needs_shared
def test_snap_files_and_our_table_of_them():
    graphs = check(SHARED / "snap", "SOURCES.tsv")
    for row in table(SHARED / "snap" / "SOURCES.tsv"):
        dataset, graph = DATASETS[row["name"]], graphs[row["file"]]
        assert (dataset.file, dataset.nodes, dataset.edges) == (row["file"], graph.n_nodes, graph.n_edges)
        assert row["official_download"].endswith(f"/{dataset.download}")
        assert graph.report.self_loops == int(row["self_loops"])
