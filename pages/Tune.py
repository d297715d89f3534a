"""Tune: which threshold scale to use, whether to draw at once or in turn, and why."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dpcolor.algorithms.settings import Settings
from dpcolor.charts.caption import caption
from dpcolor.charts.tuning_charts import BEST, PICKED, RECOMMENDED, WAYS, Place, ScaleMap
from dpcolor.defaults import METRICS, PAPER_EPSILONS, SCALES
from dpcolor.experiments.advice import rival_advice, rivals_table, scale_advice
from dpcolor.experiments.engine import Cell, finished_runs, plan
from dpcolor.experiments.summaries import summarize
from dpcolor.experiments.tuning import Recommendation, search_scales
from dpcolor.graph import Graph
from dpcolor.sources.samples import samples
from dpcolor.sources.snap import DATASETS
from dpcolor.ui.graphs import graph_choice
from dpcolor.ui.shell import window
from dpcolor.ui.shell.caches import SHARED, named_graph
from dpcolor.ui.shell.frame import page
from dpcolor.ui.shell.params import Param, choice, one_of, optional, update
from dpcolor.ui.shell.shared_params import ALGORITHM, BUDGET, EPSILON, PALETTE, SCALE, SEED
from dpcolor.ui.tune import threshold_story
from dpcolor.ui.widgets import controls, figures, viewer_mount
from dpcolor.ui.widgets.progress import run_with_progress
from dpcolor.ui.widgets.share_scripts import tune_script

STAND_INS = ["", *samples(), "gnp", "ba", *(name for name, dataset in DATASETS.items() if dataset.local_file())]
STAND_IN = Param("stand_in", "", one_of(STAND_INS))
SHOWN_TITLES = {name: f"{way} ({name})" for name, way in WAYS.items()} | {"both": "Both"}
SHOWN = choice("tune", SHOWN_TITLES)
# The run that the visitor picked in place of the recommended one. Looking at it leaves the other pages' scale alone.
PICKED_SCALE: Param[float | None] = Param("cell", None, optional(SCALE.parse))
PICKED_MAP: Param[str | None] = Param("map", None, optional(one_of(WAYS)))


def pick(algorithm: str | None, scale: float | None) -> None:
    PICKED_MAP.set(algorithm)
    PICKED_SCALE.set(scale)


@dataclass(frozen=True)
class ScrubbedScale(Param[float]):
    """The explained run's scale, for the picture's scrubber. Only a move to another scale picks a run."""

    algorithm: str

    def get(self) -> float:
        return self.default

    def set(self, value: float) -> None:
        if value != self.default:
            pick(self.algorithm, value)


def pick_cell(scale_map: ScaleMap) -> None:
    state: Any = st.session_state["chart-tuning"]
    for point in state.selection.points[:1]:
        place = scale_map.place(*(int(point["customdata"][i]) for i in range(3)))
        EPSILON.set(place.epsilon)
        pick(place.algorithm, place.scale)


def open_in_explore(algorithm: str, scale: float) -> None:
    ALGORITHM.set(algorithm)
    SCALE.set(scale)
    st.session_state.go_to = "Explore"


def map_so_far(
    cells: Sequence[Cell], scale_map: ScaleMap, metric: str, height: int, slot: DeltaGenerator
) -> Callable[[], None]:
    shown_sizes = set[int]()

    def show() -> None:
        runs = finished_runs(cells, SHARED)
        if runs is not None and len(runs) not in shown_sizes:
            shown_sizes.add(len(runs))
            so_far = scale_map.chart(summarize(runs), metric)
            figures.plot(so_far, f"tuning-{len(runs)}", height, slot=slot, still=True)

    return show


def recommend(each: list[Recommendation], best: Recommendation, base: Settings, metric: str, repetitions: int) -> None:
    words, table = st.columns([5, 2])
    with words:
        headline, evidence = scale_advice(best, base, metric, repetitions)
        with st.container(horizontal=True, vertical_alignment="center"):
            (st.success if best.beats_crsv else st.info)(f"**{headline}** {evidence}")
            if best.beats_crsv:
                st.button(
                    "Apply to my graph", on_click=open_in_explore, args=(best.algorithm, best.scale), type="primary"
                )
        headline, evidence = rival_advice(best, metric)
        st.markdown(f"**{headline}** {evidence}" if headline else evidence)
    table.table(rivals_table(each, metric), hide_index=True)


def explain(graph: Graph, settings: Settings, *, recommended: bool, stand_in: bool) -> None:
    name, scale = settings.algorithm, settings.threshold_scale
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader(f"Why: one run of {name} at ε = {settings.epsilon:g} and scale {scale:g}", anchor=False)
        if not recommended:
            st.button("Back to the best scale", on_click=pick, args=(None, None))
    threshold_story.tell(graph, settings)
    viewer_mount.explorer(graph, settings, scale=ScrubbedScale(PICKED_SCALE.name, scale, SCALE.parse, name))
    if not stand_in:
        st.button("Open this run in Explore", on_click=open_in_explore, args=(name, scale))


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
            "Flagged nodes draw", SHOWN_TITLES, format_func=SHOWN_TITLES.__getitem__, required=True, **SHOWN.widget()
        )
        metric = controls.metric()
        st.caption(
            f"Each cell is the mean of {repetitions} runs. Blue beats crsv. Click one to open it.", width="stretch"
        )

    names, stand_in = list(WAYS) if SHOWN.get() == "both" else [SHOWN.get()], STAND_IN.get()
    picked_map, picked_scale = PICKED_MAP.get(), PICKED_SCALE.get()
    graph = named_graph(stand_in) if stand_in else own
    base = Settings(names[0], EPSILON.get(), BUDGET.get() == "step", palette=PALETTE.get(), seed=SEED.get())
    source = f"dpcolor.load_graph({stand_in!r})" if stand_in else graph_choice.graph_code()
    frame.code = tune_script(source, base, names, metric, repetitions)
    frame.subject = f"{graph.name} · {', '.join(names)}"

    scale_map = ScaleMap(names, sorted({*PAPER_EPSILONS, base.epsilon}), base.per_step)
    cells = plan(graph, base, repetitions, ["crsv", *names], [base.epsilon, *PAPER_EPSILONS], SCALES)
    height = 60 + 240 * len(names)
    status, map_slot = st.container(), st.empty()
    with status:
        execute = partial(run_with_progress, meanwhile=map_so_far(cells, scale_map, metric, height, map_slot))
        runs = execute(cells)
        each = [search_scales(graph, replace(base, algorithm=n), metric, SCALES, repetitions, execute) for n in names]

    best = min(each, key=lambda found: found.mean)
    on_map = next((found for found in each if found.algorithm == picked_map), best)
    explained_scale = on_map.scale if picked_scale is None else picked_scale
    explained = Place(on_map.algorithm, base.epsilon, explained_scale)
    marks = [
        (RECOMMENDED if found is best and found.beats_crsv else BEST, Place(found.algorithm, base.epsilon, found.scale))
        for found in each
    ]
    is_best = explained == Place(best.algorithm, base.epsilon, best.scale)
    heat = scale_map.chart(summarize(runs), metric, marks if is_best else [*marks, (PICKED, explained)])
    about = caption(
        f"{METRICS[metric]} by ε and threshold scale",
        graph,
        base,
        f"best scale marked at ε = {base.epsilon:g}",
        algorithms=names,
        repetitions=repetitions,
        varying=["epsilon", "threshold_scale"],
    )
    selecting = {"on_select": partial(pick_cell, scale_map), "selection_mode": "points"}
    figures.chart(heat, "tuning", height, runs, about=about, slot=map_slot, **selecting)
    recommend(each, best, base, metric, repetitions)
    settings = replace(base, algorithm=explained.algorithm, threshold_scale=explained_scale)
    explain(graph, settings, recommended=is_best, stand_in=bool(stand_in))
