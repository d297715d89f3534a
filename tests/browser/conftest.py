from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.chromium import launch
from tests.browser.driving import TIMEOUT, settle
from tests.browser.server import serve

expect.set_options(timeout=TIMEOUT)
LOOPBACK = ("127.0.0.1", "localhost")


@pytest.fixture(scope="session")
def server():
    with serve() as running:
        yield running


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def visit(browser, server):
    """Opens an address as a new visitor. The test fails on a script error or a request that would leave the machine."""
    contexts, faults = [], []

    def is_outside(url):
        return urlsplit(url).scheme in ("http", "https", "ws", "wss") and urlsplit(url).hostname not in LOOPBACK

    def open_page(address="/", init_script=None, **options):
        contexts.append(context := browser.new_context(**{"viewport": {"width": 1280, "height": 720}} | options))
        context.set_default_timeout(TIMEOUT)
        if init_script:
            context.add_init_script(init_script)
        context.route(is_outside, lambda route: (faults.append(route.request.url), route.abort()))
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("websocket", lambda socket: is_outside(socket.url) and faults.append(socket.url))
        page.goto(server.url + address if address.startswith("/") else address)
        return settle(page)

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
