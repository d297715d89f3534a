import re

import pytest
from playwright.sync_api import expect

import dpcolor
from dpcolor.course.content import course
from dpcolor.defaults import BEAT_EPSILONS
from dpcolor.ui.shell.pages import PAGES
from tests.browser.driving import (
    KEEP_SOCKETS,
    download,
    drag,
    expect_run,
    go_to,
    pick,
    press,
    scrolled,
    select,
    settle,
    upload,
)
from tests.browser.server import serve

VILLAGE, LABS = dpcolor.load_graph("village"), dpcolor.load_graph("labs")
MINE = "Ana,Ben\nBen,<i>Cho</i>\n<i>Cho</i>,Ana\nAna,Dév\n".encode()
HEADING = "<b>More</b> *fixing* backfires :red[$x$]"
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


def button(page, name):
    page.get_by_role("button", name=name).click()
    return settle(page)


def add_slide(page):
    return click(button(pick(page, "Talk"), "Add this view"), "Escape")


def expect_slide(page, heading, result):
    as_typed = re.compile("\u2060?".join(map(re.escape, heading)))
    expect(page.locator(".st-key-heading, section.now > header")).to_contain_text(as_typed)
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    expect(page.locator(result).filter(visible=True).first).to_be_in_viewport(ratio=0.99)


def play(page, step, key, midway=lambda page: None):
    """The four slides, from the first beat to the last."""
    for scale in (0.3, 0.15, 0.05):
        expect_slide(step(page, f"scale-{scale}"), HEADING, ".dp-network")
        if scale == 0.15:
            midway(page)
        expect_run(page, LABS, "control", step_epsilon=1, threshold_scale=scale)
        drag(page, "ε per step", 1)  # In answer to a question.
        click(page, key)
    expect_slide(step(page, "mine"), "mine.csv", ".dp-network")
    expect_run(page, dpcolor.read_graph(MINE), "control", step_epsilon=1)
    expect_slide(step(click(page, key), "paper"), PAGES["Paper"].question, ".js-plotly-plot, section > img")
    for stop in ("At random", "With care"):
        expect_slide(step(click(page, key), "lesson"), course()["title"], ".co-figure")
        expect(page.locator(".co-stops :checked + span")).to_have_text(stop)


def test_a_speaker_makes_a_talk_and_plays_it_live_and_offline(visit, step, tmp_path):
    with serve() as first:
        page = visit(first.url)
        add_slide(go_to(page, "Paper"))
        select(go_to(page, "Explore"), "Graph", "Research labs")
        add_slide(press(page, "Try Flagged redraw (control)"))
        upload(pick(page, "Upload a file"), "mine.csv", MINE)
        add_slide(go_to(add_slide(page), "Lessons"))
        page.reload()
        pick(go_to(settle(page), "Explore"), "Talk")
        button(button(page, "Move down slide 1"), "Move up slide 3")
        page.get_by_label("Heading of slide 1").fill(HEADING)
        select(click(page, "Enter"), "Clicks on slide 1", "Steps through the scale")
        drag(click(step(page, "menu"), "Escape"), "ε per step", 0)
        own_view = page.url

        play(press(page, "Present"), step, "PageDown")  # The rehearsal.
        assert click(page, "Escape").url == own_view
        play(press(page, "Present"), step, "ArrowRight", midway=lambda page: page.reload())
        for _ in range(4):  # Quicker than the pages change.
            page.keyboard.press("PageUp")
        expect(page.locator(".dp-scale b")).to_have_text("0.05")
        saved = download(pick(click(settle(page), "Escape"), "Talk"), "Save talk")

    with serve() as second:
        page.goto(second.url)
        upload(pick(settle(page), "Upload a file"), "talk.dpcolor.json", saved)
        expect(page.get_by_text("This file has a talk of 4 slides")).to_be_visible()
        play(press(page, "Present"), step, "PageDown")
        (tmp_path / "talk.html").write_bytes(download(pick(click(page, "Escape"), "Talk"), "Offline file"))
        page.close()

    address = (tmp_path / "talk.html").as_uri()
    page = visit(address, offline=True)
    expect(page.get_by_role("note")).to_contain_text("true edges")
    play(page, lambda page, _: settle(page), "ArrowRight", midway=lambda page: page.reload())
    handout = page.context.browser.new_page(java_script_enabled=False)
    handout.goto(address)
    expect(handout.locator("img").filter(visible=True)).to_have_count(5)
    expect(handout.get_by_text("Eve reads the wall").first).to_be_visible()
    handout.close()


def expect_page_on_stage(page, name, result):
    expect_slide(page, PAGES[name].question, result)
    assert scrolled(page) == 0


def test_a_speaker_with_no_talk_takes_the_tour(visit, step):
    page = visit("/", init_script=KEEP_SOCKETS)
    expect_page_on_stage(step(press(page, "Present"), "present"), "Explore", ".dp-network")
    expect(page.locator(".st-key-heading")).to_contain_text("Village · All redraw (unctr)")
    drag(page, "ε per step", 0)  # The slider now has the focus, and would take a clicker's keys.
    expect_run(click(page, "PageUp"), VILLAGE, "unctr", step_epsilon=0.0625)  # Nothing comes before Explore.
    for epsilon, key in zip(BEAT_EPSILONS, ("PageDown", "ArrowRight") * 2, strict=True):
        expect_run(step(click(page, key), f"epsilon-{epsilon:g}"), VILLAGE, "unctr", step_epsilon=epsilon)

    sleep_until_the_session_is_lost(page)
    expect_run(step(page, "awake"), VILLAGE, "unctr", step_epsilon=16)
    expect_run(click(page, "Escape"), VILLAGE, "unctr", step_epsilon=1)

    click(click(click(press(page, "Present"))))
    for part in (part for lesson in course()["lessons"] for part in lesson["parts"]):
        expect(page.locator(".co h1")).to_have_text(part["title"])
        for moment in range(part["moments"]):
            if part["question"]:
                expect(page.locator(".co-feedback b")).to_have_count(moment)
            if moment == part["moments"] - 1:
                expect(step(page, part["place"]).locator(".co-bar-row")).to_be_in_viewport(ratio=0.99)
            page.keyboard.press("PageDown")
    expect(step(page, "recap").locator(".co-recap")).to_be_in_viewport(ratio=0.99)

    for beat in range(7):
        expect_page_on_stage(step(click(page), f"replay-{beat}"), "Step through", ".dp-network")
    expect(page.locator(".dp-counter")).to_have_text("348 / 348")
    for tab in PAGES["Privacy"].beats.values:
        expect_page_on_stage(step(click(page), f"privacy-{tab}"), "Privacy", ".js-plotly-plot, .dp-network")
    for epsilon in BEAT_EPSILONS:
        expect_page_on_stage(step(click(page), f"compare-{epsilon:g}"), "Compare", ".dp-grid")
        expect(page.locator(".dp-epsilon b")).to_have_text(f"{epsilon:g}")
        expect(page.get_by_role("slider", name="Threshold scale")).to_be_visible()
    for name, beats in (("Sweep", 2), ("Tune", 4), ("Paper", 6)):
        for beat in range(beats):
            expect_page_on_stage(step(click(page), f"{name}-{beat}"), name, ".js-plotly-plot, .dp-network")

    expect_page_on_stage(step(click(page), "graphs"), "Graphs", ".dp-network")
    select(pick(page, "Settings"), "Graph", "Airports")
    expect(step(page, "settings").locator(".st-key-heading")).to_contain_text("Airports")
    assert "present=1" in click(page, "Escape").url  # It closed the menu.
    expect_page_on_stage(step(click(click(page)), "last"), "Publish", ".st-key-heading")  # The tour does not loop.
    expect(step(click(page, "Escape"), "exit").get_by_role("combobox", name="Graph")).to_have_value("Airports")
