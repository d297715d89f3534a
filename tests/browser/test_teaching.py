import re

import numpy as np
import pytest
from playwright.sync_api import expect

import dpcolor
from dpcolor.audit.laws import permute_and_flip_chances
from dpcolor.ui.lessons import LESSONS
from tests.browser.driving import colors, pick, press, select, settle


def test_the_last_frame_is_the_run_for_every_algorithm(visit):
    page, graph = visit("/Step_through?graph=airports&epsilon=2&scale=0.05&seed=3"), dpcolor.load_graph("airports")
    for name in dpcolor.ALGORITHMS:
        select(page, "Algorithm", name)
        press(page, "First step")
        assert set(colors(page)) == {-1}
        for _ in range(12):
            page.get_by_role("button", name="Step forward").click()
        press(page, "Last step")
        expected = dpcolor.color(graph, name, step_epsilon=2, threshold_scale=0.05, seed=3)
        assert colors(page) == expected.colors.tolist()


@pytest.mark.parametrize(("name", "step", "rate"), [("unctr", 19, 0.5), ("onepass", 27, 1.0)])
def test_stepping_shows_the_true_chances(visit, name, step, rate):
    page, graph = (
        visit(f"/Step_through?graph=florentine&algorithm={name}&step={step}"),
        dpcolor.load_graph("florentine"),
    )
    run, before = dpcolor.color(graph, name, step_epsilon=1, seed=7), colors(page)
    v = run.trace.order[(step - 3) // 2]
    counts = np.bincount([before[u] for u in graph.neighbors(v) if before[u] >= 0], minlength=run.palette)
    weights = np.exp(-rate * counts)
    expected = weights / weights.sum() if name == "unctr" else permute_and_flip_chances(counts.astype(float), rate)
    shown = page.locator("[data-chance]").evaluate_all("rows => rows.map((row) => Number(row.dataset.chance))")
    assert counts.any()
    assert shown == pytest.approx(expected, abs=1e-5)
    expect(page.locator(".dp-lit")).to_contain_text("count s(v, k)")

    page.keyboard.press("ArrowRight")
    expect(page.locator(".dp-card h3")).to_have_text(f"{graph.names[v]} takes color {run.colors[v]}")
    assert colors(press(page, "Step back")) == before

    page.context.set_offline(True)
    page.get_by_label("Speed").select_option("20")
    page.get_by_role("button", name="Play").click()
    expect(page.locator(".dp-card h3")).to_contain_text("Done")


def test_every_lesson_from_question_to_answer(visit):
    page, panel = visit("/Lessons"), ".st-key-lesson"
    page.get_by_role("button", name="Start").first.click()
    for lesson in LESSONS.values():
        expect(page.locator(panel)).to_contain_text(lesson.title)
        press(settle(page), lesson.choices[lesson.correct])
        expect(page.locator(panel)).to_contain_text("You had it")
        expect(page.locator(panel)).not_to_contain_text("has left")
        if lesson is LESSONS["threshold"]:
            expect(page.locator(panel)).to_contain_text(f"is now {page.locator('.dp-maximum b').inner_text()}.")
        page.get_by_role("button", name=re.compile("Next lesson|Finish")).click()
    expect(page.get_by_role("button", name="Start")).to_have_count(len(LESSONS))


def test_a_lesson_has_a_link_and_presents_with_arrow_keys(visit):
    page = visit("/Lessons?lesson=threshold")
    expect(page.locator(".dp-details")).to_contain_text(": 0 flagged")
    press(page, "Present")
    expect(page.get_by_role("link", name="Compare")).to_have_count(0)
    page.keyboard.press("ArrowRight")
    expect(page.locator(".st-key-lesson")).to_contain_text("It rises")
    expect(visit(settle(page).url).locator(".st-key-lesson")).to_contain_text("It rises")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".st-key-lesson")).to_contain_text("Comparing fairly")
    settle(page).keyboard.press("Escape")
    expect(page.get_by_role("link", name="Compare")).to_be_visible()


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
