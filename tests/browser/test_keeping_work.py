from playwright.sync_api import expect

import dpcolor
from tests.browser.driving import download, drag, expect_run, go_to, pick, upload

VILLAGE = dpcolor.load_graph("village")
EDGES = "".join(f"p{u},p{v}\n" for u, v in dpcolor.load_graph("labs").edges.tolist()).encode()


def test_an_upload_stays_with_its_visitor_and_travels_by_workspace(visit):
    page = visit("/Graphs?epsilon=4")
    upload(page, "secret.csv", EDGES)
    upload(page, "broken.csv", b'a,b\nb,"c')
    expect(page.get_by_test_id("stAlert")).to_contain_text("a quote is never closed")
    go_to(page, "Explore")
    expect_run(page, dpcolor.read_graph(EDGES), "unctr", step_epsilon=4)
    pick(page, "Share")
    workspace = download(page, "Save workspace")

    other = visit(page.url)
    expect(other.get_by_test_id("stAlert")).to_contain_text("a link cannot carry")
    assert "secret" not in other.content()
    expect_run(other, VILLAGE, "unctr", step_epsilon=4)
    drag(other, "ε per step", 0)
    pick(other, "Palette and order").get_by_role("spinbutton", name="Public palette").fill("2")
    other.keyboard.press("Enter")
    other.wait_for_url("**palette=2**")
    upload(go_to(other, "Graphs"), "workspace.dpcolor.json", workspace)
    expect_run(other, dpcolor.read_graph(EDGES), "unctr", step_epsilon=4)


def test_a_long_sweep_can_be_stopped_and_resumed(visit):
    page = visit("/Sweep?graph=gnp:n=2000,p=0.1&repetitions=1000")
    for start in ("Run", "Resume"):
        page.get_by_role("button", name=start, exact=True).click()
        expect(page.get_by_text("of 28,000 runs")).to_be_visible()
        page.get_by_test_id("stMainBlockContainer").get_by_role("button", name="Stop").click()
        expect(page.get_by_text("Stopped with")).to_be_visible()
