"""The viewer's script and style, and the two drawing libraries, all from installed files."""

import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from dpcolor.defaults import BEAT_EPSILONS
from dpcolor.hues import CONFLICT, HUES, LEGEND, NOT_A_RELEASE, UNCOLORED
from dpcolor.viewer.drawing import MAX_CONFLICTS_DRAWN, MAX_PLAIN_EDGES

_WEB = Path(__file__).with_name("web")
_SCRIPTS = (
    "base",
    "names",
    "marks",
    "canvas_engine",
    "vis_engine",
    "plotly_engine",
    "gestures",
    "network",
    "histogram",
    "legend",
    "still",
    "beats",
    "edge_mark",
    "gauge",
    "explorer",
    "panels",
    "chances",
    "reports",
    "replay",
)
_CONSTANTS = {
    "BEAT_EPSILONS": BEAT_EPSILONS,
    "HUES": HUES,
    "CONFLICT": CONFLICT,
    "UNCOLORED": UNCOLORED,
    "LEGEND": LEGEND,
    "NOT_A_RELEASE": NOT_A_RELEASE,
    "MAX_PLAIN_EDGES": MAX_PLAIN_EDGES,
    "MAX_CONFLICTS_DRAWN": MAX_CONFLICTS_DRAWN,
}
_LIBRARIES = {
    "vis": ("pyvis", "lib/vis-*/vis-network.min.js"),
    "plotly": ("plotly", "package_data/plotly.min.js"),
}


def web_file(name: str) -> str:
    return (_WEB / name).read_text(encoding="utf-8")


@cache
def shared_script() -> str:
    """Every class and helper of the viewer. It starts nothing."""
    constants = [f"const {name} = {json.dumps(value)};" for name, value in _CONSTANTS.items()]
    return "\n".join([*constants, *(web_file(f"{name}.js") for name in _SCRIPTS)])


@cache
def viewer_script(entry: str) -> str:
    """The shared scripts, then the one that starts them in the app or in an exported page."""
    return f"{shared_script()}\n{web_file(f'{entry}.js')}"


@cache
def library_source(engine: str) -> str:
    """Found without importing its package: pyvis alone would load IPython."""
    package, pattern = _LIBRARIES[engine]
    spec = find_spec(package)
    assert spec and spec.origin
    return max(Path(spec.origin).parent.glob(pattern)).read_text(encoding="utf-8")
