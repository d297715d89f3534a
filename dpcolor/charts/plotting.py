"""`plot`: the app's charts from a script. pandas and Matplotlib load only when one is drawn."""

from __future__ import annotations

from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from dpcolor.errors import DpcolorError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# The pages call the same functions, so a script cannot draw something else. Each returns a `Captioned`.
KINDS = {
    "degrees": "experiment_charts:degree_figure",
    "draws": "experiment_charts:draws_figure",
    "sweep": "experiment_charts:sweep_figure",
    "paper": "experiment_charts:paper_figure",
    "scales": "tuning_charts:scales_figure",
    "shared-scale": "shared_scale:shared_scale_figure",
    "threshold": "threshold_chart:threshold_figure",
    "one-edge": "privacy_charts:one_edge_figure",
    "attack": "privacy_charts:attack_figure",
    "budget": "privacy_charts:budget_figure",
    "composition": "privacy_charts:composition_figure",
}


def plot(kind: str, *results: Any, heading: bool = True, **options: Any) -> Figure:
    """Draw one of the app's charts in a new pyplot figure. Its `savefig` keeps text as text in PDF and SVG.

    **Share**, on the page that shows the chart, writes the whole call. A chart is for study: no guarantee covers it.

    Args:
        kind: Which chart. Each takes its own `results` and `options`, where `runs` is a table from `sweep`:

            - "degrees": graph
            - "draws": graph, runs
            - "sweep": graph or graphs, runs, against="epsilon" or "palette", target=None, bound=False, degeneracy=False
            - "paper": runs, metric
            - "scales": graph, runs, metric, epsilon=None, found=(), picked=None
            - "shared-scale": runs on several graphs at one ε, metric, found=()
            - "threshold": graph, run
            - "one-edge": algorithm, graph, edge, epsilon or step_epsilon, palette, threshold
            - "attack": the result of `attack_edge`, then as "one-edge", and rounds
            - "budget": epsilon or step_epsilon, palette=None, order="label"
            - "composition": algorithm, releases, then as "budget"
        heading: Whether the figure names its graph and settings. A paper has its own caption for that.
    """
    if kind not in KINDS:
        raise DpcolorError(f"Unknown chart {kind!r}. Choose from {', '.join(KINDS)}.")
    from matplotlib import pyplot

    from dpcolor.charts.on_paper import PaperFigure, draw_chart

    chart, about = resolve_name(f"{__package__}.{KINDS[kind]}")(*results, **options)
    return draw_chart(pyplot.figure(FigureClass=PaperFigure), chart, about, heading=heading)
