"""Publish: from the people and the pairs to teams that may go on the wall."""

import streamlit as st

from dpcolor.ui.graphs import graph_choice
from dpcolor.ui.publish import checks, files, plan, spending, teams
from dpcolor.ui.shell.frame import page

with page("Publish", sidebar=False) as frame:
    graph, ledger = graph_choice.current_graph(), spending.current_ledger()
    result, form = st.container(), st.container()
    if ledger.latest:
        is_current = ledger.is_about(graph)
        with result:
            if not is_current:
                st.info("These teams were made earlier, from other files than those that are loaded now.")
            teams.show(ledger.latest)
            spending.so_far(ledger)
        form = form.expander("Change the files or the settings, and make new teams")

    given, asked = form.columns((3, 2), gap="large")
    with given:
        files.ask(graph)
        n_people, obstacle = checks.check(graph)
    with asked:
        chosen = plan.ask(n_people)
        spending.button(ledger, graph, chosen, obstacle or chosen.obstacle(n_people or 0))
    frame.code = spending.script(graph, chosen)
