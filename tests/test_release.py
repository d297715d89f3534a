import io
import zipfile

import pytest

import dpcolor
from dpcolor.algorithms.settings import Settings
from dpcolor.release import private_release


def test_a_private_release_is_unseeded_and_holds_nothing_else():
    graph, settings = dpcolor.load_graph("village"), Settings("unctr", 1.0, seed=7)
    first, second = (zipfile.ZipFile(io.BytesIO(private_release(graph, settings))) for _ in range(2))
    assert first.namelist() == ["coloring.csv", "privacy.txt"]
    assert first.read("coloring.csv").startswith(b"node,color\n")
    assert first.read("coloring.csv") != second.read("coloring.csv")
    assert "total ε = 2" in first.read("privacy.txt").decode()
    with pytest.raises(dpcolor.DpcolorError, match="not private"):
        private_release(graph, Settings("unctr", 1.0, order="degeneracy"))
