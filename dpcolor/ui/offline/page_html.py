"""A page that ran with no browser, as plain HTML. Its controls become the values that they show."""

import html
import re
from collections.abc import Callable
from typing import Any

from markdown_it import MarkdownIt
from streamlit.testing.v1.element_tree import Block

Picture = Callable[[str, float], str]

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).disable(["link", "image", "autolink", "reference"])
_TEXTS = ("markdown", "caption", "subheader", "info", "success", "warning", "error")
_NOT_ON_A_SLIDE = ("presenter", "unseen", "aside", "downloads-")
# Streamlit's own markup. `escape_markdown` keeps users' text from looking like it.
_ICON, _TINTED = re.compile(r":material/\w+:"), re.compile(r"(?<!\\):[a-z-]+\[((?:\\.|[^\]\\])*)\]")


def text_html(markdown: str) -> str:
    # Two characters that Markdown leaves alone stand for the tags.
    marked = _TINTED.sub("\x02\\1\x03", _ICON.sub("", re.sub("[\x02\x03]", "", markdown)))
    return _MARKDOWN.render(marked).replace("\x02", "<small>").replace("\x03", "</small>")


def page_html(node: Any, picture: Picture, share: float = 1) -> str:
    """`share` is the part of the slide's width that `node` has."""
    if isinstance(node, Block):
        return _block(node, picture, share)
    if node.type in _TEXTS:
        return f'<div class="{node.type}">{text_html(node.value)}</div>'
    if node.type == "html":
        return picture(node.proto.body, share)
    if node.type == "table":
        rows = [node.value.columns, *node.value.itertuples(index=False)]
        cells = ("".join(f"<td>{text_html(str(cell))}</td>" for cell in row) for row in rows)
        return f"<table>{''.join(f'<tr>{row}</tr>' for row in cells)}</table>"
    if node.type in ("metric", "select_slider", "slider", "number_input") and node.value is not None:
        value = f"{node.value:g}" if isinstance(node.value, float) else str(node.value)
        return f'<div class="value">{text_html(node.label)} <b>{html.escape(value)}</b></div>'
    return ""


def _block(block: Any, picture: Picture, share: float) -> str:
    if block.type in ("expander", "popover") or (block.key or "").startswith(_NOT_ON_A_SLIDE):
        return ""
    weight = block.weight if block.type == "column" else 1
    inside = "".join(page_html(child, picture, share * weight) for child in block.children.values())
    if block.type == "column":
        return f'<div style="flex: {weight:.3f}">{inside}</div>'
    layout = block.proto.flex_container if block.type == "flex_container" else None
    return f'<div class="row">{inside}</div>' if inside and layout and layout.direction == layout.HORIZONTAL else inside
