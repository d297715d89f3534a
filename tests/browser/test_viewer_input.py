"""The viewer under a keyboard, a finger and a clicker."""

import pytest
from playwright.sync_api import expect

from dpcolor.cli import main
from tests.browser.driving import network, press, settle, tab_to

LARGE = "gnp:n=1200,p=0.01,seed=1"


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    path = tmp_path_factory.mktemp("export") / "page.html"
    assert main(["export", "village", "--output", str(path)]) == 0
    return path.as_uri()


def touch(page, starts, moves):
    session = page.context.new_cdp_session(page)
    for i in range(9):
        points = [{"x": x + dx * i / 8, "y": y + dy * i / 8} for (x, y), (dx, dy) in zip(starts, moves, strict=True)]
        session.send("Input.dispatchTouchEvent", {"type": "touchMove" if i else "touchStart", "touchPoints": points})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settle(page)


def test_tab_passes_save_picture(visit, exported):
    page = visit(exported)
    page.get_by_text("Save picture").focus()
    page.keyboard.press("Tab")
    expect(page.locator(".dp-network")).to_be_focused()


@pytest.mark.parametrize("address", ["/", f"/?graph={LARGE}", f"/Compare?graph={LARGE}&repetitions=2"])
def test_one_finger_scrolls_the_page_and_two_zoom(visit, address):
    page = visit(address, has_touch=True)
    page.set_viewport_size({"width": 390, "height": 844})
    settle(page).reload()
    picture = page.locator(".dp-network[data-paints]").first
    picture.scroll_into_view_if_needed()
    settle(page)
    box = picture.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    touch(page, [(x - 20, y), (x + 20, y)], [(-20, 0), (20, 0)])
    camera = network(page, "n.view")
    assert camera[2] == pytest.approx(2, rel=0.05)

    touch(page, [(x, y)], [(10, -120)])
    assert picture.bounding_box()["y"] < box["y"] - 60
    assert network(page, "n.view") == camera


def test_the_idle_threshold_offers_its_algorithm(visit, exported):
    for address in (exported, "/"):
        page = press(visit(address), "Try Flagged redraw (control)")
        expect(page.get_by_role("slider", name="Threshold scale")).to_be_focused()
        expect(page.locator(".dp-legend")).to_contain_text("Flagged")
    assert "algorithm=control" in page.url


def test_the_exported_page_follows_the_clicker(visit, exported):
    page = visit(exported)

    def after(key):
        page.keyboard.press(key)
        return f"{page.locator('[aria-pressed=true]').inner_text()} {page.locator('.dp-epsilon b').inner_text()}"

    forward = ["Explore 4", "Explore 16", "Compare 0.25", "Compare 1", "Compare 4", "Compare 16", "Compare 16"]
    assert [after("PageDown") for _ in forward] == forward
    back = ["Compare 4", "Compare 1", "Compare 0.25", "Explore 16", "Explore 4", "Explore 1", *["Explore 0.25"] * 2]
    assert [after("ArrowLeft") for _ in back] == back

    page.get_by_role("slider", name="ε per step").click()
    assert after("ArrowRight") == "Explore 4"
    page.get_by_label("Algorithm").click()
    page.get_by_label("Algorithm").select_option("control")
    page.keyboard.press("Escape")
    assert after("ArrowRight") == "Explore 16"
    expect(page.get_by_label("Algorithm")).to_have_value("control")
    tab_to(page, page.get_by_role("slider", name="ε per step"))
    assert after("ArrowLeft") == "Explore 11"  # Someone who came by Tab means the slider.
