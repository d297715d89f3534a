import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.colors import LinearSegmentedColormap

import dpcolor
from dpcolor.algorithms.settings import Settings
from dpcolor.charts import plot
from dpcolor.charts.caption import caption
from dpcolor.charts.chart import GRAY, Chart, Heat, Panel, Series
from dpcolor.charts.on_paper import figure_file
from dpcolor.charts.on_screen import plotly_figure
from dpcolor.cli import main
from dpcolor.experiments import sweep

KARATE, SETTINGS = dpcolor.load_graph("karate"), Settings("control", 4.0, threshold_scale=0.1, seed=7)
CHART = Chart([Panel("", "x", "y", [Series("one", [1, 2, 3], [0.2, 3, 1], GRAY, spread=[1, 1, np.nan])])])


def test_a_caption_names_only_the_settings_that_matter():
    assert caption("Defects", KARATE, SETTINGS).title == "Defects: karate (34 nodes, 78 edges)"
    assert caption("", KARATE, SETTINGS).subtitle == "control · ε = 4 per step · scale 0.1 · seed 7"
    sweeping = caption("", KARATE, SETTINGS, algorithms=["crsv", "unctr"], repetitions=3, varying=["epsilon"])
    assert sweeping.subtitle == "crsv, unctr · ε per step · seeds 7 to 9"


@pytest.mark.parametrize("name", ["karate", "../a/b\\c:*?.csv", "名" * 300, "$\\frac{$ <b>&\x00--\n", ""])
def test_any_graphs_name_stays_text_and_files_tell_runs_apart(name):
    graph = replace(KARATE, name=name)
    changes = [{}, {"seed": 8}, {"epsilon": 4.00001}, {"per_step": False}, {"threshold_scale": 1}, {"palette": 3}]
    files = {caption("Defects", graph, replace(SETTINGS, **change)).file_name("sweep", "svg") for change in changes}
    assert len(files) == len(changes)
    assert all(re.fullmatch(r"sweep[\w.-]+\.svg", file) and len(file.encode()) < 140 for file in files)
    about = caption("Defects", graph, SETTINGS)
    assert ElementTree.fromstring(figure_file(CHART, "svg", about))[0].text.startswith(about.title)


def test_error_bars_stop_at_zero():
    bars = plotly_figure(CHART, 300)["data"][0]["error_y"]
    assert (bars["arrayminus"], bars["array"]) == ([0.2, 1, 0], [1, 1, 0])


def test_a_zoomed_chart_grows_its_type_and_keeps_its_data():
    plain, zoomed = plotly_figure(CHART, 300), plotly_figure(CHART, 300, 1.5)
    assert (zoomed["layout"]["height"], zoomed["layout"]["xaxis"]["title"]["font"]["size"]) == (450, 21)
    assert zoomed["data"][0]["y"] == plain["data"][0]["y"]


def test_the_shells_figure_has_a_caption_and_the_floor(tmp_path):
    flags = f"--epsilon 1 2 --palette 3 --repetitions 2 --output {tmp_path / 'runs.csv'}"
    assert main(["sweep", "gnp:n=30,p=0.2", *flags.split(), "--figure", str(tmp_path / "f.svg")]) == 0
    svg = (tmp_path / "f.svg").read_text(encoding="utf-8")
    assert all(part in svg for part in ("gnp:n=30,p=0.2,seed=0", "total ε · scale 1 · public palette 3", "Floor"))


def svg_texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")]


def test_a_chart_for_a_paper_has_real_text_and_may_go_without_its_heading(tmp_path):
    flags = "sweep karate --algorithms greedy,peeling --step-epsilon 1 16 --repetitions 2 --figure"
    for name, more in (("headed.svg", []), ("bare.svg", ["--no-heading"]), ("bare.pdf", ["--no-heading"])):
        assert main([*flags.split(), str(tmp_path / name), *more]) == 0
    headed, bare = (" ".join(svg_texts((tmp_path / name).read_bytes())) for name in ("headed.svg", "bare.svg"))
    assert "karate" in headed and "The palettes differ" in headed
    assert "karate" not in bare and "Target" not in bare
    assert re.search(r"Few colors \(peeling\), [\d. to]+ colors", bare)
    pdf = (tmp_path / "bare.pdf").read_bytes()
    assert b"/CIDFontType2" in pdf and b"/Type3" not in pdf


def test_a_scripts_figure_keeps_its_text_too(tmp_path):
    plot("degrees", KARATE.to_networkx(), heading=False).savefig(tmp_path / "f.svg")
    pyplot.close()
    assert "Degree" in svg_texts((tmp_path / "f.svg").read_bytes())


@pytest.mark.parametrize(
    ("kind", "options", "cause"),
    [
        ("pie", {}, "Unknown chart"),
        ("draws", {}, "one ε"),
        ("sweep", {"against": "seed"}, "against"),
        ("sweep", {"bound": True}, "only for control"),
        ("scales", {"metric": "max_defect"}, "control or inturn"),
    ],
)
def test_plot_refuses_runs_that_its_chart_would_misrepresent(kind, options, cause):
    with pytest.raises(dpcolor.DpcolorError, match=cause):
        plot(kind, KARATE, sweep(KARATE, ["crsv"], epsilons=[1, 2], repetitions=2), **options)
    assert not pyplot.get_fignums()


def test_a_maps_colors_tell_a_bad_cell_from_a_terrible_one_and_still_show_a_small_gain():
    differences = np.array([0, -2.6, 22 - 11.1, 39.8 - 11.1])
    low, high, stops = Chart([Panel("", "", "", heat=Heat([[*differences, *[0] * 50]], [], ""))]).heat_scale
    colors = LinearSegmentedColormap.from_list("", stops)((differences - low) / (high - low))
    assert all(np.abs(colors[a] - colors[b]).max() > 0.25 for a, b in ((0, 1), (0, 2), (2, 3)))
