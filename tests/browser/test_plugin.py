import pytest
from playwright.sync_api import expect

from tests.browser.driving import pick
from tests.browser.server import APP, serve
from tests.support import ROOT

BROKEN = """import dpcolor
dpcolor.register("broken", lambda graph, palette, epsilon, rng: 1 / 0, cost=1)
"""


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    (broken := tmp_path_factory.mktemp("plugin") / "homework.py").write_text(BROKEN)
    with serve([*APP, "--plugin", ROOT / "examples" / "randomized_response.py", "--plugin", broken]) as running:
        yield running


def test_a_plugin_is_on_compare_with_its_cost_as_claimed(visit):
    page = visit("/Compare?graph=karate&algorithms=unctr")
    pick(page, "rr-greedy (plugin)")
    ours, plugin = (page.locator(".dp-grid > *").filter(has_text=name) for name in ("unctr", "rr-greedy"))
    expect(plugin).to_contain_text("2 (claimed, not proved)")
    expect(plugin.locator("canvas").first).to_be_visible()
    expect(ours).not_to_contain_text("claimed")

    pick(page, "broken (plugin)")
    expect(page.get_by_text("The plugin broken failed")).to_contain_text("homework.py, line 2")
    expect(plugin.locator("canvas").first).to_be_visible()


def test_privacy_attacks_a_plugin_and_says_what_it_cannot_do(visit):
    page = visit("/Privacy?algorithm=rr-greedy")
    expect(page.get_by_text("rr-greedy is a plugin")).to_be_visible()
    pick(page, "Attack it")
    expect(page.get_by_text("practiced on")).to_contain_text("claimed, not proved")
