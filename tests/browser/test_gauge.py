"""What did this edge give away?"""

import math
import re

from playwright.sync_api import expect

import dpcolor
from dpcolor.audit import edge_evidence
from tests.browser.driving import download, drag, network, pick, select, settle

VILLAGE = dpcolor.load_graph("village")


def marked(page):
    return sorted(map(int, page.locator(".dp-mark").get_attribute("data-edge").split(",")))


def expect_belief(page, edge, graph=VILLAGE, step_epsilon=1):
    run = dpcolor.color(graph, "unctr", step_epsilon=step_epsilon, seed=7)
    exact = 100 / (1 + math.exp(-edge_evidence(graph, run, [graph.labels[v] for v in edge])))
    expect(page.locator(".dp-mark")).to_have_attribute("data-edge", re.compile("{0},{1}|{1},{0}".format(*edge)))
    expect(page.locator(".dp-awaited")).to_have_count(0)
    assert abs(float(page.locator(".dp-reading").inner_text().removesuffix("%")) - exact) <= 0.5


def middle(page, edge):
    (x, y), (far_x, far_y) = (network(page, f"n.screenPoint({v})") for v in edge)
    return (x + far_x) / 2, (y + far_y) / 2


def test_the_gauge_follows_epsilon_and_the_picked_edge(visit, tmp_path):
    page = visit()
    expect_belief(page, [0, 1])
    drag(page, "ε per step", 0.75, release=False)
    expect_belief(page, [0, 1], step_epsilon=4)
    page.mouse.up()

    page.mouse.click(*middle(settle(page), [0, 2]))
    expect_belief(page, [0, 2], step_epsilon=4)
    expect(page.locator(".dp-verdict")).to_contain_text("This conflict edge fools them.")
    page.wait_for_url("**marked=0%2C2**")
    page.reload()
    expect_belief(page, [0, 2], step_epsilon=4)

    pick(settle(page), "Download this run")
    (exported := tmp_path / "page.html").write_bytes(download(page, "Interactive page"))
    page = visit(exported.as_uri(), offline=True)
    drag(page, "ε per step", 1)
    expect_belief(page, [0, 2], step_epsilon=16)
    expect(page.get_by_text("Pick any edge")).to_be_hidden()


def test_keys_and_fingers_pick_an_edge_of_a_large_graph(visit):
    spec = "gnp:n=1200,p=0.01,seed=1"
    graph, page = dpcolor.load_graph(spec), visit(f"/?graph={spec}&marked=5,99999", has_touch=True)
    expect_belief(page, marked(page), graph)
    assert "marked=" not in page.url

    page.get_by_label("Find a node").fill("7")
    for neighbor in network(page, "[...n.drawing.neighbors(7)]")[:2]:
        page.get_by_role("button", name="Next edge").press("Enter")
        expect_belief(page, [7, neighbor], graph)

    farthest = network(page, "n.drawing.neighbors(7).at(-1)")
    page.touchscreen.tap(*network(page, f"n.screenPoint({farthest})"))
    expect_belief(page, [7, farthest], graph)


def test_certain_under_greedy_and_the_band_alone_under_peeling(visit):
    page = visit("/?algorithm=greedy")
    expect(page.locator(".dp-verdict b")).to_have_text("certain")
    select(page, "Algorithm", "peeling")
    expect(page.locator(".dp-gauge")).to_contain_text("ε allows 26.8% to 73.2%")
    expect(page.locator(".dp-gauge-needle")).to_be_hidden()
    expect(page.locator(".dp-mark *")).to_have_count(0)
    expect(visit("/?epsilon=4").locator(".dp-gauge")).to_contain_text("ε allows almost anything")
