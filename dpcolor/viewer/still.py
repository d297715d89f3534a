"""`dpcolor.draw`, and the same picture as a file. Matplotlib loads only when one is drawn."""

from __future__ import annotations

import io
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TypeVar

from dpcolor.algorithms.run import Run
from dpcolor.charts.caption import caption
from dpcolor.charts.fonts import text_kept_as_text
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph, as_graph
from dpcolor.viewer.drawing import Drawing
from dpcolor.viewer.frames import MEASURE

if TYPE_CHECKING:
    import networkx as nx
    from matplotlib.axes import Axes

STILL_FORMATS = ("png", "svg", "pdf")
_Result = TypeVar("_Result")
_INCHES = (10, 8)
_PLACE = (0.02, 0.14, 0.96, 0.76)  # Room for the heading above, and for the legend and the notes below.


def draw(graph: Graph | nx.Graph, run: Run, ax: Axes | None = None, *, names: bool | None = None) -> Axes:
    """Draw a run with Matplotlib, as the app does, with its settings and a legend. Returns the axes.

    The picture shows the true edges: it is for study, and no guarantee covers it.

    Args:
        graph: The graph that was colored.
        run: What `dpcolor.color` returned for it.
        ax: Where to draw. By default, in a new pyplot figure.
        names: Whether to name the nodes; names that would overlap are left out. By default a graph of up to 40
            nodes gets its names, unless they are all numbers.
    """
    from dpcolor.viewer.painting import paint

    graph = as_graph(graph)
    if not isinstance(run, Run):
        raise DpcolorError(f"draw needs the Run that dpcolor.color returns, not {type(run).__name__}.")
    if run.labels != graph.labels:
        raise DpcolorError("This run is of another graph: their nodes differ.")
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.figure(figsize=_INCHES).add_axes(_PLACE)
    paint(ax, graph, run, names)
    return ax


def still_file(graph: Graph, run: Run, format: str, *, names: bool | None = None) -> bytes:
    from matplotlib.figure import Figure

    about, figure, file = caption(MEASURE, graph, run.settings), Figure(figsize=_INCHES), io.BytesIO()
    with text_kept_as_text(format):
        draw(graph, run, figure.add_axes(_PLACE), names=names)
        figure.savefig(file, format=format, dpi=200, metadata={"Title": f"{about.title}. {about.subtitle}"})
    return file.getvalue()


def wordless_png(drawing: Drawing, run: Run) -> tuple[bytes, str]:
    """The network alone, for a page that has its own words, and a sentence on what it leaves out."""
    from dpcolor.viewer.painting import paint_without_words

    return _bare_png(lambda ax: paint_without_words(ax, drawing, run))


def coloring_png(drawing: Drawing, colors: Sequence[int] | None, secret: Sequence[int] | None = None) -> bytes:
    """The network alone where there is no run, with its names if it is small."""
    from dpcolor.viewer.painting import paint_coloring

    return _bare_png(lambda ax: paint_coloring(ax, drawing, colors, secret))[0]


def _bare_png(paint: Callable[[Axes], _Result]) -> tuple[bytes, _Result]:
    from matplotlib.figure import Figure
    from PIL import Image

    figure, full, file = Figure(figsize=(8, 6)), io.BytesIO(), io.BytesIO()
    result = paint(figure.add_axes((0, 0, 1, 1)))
    figure.savefig(full, format="png", dpi=120)
    Image.open(full).convert("RGB").quantize().save(file, "png")  # A third of the size, and a talk holds many.
    return file.getvalue(), result
