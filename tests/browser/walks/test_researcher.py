import re
import subprocess
import sys
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

import dpcolor
from tests.browser.driving import colors, download, expect_page, expect_run, go_to, pick, press

EDGES = "".join(f"p{u},p{v}\n" for u, v in dpcolor.load_graph("labs").edges.tolist())


def test_a_researcher_with_an_upload(visit, step, tmp_path):
    (file := tmp_path / "mine.csv").write_text(EDGES, encoding="utf-8")
    graph = dpcolor.read_graph(file)
    page = pick(visit("/"), "Upload a file")
    with page.expect_file_chooser() as chooser:
        page.get_by_test_id("stFileUploader").get_by_role("button", name="Upload").last.click()
    chooser.value.set_files(file)
    expect(page.get_by_role("combobox", name="Graph")).to_have_value("Yours: mine.csv")
    expect_run(step(page, "uploaded"), graph, "unctr", step_epsilon=1)

    expect_page(step(go_to(page, "Tune"), "tune"), "Tune")
    expect(page.locator(".st-key-chart-tuning")).to_be_in_viewport(ratio=0.99)
    pick(page, "Flagged take turns (inturn)")
    scale = re.search(r"use scale ([\d.]+)", page.get_by_test_id("stMain").inner_text())[1]
    page.locator(".dp-network").scroll_into_view_if_needed()
    expect(step(page, "why").get_by_role("heading", name="Why")).to_contain_text("a typical run")
    explained = colors(page)

    link = dict(parse_qsl(urlsplit(step(press(page, "Apply to my graph"), "applied").url).query))
    settings = {"step_epsilon": 1, "threshold_scale": float(scale), "seed": int(link["seed"])}
    expect_run(page, graph, "inturn", **settings)
    assert colors(page) == explained != dpcolor.color(graph, "crsv", **settings).colors.tolist()

    expect_page(step(go_to(page, "Sweep"), "sweep"), "Sweep")
    expect(page.locator(".js-plotly-plot")).to_be_in_viewport(ratio=0.99)
    differing = page.get_by_text(re.compile("palettes differ", re.IGNORECASE))
    expect(differing).to_have_count(0)
    step(pick(page, "Few colors (peeling)"), "palettes-differ")
    expect(differing).to_be_visible()

    heading = "Mean defect ± one standard deviation"
    assert heading in download(page, "SVG").decode()
    drawn = download(step(pick(page, "No heading"), "for-a-paper"), "SVG").decode()
    assert "Few colors (peeling)" in "".join(re.findall("<text.*?</text>", drawn))
    assert heading not in drawn and "Target" not in drawn
    assert download(page, "PDF").startswith(b"%PDF")

    pick(pick(page, "Share"), "Show the code")
    script = step(page, "script").locator("code.language-python").inner_text()
    before = set(tmp_path.iterdir())
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True, capture_output=True)
    (figure,) = set(tmp_path.iterdir()) - before
    assert figure.read_bytes().startswith(b"%PDF")
    page.keyboard.press("Escape")

    page.go_back()
    expect_run(step(page, "back"), graph, "inturn", **settings)
    page.reload()
    expect_run(step(page, "reloaded"), graph, "inturn", **settings)
