"""The recommended scale beside its rivals, and the way from it to Explore."""

from dataclasses import replace
from functools import partial

import streamlit as st

from dpcolor.algorithms.choice import best_algorithm
from dpcolor.algorithms.palette import palette_size
from dpcolor.algorithms.run import statement_of
from dpcolor.algorithms.settings import Settings
from dpcolor.experiments.advice import rival_advice, rivals_table, scale_advice
from dpcolor.experiments.engine import run_cells
from dpcolor.experiments.tuning import RIVALS, Recommendation, typical_run
from dpcolor.graph import Graph
from dpcolor.ui.shell.caches import SHARED
from dpcolor.ui.shell.priority import give_way
from dpcolor.ui.shell.shared_params import ALGORITHM, SCALE, SEED
from dpcolor.ui.shell.sizing import is_narrow
from dpcolor.ui.widgets import figures


def rivals_for(graph: Graph, settings: Settings) -> list[str]:
    """`noisygraph` is slow, so it joins only where it is expected to beat `onepass`."""
    palette = settings.palette or palette_size(graph.max_degree, graph.n_nodes)
    return list(dict.fromkeys([*RIVALS, best_algorithm(graph.n_nodes, statement_of(settings).epsilon, palette)]))


def recommend(
    own: Graph, each: list[Recommendation], best: Recommendation, base: Settings, metric: str, repetitions: int
) -> None:
    """`own` is the visitor's graph, whichever graph was tuned on."""

    def apply() -> None:
        settings = replace(base, algorithm=best.algorithm, threshold_scale=best.scale)
        execute = partial(run_cells, cache=SHARED, between_runs=give_way)
        open_in_explore(replace(settings, seed=typical_run(own, settings, metric, repetitions, execute).seed))

    words, table = st.columns([5, 3])
    with words:
        headline, evidence = scale_advice(best, base, metric, repetitions)
        (st.success if best.beats_crsv else st.info)(f"**{headline}** {evidence}")
        headline, evidence = rival_advice(best, metric)  # The table has the numbers behind a headline.
        with st.container(horizontal=True, vertical_alignment="center", wrap=is_narrow()):
            if best.beats_crsv:
                st.button("Apply to my graph", on_click=apply, type="primary", help="Opens a typical run in Explore")
            st.markdown(f"**{headline}**" if headline else evidence, width="stretch")
        figures.notes(best.notes)
    table.table(rivals_table(each, metric), hide_index=True)


def open_in_explore(settings: Settings) -> None:
    ALGORITHM.set(settings.algorithm)
    SCALE.set(settings.threshold_scale)
    SEED.set(settings.seed or 0)
    st.session_state.go_to = "Explore"
