import io

import pandas as pd
from playwright.sync_api import expect

import dpcolor
from tests.browser.driving import colors, download, pick, press, select, settle


def test_sweep_downloads(visit):
    page = visit("/Sweep?algorithms=unctr,crsv&repetitions=5")
    page.get_by_label("Values of ε").fill("1/4, 8")
    page.keyboard.press("Enter")
    expect(settle(page).get_by_test_id("stTable")).to_contain_text("unctr")
    runs = pd.read_csv(io.BytesIO(download(page, "CSV")))
    assert (len(runs), set(runs.epsilon)) == (20, {0.25, 8})
    assert b"<svg" in download(page, "SVG")
    assert download(page, "PNG").startswith(b"\x89PNG")
    expect(pick(page, "Palette size").locator(".xtitle")).to_have_text("Palette size")


def test_tune_opens_a_cell_and_applies_a_stand_ins_scale(visit):
    page = visit("/Tune?graph=karate&repetitions=10")
    cell = page.locator(".st-key-chart-tuning .textpoint").nth(4 * 13 + 3).bounding_box()
    page.mouse.click(cell["x"] + cell["width"] / 2, cell["y"] + cell["height"] / 2, delay=100)
    expect(page.get_by_role("heading", name="Why")).to_contain_text("ε = 4 and scale 0.05")
    run = dpcolor.color(dpcolor.load_graph("karate"), "control", step_epsilon=4, threshold_scale=0.05, seed=7)
    assert colors(settle(page)) == run.colors.tolist()

    select(page, "Tune on", "labs")
    expect(page.get_by_test_id("stAlert")).to_contain_text("use scale 0.2")
    press(page, "Apply to my graph")
    assert all(part in page.url for part in ("/?", "graph=karate", "algorithm=control", "scale=0.2"))


def test_paper(visit):
    page = visit("/Paper")
    expect(page.get_by_text("Stored results")).to_contain_text("dpcolor reproduce")
    expect(page.get_by_test_id("stTable")).to_contain_text("On ca-grqc")
    press(pick(page, "Barabási–Albert"), "Rerun this family")
    expect(page.get_by_text("Run just now")).to_be_visible()
    assert len(pd.read_csv(io.BytesIO(download(page, "CSV")))) == 8 * 7 * 4
