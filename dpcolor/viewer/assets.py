"""The viewer's script and style, and the two drawing libraries, all from installed files."""

import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from dpcolor.hues import CONFLICT, HUES

_WEB = Path(__file__).with_name("web")
_SCRIPTS = (
    "base",
    "vis_engine",
    "plotly_engine",
    "network",
    "histogram",
    "explorer",
    "panels",
    "chances",
    "replay",
)
_LIBRARIES = {
    "vis": ("pyvis", "lib/vis-*/vis-network.min.js"),
    "plotly": ("plotly", "package_data/plotly.min.js"),
}


def web_file(name: str) -> str:
    return (_WEB / name).read_text(encoding="utf-8")


@cache
def viewer_script(entry: str) -> str:
    """The shared scripts, then the one that starts them in the app or in an exported page."""
    constants = f"const HUES = {json.dumps(HUES)}, CONFLICT = {json.dumps(CONFLICT)};"
    return "\n".join([constants, *(web_file(f"{name}.js") for name in (*_SCRIPTS, entry))])


@cache
def library_source(engine: str) -> str:
    """Found without importing its package: pyvis alone would load IPython."""
    package, pattern = _LIBRARIES[engine]
    spec = find_spec(package)
    assert spec and spec.origin
    return max(Path(spec.origin).parent.glob(pattern)).read_text(encoding="utf-8")
