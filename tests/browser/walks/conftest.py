"""A walk starts at `/`, and uses only clicks, keys and touches. Set WALK_PICTURES to a folder to see each step."""

import itertools
import os
from pathlib import Path

import pytest

from tests.browser.driving import settle


@pytest.fixture
def step(request):
    """Waits for the page, and checks that nothing sticks out to the side."""
    numbers = itertools.count(1)

    def arrive(page, name):
        settle(page)
        if folder := os.environ.get("WALK_PICTURES"):
            page.screenshot(path=Path(folder) / f"{request.path.stem[5:]}-{next(numbers):02}-{name}.png")
        assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth"), name
        return page

    return arrive
