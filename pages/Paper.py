"""Paper: the published experiments, and a verdict on each empirical claim."""

from dataclasses import replace
from functools import partial

import streamlit as st

from dpcolor.algorithms.registry import label_of
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.experiment_charts import family_figure, paper_figure, verdicts_chart
from dpcolor.defaults import PAPER_REPETITIONS
from dpcolor.experiments.claims import CONFIDENCE, FAILS, HOLDS, UNCLEAR, verdict_grid
from dpcolor.experiments.graph_sets import FAMILIES
from dpcolor.experiments.paper import Results, evaluate, plan_protocol, stored_results
from dpcolor.ui.layout.page import page
from dpcolor.ui.shell.caches import named_graph
from dpcolor.ui.shell.params import Param, choice, optional, switch, within
from dpcolor.ui.shell.shared_params import MAX_SEED, PRESENT
from dpcolor.ui.shell.sizing import is_narrow
from dpcolor.ui.tune.graph_set import require_family
from dpcolor.ui.widgets import controls, figures
from dpcolor.ui.widgets.progress import run_and_preview
from dpcolor.ui.widgets.screens import second_screen
from dpcolor.ui.widgets.share_scripts import family_code, paper_script

FAMILY = choice("family", FAMILIES)
RERUN_SEED: Param[int | None] = Param("rerun", None, optional(within(int, 0, MAX_SEED)))
VERDICTS = switch("verdicts")
VERDICT_COLORS = {"✓": "green", "✗": "red", "?": "gray"}
RULE = (
    f"A claim holds when the {CONFIDENCE:.0%} interval of its paired difference, averaged over the graphs, is on "
    "its side and no graph clearly contradicts it. Unclear means that the two cannot be told apart."
)
HEIGHT = 420


def rerun(family: str, seed: int, repetitions: int, metric: str) -> Results:
    cells, skipped = plan_protocol([family], repetitions, seed, named_graph)
    require_family(bool(cells), skipped)
    return evaluate(run_and_preview(cells, partial(paper_figure, metric=metric), f"{family}_{metric}", HEIGHT))


def badge(cell: str) -> str:
    return f":{VERDICT_COLORS[cell[0]]}-badge[{cell}]" if cell[:1] in VERDICT_COLORS else cell


with page("Paper") as frame:
    with frame.controls:
        st.markdown("*Differentially Private Graph Coloring*, by Xie, Wu, Nguyen and Srinivasan (arXiv 2602.13460).")
        st.caption(
            f"Its protocol has {sum(len(f.graphs) for f in FAMILIES.values())} graphs, {PAPER_REPETITIONS} repetitions "
            "and the same ε per step, so its algorithms spend different totals. Compare shows them at equal totals."
        )
        st.caption(f"{label_of('unctr')} is its Algorithm 1, and {label_of('control')} is its Algorithm 2.")
        seed = RERUN_SEED.get()
        if seed is None:
            st.button("Rerun this family", on_click=RERUN_SEED.set, args=(0,), type="primary")
        else:
            st.number_input("First seed", 0, MAX_SEED, **RERUN_SEED.widget())
            repetitions = controls.repetitions()
            st.button("Back to the stored results", on_click=RERUN_SEED.set, args=(None,))
    with st.container(horizontal=True, gap="medium"):
        st.segmented_control(
            "Graphs",
            FAMILIES,
            format_func=lambda name: FAMILIES[name].title,
            required=True,
            **FAMILY.widget(),
        )
        metric, on_stage = controls.metric(), PRESENT.peek()
        shows_verdicts = second_screen(VERDICTS, "Results", "Verdicts")
    family = FAMILY.get()

    if seed is None:
        results, command = stored_results()
        seed, repetitions = 0, PAPER_REPETITIONS
        origin = f"Stored results, made with `{command}`."
    else:
        command = f"dpcolor reproduce --output results --families {family} --seed {seed} --repetitions {repetitions}"
        results = rerun(family, seed, repetitions, metric)
        origin = f"Run just now, as `{command}` would."
    summary, verdicts = (table[table.family == family] for table in (results.summary, results.verdicts))
    settings = Settings("crsv", 1.0, threshold_scale=FAMILIES[family].threshold_scale, seed=seed)
    frame.code = paper_script(
        family_code(f"paper:{family}", summary.graph.unique().tolist()), settings, metric, repetitions
    )
    frame.subject = f"The paper's {FAMILIES[family].title} graphs"
    held, failed, unclear = (int((verdicts.verdict == verdict).sum()) for verdict in (HOLDS, FAILS, UNCLEAR))
    st.markdown(f"**Holds: {held}. Fails: {failed}. Unclear: {unclear}.** We judged each claim at each ε.")
    chart, about = family_figure(summary, metric, seed)
    if not (on_stage and shows_verdicts):
        figures.chart(chart, f"{family}_{metric}", HEIGHT, summary, about=about)
        figures.notes(about.notes)
        st.caption(f"{origin} Threshold scale {FAMILIES[family].threshold_scale}.")
    if on_stage and shows_verdicts and not is_narrow():  # A chart grows with the slide, and a talk's file can hold it.
        figures.chart(verdicts_chart(verdicts), "verdicts", HEIGHT, about=replace(about, measure="Verdicts", notes=()))
        st.caption(RULE)
    elif shows_verdicts or not on_stage:
        st.subheader("The paper's claims, judged from these runs", anchor=False)
        grid = verdict_grid(verdicts).drop(columns="family").rename(columns={"claim": "Claim"})
        st.table(grid.map(badge), hide_index=True)
        st.caption(RULE)
        with st.expander("The evidence for each verdict"):
            st.dataframe(verdicts[["claim", "epsilon", "verdict", "evidence"]], hide_index=True)
            figures.table_download(verdicts, f"{family}_claims", about=about)
