"""Publish: from the people and the pairs to teams that may go on the wall."""

import streamlit as st

from dpcolor.ui.graphs import graph_choice
from dpcolor.ui.layout.page import page
from dpcolor.ui.publish import checks, files, plan, spending, teams

with page("Publish", sidebar=False) as frame:
    graph, ledger = graph_choice.current_graph(), spending.current_ledger()
    above, form, below = st.container(), st.container(), st.container()
    if ledger.latest:
        if is_done := ledger.is_about(graph):
            # It closes after each release, so that the next one is never a click away.
            form = form.expander("Change the files or the settings, and make new teams", key=f"form-{ledger.turn}")
        else:
            below.subheader("Teams that you made from earlier files", anchor=False)
        with above if is_done else below:
            teams.show(ledger.latest)
            spending.so_far(ledger)

    given, asked = form.columns((3, 2), gap="large")
    with given:
        files.ask(graph)
        n_people, obstacle = checks.check(graph)
        files.offer_samples()
    with asked:
        chosen = plan.ask(n_people)
        spending.button(ledger, graph, chosen, obstacle or chosen.obstacle(n_people or 0))
    if st.session_state.pop("just_released", False):
        teams.scroll_up()
    frame.code = spending.script(graph, chosen)
