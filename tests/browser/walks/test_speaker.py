import pytest
from playwright.sync_api import expect

import dpcolor
from dpcolor.defaults import BEAT_EPSILONS
from dpcolor.ui.shell.pages import PAGES
from tests.browser.driving import KEEP_SOCKETS, drag, expect_run, pick, press, scrolled, select, settle
from tests.browser.server import serve

VILLAGE = dpcolor.load_graph("village")
SESSION_SECONDS = 1


@pytest.fixture(scope="module")
def server():
    with serve(STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL=SESSION_SECONDS) as running:
        yield running


def sleep_until_the_session_is_lost(page):
    page.context.set_offline(True)
    page.evaluate("sockets.forEach((socket) => socket.close())")
    page.wait_for_timeout(4000 * SESSION_SECONDS)
    with page.expect_event("load"):
        page.context.set_offline(False)


def click(page, key="PageDown"):
    page.keyboard.press(key)
    return settle(page)


def expect_slide(page, name, result):
    expect(page.locator(".st-key-heading")).to_contain_text(PAGES[name].question)
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    expect(page.locator(result).first).to_be_in_viewport(ratio=0.99)
    assert scrolled(page) == 0


def test_a_speaker_with_a_clicker(visit, step):
    page = visit("/", init_script=KEEP_SOCKETS)
    expect_slide(step(press(page, "Present"), "present"), "Explore", ".dp-network")
    expect(page.locator(".st-key-heading")).to_contain_text("Village · All redraw (unctr)")
    drag(page, "ε per step", 0)  # The slider now has the focus, and would take a clicker's keys.
    expect_run(click(page, "PageUp"), VILLAGE, "unctr", step_epsilon=0.0625)  # Nothing comes before Explore.
    for epsilon, key in zip(BEAT_EPSILONS, ("PageDown", "ArrowRight") * 2, strict=True):
        expect_run(step(click(page, key), f"epsilon-{epsilon:g}"), VILLAGE, "unctr", step_epsilon=epsilon)

    sleep_until_the_session_is_lost(page)
    expect_slide(step(page, "awake"), "Explore", ".dp-network")
    expect_run(page, VILLAGE, "unctr", step_epsilon=16)
    assert "epsilon=4" in click(page, "PageUp").url.split("&")
    click(page, "Escape")
    expect(step(pick(page, "Share"), "share").get_by_test_id("stPopoverBody")).to_contain_text("epsilon=4")
    click(page, "Escape")
    expect(pick(page, "Download this run").get_by_role("button", name="Coloring (CSV)")).to_be_visible()
    click(page, "Escape")
    drag(page, "ε per step", 0.5)

    click(click(click(press(page, "Present"))))
    expect(step(page, "lessons").locator(".co h1")).to_contain_text("keep the secrets")
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    press(page, "Recap")
    expect_slide(step(click(page), "step-through"), "Step through", ".dp-network")
    assert "epsilon=1" in page.url.split("&")  # The beats only borrowed ε.
    for beat in range(8):
        if "/Step_through" in click(page).url:
            expect_slide(step(page, f"replay-{beat}"), "Step through", ".dp-network")
        else:
            break

    for tab in PAGES["Privacy"].beats.values:
        assert f"tab={tab}" in page.url
        expect_slide(step(page, f"privacy-{tab}"), "Privacy", ".js-plotly-plot, .dp-network")
        click(page)

    for epsilon in BEAT_EPSILONS:
        expect_slide(step(page, f"compare-{epsilon:g}"), "Compare", ".dp-grid")
        assert f"epsilon={epsilon:g}" in page.url.split("&")
        boxes = [picture.bounding_box() for picture in page.locator(".dp-network").all()]
        assert sum({box["y"]: box["height"] for box in boxes}.values()) > 720 / 2
        click(page)

    for name in ("Sweep", "Tune", "Paper"):
        parameter, values = PAGES[name].beats
        for value in values:
            expect_slide(step(page, f"{name}-{value}"), name, ".js-plotly-plot")
            assert f"{parameter}={value}" in page.url
            click(page)
    expect_slide(step(page, "graphs"), "Graphs", ".dp-network")
    select(pick(page, "Settings"), "Graph", "Airports")
    expect(step(page, "settings").locator(".st-key-heading")).to_contain_text("Airports")
    assert "present=1" in click(page, "Escape").url  # It closed the menu.

    expect_slide(step(click(click(page)), "last"), "Publish", ".st-key-heading")  # The talk does not loop.
    expect(step(click(page, "Escape"), "exit").get_by_role("button", name="Present", exact=True)).to_be_visible()
