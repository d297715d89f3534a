"""A GIF for a slide, in which ε or an algorithm's own parameter moves. Matplotlib loads only when one is drawn."""

from __future__ import annotations

import io
import secrets
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from dpcolor.algorithms.measures import defects
from dpcolor.algorithms.privacy import CLAIMED
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import Run, run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.caption import caption
from dpcolor.defaults import SLIDER_EPSILONS
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.hues import CONFLICT, HUES, NOT_A_RELEASE, UNCOLORED
from dpcolor.text import at_most, count
from dpcolor.viewer.drawing import Drawing

if TYPE_CHECKING:
    from PIL.Image import Image

_POINTS, _DPI = (720, 405), 160  # 1600 × 900 pixels.
_NETWORK = (0.01, 0.1, 0.68, 0.79)
_MARGIN, _COLUMN = 16, 510  # Where the words start, and the numbers.
_FIRST_MS, _CHANGED_MS, _UNCHANGED_MS, _LAST_MS = 1500, 800, 400, 3000


class _Motion(NamedTuple):
    name: str
    label: str
    values: Sequence[float]
    settings: list[Settings]


class _Words(NamedTuple):
    """In points, from the top left."""

    text: str
    x: int
    y: int
    size: int
    bold: bool = False
    color: str | None = None


def animation_gif(graph: Graph, drawing: Drawing, settings: Settings, vary: str, *, names: bool | None = None) -> bytes:
    """`vary` is "epsilon" or "scale". Each frame is a real run with one seed. It shows the true edges, and says so."""
    if settings.seed is None:
        settings = replace(settings, seed=secrets.randbelow(10**6))
    motion = _motion(settings, vary)
    runs = [run_algorithm(graph, moved) for moved in motion.settings]
    first, *rest = _frames(graph, drawing, motion, runs, names)
    waits = [_CHANGED_MS if (old.colors != new.colors).any() else _UNCHANGED_MS for old, new in pairwise(runs[:-1])]
    file, duration = io.BytesIO(), [_FIRST_MS, *waits, _LAST_MS]
    first.save(file, "GIF", save_all=True, append_images=rest, duration=duration, loop=0, optimize=True)
    return file.getvalue()


def _motion(settings: Settings, vary: str) -> _Motion:
    if vary == "epsilon":
        label = "ε per step" if settings.per_step else "Budget ε"
        return _Motion("epsilon", label, SLIDER_EPSILONS, [replace(settings, epsilon=e) for e in SLIDER_EPSILONS])
    algorithm = ALGORITHMS[settings.algorithm]
    if (parameter := algorithm.parameter) is None:
        able = " or ".join(name for name, other in ALGORITHMS.items() if other.parameter)
        raise DpcolorError(f"{algorithm.name} has no scale to animate. Animate epsilon, or choose {able}.")
    # A falling threshold flags ever more nodes.
    values = sorted(parameter.values, reverse=algorithm.uses_threshold)
    return _Motion(parameter.name, parameter.label, values, [settings.with_tuned(value) for value in values])


def _frames(graph: Graph, drawing: Drawing, motion: _Motion, runs: list[Run], names: bool | None) -> Iterator[Image]:
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    from dpcolor.viewer.painting import INK, paint_in_turn, size_that_fits

    width, height = _POINTS
    figure = Figure(figsize=(width / 72, height / 72), dpi=_DPI, facecolor="white")
    canvas, ax, palette = FigureCanvasAgg(figure), figure.add_axes(_NETWORK), _palette(INK)
    ax.set_axis_off()
    for at, omissions in enumerate(paint_in_turn(ax, graph, drawing, runs, names)):
        figure.texts.clear()
        for text, x, y, size, bold, color in _words(graph, motion, runs, at, omissions):
            weight = "bold" if bold else "normal"
            fitted = size_that_fits([text], width - _MARGIN - x, size, weight)
            figure.text(x / width, 1 - y / height, text, size=fitted, weight=weight, c=color or INK, parse_math=False)
        canvas.draw()
        yield _indexed(np.asarray(canvas.buffer_rgba()), palette)


def _words(graph: Graph, motion: _Motion, runs: list[Run], at: int, omissions: str) -> Iterator[_Words]:
    run, privacy = runs[at], runs[at].privacy
    about = caption(ALGORITHMS[run.settings.algorithm].label, graph, run.settings, varying=[motion.name])
    first, now = (f"{defects(graph, shown.colors).sum() // 2:,}" for shown in (runs[0], run))
    context = f"{first} at the start" if at else ""
    if len({other.palette for other in runs}) > 1:  # The palette's size then explains much of the change.
        context = f"with {count(run.palette, 'color')}"
    flagged = f"{run.trace.test.flagged.sum():,} flagged (circled)" if run.trace.test else ""
    if privacy.claimed is None:
        spent = at_most(privacy.epsilon) if privacy.private else "Not private", ""
    else:
        spent = at_most(privacy.claimed), CLAIMED
    numbers = [
        (motion.label, f"{motion.values[at]:g}", flagged, None),
        ("Conflicts (red)", now, context, CONFLICT),
        ("Total ε spent", *spent, None),
    ]
    yield _Words(about.title, _MARGIN, 29, 18, bold=True)
    for top, (label, value, remark, color) in zip((70, 178, 286), numbers, strict=True):
        yield _Words(label, _COLUMN, top, 19)
        yield _Words(value, _COLUMN, top + 47, 52, True, color)
        yield _Words(remark, _COLUMN, top + 72, 15)
    held = about.settings[2 if motion.name == "epsilon" else 1 :]  # They start with the algorithm and ε.
    details = [*held, count(run.palette, "color"), run.note, omissions]
    yield _Words(" · ".join(filter(None, details)), _MARGIN, 379, 10)
    yield _Words(NOT_A_RELEASE, _MARGIN, 396, 13, bold=True)


def _palette(ink: str) -> NDArray[np.uint8]:
    """Every color that is painted, exactly, and its blends with what it can lie on. All frames share it."""
    painted = np.array([list(bytes.fromhex(color[1:])) for color in (ink, CONFLICT, UNCOLORED, *HUES)])
    grounds = ((255, 255, 255), 10), (painted[0], 5), (painted[1], 5)
    blends = np.vstack([np.linspace(painted, ground, steps).reshape(-1, 3) for ground, steps in grounds])
    return np.unique(blends.round().astype(np.uint8), axis=0)


def _indexed(rgba: NDArray[np.uint8], palette: NDArray[np.uint8]) -> Image:
    """Each pixel takes its nearest color. Pillow's own matching is approximate, and would shift the hues."""
    from PIL import Image
    from scipy.spatial import KDTree

    distinct, which = np.unique(rgba.view(np.uint32).ravel(), return_inverse=True)
    nearest = KDTree(palette).query(distinct.view(np.uint8).reshape(-1, 4)[:, :3])[1]
    image = Image.fromarray(nearest.astype(np.uint8)[which].reshape(rgba.shape[:2]))
    image.putpalette(palette.tobytes())
    return image
