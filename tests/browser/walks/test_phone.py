from playwright.sync_api import expect

import dpcolor
from tests.browser.driving import expect_page, expect_run, network, scrolled, settle

PHONE = {"viewport": {"width": 390, "height": 844}, "is_mobile": True, "has_touch": True}


def swipe(page, target, right=0, down=0):
    box = target.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    finger = page.context.new_cdp_session(page)
    for i in range(11):
        points = [{"x": x + right * i / 10, "y": y + down * i / 10}]
        finger.send("Input.dispatchTouchEvent", {"type": "touchMove" if i else "touchStart", "touchPoints": points})
        page.wait_for_timeout(20)
    page.wait_for_timeout(200)  # A finger that rests before it lifts does not fling the page.
    finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def choose(page, label, option):
    page.get_by_role("combobox", name=label).tap()
    page.get_by_role("option", name=option).tap()
    settle(page)


def test_a_student_on_a_phone(visit, step):
    page = step(visit("/", **PHONE), "first-screen")
    expect_page(page, "Explore")
    picture = page.locator(".dp-network")
    expect(picture).to_be_in_viewport(ratio=1)
    expect(page.locator(".dp-legend")).to_contain_text("Number: the node's color")
    assert len({link.bounding_box()["y"] for link in page.locator("nav.pages a").all()}) == 1
    first = page.url

    page.get_by_role("link", name="Take the first lesson").tap()
    expect(step(page, "lesson").locator(".co h1")).to_contain_text("keep the secrets")
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    page.go_back()
    expect_page(step(page, "back"), "Explore")
    assert page.url == first

    page.get_by_role("button", name="Choose the graph and algorithm").tap()
    expect(step(page, "pickers").get_by_role("combobox", name="Algorithm")).to_have_value("Paper: All redraw (unctr)")
    choose(page, "Graph", "Karate")
    choose(page, "Algorithm", "One pass (onepass)")
    page.get_by_test_id("stSidebarCollapseButton").get_by_role("button").tap()
    karate = dpcolor.load_graph("karate")
    expect_run(step(page, "chosen"), karate, "onepass", step_epsilon=1)

    slider = page.get_by_role("slider", name="ε per step")
    swipe(page, slider, right=slider.bounding_box()["width"] / 2)
    expect_run(step(page, "more-epsilon"), karate, "onepass", step_epsilon=16)

    camera = network(page, "JSON.stringify(n.view)")
    swipe(page, picture, down=-300)
    assert scrolled(step(page, "swiped")) > 200
    assert network(page, "JSON.stringify(n.view)") == camera
    expect(page.locator(".dp-privacy")).to_be_in_viewport(ratio=1)

    page.reload()
    expect_run(step(page, "reloaded"), karate, "onepass", step_epsilon=16)
    for name in ("Step through", "Privacy", "Compare", "Sweep", "Tune", "Paper", "Graphs", "Publish"):
        page.get_by_role("link", name=name, exact=True).tap()
        expect_page(step(page, name), name)
