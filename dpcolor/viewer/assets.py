"""The viewer's style and page, and the two drawing libraries, all from installed files."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

_WEB = Path(__file__).with_name("web")
_LIBRARIES = {
    "vis": ("pyvis", "lib/vis-*/vis-network.min.js"),
    "plotly": ("plotly", "package_data/plotly.min.js"),
}


def web_file(name: str) -> str:
    return (_WEB / name).read_text(encoding="utf-8")


@cache
def library_source(engine: str) -> str:
    """Found without importing its package: pyvis alone would load IPython."""
    package, pattern = _LIBRARIES[engine]
    spec = find_spec(package)
    assert spec and spec.origin
    return max(Path(spec.origin).parent.glob(pattern)).read_text(encoding="utf-8")
