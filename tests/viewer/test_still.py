import networkx as nx
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.figure import Figure

import dpcolor
from dpcolor.cli import main
from dpcolor.hues import CONFLICT, HUES, LEGEND, UNCOLORED
from dpcolor.viewer.drawing import draw as lay_out
from dpcolor.viewer.still import coloring_png, still_file
from tests.support import needs_shared
from tests.viewer.pictures import share_of, texts


def export(tmp_path, name, *words):
    assert main(["export", *words, "--output", str(tmp_path / name)]) == 0
    return (tmp_path / name).read_bytes()


def test_a_picture_with_no_run_shows_its_colors_or_none_and_the_secret_pair():
    drawing = lay_out(dpcolor.Graph.from_edges([("a", "b"), ("b", "c")]))
    gray, colored = coloring_png(drawing, None), coloring_png(drawing, [0, 0, 1])
    hues = UNCOLORED, CONFLICT, *HUES[:2]
    assert [share_of(gray, hue) > 0.001 for hue in hues] == [True, False, False, False]
    assert all(share_of(colored, hue) > 0.001 for hue in hues[1:])
    assert coloring_png(drawing, None, (0, 2)) != gray
    assert coloring_png(lay_out(dpcolor.Graph.from_edges([])), None).startswith(b"\x89PNG")


def test_draw_shows_each_color_and_conflict_on_the_given_axes():
    graph = nx.karate_club_graph()
    run, ax = dpcolor.color(graph, "control", step_epsilon=1, threshold_scale=0, seed=3), Figure().subplots()
    assert dpcolor.draw(graph, run, ax) is ax

    dots = [(*point, line) for line in ax.lines if line.get_marker() == "o" for point in line.get_xydata()]
    lines = [line for *_, line in sorted(dots, key=lambda dot: dot[0])]
    left_to_right = np.argsort(lay_out(dpcolor.Graph.from_networkx(graph)).points[:, 0])
    assert [line.get_color() for line in lines] == [HUES[run.colors[v]] for v in left_to_right]
    assert [line.get_markeredgewidth() > 0 for line in lines] == run.trace.test.flagged[left_to_right].tolist()
    conflicts = sum(len(line.get_xdata()) // 3 for line in ax.lines if line.get_color() == CONFLICT)
    assert conflicts == dpcolor.defects(graph, run.colors).sum() // 2 > 0
    assert [text.get_text() for text in ax.get_legend().get_texts()] == list(LEGEND.values())


@pytest.mark.parametrize("nodes", [0, 1, 2])
def test_draw_makes_its_own_figure_for_the_smallest_graphs(nodes):
    graph = nx.path_graph(nodes)
    ax = dpcolor.draw(graph, dpcolor.color(graph, "unctr", epsilon=1), names=True)
    ax.figure.canvas.draw()
    pyplot.close(ax.figure)
    assert f"({nodes} node" in ax.get_title("left")


def test_draw_refuses_what_is_not_a_run_of_that_graph():
    run = dpcolor.color(nx.path_graph(3), "unctr", epsilon=1)
    with pytest.raises(dpcolor.DpcolorError, match="another graph"):
        dpcolor.draw(nx.path_graph(4), run)
    with pytest.raises(dpcolor.DpcolorError, match="not dict"):
        dpcolor.draw(nx.path_graph(3), run.as_dict())


def test_export_writes_the_format_of_the_suffix(tmp_path, capsys):
    assert share_of(export(tmp_path, "a.PNG", "village"), CONFLICT) > 0.002
    assert export(tmp_path, "a.pdf", "village").startswith(b"%PDF")
    said = texts(export(tmp_path, "a.svg", "florentine", "--algorithm", "inturn", "--epsilon", "3"))
    assert {"Medici", "inturn · total ε = 3 · scale 0.1 · seed 7", *LEGEND.values()} <= set(said)
    assert any("florentine (15 nodes" in text for text in said)
    assert "Medici" not in texts(export(tmp_path, "b.svg", "florentine", "--no-names"))
    assert main(["export", "village", "--output", str(tmp_path / "a.jpg")]) != 0
    assert "Cannot write .jpg" in capsys.readouterr().err


def test_names_stay_text():
    graph = nx.Graph([("$\\frac$", "<b>&"), ("<b>&", "bell\x07"), ("bell\x07", "北京")], name="$\\x$ <i>")
    said = texts(still_file(dpcolor.Graph.from_networkx(graph), dpcolor.color(graph, "greedy", epsilon=1), "svg"))
    assert {"$\\frac$", "<b>&", "bell\ufffd", "北京"} <= set(said)
    assert any("$\\x$ <i>" in text for text in said)
    assert any(text.endswith("not private") for text in said)


@needs_shared
def test_an_svg_of_the_largest_graph_is_small_even_with_most_nodes_flagged(tmp_path):
    words = ["musae-github", "--algorithm", "control", "--threshold-scale", "0", "--palette", "3", "--names"]
    picture = export(tmp_path, "a.svg", *words)
    assert len(picture) < 8e6
    assert any("30,000 shortest of 289,003 edges, 6,000 of the conflicts" in text for text in texts(picture))


def test_names_that_the_font_lacks_give_one_warning():
    graph = nx.Graph([("北京", "上海"), ("上海", "广州")])
    with pytest.warns(UserWarning, match="drawn as boxes") as caught:
        still_file(dpcolor.Graph.from_networkx(graph), dpcolor.color(graph, "unctr", epsilon=1), "png")
    assert len(caught) == 1
