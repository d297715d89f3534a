import dpcolor
from dpcolor.algorithms.settings import Settings
from dpcolor.experiments import summarize
from dpcolor.experiments.comparison import comparison_table
from dpcolor.viewer import drawing
from dpcolor.viewer.frames import frames
from tests.app.visiting import shown_code, visit


def test_the_code_for_compare_reproduces_its_table():
    app = visit("Compare", graph="karate", budget="total", epsilon=2, palette=4, repetitions=5)
    assert (
        comparison_table(summarize(shown_code(app)["runs"])).to_numpy().tolist()
        == app.table[0].value.to_numpy().tolist()
    )


def test_figures_cover_the_whole_of_a_graph_too_large_to_draw(monkeypatch):
    monkeypatch.setattr(drawing, "MAX_EDGES", 100)
    graph = dpcolor.load_graph("village")
    part = drawing.draw(graph)
    assert 90 < part.shown.n_edges <= 100
    assert graph.degrees.argmax() in part.nodes
    assert sum(frames(part, [Settings("unctr", 1.0, seed=0)])[0]["histogram"]) == graph.n_nodes
