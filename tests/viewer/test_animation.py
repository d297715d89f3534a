import io
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import patch

import networkx as nx
import numpy as np
import pytest
from matplotlib import style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image, ImageColor, ImageSequence

import dpcolor
from dpcolor.algorithms import registry
from dpcolor.algorithms.settings import Settings
from dpcolor.defaults import SLIDER_EPSILONS
from dpcolor.hues import HUES, NOT_A_RELEASE
from dpcolor.viewer.animation import animation_gif
from dpcolor.viewer.drawing import draw

FLORENTINE = dpcolor.load_graph("florentine")


def gif(graph, settings, vary, **options):
    return animation_gif(graph, draw(graph), settings, vary, **options)


def watched(graph, settings, vary):
    """The file, and for each frame its words, its names' places, and its nodes' places in pixels."""
    words, names, places, paint = [], [], [], FigureCanvasAgg.draw

    def watch(canvas):
        paint(canvas)
        (ax,) = canvas.figure.axes
        words.append([text.get_text() for text in canvas.figure.texts])
        names.append({(text.get_text(), text.get_position()) for text in ax.texts if not text.get_text().isdecimal()})
        dots = [point for line in ax.lines if line.get_marker() == "o" for point in line.get_xydata()]
        places.append(ax.transData.transform(sorted(map(tuple, dots))).tolist())
        assert all(text.get_window_extent().x1 < canvas.figure.bbox.x1 for text in canvas.figure.texts)

    with patch.object(FigureCanvasAgg, "draw", watch):
        return gif(graph, settings, vary), words, names, places


def under(label, words):
    return [said[said.index(label) + 1] for said in words]


def test_each_frame_is_the_seeded_run_in_its_exact_hues_and_nothing_moves():
    file, words, names, places = watched(FLORENTINE, Settings("unctr", 1, palette=4, seed=7), "epsilon")
    runs = [dpcolor.color(FLORENTINE, "unctr", step_epsilon=e, palette=4, seed=7) for e in SLIDER_EPSILONS]
    assert list(map(float, under("ε per step", words))) == list(SLIDER_EPSILONS)
    assert list(map(float, under("Total ε spent", words))) == [run.privacy.epsilon for run in runs]
    conflicts = [dpcolor.defects(FLORENTINE, run.colors).sum() // 2 for run in runs]
    assert list(map(int, under("Conflicts (red)", words))) == conflicts
    assert all(NOT_A_RELEASE in said for said in words)
    assert names == names[:1] * len(runs) and len(names[0]) == 15 and places == places[:1] * len(runs)

    image, left_to_right = Image.open(io.BytesIO(file)), np.argsort(draw(FLORENTINE).points[:, 0])
    assert (image.size, image.info["loop"]) == ((1600, 900), 0) and len(file) < 400_000
    for frame, run in zip(ImageSequence.Iterator(image), runs, strict=True):
        beside_the_digits = [frame.convert("RGB").getpixel((round(x) + 15, 900 - round(y))) for x, y in places[0]]
        assert beside_the_digits == [ImageColor.getrgb(HUES[color]) for color in run.colors[left_to_right]]


def test_the_backfire_builds_up_at_one_cost():
    _, words, *_ = watched(dpcolor.load_graph("labs"), Settings("control", 4, seed=7), "scale")
    flagged = [int(text.split()[0]) for said in words for text in said if text.endswith("flagged (circled)")]
    conflicts = list(map(int, under("Conflicts (red)", words)))
    assert flagged == sorted(flagged) and flagged[0] == 0 and conflicts[-1] > 3 * conflicts[0]
    assert set(under("Total ε spent", words)) == {"20"}


def test_an_algorithm_with_no_scale_is_refused_with_one_that_has():
    with pytest.raises(dpcolor.DpcolorError, match=r"topk has no scale.*control or inturn"):
        gif(FLORENTINE, Settings("topk", 1), "scale")


def test_a_run_with_no_proof_says_so_and_a_name_stays_text():
    graph = dpcolor.Graph.from_networkx(nx.Graph([("$\\frac$", "b")], name="$\\x$ " + "long " * 30))
    _, words, *_ = watched(graph, Settings("greedy", 1, per_step=False), "epsilon")
    assert set(under("Total ε spent", words)) == {"Not private"} and "$\\x$ long" in words[0][0]
    assert len({text for said in words for text in said if "seed" in text for text in text.split(" · ")[:1]}) == 1


def test_a_plugins_own_parameter_moves_and_its_cost_is_only_claimed():
    def blocks(graph, palette, epsilon, rng, size):
        return np.arange(graph.n_nodes) // size % palette

    with patch.dict(registry._TABLE):
        dpcolor.register("blocks", blocks, cost=2, parameter=("size", [1, 3, 15]))
        _, words, *_ = watched(FLORENTINE, Settings("blocks", 1, palette=3, seed=1), "scale")
    assert under("size", words) == ["1", "3", "15"] and under("Conflicts (red)", words)[-1] == "20"
    assert all("claimed, not proved" in said for said in words)


def test_visitors_who_ask_at_once_get_the_same_file():
    settings = Settings("inturn", 2, seed=7)
    with ThreadPoolExecutor(2) as pool:
        together = list(pool.map(lambda _: gif(FLORENTINE, settings, "scale"), range(2)))
    with style.context("dark_background"):
        assert together == [gif(FLORENTINE, settings, "scale")] * 2


def test_a_graph_with_no_nodes():
    assert gif(dpcolor.Graph.from_edges([]), Settings("control", 1), "scale", names=True).startswith(b"GIF89a")
