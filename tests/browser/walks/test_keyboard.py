from playwright.sync_api import expect

import dpcolor
from tests.browser.driving import expect_page, expect_run, network, settle, tab_to

VILLAGE = dpcolor.load_graph("village")


def enter(page, role, name):
    tab_to(page, page.get_by_role(role, name=name))
    page.keyboard.press("Enter")
    return settle(page)


def test_a_student_by_keyboard_alone(visit, step):
    page = step(visit("/"), "first-screen")
    expect_page(page, "Explore")
    expect(page.locator(".dp-network")).to_be_in_viewport(ratio=1)
    first = page.url

    enter(page, "link", "Take the first lesson")
    expect(step(page, "lesson").locator(".co h1")).to_contain_text("keep the secrets")
    page.go_back()
    expect_page(step(page, "back"), "Explore")
    assert page.url == first

    tab_to(page, page.get_by_role("slider", name="ε per step"))
    for _ in range(4):
        page.keyboard.press("ArrowRight")
    expect_run(step(page, "more-epsilon"), VILLAGE, "unctr", step_epsilon=4)

    enter(page, "button", "Try Flagged redraw (control)")
    expect(step(page, "offer-taken").get_by_role("combobox", name="Algorithm")).to_have_value(
        "Paper: Flagged redraw (control)"
    )
    tab_to(page, page.get_by_role("slider", name="Threshold scale"))
    page.keyboard.press("ArrowLeft")
    expect_run(step(page, "lower-threshold"), VILLAGE, "control", step_epsilon=4, threshold_scale=0.075)

    tab_to(page, page.get_by_text("Save picture"))
    tab_to(page, page.locator(".dp-network"))
    camera = network(page, "JSON.stringify(n.view)")
    page.keyboard.press("+")
    assert network(step(page, "zoomed"), "JSON.stringify(n.view)") != camera
    page.keyboard.press("0")

    marked = page.locator(".dp-edge-name").inner_text()
    enter(page, "button", "Next edge")
    expect(step(page, "next-edge").locator(".dp-edge-name")).not_to_have_text(marked)
    expect(page.locator(".dp-verdict")).to_be_in_viewport(ratio=1)

    enter(page, "button", "Privacy statement")
    expect(step(page, "statement").get_by_test_id("stPopoverBody")).to_contain_text("ε = 20")
    page.keyboard.press("Escape")

    enter(settle(page), "link", "Step through")
    expect_page(step(page, "step-through"), "Step through")
    page.keyboard.press("PageDown")
    assert "step=1" in step(page, "one-step").url
