"""What links and scripts made with a release rely on. These record behavior: change them only to add."""

import pytest

import dpcolor
from dpcolor import audit, experiments
from tests.support import ROOT

SEEDED = {
    "crsv": "010101110000011",
    "unctr": "001000011000111",
    "control": "101010001000111",
    "inturn": "101001011000111",
    "topk": "001001011000111",
    "greedy": "000011101000010",
    "onepass": "011000000000111",
    "hubs": "011000000000111",
    "peeling": "231032422203321",
    "noisygraph": "001001101011010",
}
SEEDED_WITH_EQUAL_SIZES = {"onepass": "231032200013321", "noisygraph": "023011121020332"}
GRAPHS = {
    "village": "17fe8faa268d",
    "labs": "ac5a6ded4356",
    "airports": "06464be00631",
    "gnp:n=100,p=0.1,seed=0": "6e2b68d852b7",
    "ba:n=200,m=3,seed=0": "144910e409ce",
}


@pytest.mark.parametrize("name", SEEDED)
def test_a_seed_gives_the_same_coloring(name):
    run = dpcolor.color(dpcolor.load_graph("florentine"), name, step_epsilon=2, threshold_scale=0.05, seed=1)
    assert "".join(map(str, run.colors)) == SEEDED[name]


@pytest.mark.parametrize("name", SEEDED_WITH_EQUAL_SIZES)
def test_a_seed_gives_the_same_equal_classes(name):
    run = dpcolor.color(dpcolor.load_graph("florentine"), name, epsilon=2, palette=4, seed=1, equal_sizes=True)
    assert "".join(map(str, run.colors)) == SEEDED_WITH_EQUAL_SIZES[name]


@pytest.mark.parametrize("name", GRAPHS)
def test_a_name_gives_the_same_graph(name):
    assert dpcolor.load_graph(name).fingerprint.startswith(GRAPHS[name])


@pytest.mark.parametrize("package", [dpcolor, audit, experiments])
def test_every_public_name_is_documented(package):
    manual = (ROOT / "docs" / "library.md").read_text(encoding="utf-8")
    assert [name for name in package.__all__ if name not in manual] == []
