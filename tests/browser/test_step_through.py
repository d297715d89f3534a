import numpy as np
import pytest
from playwright.sync_api import expect

import dpcolor
from dpcolor.audit.laws import permute_and_flip_chances
from tests.browser.driving import colors, network, press, select, settle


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


def test_noisygraph_shows_the_truth_the_lies_and_the_search(visit):
    page = visit("/Step_through?graph=karate&algorithm=noisygraph&epsilon=2&palette=4&step=1")
    graph, title = dpcolor.load_graph("karate"), page.locator(".dp-card h3")
    run = dpcolor.color(graph, "noisygraph", step_epsilon=2, palette=4, seed=7)
    true, reported = ({*map(tuple, one.edges.tolist())} for one in (graph, run.trace.reported))
    expect(title).to_have_text("The true graph has 78 edges")

    press(page, "Step forward")
    expect(title).to_have_text(f"The reported graph has {len(true ^ reported)} lies")
    strokes = network(page, "n.look.strokes.slice(0, 3).map(({ ends }) => [...ends])")
    drawn = [{*zip(ends[::2], ends[1::2], strict=True)} for ends in strokes]
    assert drawn == [true & reported, reported - true, true - reported]
    for stage in run.trace.search:
        assert colors(press(page, "Step forward")) == stage.tolist()
        expect(title).to_contain_text(f" {dpcolor.defects(run.trace.reported, stage).sum() // 2} conflict")
    press(page, "Step forward")
    expect(title).to_contain_text(f"Done: {dpcolor.defects(graph, run.colors).sum() // 2} conflict")


def test_every_view_says_when_noisygraph_ran_onepass(visit):
    link = "?graph=gnp:n=1500,p=0.002,seed=1&algorithm=noisygraph&algorithms=noisygraph&repetitions=2"
    for name in ("", "Compare", "Step_through"):
        page = visit(f"/{name}{link}")
        expect(page.locator(".dp-note:visible")).to_contain_text("ran onepass instead")
    expect(page.locator(".dp-code")).to_contain_text("shuffle the nodes")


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
