import pytest
from playwright.sync_api import expect

from tests.browser.driving import colors, network, pick, press, select, settle

_CENTERS = "(parts) => parts.map((part) => part.getBoundingClientRect()).map((box) => box.x + box.width / 2)"


def test_the_privacy_page(visit):
    page = visit("/Privacy?algorithm=greedy")
    expect(page.get_by_text("gives the edge away")).to_be_visible()
    pick(page, "Guess the edge")
    expect(page.get_by_text("practiced on")).to_contain_text("100.0%")
    for _ in range(3):
        a, b, *_ = shown = colors(page)
        assert network(page, "n.scene.secret") == [0, 1]
        press(page, "No edge" if a == b else "There is an edge")
        expect(page.get_by_text("✓ Right")).to_be_visible()
        assert (colors(page), network(page, "n.scene.secret")) == (shown, None)
        assert network(page, "n.drawing.edges.length / 2") == 2 + (a != b)
        press(page, "Next round")
        expect(page.get_by_text("✓ Right")).to_have_count(0)
    expect(page.get_by_text("Your score")).to_contain_text("3 of 3")

    select(page, "Algorithm", "unctr")
    pick(page, "Exact audit")
    expect(page.get_by_test_id("stMetricValue")).to_have_text(["0.3158", "1", "2"])
    assert network(page, "n.scene.secret") is None
    pick(pick(page, "Break it"), "The degeneracy order")
    expect(page.get_by_test_id("stMetricValue")).to_have_text(["1", "0.3258", "2.4327 ✗ caught"])


def test_each_pair_of_bars_stands_over_its_dot_and_its_label(visit):
    page = visit("/Privacy")
    expect(page.locator(".scatterlayer .point")).to_have_count(16)
    bars, dots, labels = (
        page.locator(part).evaluate_all(_CENTERS) for part in (".barlayer .point", ".scatterlayer .point", ".x2tick")
    )
    pairs = [(left + right) / 2 for left, right in zip(bars[:16], bars[16:], strict=True)]
    assert pairs == pytest.approx(dots, abs=1.5)
    assert labels == pytest.approx(dots, abs=1.5)


def test_every_tab_fills_a_projector(visit):
    page = visit("/Privacy?present=1")
    page.set_viewport_size({"width": 1920, "height": 1080})
    for tab in ("One edge", "Guess the edge", "Exact audit", "Break it", "The budget"):
        pick(settle(page), tab)
        boxes = [part.bounding_box() for part in page.locator(".dp-network, .js-plotly-plot").all()]
        assert 0.85 * 1080 < max(box["y"] + box["height"] for box in boxes) <= 1080, tab


def test_a_name_keeps_clear_of_its_nodes_edges(visit):
    below = network(visit("/Privacy"), "Object.fromEntries(n.look.names.map(({ text, dy }) => [text, dy > 0]))")
    assert below == {"A": False, "B": False, "C": True, "D": True}  # The edges are A–D and B–C, both upright.
