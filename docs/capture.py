"""Remakes the README's pictures. From the project's root: python -m docs.capture"""

import io
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser.chromium import launch
from tests.browser.driving import drag, press, settle
from tests.browser.server import serve

FOLDER = Path(__file__).parent

with serve() as server, sync_playwright() as playwright:
    page = launch(playwright).new_page(viewport={"width": 1280, "height": 720})
    page.goto(f"{server.url}/Tune?stand_in=paper:ba&epsilon=4&present=1")
    settle(page).screenshot(path=FOLDER / "family.png")

    page.goto(f"{server.url}/?present=1")
    drag(settle(page), "ε per step", 0, release=False)
    box, frames = page.get_by_role("slider", name="ε per step").bounding_box(), []
    assert box
    for stop in range(17):
        page.mouse.move(box["x"] + 8 + stop / 16 * (box["width"] - 16), box["y"] + box["height"] / 2)
        shot = settle(page).locator(".dp-explorer").screenshot()
        frames.append(Image.open(io.BytesIO(shot)).convert("RGB"))
        frames[-1].thumbnail((900, 900), Image.Resampling.LANCZOS)
    palette = frames[8].quantize(96, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(FOLDER / "scrubber.gif", save_all=True, append_images=rest, duration=[900, *[260] * 15, 1500], loop=0)

    page.goto(server.url)
    press(press(settle(page), "Talk"), "Start from the example")
    page.goto(f"{server.url}/?present=1&slide=5&beat=3")
    settle(page).screenshot(path=FOLDER / "talk.png")
