from xml.etree import ElementTree

import nbformat
import pytest
from nbclient import NotebookClient
from nbconvert import HTMLExporter
from playwright.sync_api import expect

import dpcolor
from dpcolor.defaults import PAPER_ALGORITHMS, VIEW
from dpcolor.hues import CONFLICT, HUES, LEGEND
from dpcolor.viewer.drawing import draw
from dpcolor.viewer.export import export_html
from tests.browser.driving import colors, drag, pick, press
from tests.support import ROOT, needs_shared
from tests.viewer.pictures import share_of, texts


def save(page, format, names=None, within=None):
    """The file's name and content."""
    view = within or page
    view.get_by_text("Save picture").click()
    if names is not None:
        view.get_by_label("Names").set_checked(names)
    with page.expect_download() as arriving:
        view.locator(".dp-menu").get_by_role("button", name=format).click()
    return arriving.value.suggested_filename, arriving.value.path().read_bytes()


def dots(svg):
    return sorted(
        group.get("fill")
        for group in ElementTree.fromstring(svg).findall(".//{*}g[@fill-opacity]")
        for _ in group.findall("{*}circle")
    )


def test_a_still_is_of_the_current_view_and_names_its_run(visit):
    page = visit("/?graph=les-miserables&algorithm=control")
    first, plain = save(page, "SVG")
    assert "Valjean" not in texts(plain)

    drag(page, "ε per step", 0.75)
    name, picture = save(page, "SVG", names=True)
    assert name != first
    assert "les-miserables_control_eps-4-per-step_scale-0.1_seed-7" in name
    assert {"Valjean", "control · ε = 4 per step · scale 0.1 · seed 7", *LEGEND.values()} <= set(texts(picture))
    assert "les-miserables (77 nodes" in texts(picture)[0]
    assert dots(picture) == sorted(HUES[color % len(HUES)] for color in colors(page))

    for _ in range(3):
        press(page, "Zoom in")
    assert 0 < len(dots(save(page, "SVG")[1])) < 60
    assert share_of(save(page, "PNG")[1], CONFLICT) > 0.001

    page.get_by_label("Find a node").fill("Valjean")
    assert any(text.endswith("around Valjean") for text in texts(save(page, "SVG")[1]))

    pick(page, "Download this run")
    with page.expect_download() as arriving:
        page.get_by_role("button", name="Coloring (CSV)").click()
    assert "les-miserables_control_eps-4-per-step_scale-0.1_seed-7" in arriving.value.suggested_filename


def test_a_still_of_a_replay_names_its_step(visit):
    name, picture = save(visit("/Step_through?graph=florentine&step=4"), "SVG")
    assert name.endswith("_step-5.svg")
    assert any(text.startswith("At step 5 of") for text in texts(picture))


def test_the_exported_page_saves_stills_and_keeps_names_as_text(visit, tmp_path):
    graph = dpcolor.Graph.from_edges([("<b>&", "bell\x07"), ("bell\x07", "</svg>")])
    (tmp_path / "page.html").write_text(export_html(graph, draw(graph), VIEW), encoding="utf-8")
    page = visit((tmp_path / "page.html").as_uri(), offline=True)
    assert {"<b>&", "bell\ufffd", "</svg>"} <= set(texts(save(page, "SVG")[1]))
    assert share_of(save(page, "PNG")[1], HUES[colors(page)[0]]) > 0

    name, picture = save(press(page, "Compare"), "SVG")
    assert "-".join(PAPER_ALGORITHMS) in name
    assert {dpcolor.ALGORITHMS[name].label for name in PAPER_ALGORITHMS} <= set(texts(picture))
    assert len(dots(picture)) == 4 * 3


@pytest.mark.parametrize("allowed", ["'none'", "'unsafe-inline'"])
def test_the_exported_page_shows_a_still_where_its_scripts_are_blocked(browser, allowed):
    graph = dpcolor.load_graph("florentine")
    policy = f'<meta http-equiv="Content-Security-Policy" content="script-src {allowed}">'
    with browser.new_page() as page:
        page.set_content(export_html(graph, draw(graph), VIEW).replace("<title>", f"{policy}<title>", 1))
        expect(page.get_by_text("This is a still picture")).to_be_visible()
        assert share_of(page.get_by_role("img").screenshot(), CONFLICT) > 0.001
        expect(page.locator("button:visible, select:visible, input:visible")).to_have_count(0)


def test_a_notebook_shows_the_explorer_or_else_a_sentence(browser):
    with browser.new_page() as page:
        page.set_content(dpcolor.show(dpcolor.load_graph("village"), "control", seed=1)._repr_html_())
        frame, sentence = page.frame_locator("iframe"), page.get_by_text("trust the notebook")
        for width in (600, 790, 1100):
            page.set_viewport_size({"width": width, "height": 720})
            expect(frame.locator(".dp-network[data-paints]:not([data-busy])")).to_be_visible()
            legend, footer = (frame.locator(part).bounding_box() for part in (".dp-legend", "footer"))
            assert legend["y"] + legend["height"] <= footer["y"]
        expect(sentence).to_be_hidden()
        page.locator("iframe").evaluate("(frame) => frame.remove()")
        expect(sentence).to_be_visible()


@needs_shared
def test_an_svg_of_the_largest_graph_is_small(visit):
    _, picture = save(visit("/?graph=musae-github&algorithm=control&scale=0&palette=3"), "SVG", names=True)
    assert len(dots(picture)) == 37_700
    assert len(picture) < 8e6


def test_the_example_notebook_shows_two_explorers_offline(visit, tmp_path, monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)  # Importing Streamlit sets it, and the kernel would inherit it.
    notebook = nbformat.read(ROOT / "examples" / "explore.ipynb", 4)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    NotebookClient(notebook, resources={"metadata": {"path": ROOT}}).execute()
    assert any("image/png" in output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", ()))
    # The full template would fetch its own scripts from the network.
    body, _ = HTMLExporter(template_name="basic").from_notebook_node(notebook)
    (tmp_path / "notebook.html").write_text(f'<!doctype html><meta charset="utf-8">{body}', encoding="utf-8")

    page = visit((tmp_path / "notebook.html").as_uri(), offline=True)
    first, second = (page.frame_locator("iframe").nth(i) for i in range(2))
    first.get_by_role("slider", name="ε per step").press("End")
    village = dpcolor.load_graph("village")
    run = dpcolor.color(village, "unctr", step_epsilon=16, seed=7)
    expect(first.locator(".dp-conflicts b")).to_have_text(str(dpcolor.defects(village, run.colors).sum() // 2))
    expect(first.locator(".dp-network[data-paints]:not([data-busy])")).to_be_visible()
    assert colors(first) == run.colors.tolist()
    expect(second.locator(".dp-privacy")).to_contain_text("Total spent: ε = 4")
    assert "Medici" in texts(save(page, "SVG", within=second)[1])
