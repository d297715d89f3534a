import codecs
import io
import re

import pandas as pd
import pytest
from playwright.sync_api import expect

import dpcolor
from tests.browser.driving import TIMEOUT, colors, download, drag, go_to, pick, press, select, settle

COLUMNS = 14  # Of Tune's map: Random, twelve scales and topk.


def typical_seed(page):
    return int(re.search(r"Seed (\d+) gives", page.get_by_text("runs with these settings").inner_text())[1])


def test_sweep_downloads(visit):
    page = visit("/Sweep?algorithms=unctr,crsv&repetitions=5")
    page.get_by_label("Values of ε").fill(", ".join(f"1.{i}1" for i in range(900)))
    page.keyboard.press("Enter")
    expect(page.get_by_text("it is longer than")).to_be_visible()
    settle(page).get_by_label("Values of ε").fill("1/4, 8")
    page.keyboard.press("Enter")
    expect(settle(page).get_by_test_id("stTable")).to_contain_text("unctr")
    runs = pd.read_csv(io.BytesIO(download(page, "CSV")))
    assert (len(runs), set(runs.epsilon)) == (20, {0.25, 8})
    assert b"<svg" in download(page, "SVG")
    assert download(page, "PNG").startswith(b"\x89PNG")
    assert download(page, "PDF").startswith(b"%PDF")
    assert b"172 nodes" in download(page, "SVG")
    assert b"172 nodes" not in download(pick(page, "No heading"), "SVG")
    expect(pick(page, "Palette size").locator(".xtitle")).to_have_text("Palette size")


def test_tune_opens_a_cell_and_applies_a_stand_ins_scale(visit):
    page = visit("/Tune?graph=karate&repetitions=10")
    cell = page.locator(".st-key-chart-tuning .textpoint").nth(4 * COLUMNS + 3).bounding_box()
    page.mouse.click(cell["x"] + cell["width"] / 2, cell["y"] + cell["height"] / 2, delay=100)
    expect(page.get_by_role("heading", name="Why")).to_contain_text("ε = 4 and scale 0.05")
    seed = typical_seed(settle(page))
    run = dpcolor.color(dpcolor.load_graph("karate"), "control", step_epsilon=4, threshold_scale=0.05, seed=seed)
    assert colors(page) == run.colors.tolist()

    select(page, "Tune on", "labs")
    expect(page.get_by_role("heading", name="Why")).to_contain_text("scale 0.2")
    expect(page.get_by_test_id("stAlert")).to_contain_text(re.compile("use scale 0.2 .* measured on labs, and may not"))
    press(page, "Apply to my graph")
    assert all(part in page.url for part in ("/?", "graph=karate", "algorithm=control", "scale=0.2"))


def test_one_switch_cures_the_backfire_on_labs(visit):
    def means_and_maximum():
        texts = page.locator(".st-key-chart-tuning .textpoint").all_text_contents()
        return float(texts[4 * COLUMNS]), float(texts[4 * COLUMNS + 3]), int(page.locator(".dp-maximum b").inner_text())

    page = visit("/Tune?graph=labs&epsilon=4&scale=0.05")
    crsv, at_once, worst_node = means_and_maximum()
    assert min(at_once, worst_node) > 2 * crsv

    expect(pick(page, "Flagged take turns (inturn)").get_by_role("heading", name="Why")).to_contain_text("(inturn) at")
    same_crsv, in_turn, worst_node = means_and_maximum()
    assert max(in_turn, worst_node) < same_crsv == crsv
    seed = typical_seed(page)
    run = dpcolor.color(dpcolor.load_graph("labs"), "inturn", step_epsilon=4, threshold_scale=0.05, seed=seed)
    assert colors(page) == run.colors.tolist()


def test_the_scrubber_on_tune_picks_a_run_and_leaves_the_other_pages_alone(visit):
    page = visit("/Tune?graph=labs&epsilon=4&repetitions=5")
    seed = typical_seed(page)
    page.get_by_role("slider", name="Threshold scale").scroll_into_view_if_needed()
    drag(page, "Threshold scale", 0)
    expect(page.get_by_role("heading", name="Why")).to_have_text(re.compile("scale 0$"))
    run = dpcolor.color(dpcolor.load_graph("labs"), "control", step_epsilon=4, threshold_scale=0, seed=seed)
    assert colors(page) == run.colors.tolist()
    assert {"scale=0.1", "seed=7"} <= set(go_to(page, "Explore").url.split("&"))


def test_cells_appear_as_they_finish_and_stay_after_stop(visit):
    page = visit("/Tune?graph=gnp:n=3000,p=0.02&repetitions=500")
    page.get_by_role("button", name="Run", exact=True).click()
    cells = page.locator("[class*=st-key-chart-tuning] .textpoint")
    expect(cells.first).to_be_visible()
    expect(page.get_by_role("button", name="Stop")).to_have_count(1)
    press(page, "Stop")
    left = int(re.sub(r"\D", "", page.get_by_text("Stopped with").inner_text()))
    assert 0 < cells.count() == 7 * COLUMNS - left // 500 < 7 * COLUMNS
    expect(page.get_by_role("button", name="Resume")).to_be_visible()


def test_a_link_to_a_long_sweep_is_drawn_before_it_starts_and_keeps_what_has_finished(browser, server):
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        page = context.new_page()
        epsilons = ",".join(map(str, range(1, 13)))
        page.goto(
            f"{server.url}/Sweep?graph=gnp:n=1000,p=0.03&algorithms=unctr,onepass&repetitions=1000&epsilons={epsilons}"
        )
        stop = page.get_by_role("button", name="Stop")
        expect(page.get_by_role("progressbar")).to_be_visible()
        assert page.locator("nav.pages").evaluate("nav => getComputedStyle(nav).display") == "flex"
        assert page.get_by_label("Values of ε").is_visible()
        assert stop.count() == 1
        page.wait_for_function("+document.querySelector('[role=progressbar]').ariaValueNow >= 10", timeout=TIMEOUT)
        stop.click()
        expect(settle(page).get_by_role("button", name="Resume")).to_be_visible()
        assert 0 < page.locator(".scatterlayer .point").count() < 2 * 24
        assert len(pd.read_csv(io.BytesIO(download(page, "CSV")))) in range(1000, 24_000, 1000)
        assert b"Unfinished" in download(page, "SVG")


def test_one_click_shows_the_floor_and_the_saved_chart_names_its_run(visit):
    page = visit("/Sweep?repetitions=2&epsilons=0.5,2")
    expect(page.locator(".legendtext", has_text="Floor")).to_have_count(0)
    expect(press(page, "How good can any algorithm be?").locator(".legendtext", has_text="Floor")).to_be_visible()
    with page.expect_download() as arriving:
        page.get_by_role("button", name="SVG").click()
    assert arriving.value.suggested_filename.startswith("sweep_gnp-n-500-p-0.1-seed-0_")
    assert "public palette 12 · seeds 7 to 8" in arriving.value.path().read_text(encoding="utf-8")
    assert download(page, "CSV").startswith(codecs.BOM_UTF8)


def on_a_phone(visit, link):
    page = visit(link, has_touch=True)
    page.set_viewport_size({"width": 390, "height": 844})
    page.reload()
    return settle(page)


def test_on_a_phone_sweeps_charts_are_stacked_and_its_legend_is_whole(visit):
    page = on_a_phone(
        visit, "/Sweep?graph=gnp:n=60,p=0.2&palette=4&budget=total&repetitions=2&epsilons=1,2&target_line=1"
    )
    expect(page.locator(".legendtext", has_text="Target: 4")).to_be_visible()
    upper, lower = (area.bounding_box() for area in page.locator(".nsewdrag").all())
    assert upper["width"] > 260 and upper["y"] + upper["height"] < lower["y"]
    assert all(box["x"] + box["width"] < 380 for box in (e.bounding_box() for e in page.locator(".legendtext").all()))


def test_on_a_phone_tunes_whole_map_shows_and_a_tap_opens_its_cell(visit):
    page = on_a_phone(visit, "/Tune?graph=karate&repetitions=10")
    cells = page.locator(".st-key-chart-tuning .textpoint")
    expect(cells.last).to_be_in_viewport(ratio=1)
    for row, column, opened in ((3, 4, "ε = 4 and scale 0.05"), (9, 1, "ε = 0.5 and scale 0.2")):
        cell = cells.nth(row * 7 + column).bounding_box()
        page.touchscreen.tap(cell["x"] + cell["width"] / 2, cell["y"] + cell["height"] / 2)
        expect(settle(page).get_by_role("heading", name="Why")).to_contain_text(opened)


@pytest.mark.parametrize(
    ("link", "shown"),
    [
        ("Tune?why=0", "use scale"),
        ("Tune?why=1", "Why: a typical run"),
        ("Tune?tune=both&repetitions=5", "use scale"),
        ("Tune?stand_in=paper:ba&repetitions=5", "It does worst on"),
        ("Paper?verdicts=0", "Stored results"),
        ("Paper?verdicts=1", "A claim holds when"),
    ],
)
def test_each_screen_fits_a_projector(visit, link, shown):
    page = visit(f"/{link}&present=1")
    expect(page.get_by_text(shown)).to_be_in_viewport(ratio=1)
    expect(settle(page).locator(".js-plotly-plot")).to_be_in_viewport(ratio=0.99)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollHeight <= main.clientHeight")


def test_paper(visit):
    page = visit("/Paper")
    expect(page.get_by_text("Stored results")).to_contain_text("dpcolor reproduce")
    expect(page.get_by_test_id("stTable")).to_contain_text("On ca-grqc")
    press(pick(page, "Barabási–Albert"), "Rerun this family")
    expect(page.get_by_text("Run just now")).to_be_visible()
    assert len(pd.read_csv(io.BytesIO(download(page, "CSV")))) == 8 * 7 * 4
