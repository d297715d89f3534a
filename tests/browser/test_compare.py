from playwright.sync_api import expect

from tests.browser.driving import pick


def test_compare(visit):
    page = visit("/Compare?graph=karate&algorithms=unctr,control&epsilon=2")
    totals = page.locator(".dp-panel-head div")
    expect(totals).to_have_text(["Total spent: ε = 4", "Total spent: ε = 10"])
    pick(pick(page, "Same total privacy"), "hubs")
    expect(totals).to_have_text(["Total spent: ε = 2"] * 3)
    expect(page.get_by_test_id("stTable")).to_contain_text("hubs (ours)")
    assert visit(page.url).get_by_test_id("stTable").inner_text() == page.get_by_test_id("stTable").inner_text()
