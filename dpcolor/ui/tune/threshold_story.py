"""Why a threshold scale gives what it does, told from one run."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from dpcolor.algorithms.measures import defects, recoloring
from dpcolor.algorithms.run import Run, run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.caption import caption
from dpcolor.charts.tuning_charts import threshold_chart
from dpcolor.defaults import SCALES
from dpcolor.graph import Graph
from dpcolor.text import count, number
from dpcolor.ui.widgets import figures


def tell(graph: Graph, settings: Settings) -> None:
    run, scale = run_algorithm(graph, settings), settings.threshold_scale
    assert run.trace.test
    st.markdown(_story(graph, run))
    table = pd.DataFrame(_effect(graph, replace(settings, threshold_scale=s)) for s in sorted({*SCALES, scale}))
    about = caption("Noisy defects, and conflicts fixed and created", graph, settings)
    figures.chart(threshold_chart(run.trace.test, table, scale), "threshold", 300, table, about=about)


def _effect(graph: Graph, settings: Settings) -> dict[str, float]:
    run = run_algorithm(graph, settings)
    assert run.trace.start is not None
    share = len(run.trace.order) / max(graph.n_nodes, 1)
    effect = recoloring(graph, run.trace.start, run.colors)
    return {"scale": settings.threshold_scale, "flagged_share": share, **effect._asdict()}


def _story(graph: Graph, run: Run) -> str:
    trace, flagged = run.trace, len(run.trace.order)
    assert trace.start is not None
    if not flagged:
        return "The test flags **no node**, so every node keeps its random color, as in crsv."
    effect = recoloring(graph, trace.start, run.colors)
    other = run_algorithm(graph, replace(run.settings, algorithm="inturn" if trace.at_once else "control"))
    before, after, other_way = (defects(graph, colors).max() for colors in (trace.start, run.colors, other.colors))
    story = (
        f"The test flags **{count(flagged, 'node')}**, or {number(100 * flagged / graph.n_nodes)}% of all. "
        f"Recoloring {'at once' if trace.at_once else 'in turn'} fixed **{count(effect.fixed, 'conflict')}** and "
        f"created **{effect.created:,}**. The maximum defect was {before} and is now **{after}**."
    )
    if not trace.at_once:
        return f"{story} Each flagged node saw where the earlier ones went. All at once, it would be {other_way}."
    if effect.collisions:
        story += (
            f" In **{effect.collisions:,}** of the new conflicts, two flagged neighbors moved to the same color, and "
            "neither saw the other's choice. In a tight group they all see the same rare color, so flagging more of "
            "them can raise the maximum."
        )
    return f"{story} Had the same nodes drawn in turn, the maximum would be {other_way}."
