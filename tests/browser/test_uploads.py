from playwright.sync_api import expect

from tests.browser.driving import select, settle, upload
from tests.sources.misread import MISREAD


def expect_sizes(page, nodes, edges):
    for place, size in enumerate((nodes, edges)):
        expect(page.get_by_test_id("stMetricValue").nth(place)).to_have_text(str(size))


def test_a_settled_guess_outlives_a_reload_and_two_tables_go_together(visit):
    page = visit("/Graphs")
    upload(page, "friends.csv", (MISREAD / "missing-value.csv").read_bytes())
    expect_sizes(page, 7, 5)
    select(page, "Missing", "NA")
    expect_sizes(page, 6, 2)
    page.reload()
    expect_sizes(settle(page), 6, 2)

    page.locator("input[type=file]").first.set_input_files([MISREAD / "by-label.nodes.csv", MISREAD / "by-label.csv"])
    expect_sizes(page, 4, 3)
