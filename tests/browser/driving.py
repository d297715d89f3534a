"""Using the app as a person does, and reading what it shows."""

from playwright.sync_api import expect

import dpcolor
from dpcolor.ui.shell.pages import PAGES

TIMEOUT = 120_000
KEEP_SOCKETS = """window.sockets = [];
WebSocket = new Proxy(WebSocket, { construct: (Socket, given) => sockets[sockets.push(new Socket(...given)) - 1] });"""
_CALM = """() => {
  const app = document.querySelector('.stApp');
  const running = app && (app.dataset.testScriptState !== 'notRunning' || !app.querySelector('.stElementContainer'));
  if (running || document.querySelector('[data-busy], [data-testid=stSkeleton]')) window.calmSince = null;
  else window.calmSince ??= performance.now();
  return window.calmSince && performance.now() - window.calmSince > 700 && !(window.calmSince = null);
}"""


def settle(page):
    page.wait_for_function(_CALM)
    expect(page.get_by_test_id("stException")).to_have_count(0)
    return page


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    return settle(page)


def pick(page, text):
    page.get_by_text(text, exact=True).first.click()
    return settle(page)


def select(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option).first.click()
    settle(page)


def go_to(page, name):
    page.get_by_role("link", name=name, exact=True).click()
    return settle(page)


def expect_page(page, name):
    expect(page.locator("nav.pages [aria-current]")).to_have_text(name)
    expect(page.get_by_role("heading", name=PAGES[name].question)).to_be_in_viewport(ratio=1)


def tab_to(page, target):
    target = target.element_handle()
    for _ in range(80):
        order = target.evaluate("node => document.activeElement.compareDocumentPosition(node)")
        if not order:
            return
        page.keyboard.press("Tab" if order & 4 else "Shift+Tab")
    raise AssertionError("Tab does not reach it")


def scrolled(page):
    return page.get_by_test_id("stMain").evaluate("main => main.scrollTop")


def upload(page, name, content):
    # The page looks idle while the file travels, so wait for it to arrive.
    with page.expect_response(lambda response: response.request.method == "PUT"):
        file = {"name": name, "mimeType": "text/plain", "buffer": content}
        page.locator("input[type=file]").first.set_input_files(file)
    settle(page)


def download(page, name):
    with page.expect_download() as arriving:
        page.get_by_role("button", name=name).first.click()
    return arriving.value.path().read_bytes()


def network(page, expression):
    """Evaluate `expression` on the first network, called n."""
    return page.locator(".dp-network").first.evaluate(f"(element) => ((n) => {expression})(element.network)")


def colors(page):
    """The colors of the picture that was painted last."""
    return network(page, "n.drawing.names.map((_, v) => n.look.color(v))")


def pixels(page):
    return page.locator(".dp-network").first.screenshot()


def drag(page, name, share, release=True):
    box = page.get_by_role("slider", name=name).first.bounding_box()
    y = box["y"] + box["height"] / 2
    page.mouse.move(box["x"] + box["width"] / 2, y)
    page.mouse.down()
    page.mouse.move(box["x"] + 8 + share * (box["width"] - 16), y, steps=4)
    if release:
        page.mouse.up()
    settle(page)


def expect_run(page, graph, algorithm, **settings):
    run = dpcolor.color(graph, algorithm, **{"seed": 7, "threshold_scale": 0.1, **settings})
    defects = dpcolor.defects(graph, run.colors)
    expect(page.locator(".dp-conflicts b")).to_have_text(f"{defects.sum() // 2:,}")
    expect(page.locator(".dp-maximum b")).to_have_text(f"{defects.max():,}")
    expect(page.locator(".dp-privacy")).to_contain_text(
        f"ε = {run.privacy.epsilon:g}" if run.privacy.private else "Not private"
    )
    assert colors(settle(page)) == run.colors.tolist()
