"""Two files that differ in one edge publish the same bytes but for the colors and the palette, or are refused."""

import json
import re
import zipfile

import pytest

import dpcolor
from dpcolor.cli import main
from tests.support import edge_set, zipped


def links(*pairs):
    nodes = [{"id": 3}, {"id": 1}, {"id": 0}, {"id": 7}]
    return json.dumps({"nodes": nodes, "links": [{"source": u, "target": v} for u, v in pairs]})


TRIANGLE = "Ada,Ben\nBen,Cy\nCy,Ada\n"
TAGS = "from,to\n#a,#b\n#b,#c\nAda,Ben\n"
# For each kind: the file's name, its two versions, the node list, and flags that settle every guess.
NEIGHBORS = {
    "an unlisted name": ("g.csv", TRIANGLE, f"{TRIANGLE}Ada,Dee\n", "Ada Ben Cy", "--no-header"),
    "a listed name's only edge": ("g.csv", TRIANGLE, f"{TRIANGLE}Ada,Dee\n", "Ada Ben Cy Dee", "--no-header"),
    "a name that reorders numbers": ("g.csv", "u,v\n2,10\n9,10\n", "u,v\n2,10\n9,10\n2,x\n", "2 9 10", "--header"),
    "a first row like a header": ("g.csv", "A,B\nB,C\n", "A,B\nB,C\nC,A\n", "A B C", "--no-header"),
    "a first row of words": ("g.csv", "x,y\n1,2\n2,3\n", "x,y\n1,2\n2,3\n3,x\n", "x y 1 2 3", "--no-header"),
    "comments or names": ("g.csv", TAGS, f"{TAGS}Ada,#a\n", "#a #b #c Ada Ben", "--header --comments="),
    "ids or positions": ("g.json", links((0, 1), (1, 3)), links((0, 1), (1, 3), (3, 7)), "0 1 3 7", "--links ids"),
}


def release(folder, name, text, nodes, flags=""):
    """Everything published, with the colors and the palette blanked. None if refused."""
    folder.mkdir()
    (folder / name).write_text(text)
    (folder / "nodes.txt").write_text("\n".join(["name", *nodes.split()]))
    output = folder / "out.zip"
    words = f"release {folder / name} --algorithm hubs --epsilon 1 --nodes {folder / 'nodes.txt'} --output {output}"
    if main([*words.split(), *flags.split()]):
        assert not output.exists()
        return None
    varying = r'(?m)(?<=,)\d+$|(?<=^Palette: )\d+ colors?|(?<="palette": )\d+'
    with zipfile.ZipFile(output) as archive:
        return archive.comment, [
            (member.filename, member.date_time, member.extra, re.sub(varying, "", archive.read(member).decode()))
            for member in archive.infolist()
        ]


@pytest.mark.parametrize("kind", NEIGHBORS)
def test_with_the_guesses_left_to_the_reader(tmp_path, capsys, kind):
    name, *texts, nodes, _ = NEIGHBORS[kind]
    first, second = (release(tmp_path / str(i), name, text, nodes) for i, text in enumerate(texts))
    out, err = capsys.readouterr()
    assert (out, "total ε" in err) == ("", False)
    if first and second:
        assert first == second
        graphs = [dpcolor.read_graph(tmp_path / side / name) for side in "01"]
        assert len(edge_set(graphs[0]) ^ edge_set(graphs[1])) == 1
    else:
        assert "no guess in doubt" in err


@pytest.mark.parametrize("kind", NEIGHBORS)
def test_with_the_guesses_settled(tmp_path, kind):
    name, *texts, nodes, flags = NEIGHBORS[kind]
    first, second = (release(tmp_path / str(i), name, text, nodes, flags) for i, text in enumerate(texts))
    assert first == second
    assert sorted(first[1][0][-1].split()[1:]) == sorted(f"{node}," for node in nodes.split())


def test_the_comparison_catches_names_taken_from_the_edges(tmp_path):
    first = release(tmp_path / "0", "g.csv", TRIANGLE, "Ada Ben Cy", "--no-header")
    assert first != release(tmp_path / "1", "g.csv", f"{TRIANGLE}Ada,Dee\n", "Ada Ben Cy Dee", "--no-header")


def test_the_advice_on_a_node_tables_column_works(tmp_path, capsys):
    nodes = "Id,Label,rank\n1,Ada,2\n2,Ben,3\n3,Cy,4\n4,Dee,5\n"
    (path := tmp_path / "g.zip").write_bytes(zipped({"edges.csv": "Source,Target\n1,2\n2,3\n", "nodes.csv": nodes}))
    words = f"release {path} --algorithm unctr --epsilon 1 --nodes-are-public --output {tmp_path / 'r.zip'}"
    assert (main(words.split()), "--node-column" in capsys.readouterr().err) == (2, True)
    assert main([*words.split(), "--node-column", "Id"]) == 0
