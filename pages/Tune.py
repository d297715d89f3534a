"""Tune: which threshold scale to use, whether to draw at once or in turn, and why."""

from dataclasses import replace
from functools import partial

import streamlit as st

from dpcolor.algorithms.registry import label_of
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.tuning_charts import ScaleMap, scales_figure
from dpcolor.defaults import PAPER_EPSILONS, SCALES
from dpcolor.experiments.engine import plan
from dpcolor.experiments.tuning import search_scales, tunable, typical_run
from dpcolor.sources.samples import samples
from dpcolor.sources.snap import DATASETS
from dpcolor.ui.graphs import graph_choice
from dpcolor.ui.layout.page import page
from dpcolor.ui.shell import window
from dpcolor.ui.shell.caches import named_graph
from dpcolor.ui.shell.params import Param, choice, one_of, update, with_value
from dpcolor.ui.shell.shared_params import BUDGET, EPSILON, PALETTE, SCALE, SEED
from dpcolor.ui.tune import threshold_story
from dpcolor.ui.tune.picking import HELD_RUN, PICKED_MAP, PICKED_SCALE, pick_cell
from dpcolor.ui.tune.recommendation import open_in_explore, recommend, rivals_for
from dpcolor.ui.widgets import controls, figures
from dpcolor.ui.widgets.progress import chart_so_far, run_with_progress
from dpcolor.ui.widgets.share_scripts import tune_script

STAND_INS = ["", *samples(), "gnp", "ba", *(name for name, dataset in DATASETS.items() if dataset.local_file())]
STAND_IN = Param("stand_in", "", one_of(STAND_INS))
SHOWN_TITLES = {name: label_of(name) for name in tunable()} | {"both": "Both"}
SHOWN = choice("tune", SHOWN_TITLES)

# A link without `tune` names its cell by `scale`. Every link that this page writes has `tune`, even mid-run.
if not window.is_connected() and SCALE.name in st.query_params and SHOWN.name not in st.query_params:
    update({PICKED_SCALE.name: st.query_params[SCALE.name]})
SHOWN.set(SHOWN.peek())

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
        controls.budget()
        controls.epsilon()
        repetitions = controls.repetitions()
        controls.seed()
        controls.palette()
    with st.container(horizontal=True, gap="medium", vertical_alignment="bottom"):
        st.segmented_control(
            "Algorithm", SHOWN_TITLES, format_func=SHOWN_TITLES.__getitem__, required=True, **SHOWN.widget()
        )
        metric = controls.metric()
    st.caption(
        f"A node's defect counts the neighbors that share its color. Each cell is the mean of {repetitions} runs. "
        "Blue is better than random colors, and orange is worse. Click a cell to see why."
    )

    names, stand_in = tunable() if SHOWN.get() == "both" else [SHOWN.get()], STAND_IN.get()
    picked_map, picked_scale, held_run = PICKED_MAP.get(), PICKED_SCALE.get(), HELD_RUN.get()
    graph = named_graph(stand_in) if stand_in else own
    base = Settings(names[0], EPSILON.get(), BUDGET.get() == "step", palette=PALETTE.get(), seed=SEED.get())
    frame.subject = graph.name if stand_in else None

    scale_map = ScaleMap(names, sorted({*PAPER_EPSILONS, base.epsilon}), base.per_step)
    source = f"dpcolor.load_graph({stand_in!r})" if stand_in else graph_choice.graph_code()
    frame.code = script = partial(tune_script, source, base, scale_map, metric, repetitions)
    cells = plan(graph, base, repetitions, ["crsv", *names], [base.epsilon, *PAPER_EPSILONS], SCALES)
    height = 40 + 220 * len(names)
    status, map_slot = st.container(), st.empty()
    with status:
        so_far = chart_so_far(cells, lambda runs: scales_figure(graph, runs, metric), "tuning", height, map_slot)
        execute = partial(run_with_progress, meanwhile=so_far)
        runs, rivals = execute(cells), rivals_for(graph, base)
        each = [
            search_scales(graph, replace(base, algorithm=name), metric, SCALES, repetitions, execute, rivals)
            for name in names
        ]
        best = min(each, key=lambda found: found.mean)
        on_map = next((found for found in each if found.algorithm == picked_map), best)
        place = on_map.algorithm, on_map.scale if picked_scale is None else picked_scale
        explained = replace(base, algorithm=place[0], threshold_scale=place[1])
        typical = typical_run(graph, explained, metric, repetitions, execute)

    explained = replace(explained, seed=typical.seed if held_run is None else SEED.get() + held_run)
    picked = None if place == (best.algorithm, best.scale) else place
    frame.code = partial(script, picked, explained)

    heat, about = scales_figure(graph, runs, metric, epsilon=base.epsilon, found=each, picked=picked)
    selecting = {"on_select": with_value("chart-tuning", partial(pick_cell, scale_map)), "selection_mode": "points"}
    figures.chart(heat, "tuning", height, runs, about=about, slot=map_slot, **selecting)
    recommend(own, each, best, base, metric, repetitions)
    threshold_story.tell(graph, explained, typical, recommended=picked is None and explained.seed == typical.seed)
    if not stand_in:
        st.button("Open this run in Explore", on_click=open_in_explore, args=(explained,))
