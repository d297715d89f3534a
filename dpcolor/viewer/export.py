"""One HTML file with Explore and Compare, which needs no Python and no network."""

import base64
import html
from collections.abc import Sequence
from dataclasses import replace
from string import Template

from dpcolor.algorithms.measures import defects
from dpcolor.algorithms.registry import ALGORITHMS, label_of
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.caption import caption
from dpcolor.defaults import PAPER_ALGORITHMS
from dpcolor.graph import Graph
from dpcolor.sources.writers import EDGES_WARNING
from dpcolor.text import count
from dpcolor.viewer.assets import library_source, web_file
from dpcolor.viewer.drawing import Drawing
from dpcolor.viewer.frames import MEASURE, attempt, describe, frames, grid, leading_options, stops, view_options
from dpcolor.viewer.modules import script, script_json
from dpcolor.viewer.still import wordless_png


def export_html(graph: Graph, drawing: Drawing, settings: Settings, marked: Sequence[int] | None = None) -> str:
    """`drawing` is the graph's own, which the app has at hand. The gauge is about one edge: `marked`, if it is one."""
    edge = drawing.find_edge(marked) or drawing.central_edge
    able = [name for name, one in ALGORITHMS.items() if one.offers_equal_sizes or not settings.equal_sizes]
    each = [replace(settings, algorithm=name) for name in able]
    offer = {"offer": None} if settings.equal_sizes else {}
    runs = [run for one in each for run in grid(one, *stops(one))]
    content = {
        "library": library_source(drawing.engine),
        "drawing": drawing.payload(),
        "frames": frames(drawing, runs, edge),
        "algorithms": [describe(one) for one in each],
        "algorithm": settings.algorithm,
        "compared": able if settings.equal_sizes else [*PAPER_ALGORITHMS, settings.algorithm],
        "options": view_options(graph, settings) | leading_options() | offer | {"edge": edge},
        "state": {"epsilon": settings.epsilon},
    }
    return Template(web_file("export.html")).substitute(
        title=html.escape(graph.name or "Graph") + ", in classes of equal size" * settings.equal_sizes,
        warning=html.escape(EDGES_WARNING),
        seed=settings.seed,
        still=still_html(drawing, settings),
        style=web_file("viewer.css"),
        script=script("viewer/web/export.js"),
        content=script_json(content),
    )


def still_html(drawing: Drawing, settings: Settings) -> str:
    """A run as plain HTML, for where scripts do not run."""
    run = attempt(drawing.whole, settings)
    if isinstance(run, str):
        return f"<p>{html.escape(run)}</p>"
    png, omissions = wordless_png(drawing, run)
    conflicts = count(int(defects(drawing.whole, run.colors).sum()) // 2, "conflict")
    run_settings = " · ".join([label_of(settings.algorithm), *caption(MEASURE, "", settings).settings[1:]])
    result = (
        f"This run has {count(run.palette, 'color')} and {conflicts}. A conflict is a red edge: its ends share a color."
    )
    lines = filter(None, [run_settings, result, run.note, omissions])
    return f"<p>{'<br>'.join(map(html.escape, lines))}</p>{image_html(png, 'png', 'The colored network')}"


def image_html(picture: bytes, format: str, about: str) -> str:
    return f'<img alt="{html.escape(about)}" src="data:image/{format};base64,{base64.b64encode(picture).decode()}">'
