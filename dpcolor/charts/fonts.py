"""Users' names in Matplotlib's fonts: one warning where they cannot be drawn, and files whose text stays text."""

import unicodedata
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from dpcolor.text import some

_DRAWS_RIGHT_TO_LEFT_SINCE = (3, 11)


class FontWarning(UserWarning):
    """Names that Matplotlib will draw wrong. The message is one line that says what to do."""


def check_fonts(names: Iterable[str]) -> None:
    """Call it once a picture, before any of `names` is measured or drawn."""
    import matplotlib

    names = list(dict.fromkeys(names))
    lacking = _lacking({letter for name in names for letter in name if letter.isprintable()})
    faults, cures = [], []
    if boxed := [name for name in names if lacking.intersection(name)]:
        faults.append(f"Matplotlib's font lacks letters of {some(boxed, 2)}, so they are drawn as boxes.")
        cures.append("add a font that has them to Matplotlib's font.family")
        # Matplotlib would warn of each letter whenever the caller draws the figure, so this filter has to last.
        codes = "|".join(str(ord(letter)) for letter in sorted(lacking))
        warnings.filterwarnings("ignore", f"Glyph ({codes}) |Matplotlib currently does not support .* natively")
    backwards = list(filter(_runs_right_to_left, names))
    if backwards and matplotlib.__version_info__ < _DRAWS_RIGHT_TO_LEFT_SINCE:
        faults.append(f"This Matplotlib draws {some(backwards, 2)} backwards.")
        cures.append("upgrade to Matplotlib 3.11")
    if faults:
        advice = f"Use dpcolor's SVG output, which keeps names as text, or {' and '.join(cures)}."
        warnings.warn(" ".join([*faults, advice]), FontWarning, stacklevel=2)


@contextmanager
def text_kept_as_text(format: str | None = None) -> Iterator[None]:
    """Draw and save a file in here. The program that opens an SVG sets it in its own fonts, so that needs no check."""
    from matplotlib import rc_context

    with warnings.catch_warnings(), rc_context({"svg.fonttype": "none", "pdf.fonttype": 42}):
        if format == "svg":
            warnings.simplefilter("ignore", FontWarning)
        yield


def _lacking(letters: set[str]) -> set[str]:
    """Matplotlib takes each letter from the first of its font families that has it."""
    from matplotlib.font_manager import FontProperties, findfont, get_font

    paths = []
    for family in FontProperties().get_family():
        with suppress(ValueError):  # Not installed.
            paths.append(findfont(FontProperties(family=[family]), fallback_to_default=False))
    fonts = [get_font(path) for path in paths or [findfont(FontProperties())]]
    return {letter for letter in letters if not any(font.get_char_index(ord(letter)) for font in fonts)}


def _runs_right_to_left(name: str) -> bool:
    return any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in name)
