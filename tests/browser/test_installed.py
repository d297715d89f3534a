"""The wheel, unpacked and run from another folder."""

import os
import subprocess
import sys
import zipfile

import psutil
from playwright.sync_api import expect

from tests.browser.driving import go_to
from tests.browser.server import serve
from tests.support import ROOT, TYPED


def test_the_wheel_holds_the_whole_app_and_compiles_on_first_start(visit, tmp_path):
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, ROOT], check=True)
    site = tmp_path / "site"
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site)
    assert {path.name.split("-")[0] for path in site.iterdir()} == {"dpcolor"}
    # A file in the way of each __pycache__ stands in for a read-only folder, which root could still write to.
    for folder in [path.parent for path in site.rglob("__init__.py")]:
        (folder / "__pycache__").touch()

    command = [sys.executable, "-m", "dpcolor", "app", TYPED / "excel-bom.csv", "--no-browser", "--port={port}"]
    with serve(command, cwd=tmp_path, PYTHONPATH=site, XDG_CACHE_HOME=tmp_path / "cache") as server:
        page = visit(server.url)
        expect(page.get_by_text("4 nodes, 4 edges")).to_be_visible()
        expect(page.locator(".dp-network[data-paints]")).to_be_visible()
        expect(go_to(page, "Paper").get_by_text("Stored results")).to_be_visible()
        listening = [c.laddr.ip for c in psutil.Process(server.pid).net_connections() if c.status == "LISTEN"]
        assert listening == ["127.0.0.1"]
        assert "Compiling" in server.output()
    assert any((tmp_path / "cache").rglob("*.nbi"))

    installed = {**os.environ, "PYTHONPATH": str(site), "XDG_CACHE_HOME": str(tmp_path / "cache")}
    for line in (
        "course --output c.html",
        "export site/dpcolor/_app/sample_graphs/paper-talk.dpcolor.json --output talk.html",
        "release karate --algorithm hubs --epsilon 1 --nodes-are-public --output r.zip",
    ):
        subprocess.run([sys.executable, "-m", "dpcolor", *line.split()], cwd=tmp_path, env=installed, check=True)
    assert "Eve reads the wall" in (tmp_path / "c.html").read_text(encoding="utf-8")
    assert "Fixing more people can backfire" in (tmp_path / "talk.html").read_text(encoding="utf-8")
    assert "privacy.json" in zipfile.ZipFile(tmp_path / "r.zip").namelist()


def test_streamlit_run_works_in_a_clone(visit):
    command = [sys.executable, "-m", "streamlit", "run", "app.py", "--server.port={port}", "--server.headless=true"]
    with serve(command, cwd=ROOT) as server:
        expect(visit(server.url).locator(".dp-network[data-paints]")).to_be_visible()
