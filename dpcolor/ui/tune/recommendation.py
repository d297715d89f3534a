"""The recommended scale beside its rivals, and the way from it to Explore."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from dpcolor.algorithms.choice import best_algorithm
from dpcolor.algorithms.palette import palette_size
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.settings import Settings
from dpcolor.errors import DpcolorError
from dpcolor.experiments.advice import rival_advice, rivals_table, scale_advice, topk_advice
from dpcolor.experiments.engine import run_cells
from dpcolor.experiments.tuning import RIVALS, Recommendation, total_of, typical_run
from dpcolor.graph import Graph
from dpcolor.text import escape_markdown
from dpcolor.ui.shell.caches import SHARED
from dpcolor.ui.shell.priority import give_way
from dpcolor.ui.shell.shared_params import ALGORITHM, PRESENT, SEED, param_of
from dpcolor.ui.shell.sizing import is_narrow
from dpcolor.ui.shell.visitor import report_problem
from dpcolor.ui.widgets import figures


def rivals_for(graph: Graph, settings: Settings) -> list[str]:
    """`noisygraph` is slow, so it joins only where it is expected to beat `onepass`."""
    palette = settings.palette or palette_size(graph.max_degree, graph.n_nodes)
    return list(dict.fromkeys([*RIVALS, best_algorithm(graph.n_nodes, total_of(settings), palette)]))


def recommend(
    own: Graph,
    each: list[Recommendation],
    best: Recommendation,
    base: Settings,
    metric: str,
    repetitions: int,
    stand_in: str,
    more_buttons: Callable[[], None] = lambda: None,
) -> None:
    """`own` is the visitor's graph. `stand_in` names what was tuned on, if that is another."""

    def apply() -> None:
        settings = replace(base, algorithm=best.algorithm).with_tuned(best.scale)
        execute = partial(run_cells, cache=SHARED, between_runs=give_way)
        try:
            settings = replace(settings, seed=typical_run(own, settings, metric, repetitions, execute).seed)
        except DpcolorError as error:  # A plugin may fail on a graph that it has not met.
            report_problem(str(error))
        else:
            open_in_explore(settings)

    headline, evidence = map(escape_markdown, scale_advice(best, base, metric, repetitions, on=stand_in))
    box = partial(st.success if best.beats_crsv else st.info, f"**{headline}** {evidence}")
    if PRESENT.peek() and (len(each) > 1 or stand_in):  # The slide has no room for the rivals.
        box()
        if len(each) == 1:
            st.markdown(topk_advice(best))
        return
    words, table = st.columns([5, 3])
    with words:
        box()
        with st.container(horizontal=True, vertical_alignment="center", wrap=is_narrow(), key="aside-apply"):
            if best.beats_crsv:
                st.button("Apply to my graph", on_click=apply, type="primary", help="Opens a typical run in Explore")
            more_buttons()
        headline, evidence = rival_advice(best, metric)  # The table has the numbers behind a headline.
        st.markdown(
            f"{topk_advice(best)} " + (f"**{escape_markdown(headline)}**" if headline else escape_markdown(evidence))
        )
    table.table(rivals_table(each, metric).map(escape_markdown), hide_index=True)
    with st.container(key="aside-notes"):
        figures.notes(best.notes)


def open_in_explore(settings: Settings) -> None:
    ALGORITHM.set(settings.algorithm)
    if (parameter := ALGORITHMS[settings.algorithm].parameter) and settings.tuned is not None:
        param_of(parameter).set(settings.tuned)
    SEED.set(settings.seed or 0)
    st.session_state.go_to = "Explore"
