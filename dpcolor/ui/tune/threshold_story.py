"""Why a threshold scale gives what it does, told from one run."""

from dataclasses import replace

import streamlit as st

from dpcolor.algorithms.measures import defects, recoloring
from dpcolor.algorithms.registry import label_of
from dpcolor.algorithms.run import Run, run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.tuning_charts import effects_by_scale, threshold_figure
from dpcolor.experiments.advice import typical_text
from dpcolor.experiments.tuning import TypicalRun
from dpcolor.graph import Graph
from dpcolor.text import count, number
from dpcolor.ui.shell.shared_params import SCALE, SEED
from dpcolor.ui.tune.picking import PICKED_SCALE, ScrubbedScale, pick
from dpcolor.ui.widgets import figures, viewer_mount


def tell(graph: Graph, settings: Settings, typical: TypicalRun, *, recommended: bool) -> None:
    name, scale, seed = settings.algorithm, settings.threshold_scale, settings.seed or 0
    which = "a typical run" if seed == typical.seed else f"the run with seed {seed}"
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader(f"Why: {which} of {label_of(name)} at ε = {settings.epsilon:g} and scale {scale:g}", anchor=False)
        if not recommended:
            st.button("Back to the best scale", on_click=pick)
    run, table = run_algorithm(graph, settings), effects_by_scale(graph, settings)
    st.markdown(_story(graph, run))
    st.caption(typical_text(typical))
    chart, about = threshold_figure(graph, run, table)
    figures.chart(chart, "threshold", 300, table, about=about)
    scrubbed = ScrubbedScale(PICKED_SCALE.name, scale, SCALE.parse, name, seed - SEED.get())
    viewer_mount.explorer(graph, settings, scale=scrubbed)


def _story(graph: Graph, run: Run) -> str:
    trace, flagged = run.trace, len(run.trace.order)
    assert trace.start is not None
    if not flagged:
        return f"The test flags **no node**, so every node keeps its first color, as in {label_of('crsv')}."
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
