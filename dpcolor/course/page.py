"""The course's style, and the one HTML file that holds it all."""

import base64
import html
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from string import Template

from dpcolor.course.content import course
from dpcolor.course.plain import plain_html
from dpcolor.viewer.modules import script, script_json

FILE_NAME = "dpcolor-course.html"
_WEB = Path(__file__).with_name("web")


@cache
def style() -> str:
    return "".join(_web_file(f"{name}.css") for name in ("course", "figures", "pictures"))


def plain_style() -> str:
    return _web_file("plain.css")


@cache
def course_html() -> str:
    return Template(_web_file("file.html")).substitute(
        title=html.escape(course()["title"]),
        font=font(),
        style=style(),
        plain_style=plain_style(),
        plain=plain_html(course()),
        script=script("course/web/file.js"),
        content=script_json(course()),
    )


def font() -> str:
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
