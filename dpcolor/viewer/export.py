"""One HTML file with Explore and Compare, which needs no Python and no network."""

import html
import json
from dataclasses import replace
from string import Template

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.settings import Settings
from dpcolor.defaults import PAPER_ALGORITHMS
from dpcolor.graph import Graph
from dpcolor.sources.writers import EDGES_WARNING
from dpcolor.viewer.assets import library_source, viewer_script, web_file
from dpcolor.viewer.drawing import Drawing
from dpcolor.viewer.frames import describe, frames, grid, leading_options, stops, view_options


def export_html(graph: Graph, drawing: Drawing, settings: Settings) -> str:
    """`drawing` is the graph's own, which the app has at hand."""
    epsilons, scales = stops(settings)
    runs = [run for name in ALGORITHMS for run in grid(replace(settings, algorithm=name), epsilons, scales)]
    content = {
        "library": library_source(drawing.engine),
        "drawing": drawing.payload(),
        "frames": frames(drawing, runs),
        "algorithms": [describe(name) for name in ALGORITHMS],
        "algorithm": settings.algorithm,
        "compared": [*PAPER_ALGORITHMS, settings.algorithm],
        "options": view_options(graph, settings) | leading_options(),
        "state": {"epsilon": settings.epsilon, "scale": settings.threshold_scale},
    }
    return Template(web_file("export.html")).substitute(
        title=html.escape(graph.name or "Graph"),
        warning=html.escape(EDGES_WARNING),
        seed=settings.seed,
        style=web_file("viewer.css"),
        script=viewer_script("export"),
        # With no "<" left, nothing in the data can close its script element.
        content=json.dumps(content, separators=(",", ":")).replace("<", "\\u003c"),
    )
