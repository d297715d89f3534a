import pytest

import dpcolor
from dpcolor.ui.view import PAGES
from tests.app.visiting import visit
from tests.support import TYPED


@pytest.mark.parametrize("graph", ["star:n=1", "gnp:n=4,p=0", "complete:n=12"])
@pytest.mark.parametrize("page", ["Explore", "Step through", "Compare", "Sweep", "Tune", "Graphs"])
def test_pages_work_on_extreme_graphs(page, graph):
    every = ",".join(dpcolor.ALGORITHMS)
    app = visit(page, graph=graph, algorithm="control", algorithms=every, repetitions=2, epsilon=0.001, budget="total")
    assert not app.error
    assert app.session_state.last_graph[1] == dpcolor.load_graph(graph)


@pytest.mark.parametrize("page", PAGES)
def test_a_bad_link_falls_back_and_says_so(page):
    bad = dict.fromkeys(
        ["epsilon", "seed", "scale", "algorithm", "palette", "repetitions", "tab", "present", "camera"], "nan"
    )
    app = visit(page, **bad)
    assert not app.error
    assert "nan" in app.toast[0].value


@pytest.mark.parametrize("graph", [str(TYPED / "no-header.csv"), "gnp:n=1e9", "own"])
def test_a_link_cannot_read_a_path_or_build_a_monster(graph):
    app = visit(graph=graph)
    assert len(app.error) == 1
    assert app.session_state.last_graph[0] == "village"
