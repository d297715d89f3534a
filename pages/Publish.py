"""Publish: from the people and the pairs to teams that may go on the wall."""

import streamlit as st

from dpcolor.ui.graphs import graph_choice
from dpcolor.ui.layout.page import page
from dpcolor.ui.publish import checks, files, people_table, plan, spending, teams

with page("Publish", sidebar=False) as frame:
    files.resume()
    spending.say_what_was_lost()
    try:
        graph = graph_choice.current_graph()
    except graph_choice.MissingGraph:
        spending.show_teams(spending.newest_ledger())  # They outlast the files.
        raise
    ledger, newest = spending.current_ledger(), spending.newest_ledger()
    turn = newest.turn
    above, form, below = st.container(), st.container(), st.container()
    is_earlier = newest is ledger and not ledger.is_about(graph)
    if newest.latest and is_earlier:
        below.subheader("Teams that you made from earlier files", anchor=False)
    elif newest.latest and newest is ledger:
        # It closes after each release, so that the next one is never a click away.
        form = form.expander("Change the files or the settings, and make new teams", key=f"form-{turn}")
    elif newest.latest:
        above.subheader("The teams that you made from your own files", anchor=False)
    with below if is_earlier else above:
        spending.show_teams(newest)

    given, asked = form.columns((3, 2), gap="large")
    with given:
        seen = people_table.review(graph)
        files.ask(seen)
        on_people, obstacle = checks.check(seen)
        people_table.show(seen, files.revise)
        files.offer_samples()
    with asked:
        n_people = on_people.n_nodes if on_people else None
        chosen = plan.ask(n_people)
        spending.button(ledger, graph, on_people, chosen, obstacle or chosen.obstacle(n_people or 0))
        spending.wait_for_teams(newest, turn)
    if st.session_state.pop("just_released", False):
        teams.scroll_up()
    frame.code = spending.script(graph, chosen)
