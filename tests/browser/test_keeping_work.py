from playwright.sync_api import expect
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

import dpcolor
from tests.browser.driving import KEEP_SOCKETS, download, drag, expect_run, go_to, pick, press, select, settle, upload

VILLAGE = dpcolor.load_graph("village")
EDGES = "".join(f"p{u},p{v}\n" for u, v in dpcolor.load_graph("labs").edges.tolist()).encode()


def expect_request_for_graph(page):
    expect(page.get_by_test_id("stAlert")).to_contain_text("a link cannot carry")
    expect(page.locator(".dp-network, .js-plotly-plot")).to_have_count(0)


def expect_view(page, address, graph_name):
    assert settle(page).url == address
    expect(page.get_by_role("combobox", name="Graph").first).to_have_value(f"Yours: {graph_name}")


def set_number(page, label, value):
    page.get_by_role("spinbutton", name=label).fill(str(value))
    page.keyboard.press("Enter")
    settle(page)


def deliver(page, message):
    """As if the server had sent it."""
    arrive = "bytes => sockets.at(-1).dispatchEvent(new MessageEvent('message', {data: new Uint8Array(bytes).buffer}))"
    page.evaluate(arrive, list(message.SerializeToString()))


def test_back_and_forward_move_one_page_with_its_graph_and_settings(visit):
    page = visit("/Graphs?repetitions=2")
    upload(page, "mine.csv", EDGES)
    graphs = page.url
    set_number(go_to(page, "Compare"), "Seed", 11)
    compare = page.url
    set_number(go_to(page, "Sweep"), "Seed", 12)
    set_number(pick(page, "Palette and order"), "Public palette", 3)
    sweep = page.url
    assert "seed=11" in compare and "seed=12" in sweep and "palette=3" in sweep

    for move, address, seed in ((page.go_back, compare, "11"), (page.go_forward, sweep, "12")):
        move()
        expect_view(page, address, "mine.csv")
        expect(page.get_by_role("spinbutton", name="Seed")).to_have_value(seed)
    page.evaluate("history.go(-2)")
    expect_view(page, graphs, "mine.csv")
    page.go_back()
    assert page.url == "about:blank"


def test_a_jump_back_to_the_same_page_restores_its_settings(visit):
    page = visit()
    first = page.url
    drag(go_to(go_to(page, "Graphs"), "Explore"), "ε per step", 1)
    page.evaluate("history.go(-2)")
    assert settle(page).url == first
    expect_run(page, VILLAGE, "unctr", step_epsilon=1)


def test_back_and_forward_ask_for_one_run_each(visit):
    """With two requests in flight, Streamlit can drop a cached message that the second one counts on."""
    page, sent = visit("/Lessons"), []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(BackMsg.FromString(frame))))
    page.reload()
    press(settle(page), "Recap")
    for move, place in ((page.go_back, "leak"), (page.go_forward, "recap")):
        sent.clear()
        move()
        assert settle(page).url.endswith(f"?lesson={place}")
        assert sum(message.HasField("rerun_script") for message in sent) == 1


def test_a_menu_that_closes_just_after_back_does_not_blank_the_page(visit):
    page = visit()
    explore = page.url
    pick(go_to(page, "Graphs"), "Share")
    page.evaluate("""() => addEventListener("popstate", () => {
      document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape", bubbles: true }));
    })""")
    page.go_back()
    assert settle(page).url == explore
    expect_run(page, VILLAGE, "unctr", step_epsilon=1)
    expect(pick(page, "Share").get_by_test_id("stPopoverBody")).to_contain_text("epsilon=1")


def test_a_late_answer_leaves_the_link_that_back_arrived_at(visit):
    page = visit("/Graphs", init_script=KEEP_SOCKETS)
    graphs = page.url
    go_to(page, "Lessons").go_back()
    deliver(settle(page), ForwardMsg(page_info_changed={"query_string": "lesson=leak"}))
    assert settle(page).url == graphs
    upload(page, "mine.csv", EDGES)  # With no click or key, as when a file is dropped.
    assert page.url != graphs
    uploaded = page.url
    page.reload()
    expect_view(page, uploaded, "mine.csv")


def test_the_view_comes_back_when_streamlit_gives_up_on_its_connection(visit):
    page = visit("/Graphs", init_script=KEEP_SOCKETS)
    upload(page, "mine.csv", EDGES)
    drag(go_to(page, "Explore"), "ε per step", 1)
    address = page.url
    with page.expect_event("load"):
        deliver(page, ForwardMsg(ref_hash="no longer cached"))
    expect_view(page, address, "mine.csv")
    expect_run(page, dpcolor.read_graph(EDGES), "unctr", step_epsilon=16)


def test_a_reload_keeps_each_tab_s_own_upload(visit):
    page = visit("/Graphs?repetitions=2")
    upload(page, "first.csv", EDGES)
    tune = go_to(page, "Tune").url
    second = page.context.new_page()
    second.goto(tune.replace("/Tune", "/Graphs"))
    upload(settle(second), "second.csv", b"a,b\nb,c\nc,d\n")

    page.reload()
    expect_view(page, tune, "first.csv")
    go_to(page, "Paper").reload()  # A page that has no use for the graph.
    expect_run(go_to(settle(page), "Explore"), dpcolor.read_graph(EDGES), "unctr", step_epsilon=1)

    other = visit("/Graphs")
    upload(other, "theirs.csv", b"x,y\ny,z\n")
    other.goto(tune)
    expect_request_for_graph(settle(other))
    assert "first.csv" not in other.content()


def test_menus_follow_a_scrubber_that_reran_only_the_viewer(visit):
    page = visit()
    pick(page, "Privacy statement").keyboard.press("Escape")
    drag(settle(page), "ε per step", 1)
    for menu, text in (("Privacy statement", "ε = 32"), ("Share", "epsilon=16")):
        expect(pick(page, menu).get_by_test_id("stPopoverBody")).to_contain_text(text)
        page.keyboard.press("Escape")
        expect(page.get_by_test_id("stPopoverBody")).to_have_count(0)


def test_a_reload_during_long_work_keeps_the_graph(visit):
    page = visit("/Graphs?graph=gnp:n=2000,p=0.1&repetitions=150")
    page.get_by_role("link", name="Sweep", exact=True).click()
    expect(page.get_by_text("of 4,200 runs")).to_be_visible()
    page.reload()
    expect(page.get_by_test_id("stSidebar")).to_contain_text("2,000 nodes")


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
    expect_request_for_graph(other)
    assert "secret" not in other.content()
    select(other, "another graph", "Village")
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
        page.wait_for_timeout(1500)  # Streamlit's own would have appeared by now.
        page.get_by_role("button", name="Stop").click()  # This fails if there are two.
        expect(page.get_by_text("Stopped with")).to_be_visible()
