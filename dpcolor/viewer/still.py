"""`dpcolor.draw`, and the same picture as a file. Matplotlib loads only when one is drawn."""

from __future__ import annotations

import io
import warnings
from typing import TYPE_CHECKING

from dpcolor.algorithms.run import Run
from dpcolor.charts.caption import caption
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph, as_graph
from dpcolor.viewer.frames import MEASURE

if TYPE_CHECKING:
    import networkx as nx
    from matplotlib.axes import Axes

STILL_FORMATS = ("png", "svg", "pdf")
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
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    about, figure, file = caption(MEASURE, graph, run.settings), Figure(figsize=_INCHES), io.BytesIO()
    with warnings.catch_warnings(), rc_context({"svg.fonttype": "none", "pdf.fonttype": 42}):
        if format == "svg":  # It holds text, which the program that opens it sets in its own fonts.
            warnings.filterwarnings("ignore", "Glyph .* missing")
        draw(graph, run, figure.add_axes(_PLACE), names=names)
        figure.savefig(file, format=format, dpi=200, metadata={"Title": f"{about.title}. {about.subtitle}"})
    return file.getvalue()
