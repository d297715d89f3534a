import numpy as np
import pytest
from playwright.sync_api import expect

import dpcolor
from dpcolor.audit.laws import permute_and_flip_chances
from tests.browser.driving import colors, press, select, settle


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


def test_the_page_keys_step_through_draws_in_turn(visit):
    graph = dpcolor.load_graph("florentine")
    page = visit("/Step_through?graph=florentine&algorithm=inturn&scale=0&step=3")
    run = dpcolor.color(graph, "inturn", step_epsilon=1, threshold_scale=0, seed=7)
    expect(page.locator(".dp-card h3")).to_have_text(f"The noisy test flags {len(run.trace.order)} nodes")
    page.get_by_label("Speed").focus()
    expected = run.trace.start.copy()
    for v in run.trace.order[:4]:
        page.keyboard.press("PageDown")
        page.keyboard.press("PageDown")
        expect(page.locator(".dp-card h3")).to_have_text(f"{graph.names[v]} takes color {run.colors[v]}")
        expected[v] = run.colors[v]
    assert colors(settle(page)) == expected.tolist() != run.trace.start.tolist()
    page.keyboard.press("PageUp")
    expect(page.locator(".dp-lit")).to_contain_text("in turn: count")
    expect(press(page, "Last step").locator(".dp-card")).to_contain_text("Recoloring in turn fixed")
