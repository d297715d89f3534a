"""What a visitor waits for in Chromium."""

import itertools
import statistics
import sys
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.library import GITHUB
from benchmarks.timing import Figure, medians
from tests.browser.chromium import launch
from tests.browser.server import APP, serve

BARE = [sys.executable, "-m", "streamlit", "run", str(Path(__file__).with_name("bare_page.py"))]
BARE += ["--server.port={port}", "--server.headless=true"]
BARE_READY, OURS_READY = ".gtitle", ".dp-network[data-paints]:not([data-busy])"

# A key press moves and releases a slider at once, so our page gets no head start from the drag.
# The clock stops two animation frames after the condition holds, when the picture is on screen.
_WATCH = """([picture, answered]) => {
  const now = (code) => (0, eval)(code);
  const [pictureBefore, answerBefore] = [now(picture), now(answered)];
  const shown = (test) => new Promise((done) => {
    const finish = () => requestAnimationFrame(() => requestAnimationFrame(() => done(performance.now())));
    const check = () => (test() ? finish() : setTimeout(check, 2));
    check();
  });
  const pressed = new Promise((done) => addEventListener("keydown", (event) => done(event.timeStamp), true));
  const painted = () => now(picture) !== pictureBefore;
  window.timing = Promise.all([pressed, shown(painted), shown(() => painted() && now(answered) !== answerBefore)]);
}"""
_BARE_SIGNS = ["document.querySelector('.gtitle')?.textContent ?? ''"] * 2
_OUR_SIGNS = ["document.querySelector('.dp-network').dataset.paints", "document.querySelector('.dp').dataset.settled"]


def _open(browser: Browser, url: str, ready: str) -> Page:
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.goto(url)
    page.wait_for_selector(ready, state="attached", timeout=180_000)
    return page


def _move(page: Page, signs: list[str], turn: int) -> tuple[float, float]:
    """Seconds to the new picture, and to the server's answer as well."""
    page.bring_to_front()
    page.get_by_role("slider").first.focus()
    page.evaluate(_WATCH, signs)
    page.keyboard.press("ArrowRight" if turn % 12 < 6 else "ArrowLeft")
    pressed, painted, answered = page.evaluate("window.timing")
    page.wait_for_timeout(700)
    return (painted - pressed) / 1000, (answered - pressed) / 1000


def sliders() -> Iterator[Figure]:
    with sync_playwright() as playwright, serve(BARE) as bare_server, serve() as server:
        browser = launch(playwright)
        bare = _open(browser, bare_server.url, BARE_READY)
        for graph, target, answer_target in (("village", 2, 1.3), (GITHUB, 6, None)):
            ours = _open(browser, f"{server.url}/?graph={graph}", OURS_READY)
            moves = [(*_move(ours, _OUR_SIGNS, turn), _move(bare, _BARE_SIGNS, turn)[0]) for turn in range(24)]
            picture, answer, yardstick = map(statistics.median, zip(*moves, strict=True))
            yield Figure(f"Slider to picture, {graph}", picture, "the bare page", yardstick, at_most=target)
            yield Figure("… and to the server's answer", answer, "the bare page", yardstick, at_most=answer_target)
            ours.close()


def opening() -> Iterator[Figure]:
    def first_picture(algorithm: str) -> None:
        """Each visit has a new seed, so none of its runs is in the server's cache."""
        _open(browser, f"{server.url}/?graph=village&algorithm={algorithm}&seed={next(seeds)}", OURS_READY).close()

    seeds = itertools.count(100)
    with sync_playwright() as playwright, serve() as server:
        browser = launch(playwright)
        ours, theirs = medians(7, partial(first_picture, "noisygraph"), partial(first_picture, "onepass"))
    yield Figure("Explore's first picture of village with `noisygraph`", ours, "with `onepass`", theirs, at_most=2)


def starting() -> Iterator[Figure]:
    def first_picture(command: list[str], ready: str) -> float:
        start = time.perf_counter()
        with serve(command) as server:
            page = _open(browser, server.url, ready)
            seconds = time.perf_counter() - start
            page.close()
        return seconds

    with sync_playwright() as playwright:
        browser = launch(playwright)
        starts = [(first_picture(APP, OURS_READY), first_picture(BARE, BARE_READY)) for _ in range(5)]
    ours, bare = map(statistics.median, zip(*starts, strict=True))
    yield Figure("Start to first picture", ours, "the bare page", bare, at_most=2)
