import gzip
from contextlib import closing
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

import dpcolor
from dpcolor.cli import main
from dpcolor.hues import CONFLICT
from tests.browser.chromium import FLAGS, on_path
from tests.browser.driving import (
    colors,
    download,
    drag,
    expect_run,
    go_to,
    network,
    pick,
    pixels,
    press,
    select,
    settle,
    upload,
)
from tests.support import SHARED, TYPED, needs_shared
from tests.viewer.pictures import share_of

VILLAGE = dpcolor.load_graph("village")
EDGES = "".join(f"p{u},p{v}\n" for u, v in dpcolor.load_graph("labs").edges.tolist()).encode()


def test_upload_move_both_sliders_and_run_every_algorithm(visit):
    page = visit()
    expect_run(page, VILLAGE, "unctr", step_epsilon=1)
    pick(page, "Upload a file")
    upload(page, "labs.csv.gz", gzip.compress(EDGES))
    graph, pictures = dpcolor.read_graph(EDGES), []
    for name in dpcolor.ALGORITHMS:
        select(page, "Algorithm", name)
        expect_run(page, graph, name, step_epsilon=1)
        pictures.append(pixels(page))
    assert len(set(pictures)) == len(pictures) - 1  # With so few colors, hubs is onepass.

    select(page, "Algorithm", "control")
    drag(page, "ε per step", 0.75)
    expect_run(page, graph, "control", step_epsilon=4)
    pictures.append(pixels(page))
    drag(page, "Threshold scale", 0)
    expect_run(page, graph, "control", step_epsilon=4, threshold_scale=0)
    assert len({*pictures, pixels(page)}) == len(pictures)

    pick(page, "Total ε")
    press(page, "Draw again")
    seed = int(parse_qs(urlsplit(page.url).query)["seed"][0])
    expect_run(page, graph, "control", epsilon=4, threshold_scale=0, seed=seed)
    pick(page, "Download this run")
    rows = download(page, "Coloring (CSV)").decode().splitlines()
    assert rows[1:] == [f"{name},{color}" for name, color in zip(graph.names, colors(page), strict=True)]


def test_the_picture_changes_before_release_and_the_camera_stays(visit):
    page = visit()
    press(page, "Zoom in")
    page.mouse.move(600, 400)
    page.mouse.down()
    page.mouse.move(660, 430, steps=5)
    page.mouse.up()
    camera, histogram = network(settle(page), "n.view"), page.locator(".dp-histogram").get_attribute("aria-label")
    assert camera[0] < 0 and camera[2] == 1.5

    drag(page, "ε per step", 1, release=False)
    expect_run(page, VILLAGE, "unctr", step_epsilon=16)
    assert page.locator(".dp-histogram").get_attribute("aria-label") != histogram
    assert "epsilon=1&" in page.url
    page.mouse.up()
    page.wait_for_url("**epsilon=16**")
    select(page, "Algorithm", "onepass")
    assert network(page, "n.view") == camera

    page.get_by_role("slider", name="ε per step").press("ArrowLeft")
    expect_run(page, VILLAGE, "onepass", step_epsilon=11)
    page.wait_for_url("**epsilon=11**")
    page.reload()
    expect_run(page, VILLAGE, "onepass", step_epsilon=11)


def test_a_link_and_the_code_restore_the_view(visit, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # The code saves a picture.
    page = visit("/?graph=les-miserables&algorithm=control&budget=total&epsilon=3&scale=0.04&seed=11&palette=5")
    page.get_by_label("Find a node").fill("valj")
    press(page, "Zoom in")
    expect(page.locator(".dp-chosen")).to_contain_text("Valjean")
    page.mouse.move(0, 0)
    assert pixels(visit(page.url)) == pixels(page)

    shown = colors(page)
    pick(page, "Share")
    pick(page, "Show the code")
    exec(page.locator("code.language-python").inner_text(), scope := {})
    assert scope["run"].colors.tolist() == shown
    page.keyboard.press("Escape")
    assert "graph=les-miserables" in go_to(page, "Compare").url
    assert "seed=11" in page.url


def expect_only_text(page):
    title, names = page.title(), network(page, "n.drawing.names")
    assert len(names) == 4
    for v, name in enumerate(names):
        page.mouse.move(*network(page, f"n.screenPoint({v})"))
        expect(page.locator(".dp-tooltip b")).to_have_text(name)
    assert page.locator("[onmouseover], a[href='#'], .katex").count() == 0
    assert page.title() == title


def test_markup_in_names_stays_text(visit, tmp_path):
    page = visit("/Graphs?palette=1")
    upload(page, "<b>**x** :red[y] $z$ :smile: www.example.org.csv", (TYPED / "markup-in-names.csv").read_bytes())
    expect_only_text(page)
    upload(page, "bad.col", b"p edge 1 1\n![x](y)**z**:red[z]$z$:smile:www.a.org")
    alert = page.get_by_test_id("stAlert")
    assert "![x](y)**z**:red[z]$z$:smile:www.a.org" in alert.inner_text().replace("\u2060", "")
    assert alert.locator("a, img, strong").count() == 0
    expect_only_text(go_to(page, "Explore"))

    pick(page, "Download this run")
    (exported := tmp_path / "page.html").write_bytes(download(page, "Interactive page"))
    expect_only_text(visit(exported.as_uri(), offline=True))


def test_the_exported_page_works_offline(visit, tmp_path):
    assert main(["export", "village", "--output", str(tmp_path / "page.html")]) == 0
    page = visit((tmp_path / "page.html").as_uri(), offline=True)
    expect(page.get_by_role("note")).to_contain_text("true edges")
    page.get_by_label("Algorithm").select_option("control")
    drag(page, "ε per step", 0.75)
    drag(page, "Threshold scale", 0, release=False)
    expect_run(page, VILLAGE, "control", step_epsilon=4, threshold_scale=0)


def expect_to_pan_and_pick(page, node):
    page.mouse.move(600, 400)
    page.mouse.down()
    page.mouse.move(700, 400, steps=3)
    page.mouse.up()
    assert network(settle(page), "n.view")[0] < -0.1
    page.mouse.click(*network(page, f"n.screenPoint({node})"))
    expect(page.locator(".dp-chosen")).to_contain_text("neighbor")


@needs_shared
def test_a_large_upload_is_drawn_with_webgl(visit):
    page, path = visit("/Graphs"), SHARED / "snap" / "musae_git_edges.csv.gz"
    upload(page, path.name, path.read_bytes())
    go_to(page, "Explore")
    expect(page.locator(".dp-omissions")).to_contain_text("of 289,003 edges")
    expect(page.locator(".dp-network .gl-canvas-context")).to_be_visible()
    before = pixels(page)
    drag(page, "ε per step", 0.75)
    expect_run(page, dpcolor.read_graph(path), "unctr", step_epsilon=4)
    assert pixels(page) != before

    expect_to_pan_and_pick(page, 31890)


def test_the_total_is_itemized_and_an_unknown_color_is_named(visit):
    page = visit()
    expect(page.locator(".dp-privacy")).to_contain_text("palette 1 + resampling 1")
    expect(page.locator(".dp-privacy")).not_to_contain_text("paper")
    faded = "n.drawing.names.filter((_, v) => n.look.faded(v)).length"
    page.get_by_label("Only color").fill("2")
    assert network(settle(page), faded) == sum(color != 2 for color in colors(page))
    page.get_by_label("Only color").fill("99")
    expect(page.locator(".dp-chosen")).to_have_text("No node has color 99. The colors are 0 to 5.")
    assert network(settle(page), faded) == 0


def test_on_stage_the_picture_grows_with_the_window(visit):
    def resized(page, width, height):
        page.set_viewport_size({"width": width, "height": height})
        box = settle(page).locator(".dp-network").bounding_box()
        assert box["x"] + box["width"] <= width
        assert box["y"] + box["height"] <= height
        return box["height"], network(page, "n.look.nameSize"), network(page, "n.look.baseRadius")

    page = visit("/?present=1")
    for small, large in zip(resized(page, 1280, 720), resized(page, 1920, 1080), strict=True):
        assert large > 1.4 * small


def test_a_large_graph_is_drawn_without_webgl(browser, server):
    spec = "gnp:n=1200,p=0.01,seed=1"
    plain = browser.browser_type.launch(executable_path=on_path(), args=[*FLAGS, "--disable-3d-apis"])
    with closing(plain):
        page = plain.new_page()
        page.goto(f"{server.url}/?graph={spec}&palette=10")
        expect_run(page, dpcolor.load_graph(spec), "unctr", step_epsilon=1, palette=10)
        assert page.evaluate("document.createElement('canvas').getContext('webgl')") is None
        expect(page.locator(".dp-network")).to_have_text("")
        before = share_of(pixels(page), CONFLICT)
        drag(page, "ε per step", 1, release=False)
        assert before > 2 * share_of(pixels(page), CONFLICT)
        page.mouse.up()

        expect_to_pan_and_pick(page, 7)
