"""Tune: which threshold scale to use on one graph or on many, whether to draw at once or in turn, and why."""

import streamlit as st

from dpcolor.algorithms.registry import ALGORITHMS, label_of
from dpcolor.algorithms.settings import Settings
from dpcolor.experiments.advice import outside_the_guarantee
from dpcolor.experiments.tuning import tunable
from dpcolor.text import escape_markdown
from dpcolor.ui.graphs import graph_choice
from dpcolor.ui.layout.page import page
from dpcolor.ui.shell import window
from dpcolor.ui.shell.params import choice, switch, update
from dpcolor.ui.shell.shared_params import BUDGET, EPSILON, PALETTE, PRESENT, SCALE, SEED
from dpcolor.ui.tune import graph_set
from dpcolor.ui.tune.graph_set import MEMBER, GraphSet
from dpcolor.ui.tune.picking import PICKED_SCALE
from dpcolor.ui.tune.search import Search
from dpcolor.ui.widgets import controls
from dpcolor.ui.widgets.screens import second_screen

BOTH = [name for name in tunable() if ALGORITHMS[name].uses_threshold]
SHOWN_TITLES = {name: "Both" if name == "both" else label_of(name) for name in (*BOTH, "both", *tunable())}
SHOWN, WHY = choice("tune", SHOWN_TITLES), switch("why")

# A link without `tune` names its cell by `scale`. Every link that this page writes has `tune`, even mid-run.
if not window.is_connected() and SCALE.name in st.query_params and SHOWN.name not in st.query_params:
    update({PICKED_SCALE.name: st.query_params[SCALE.name]})
SHOWN.set(SHOWN.peek())

with page("Tune") as frame:
    names = BOTH if SHOWN.peek() == "both" else [SHOWN.peek()]
    with frame.controls:
        own = graph_choice.picker()
        graph_set.menus(own)
        st.caption(escape_markdown(outside_the_guarantee(names[0])))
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
        only_why = second_screen(WHY, "Which", "Why") and PRESENT.peek()
        back = st.empty()

    chosen = graph_set.load(own)
    base = Settings(names[0], EPSILON.get(), BUDGET.get() == "step", palette=PALETTE.get(), seed=SEED.get())
    search = Search(frame, own, base, names, metric, repetitions, only_why)
    if isinstance(chosen, GraphSet) and MEMBER.get() in chosen.members:
        chosen = chosen.members[MEMBER.get()]
        back.button("← All graphs", on_click=MEMBER.set, args=("",))
    if isinstance(chosen, GraphSet):
        frame.subject = chosen.title
        search.on_many(chosen)
    else:
        frame.subject = None if chosen.graph == own else chosen.graph.name
        search.on_one(chosen)
