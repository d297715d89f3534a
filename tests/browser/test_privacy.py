from playwright.sync_api import expect

from tests.browser.driving import colors, pick, press, select


def test_the_privacy_page(visit):
    page = visit("/Privacy?algorithm=greedy")
    expect(page.get_by_text("gives the edge away")).to_be_visible()
    pick(page, "Guess the edge")
    expect(page.get_by_text("practiced on")).to_contain_text("100%")
    for _ in range(4):
        a, b, *_ = colors(page)
        press(page, "No edge" if a == b else "There is an edge")
    expect(page.get_by_text("Your score")).to_contain_text("4 of 4")

    select(page, "Algorithm", "unctr")
    pick(page, "Exact audit")
    expect(page.get_by_test_id("stMetricValue")).to_have_text(["0.3158", "1", "2"])
    pick(pick(page, "Break it"), "The degeneracy order")
    expect(page.get_by_test_id("stMetricValue")).to_have_text(["4", "2.5909", "4.6632 ✗ caught"])
