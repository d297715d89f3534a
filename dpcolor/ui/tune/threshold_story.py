"""Why a threshold scale gives what it does, told from one run."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import streamlit as st

from dpcolor.algorithms.measures import defects, recoloring
from dpcolor.algorithms.mechanisms import Colors
from dpcolor.algorithms.registry import ALGORITHMS, label_of
from dpcolor.algorithms.run import Run, run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.threshold_chart import effects_by_scale, threshold_figure
from dpcolor.defaults import METRICS
from dpcolor.experiments.advice import typical_text
from dpcolor.experiments.notes import parameter_noun, value_text
from dpcolor.experiments.tuning import TypicalRun
from dpcolor.graph import Graph
from dpcolor.text import count, escape_markdown, number
from dpcolor.ui.shell.shared_params import SEED
from dpcolor.ui.tune.picking import PICKED_SCALE, ScrubbedScale
from dpcolor.ui.widgets import figures, viewer_mount


def tell(graph: Graph, settings: Settings, metric: str, typical: TypicalRun, back: Callable[[], None] | None) -> None:
    """`back` returns to the recommended run, if this is another."""
    name, value = settings.algorithm, settings.tuned
    which = "a typical run" if settings.seed == typical.seed else f"the run with seed {settings.seed}"
    at = f"ε = {settings.epsilon:g}" + ("" if value is None else f" and {value_text(name, value)}")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("Why: " + escape_markdown(f"{which} of {label_of(name)} at {at}"), anchor=False)
        if back:
            st.button(f"Back to the best {escape_markdown(parameter_noun(name))}", on_click=back)
    run = run_algorithm(graph, settings)
    st.markdown(_story(graph, run, metric))
    if name != "crsv":
        st.caption(typical_text(typical))
    if test := run.trace.test:
        table = None if test.ranked else effects_by_scale(graph, settings)
        chart, about = threshold_figure(graph, run, table)
        figures.chart(chart, "threshold", 300, table, about=about)


def show_run(graph: Graph, settings: Settings) -> None:
    value = settings.threshold_scale if settings.tuned is None else settings.tuned
    scrubbed = ScrubbedScale(PICKED_SCALE.name, value, float, settings.algorithm, (settings.seed or 0) - SEED.get())
    viewer_mount.explorer(graph, settings, scale=scrubbed)


def _story(graph: Graph, run: Run, metric: str) -> str:
    def measured(colors: Colors) -> str:
        conflicts = defects(graph, colors)
        return number(conflicts.max(initial=0) if metric == "max_defect" else conflicts.sum() / max(len(conflicts), 1))

    def by(algorithm: str) -> str:
        return measured(run_algorithm(graph, replace(run.settings, algorithm=algorithm)).colors)

    trace, flagged, measure, now = run.trace, len(run.trace.order), METRICS[metric].lower(), measured(run.colors)
    if ALGORITHMS[run.settings.algorithm].plugin:
        return f"The {measure} is **{now}**, against {by('crsv')} for {label_of('crsv')} with the same seed."
    if trace.test is None:
        return f"Every node keeps a random color, and none is tested. The {measure} is **{now}**."
    assert trace.start is not None
    if not flagged:
        return f"The test flags **no node**, so every node keeps its first color, as in {label_of('crsv')}."
    effect = recoloring(graph, trace.start, run.colors)
    chosen = " They are those of highest noisy defect, and only n and ε decide how many." * trace.test.ranked
    story = (
        f"The test flags **{count(flagged, 'node')}**, or {number(100 * flagged / graph.n_nodes)}% of all.{chosen} "
        f"Recoloring {'at once' if trace.at_once else 'in turn'} fixed **{count(effect.fixed, 'conflict')}** and "
        f"created **{effect.created:,}**. The {measure} was {measured(trace.start)} and is now **{now}**."
    )
    if crowded := _crowding(graph, trace.start, run.colors):
        story += crowded
    elif not trace.at_once:
        story += " Each flagged node saw where its flagged neighbors had gone before it."
    elif effect.collisions:
        story += (
            f" In **{effect.collisions:,}** of the new conflicts, two flagged neighbors moved to the same color, and "
            "neither saw the other's choice. In a tight group they all see the same rare color, so flagging more of "
            "them can raise the defect."
        )
    if trace.test.ranked:
        return story
    if trace.at_once:
        return f"{story} Had the same nodes drawn in turn, the {measure} would be {by('inturn')}."
    return f"{story} All at once, the {measure} would be {by('control')}."


def _crowding(graph: Graph, start: Colors, colors: Colors) -> str:
    """The backfire that taking turns does not cure, if this run has it."""
    after = defects(graph, colors)
    worst = int(after.argmax())
    around = graph.indices[graph.indptr[worst] : graph.indptr[worst + 1]]
    came = around[(colors[around] == colors[worst]) & (start[around] != colors[worst])]
    crowded = start[worst] == colors[worst] and len(came) > 1 and after[worst] > defects(graph, start).max()
    if not crowded or np.isin(graph.edges, came).all(axis=1).any():
        return ""
    return (
        f" The worst node kept its color, and **{len(came):,}** of its neighbors moved to that color. They are not "
        "neighbors of each other, so none could see the others' choices. Taking turns does not cure that."
    )
