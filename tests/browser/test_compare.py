import re
from itertools import combinations

from playwright.sync_api import expect

import dpcolor
from dpcolor.cli import main
from dpcolor.defaults import PAPER_ALGORITHMS
from tests.browser.driving import colors, drag, expect_run, network, pick, pixels, press, settle

VILLAGE = dpcolor.load_graph("village")


def test_compare(visit):
    page = visit("/Compare?graph=karate&algorithms=unctr,control&epsilon=2")
    totals = page.locator(".dp-panel-head div")
    expect(totals).to_have_text(["Total spent: ε = 4", "Total spent: ε = 10"])
    pick(pick(page, "Same total privacy"), "Hubs apart (hubs)")
    expect(totals).to_have_text(["Total spent: ε = 2"] * 3)
    expect(page.get_by_test_id("stTable")).to_contain_text("Hubs apart (hubs)")
    assert visit(page.url).get_by_test_id("stTable").inner_text() == page.get_by_test_id("stTable").inner_text()


def expect_panels(page, names, **settings):
    for i, name in enumerate(names):
        run = dpcolor.color(VILLAGE, name, **{"seed": 7, "threshold_scale": 0.1, **settings})
        panel = page.locator(".dp-panel").nth(i)
        expect(panel.locator(".dp-figures b").first).to_have_text(str(dpcolor.defects(VILLAGE, run.colors).sum() // 2))
        assert colors(panel) == run.colors.tolist()


def test_every_panel_changes_before_the_release(visit):
    page = visit("/Compare")
    expect_panels(page, PAPER_ALGORITHMS, step_epsilon=1)
    table, picture = page.get_by_test_id("stTable").inner_text(), pixels(page.locator(".dp-panel").nth(1))

    drag(page, "ε per step", 0.75, release=False)
    expect_panels(page, PAPER_ALGORITHMS, step_epsilon=4)
    expect(page.locator(".dp-panel-head div").nth(2)).to_have_text("Total spent: ε = 20")
    assert pixels(page.locator(".dp-panel").nth(1)) != picture
    assert re.search(r"epsilon=1(&|$)", page.url)
    assert page.get_by_test_id("stTable").inner_text() == table

    page.mouse.up()
    page.wait_for_url("**epsilon=4**")
    assert settle(page).get_by_test_id("stTable").inner_text() != table
    page.get_by_test_id("stSidebar").get_by_role("slider").press("ArrowLeft")
    page.wait_for_url("**scale=0.075**")
    expect_panels(settle(page), PAPER_ALGORITHMS, step_epsilon=4, threshold_scale=0.075)


def test_the_exported_page_compares_too(visit, tmp_path):
    assert main(["export", "village", "--output", str(tmp_path / "page.html")]) == 0
    page = visit((tmp_path / "page.html").as_uri(), offline=True)
    drag(page, "ε per step", 1)
    expect_panels(press(page, "Compare"), PAPER_ALGORITHMS, step_epsilon=16)
    page.get_by_label("crsv").uncheck()
    page.get_by_label("inturn").check()
    drag(page, "Threshold scale", 0)
    drag(page, "ε per step", 0.75, release=False)
    expect_panels(page, ["unctr", "control", "inturn", "greedy"], step_epsilon=4, threshold_scale=0)
    page.mouse.up()
    expect_run(press(page, "Explore"), VILLAGE, "unctr", step_epsilon=4)


def test_names_do_not_overlap_and_bins_give_their_range(visit):
    page = visit("/Compare?graph=florentine")
    boxes = network(page, "n.look.names.map((name) => name.box)")
    assert len(boxes) > 5
    assert not any(a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3] for a, b in combinations(boxes, 2))

    page, graph = visit("/Compare?graph=labs&algorithms=crsv&palette=2"), dpcolor.load_graph("labs")
    defects = dpcolor.defects(graph, dpcolor.color(graph, "crsv", step_epsilon=1, palette=2, seed=7).colors)
    bins = re.findall(r"defect (\d+)–(\d+): (\d+)", page.locator(".dp-histogram").get_attribute("aria-label"))
    assert bins
    for low, high, nodes in bins:
        assert ((defects >= int(low)) & (defects <= int(high))).sum() == int(nodes)


def test_a_bins_range_stays_on_one_line(visit):
    labels = visit("/Compare?graph=labs&epsilon=4&scale=0.05&repetitions=2").locator(".dp-bin small")
    expect(labels.last).to_have_text("13–21")
    lines = (
        "node => { const range = new Range(); range.selectNodeContents(node); return range.getClientRects().length; }"
    )
    assert {label.evaluate(lines) for label in labels.all()} == {1}


def test_on_stage_the_networks_get_most_of_the_height(visit):
    page = visit("/Compare?present=1&repetitions=2")
    rows = """(pictures) => pictures.map(({ network }) => [
      network.element.getBoundingClientRect().bottom, 2 * network.drawing.halfHeight * network.fitPixels])"""
    for width, height in ((1280, 720), (1024, 768)):
        page.set_viewport_size({"width": width, "height": height})
        drawn = dict(settle(page).locator(".dp-network").evaluate_all(rows))
        assert max(drawn) <= height
        assert sum(drawn.values()) > height / 2


def test_unequal_palettes_are_pointed_out(visit):
    page = visit("/Compare?algorithms=greedy,peeling&repetitions=2")
    expect(page.locator(".dp-privacy")).to_contain_text("The palettes differ")
    expect(visit(f"{page.url}&palette=6").locator(".dp-privacy")).not_to_contain_text("palettes")
