"""Tune's two views: the map of one graph, and the chart of many. Each fills in, and then recommends a scale."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import streamlit as st

from dpcolor.algorithms.registry import ALGORITHMS, built_in_name
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.shared_scale import shared_scale_figure
from dpcolor.charts.tuning_charts import ScaleMap, scales_figure
from dpcolor.defaults import PAPER_EPSILONS
from dpcolor.experiments.tuning import (
    RIVALS,
    Execute,
    Recommendation,
    parameter_of,
    plan_search,
    search_scales,
    typical_run,
    values_to_try,
)
from dpcolor.graph import Graph
from dpcolor.text import escape_markdown
from dpcolor.ui.shell.frame import Frame
from dpcolor.ui.shell.params import with_value
from dpcolor.ui.shell.recording import recorder
from dpcolor.ui.shell.shared_params import PRESENT, SEED
from dpcolor.ui.tune import threshold_story
from dpcolor.ui.tune.graph_set import MEMBER, GraphSet, Subject
from dpcolor.ui.tune.picking import current_pick, pick, pick_cell
from dpcolor.ui.tune.recommendation import open_in_explore, recommend, rivals_for
from dpcolor.ui.widgets import figures
from dpcolor.ui.widgets.progress import chart_so_far, run_with_progress
from dpcolor.ui.widgets.share_scripts import plot_code, search_script, threshold_code

_SET_HEIGHT = 330


@dataclass(frozen=True)
class Search:
    frame: Frame
    own: Graph
    """The visitor's graph, whichever is tuned on."""
    base: Settings
    names: list[str]
    metric: str
    repetitions: int
    only_why: bool
    """On stage, the second screen."""

    def on_one(self, subject: Subject) -> None:
        graph, base, metric, topk = subject.graph, self.base, self.metric, built_in_name("topk")
        picked, epsilons = current_pick(graph, parameter_of(base.algorithm)), sorted({*PAPER_EPSILONS, base.epsilon})
        scale_map = ScaleMap(self.names, epsilons, values_to_try(base), topk)
        height = 260 if len(self.names) == 1 else 420 if PRESENT.peek() else 480
        script = self._script(subject.code, epsilons=epsilons)
        self.frame.code = script + plot_code("scales", "graph", "runs", repr(metric))
        stand_in = "" if graph == self.own else graph.name
        where = f" on **{escape_markdown(stand_in)}**" if stand_in else ""
        self._explain_chart(
            f"Each cell is the mean of {self.repetitions} runs{where}. "
            "Blue is better than random colors, and orange is worse.",
            "Click a cell to see why.",
        )

        cells = plan_search([graph], base, self.names, self.repetitions, [base.epsilon, *PAPER_EPSILONS])
        status, slot = st.container(), st.empty()
        with status:
            so_far = chart_so_far(cells, partial(scale_map.figure, graph, metric=metric), "tuning", height, slot)
            execute = partial(run_with_progress, meanwhile=so_far)
            runs, (each, best) = execute(cells), self._search([graph], execute, rivals_for(graph, base))
            on_map = next((found for found in each if found.algorithm == picked.algorithm), best)
            place = on_map.algorithm, on_map.scale if picked.scale is None else picked.scale
            cell: tuple[str, float | None] = (picked.algorithm, None) if picked.algorithm in ("crsv", topk) else place
            explained = replace(base, algorithm=cell[0]).with_tuned(cell[1])
            typical = typical_run(graph, explained, metric, self.repetitions, execute)

        explained = replace(explained, seed=typical.seed if picked.held_run is None else SEED.get() + picked.held_run)
        marks: dict[str, Any] = {"epsilon": base.epsilon}
        if cell != (best.algorithm, best.scale):
            marks["picked"] = cell
        self.frame.code = script + plot_code("scales", "graph", "runs", repr(metric), "found=best", **marks)
        if cell[0] != "crsv" and not ALGORITHMS[cell[0]].plugin:
            self.frame.code += threshold_code(explained)

        if self.only_why:
            slot.empty()
        else:
            heat, about = scales_figure(graph, runs, metric, found=each, **marks)
            selecting = _selecting("tuning", partial(pick_cell, scale_map))
            figures.chart(heat, "tuning", height, runs, about=about, slot=slot, **selecting)
            recommend(self.own, each, best, base, metric, self.repetitions, stand_in)
        if self.only_why or not PRESENT.peek():
            recommended = "picked" not in marks and explained.seed == typical.seed
            threshold_story.tell(graph, explained, metric, typical, None if recommended else pick)
        if not PRESENT.peek():
            threshold_story.show_run(graph, explained)
            if graph == self.own:
                st.button("Open this run in Explore", on_click=open_in_explore, args=(explained,))

    def on_many(self, chosen: GraphSet) -> None:
        graphs, metric = chosen.graphs, self.metric
        self.frame.code = self._script(chosen.code) + plot_code("shared-scale", "runs", repr(metric), "found=best")
        self._explain_chart(
            f"Each point is the mean of {self.repetitions} runs, and below 1 is better than random colors.",
            "Click a line to open that graph's map.",
        )

        draw = partial(shared_scale_figure, metric=metric, graphs=[graph.name for graph in graphs])
        cells, status, slot = plan_search(graphs, self.base, self.names, self.repetitions), st.container(), st.empty()
        with status:
            execute = partial(run_with_progress, meanwhile=chart_so_far(cells, draw, "shared-scale", _SET_HEIGHT, slot))
            runs, (each, best) = execute(cells), self._search(graphs, execute, RIVALS)
        keys = list(chosen.members)
        worst = [graph.name for graph in graphs].index(str(best.worst_graph))
        if self.only_why:
            slot.empty()
            self.frame.subject = f"{best.worst_graph}, where the shared choice does worst"
            shared = replace(self.base, algorithm=best.algorithm).with_tuned(best.scale)
            typical = typical_run(graphs[worst], shared, metric, self.repetitions, run_with_progress)
            threshold_story.tell(graphs[worst], replace(shared, seed=typical.seed), metric, typical, None)
            return

        def open_line(chart: Any) -> None:
            for point in (point for point in chart.selection.points if "customdata" in point):
                MEMBER.set(keys[int(point["customdata"][0])])

        def worst_button() -> None:
            st.button(f"Open {escape_markdown(best.worst_graph)}", on_click=MEMBER.set, args=(keys[worst],))

        chart, about = draw(runs, found=each)
        selecting = _selecting("shared-scale", open_line)
        figures.chart(chart, "shared-scale", _SET_HEIGHT, runs, about=about, slot=slot, **selecting)
        best = replace(best, notes=(*about.notes, *best.notes))
        recommend(self.own, each, best, self.base, metric, self.repetitions, chosen.title, worst_button)

    def _search(
        self, graphs: list[Graph], execute: Execute, rivals: Sequence[str]
    ) -> tuple[list[Recommendation], Recommendation]:
        """What was found for each algorithm, and the best of that."""
        each = [
            search_scales(graphs, replace(self.base, algorithm=name), self.metric, self.repetitions, execute, rivals)
            for name in self.names
        ]
        return each, min(each, key=lambda found: found.mean)

    def _script(self, graph: str, **axes: list[float]) -> str:
        base = self.base
        return search_script(graph, base, self.names, self.metric, self.repetitions, values_to_try(base), **axes)

    def _explain_chart(self, text: str, invitation: str) -> None:
        if not (self.only_why or (PRESENT.peek() and len(self.names) > 1)):  # Two charts fill a slide.
            invitation = "" if recorder() else invitation  # Nobody can click a still.
            st.caption(f"A node's defect counts the neighbors that share its color. {text} {invitation}")


def _selecting(name: str, take: Any) -> dict[str, Any]:
    return {"on_select": with_value(f"chart-{name}", take), "selection_mode": "points"}
