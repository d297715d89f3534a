"""What one step of a drag costs in Chromium, on Compare and on Explore."""

import statistics
from collections.abc import Iterator

from playwright.sync_api import Page, sync_playwright

from benchmarks.timing import Figure
from tests.browser.chromium import launch
from tests.browser.driving import settle
from tests.browser.server import serve

# The slider is never released. Steps start in a frame's callback, so the paint that they ask for comes at the start
# of the next frame. Reading a pixel makes each canvas finish its drawing. Waiting for the display is left out:
# it would count the same for both pages, and hide the difference.
_STEP = """async (stop) => {
  const slider = document.querySelector(".dp-epsilon input");
  const pictures = [...document.querySelectorAll(".dp-network")];
  const frame = () => new Promise(requestAnimationFrame);
  const paints = () => pictures.map((picture) => picture.dataset.paints);
  const before = paints();
  await frame();
  let paintStart;
  requestAnimationFrame(() => (paintStart = performance.now()));
  const inputStart = performance.now();
  slider.value = stop;
  slider.dispatchEvent(new Event("input"));
  document.body.offsetHeight;
  const input = performance.now() - inputStart;
  await frame();
  if (paints().some((count, i) => count === before[i])) throw new Error("A picture did not change.");
  for (const picture of pictures) picture.querySelector("canvas").getContext("2d").getImageData(0, 0, 1, 1);
  return (input + performance.now() - paintStart) / 1000;
}"""
_SWEEP = [*range(9, 17), *range(15, -1, -1), *range(1, 9)]


def _drag(page: Page) -> list[float]:
    page.bring_to_front()
    return [page.evaluate(_STEP, stop) for stop in _SWEEP]


def dragging() -> Iterator[Figure]:
    with sync_playwright() as playwright, serve() as server:
        browser = launch(playwright)
        pages = [browser.new_page(viewport={"width": 1280, "height": 720}) for _ in range(2)]
        for page, address in zip(pages, ("/Compare", "/"), strict=True):
            page.goto(server.url + address)
            page.wait_for_selector(".dp-network[data-paints]", timeout=180_000)
            settle(page)
        rounds = [[_drag(page) for page in pages] for _ in range(6)][1:]
    compare, explore = (
        statistics.median(step for drag in drags for step in drag) for drags in zip(*rounds, strict=True)
    )
    yield Figure("A step of dragging ε on Compare, four panels", compare, "the same on Explore", explore, at_most=3)
