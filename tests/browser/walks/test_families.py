import re
import subprocess
import sys

from playwright.sync_api import expect

import dpcolor
from dpcolor.experiments import recommend_scale
from dpcolor.experiments.graph_sets import FAMILIES
from tests.browser.driving import colors, download, expect_page, go_to, pick, press, select

SAVE_AS_SVG = "\nfrom matplotlib import pyplot\npyplot.figure(1).savefig('drawn.svg')"


def click(page, element):
    box = element.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, delay=100)


def shapes_and_words(svg):
    return re.findall(r' d="([^"]*)"', svg), re.findall(r">([^<>]+)</text>", svg)


def assert_the_script_draws_the_saved_figure(page, folder):
    saved = download(page, "SVG").decode()
    pick(page, "Share")
    if not page.locator("code.language-python").is_visible():
        pick(page, "Show the code")
    script = page.locator("code.language-python").inner_text()
    page.keyboard.press("Escape")
    subprocess.run([sys.executable, "-c", script + SAVE_AS_SVG], cwd=folder, check=True, capture_output=True)
    assert shapes_and_words((folder / "drawn.svg").read_text(encoding="utf-8")) == shapes_and_words(saved)
    return saved


def test_a_researcher_tunes_a_family_and_tries_topk_on_its_worst_graph(visit, step, tmp_path):
    found, sources = recommend_scale("paper:gnp", step_epsilon=1, seed=7), FAMILIES["gnp"].graphs
    page = go_to(visit("/"), "Tune")
    select(page, "Tune on", "The paper's G(n, p) graphs")
    expect_page(step(page, "family"), "Tune")
    chart = page.locator(".st-key-chart-shared-scale")
    expect(chart).to_be_in_viewport(ratio=0.99)
    expect(page.get_by_test_id("stAlert")).to_contain_text(f"use scale {found.scale:g} ")
    expect(page.get_by_test_id("stAlert")).to_contain_text(f"It does worst on {found.worst_graph}")
    assert "the paper's 0.3" in assert_the_script_draws_the_saved_figure(page, tmp_path)

    last_line = chart.locator(".scatterlayer .trace").filter(has=page.locator(".point:nth-child(90)")).last
    click(page, last_line.locator(".point").nth(12))
    expect(page).to_have_url(re.compile(r"member=gnp.*500.*0\.7"))
    press(step(page, "line"), "← All graphs")

    press(page, f"Open {found.worst_graph}")
    cells = step(page, "worst").locator(".st-key-chart-tuning .textpoint")
    cells.first.scroll_into_view_if_needed()
    click(page, cells.nth(3 * 14 - 1))
    expect(page.get_by_role("heading", name="Why")).to_contain_text("(topk) at ε = 1")
    seed = int(re.search(r"Seed (\d+) gives", step(page, "topk").get_by_test_id("stMain").inner_text())[1])
    run = dpcolor.color(dpcolor.load_graph(sources[found.worst_graph]), "topk", step_epsilon=1, seed=seed)
    assert colors(page) == run.colors.tolist()
    assert "Picked" in assert_the_script_draws_the_saved_figure(page, tmp_path)

    page.reload()
    expect(step(page, "reloaded").get_by_role("heading", name="Why")).to_contain_text("(topk) at ε = 1")
