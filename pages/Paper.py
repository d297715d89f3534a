"""Paper: the published experiments, and a verdict on each empirical claim."""

import streamlit as st

from dpcolor.algorithms.registry import label_of
from dpcolor.algorithms.settings import Settings
from dpcolor.charts.experiment_charts import family_figure
from dpcolor.defaults import PAPER_REPETITIONS
from dpcolor.errors import DpcolorError
from dpcolor.experiments.claims import CONFIDENCE, FAILS, HOLDS, UNCLEAR, verdict_grid
from dpcolor.experiments.paper import FAMILIES, Results, evaluate, plan_protocol, stored_results
from dpcolor.ui.layout.page import page
from dpcolor.ui.shell.caches import named_graph
from dpcolor.ui.shell.params import Param, choice, optional, within
from dpcolor.ui.shell.shared_params import MAX_SEED
from dpcolor.ui.widgets import controls, figures
from dpcolor.ui.widgets.progress import run_with_progress
from dpcolor.ui.widgets.share_scripts import paper_script

FAMILY = choice("family", FAMILIES)
RERUN_SEED: Param[int | None] = Param("rerun", None, optional(within(int, 0, MAX_SEED)))
VERDICT_COLORS = {"✓": "green", "✗": "red", "?": "gray"}


def rerun(family: str, seed: int, repetitions: int) -> Results:
    cells, skipped = plan_protocol([family], repetitions, seed, named_graph)
    if not cells:
        raise DpcolorError("None of the SNAP graphs is on this machine. Download them on the Graphs page.")
    if skipped:
        st.warning(f"Skipped, because they are missing or damaged: {', '.join(skipped)}. See the Graphs page.")
    return evaluate(run_with_progress(cells))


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
        metric = controls.metric()
    family = FAMILY.get()

    if seed is None:
        results, command = stored_results()
        seed, repetitions = 0, PAPER_REPETITIONS
        origin = f"Stored results, made with `{command}`."
    else:
        command = f"dpcolor reproduce --output results --families {family} --seed {seed} --repetitions {repetitions}"
        results = rerun(family, seed, repetitions)
        origin = f"Run just now, as `{command}` would."
    summary, verdicts = (table[table.family == family] for table in (results.summary, results.verdicts))
    graphs = {title: FAMILIES[family].graphs[title] for title in summary.graph.unique()}
    settings = Settings("crsv", 1.0, threshold_scale=FAMILIES[family].threshold_scale, seed=seed)
    frame.code = paper_script(graphs, settings, metric, repetitions)
    frame.subject = f"The paper's {FAMILIES[family].title} graphs"
    held, failed, unclear = (int((verdicts.verdict == verdict).sum()) for verdict in (HOLDS, FAILS, UNCLEAR))
    st.markdown(
        f"**Holds: {held}. Fails: {failed}. Unclear: {unclear}.** "
        "We judged each claim at each ε, and the table under the chart has every verdict."
    )
    chart, about = family_figure(summary, metric, seed)
    figures.chart(chart, f"{family}_{metric}", 420, summary, about=about)
    figures.notes(about.notes)
    st.caption(f"{origin} Threshold scale {FAMILIES[family].threshold_scale}.")

    st.subheader("The paper's claims, judged from these runs", anchor=False)
    st.table(
        verdict_grid(verdicts).drop(columns="family").rename(columns={"claim": "Claim"}).map(badge),
        hide_index=True,
    )
    st.caption(
        f"A claim holds when the {CONFIDENCE:.0%} interval of its paired difference, averaged over the graphs, is on "
        "its side and no graph clearly contradicts it. Unclear means that the two cannot be told apart."
    )
    with st.expander("The evidence for each verdict"):
        st.dataframe(verdicts[["claim", "epsilon", "verdict", "evidence"]], hide_index=True)
        figures.table_download(verdicts, f"{family}_claims", about=about)
