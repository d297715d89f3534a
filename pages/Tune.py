"""Tune: the threshold scale of `control`, why it matters, and which to use."""

from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from dpcolor.algorithms.measures import recoloring
from dpcolor.algorithms.run import run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.experiment_charts import threshold_chart, tuning_chart
from dpcolor.defaults import METRICS, PAPER_EPSILONS, SCALES
from dpcolor.experiments.engine import plan
from dpcolor.experiments.summaries import summarize
from dpcolor.experiments.tuning import Recommendation, search_scales
from dpcolor.graph import Graph
from dpcolor.sources.samples import samples
from dpcolor.sources.snap import DATASETS
from dpcolor.text import count, number
from dpcolor.ui import controls, figures, graph_choice, viewer
from dpcolor.ui.caches import named_graph
from dpcolor.ui.frame import page
from dpcolor.ui.params import Param, one_of
from dpcolor.ui.scripts import sweep_script
from dpcolor.ui.view import ALGORITHM, EPSILON, SCALE, current_settings
from dpcolor.ui.work import run_with_progress

STAND_INS = [
    "",
    *samples(),
    "gnp",
    "ba",
    *(name for name, dataset in DATASETS.items() if dataset.local_file()),
]
STAND_IN = Param("stand_in", "", one_of(STAND_INS))


def open_in_explore(scale: float) -> None:
    SCALE.set(scale)
    ALGORITHM.set("control")
    st.session_state.go_to = "Explore"


def pick_cell() -> None:
    state: Any = st.session_state["chart-tuning"]
    for point in state.selection.points[:1]:
        EPSILON.set(PAPER_EPSILONS[int(point["y"])])
        if point["x"]:  # Column 0 is crsv.
            SCALE.set(SCALES[int(point["x"]) - 1])


def recommend(found: Recommendation, settings: Settings) -> None:
    gain, measure = found.gain, METRICS[metric].lower()
    evidence = (
        f"On {2 * repetitions} fresh seeds its {measure} is {number(found.control)} against {number(found.crsv)} "
        f"for crsv: a gain of {number(gain.mean)} (95% interval {number(gain.low)} to {number(gain.high)})."
    )
    others = ", ".join(f"{scale:g}" for scale in found.close_scales if scale != found.scale)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        if found.beats_crsv:
            close = f" The search could not tell it from {others}." if others else ""
            st.success(f"**At ε = {settings.epsilon:g}, use scale {found.scale:g}.** {evidence}{close}")
            st.button("Apply to my graph", on_click=open_in_explore, args=(found.scale,), type="primary")
        else:
            st.info(
                f"**At ε = {settings.epsilon:g}, no scale clearly beats crsv.** "
                f"The best was {found.scale:g}. {evidence}"
            )


def explain(graph: Graph, settings: Settings) -> None:
    rows = []
    for scale in sorted({*SCALES, settings.threshold_scale}):
        run = run_algorithm(graph, replace(settings, threshold_scale=scale))
        assert run.trace.start is not None
        effect = recoloring(graph, run.trace.start, run.colors)
        rows.append(
            {
                "scale": scale,
                "flagged_share": len(run.trace.order) / max(graph.n_nodes, 1),
                **effect._asdict(),
            }
        )
    table, run = pd.DataFrame(rows), run_algorithm(graph, settings)
    here = next(row for row in rows if row["scale"] == settings.threshold_scale)
    assert run.trace.test

    st.subheader(f"Why: one run at ε = {settings.epsilon:g} and scale {settings.threshold_scale:g}", anchor=False)
    story = (
        f"The test flags **{count(len(run.trace.order), 'node')}**, or {number(100 * here['flagged_share'])}% of all. "
        f"Recoloring them at once fixed **{here['fixed']:,}** conflicts and created **{here['created']:,}**."
    )
    if here["collisions"]:
        story += (
            f" In **{here['collisions']:,}** of those, two flagged neighbors moved to the same color, because neither "
            "saw the other's choice. In a tight group they all see the same rare color, so flagging more of them "
            "can raise the maximum."
        )
    st.markdown(story)
    figures.chart(threshold_chart(run.trace.test, table, settings.threshold_scale), "threshold", 300, table)
    viewer.explorer(graph, settings)


with page("Tune") as frame:
    with frame.controls:
        own = graph_choice.picker()
        st.selectbox(
            "Tune on",
            STAND_INS,
            format_func=lambda name: f"Public stand-in: {name}" if name else "This graph",
            **STAND_IN.widget(),
        )
        st.caption(
            "A scale tuned on a private graph depends on its edges, which is **outside the guarantee**. "
            "Tune on a similar public graph, then apply the result."
        )
        metric = controls.metric()
        controls.budget()
        repetitions = controls.repetitions()
        controls.seed()
        controls.more_options()
    stand_in = STAND_IN.get()
    graph, settings = named_graph(stand_in) if stand_in else own, current_settings("control")
    source = f"dpcolor.load_graph({stand_in!r})" if stand_in else graph_choice.graph_code()
    axes: dict[str, list[float]] = {"epsilons": list(PAPER_EPSILONS), "threshold_scales": list(SCALES)}
    frame.code = sweep_script(source, settings, ["crsv", "control"], repetitions, **axes)

    st.markdown(
        f"**{METRICS[metric]} of control**, the mean of {repetitions} runs. "
        "Lower than crsv is better. Click a cell to open its run below."
    )
    runs = run_with_progress(plan(graph, settings, repetitions, ["crsv", "control"], PAPER_EPSILONS, SCALES))
    heat = tuning_chart(summarize(runs), metric, (settings.epsilon, settings.threshold_scale))
    figures.chart(heat, "tuning", 290, runs, on_select=pick_cell, selection_mode="points")
    recommend(search_scales(graph, settings, metric, SCALES, repetitions, run_with_progress), settings)
    explain(graph, settings)
    if not stand_in:
        st.button("Open this run in Explore", on_click=open_in_explore, args=(settings.threshold_scale,))
