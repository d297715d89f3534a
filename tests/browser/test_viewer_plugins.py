import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.driving import colors, drag, go_to, press, settle
from tests.browser.server import APP, serve

PLUGIN = """import dpcolor


def shaky(graph, palette, epsilon, rng):
    if epsilon > 2:
        raise ValueError("<b>too large</b>")
    return [v % palette for v in range(graph.n_nodes)]


dpcolor.register("shaky", shaky, cost=1)
dpcolor.register("shift", lambda graph, *_, by: [by] * graph.n_nodes, cost=0, parameter=("by", [0, 2]))
"""
CLAIM = "ε = 2 (claimed, not proved)"
MESSAGE = "The plugin shaky failed: ValueError: <b>too large</b> (shaky.py, line 6)."


@pytest.fixture(scope="module")
def plugin(tmp_path_factory):
    (path := tmp_path_factory.mktemp("plugin") / "shaky.py").write_text(PLUGIN, encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def server(plugin):
    with serve([*APP, "--plugin", plugin]) as running:
        yield running


def expect_one_message(page):
    expect(page.get_by_text("The plugin shaky failed")).to_have_count(1)
    expect(page.locator(".dp-failure:visible")).to_have_text(MESSAGE)


def test_explore_calls_the_cost_a_claim_and_outlives_a_failure(visit):
    page = visit("/?algorithm=shaky")
    expect(page.locator(".dp-total")).to_have_text(f"Total: {CLAIM}")
    expect(page.locator(".dp-evidence")).to_be_hidden()
    assert colors(page)[:3] == [0, 1, 2]
    drag(page, "ε per step", 1)
    expect_one_message(page)
    expect(page.locator(".dp-network")).to_be_hidden()
    drag(page, "ε per step", 0.5)
    expect(page.locator(".dp-network")).to_be_visible()
    expect(go_to(page, "Step through").get_by_test_id("stAlert")).to_contain_text("no trace")


def test_a_failure_leaves_the_other_panels_and_the_table(visit):
    page = visit("/Compare?algorithms=unctr,shaky")
    expect(page.locator(".dp-panel-head div")).to_have_text(["Total spent: ε = 2", f"Total: {CLAIM}"])
    drag(page, "ε per step", 1)
    expect_one_message(page)
    expect(page.locator(".dp-network:visible")).to_have_count(1)
    expect(page.get_by_test_id("stTable")).to_contain_text("unctr")


def test_a_failure_leaves_the_exported_page(visit, plugin, tmp_path):
    words = ["export", "karate", "--plugin", plugin, "--algorithm=shaky", "--step-epsilon=4"]
    subprocess.run([sys.executable, "-m", "dpcolor", *words, "--output", tmp_path / "page.html"], check=True)
    page = visit((tmp_path / "page.html").as_uri(), offline=True)
    expect_one_message(page)
    expect_one_message(press(page, "Compare"))
    page.get_by_role("slider", name="ε per step").press("Home")
    expect(settle(page).locator(".dp-network[data-paints]:visible")).to_have_count(5)


def test_the_second_slider_drives_a_plugin_s_own_parameter(visit, plugin, tmp_path):
    export = ["export", "village", "--algorithm", "shift", "--output", tmp_path / "page.html", "--plugin", plugin]
    subprocess.run([sys.executable, "-m", "dpcolor", *export], check=True)
    for address in ((tmp_path / "page.html").as_uri(), "/?algorithm=shift"):
        page = visit(address)
        assert set(colors(page)) == {0}
        drag(page, "by", 1)
        assert set(colors(page)) == {2}
    assert {"param.by=2", "scale=0.1"} <= set(page.url.split("&"))
    page.reload()
    assert set(colors(settle(page))) == {2}
