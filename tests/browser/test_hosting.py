"""What docs/hosting.md promises about the visitor's cookie."""

import re
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from playwright.sync_api import expect

from tests.browser.driving import go_to, settle, upload
from tests.browser.server import serve
from tests.support import ROOT

EDGES = b"Ana,Ben\nBen,Cho\n"
LISTENER = """<script>links = [];
onmessage = ({ data }) => data.type === "SET_QUERY_PARAM" && links.push(data.queryParams)</script>"""


def documented_iframe_settings():
    text = (ROOT / "docs" / "hosting.md").read_text(encoding="utf-8")
    return dict(re.findall(r"(STREAMLIT_SERVER_XSRF\w+)=(\w+)", text))


@contextmanager
def learning_platform(app_url, link="Graphs"):
    """A page with the app in an iframe. To a browser, localhost and 127.0.0.1 are different sites."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.end_headers()
            self.wfile.write(f'{LISTENER}<iframe src="{app_url}/{link}" width="1240" height="680"></iframe>'.encode())

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as site:
        threading.Thread(target=site.serve_forever, args=(0.01,)).start()
        try:
            yield f"http://localhost:{site.server_port}"
        finally:
            site.shutdown()


def upload_in_iframe(page):
    frame = settle(page.locator("iframe").element_handle().content_frame())
    with page.expect_response(lambda response: response.request.method == "PUT") as answer:
        file = {"name": "mine.csv", "mimeType": "text/plain", "buffer": EDGES}
        frame.locator("input[type=file]").first.set_input_files(file)
    return frame, answer.value.status


def test_in_another_site_s_iframe_an_upload_needs_the_documented_settings_and_then_outlives_a_reload(visit, server):
    with learning_platform(server.url) as address:
        assert upload_in_iframe(visit(address))[1] == 403

    with serve(**documented_iframe_settings()) as app, learning_platform(app.url) as address:
        frame, status = upload_in_iframe(visit(address))
        assert status == 204
        frame.wait_for_url("**graph=own**")
        frame.goto(settle(frame).url)
        expect(settle(frame).get_by_role("combobox", name="Graph").first).to_have_value("Yours: mine.csv")


def test_an_embedded_app_stays_embedded_and_tells_its_host_each_link(visit, server):
    with learning_platform(server.url, "?embed=true&embed_options=dark_theme&graph=karate") as address:
        host = visit(address)
        frame = settle(host.locator("iframe").element_handle().content_frame())
        host.wait_for_function("links.some((link) => link.includes('seed=7') && link.includes('graph=karate'))")
        for name in ("Step through", "Lessons"):
            assert frame.url.count("embed=true") == frame.url.count("embed_options=dark_theme") == 1
            go_to(frame, name)
        assert "embed=true" in frame.url
        assert "lesson=leak" in host.evaluate("links.at(-1)")


def test_forgetting_reaches_every_tab_and_the_old_cookie(visit):
    page = go_to(visit(), "Graphs")
    expect(page.get_by_role("button", name="Forget my graphs")).to_have_count(0)
    upload(page, "mine.csv", EDGES)
    link, cookies = page.url, page.context.cookies()
    other_tab = page.context.new_page()
    other_tab.goto(link)
    expect(settle(other_tab).get_by_role("combobox", name="Graph").first).to_have_value("Yours: mine.csv")

    page.get_by_role("button", name="Forget my graphs").click()
    with page.expect_navigation():
        page.get_by_role("button", name="Forget them now").click()
    expect(page.get_by_text("Your graphs are forgotten.")).to_be_visible()
    other_tab.get_by_role("link", name="Explore", exact=True).click()
    for tab in (page, other_tab):
        expect(tab.get_by_role("combobox", name="Graph").first).to_have_value("Village")
        assert "mine.csv" not in settle(tab).content()

    page.context.add_cookies(cookies)  # As a browser does that restores its tabs.
    page.goto(link)
    expect(settle(page).get_by_test_id("stAlert")).to_contain_text("a link cannot carry")
    upload(page, "next.csv", EDGES)
    page.reload()
    expect(settle(page).get_by_role("combobox", name="Graph").first).to_have_value("Yours: next.csv")
