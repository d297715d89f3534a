"""Numbers as people read them, and users' text kept as text."""

import math
import re
from collections.abc import Sequence
from decimal import ROUND_CEILING, Context, Decimal

_MARKDOWN_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
_PLAIN_NUMBER = re.compile(r"[+-]?[0-9]+(\.[0-9]+)?")


def number(value: float) -> str:
    """Three significant digits, with no exponent at everyday sizes."""
    if math.isinf(value):
        return "∞"
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e9 else f"{value:.3g}"


def at_most(bound: float, digits: int = 3) -> str:
    """As `number`, but rounded up, so that a cost or another upper bound stays one."""
    if math.isinf(bound):
        return "∞"
    exact = Decimal(f"{bound:.14g}")  # Floating point makes three tenths a little more than 0.3.
    whole_digits = exact.adjusted() + 1 if bound < 1e9 else 0
    return f"{float(Context(max(digits, whole_digits), ROUND_CEILING).plus(exact)):,.10g}"


def count(amount: int, noun: str) -> str:
    """`count(1200, "edge")` is "1,200 edges"."""
    return f"{amount:,} {noun}{'' if amount == 1 else 's'}"


def quoted(text: object) -> str:
    """A piece of a user's file for a one-line message: short, with control characters spelled out."""
    shown = str(text)
    return repr(shown if len(shown) <= 40 else f"{shown[:40]}…")


def some(items: Sequence[object], most: int = 4) -> str:
    """The first few items, quoted."""
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(map(quoted, items[:most])) + rest


def escape_markdown(text: object) -> str:
    """Text that Streamlit's Markdown shows as typed, on one line."""
    escaped = _MARKDOWN_PUNCTUATION.sub(r"\\\1", " ".join(str(text).splitlines()))
    # Emoji codes, icons, arrows and bare links are found after unescaping; a word joiner breaks them up.
    return re.sub(r"(\\[:@<>~]|\\-(?=\\[->])|(?i:www))", "\\1\u2060", escaped)


def spreadsheet_cell(text: object) -> str:
    """A CSV cell that a spreadsheet will not run: a would-be formula gets a leading apostrophe."""
    cell = str(text)
    formula = cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r"))
    return f"'{cell}" if formula and not _PLAIN_NUMBER.fullmatch(cell) else cell
