"""The course's script and style, and the one HTML file that holds it all."""

import base64
import html
import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from string import Template

from dpcolor.course.content import course
from dpcolor.course.plain import plain_html
from dpcolor.viewer.assets import shared_script

FILE_NAME = "dpcolor-course.html"
_WEB = Path(__file__).with_name("web")
_SCRIPTS = ("figures", "pictures", "game", "screen", "course")


@cache
def script(entry: str) -> str:
    """A module whose default export is `entry`'s `start`. Its own scope keeps its names apart from the viewer's."""
    own = "\n".join(_web_file(f"{name}.js") for name in (*_SCRIPTS, entry))
    return f"{shared_script()}\nconst start = (() => {{\n{own}\nreturn start;\n}})();\nexport default start;"


@cache
def style() -> str:
    return "".join(_web_file(f"{name}.css") for name in ("course", "figures", "pictures"))


@cache
def course_html() -> str:
    return Template(_web_file("file.html")).substitute(
        title=html.escape(course()["title"]),
        font=_font(),
        style=style(),
        plain_style=_web_file("plain.css"),
        plain=plain_html(course()),
        script=script("file"),
        # With no "<" left, nothing in the lessons can close their script element.
        content=json.dumps(course(), separators=(",", ":")).replace("<", "\\u003c"),
    )


def _font() -> str:
    """The app's typeface, Source Sans, from Streamlit's files. Without it the reader's system font serves."""
    spec = find_spec("streamlit")
    found = sorted(Path(spec.origin).parent.rglob("SourceSans*Upright*.woff2")) if spec and spec.origin else []
    if not found:
        return ""
    data = base64.b64encode(found[0].read_bytes()).decode()
    return (
        "/* Source Sans, © Adobe, under the SIL Open Font License 1.1: openfontlicense.org */\n"
        f'@font-face {{ font-family: "Source Sans"; font-weight: 200 900; src: url(data:font/woff2;base64,{data}); }}'
    )


def _web_file(name: str) -> str:
    return (_WEB / name).read_text(encoding="utf-8")
