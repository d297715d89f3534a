import re

import pytest
import streamlit as st

import dpcolor
from dpcolor.sources.workspace import Workspace, save_workspace
from dpcolor.ui.publish import spending
from dpcolor.ui.publish.spending import Ledger
from dpcolor.ui.shell import visitor
from tests.app.visiting import shown_code, visit
from tests.office import CLASHES, MEANT, MISTYPED, PAIR_ROWS, PAIRS, PEOPLE, STAFF, STAFF_ROWS, TYPO, workbook
from tests.test_release_neighbors import compare

FOR_PEOPLE, FOR_PAIRS = 0, 1


def give(app, place, *files):
    uploader = app.main.file_uploader[place]
    files = [(*file, "text/plain") for file in files]
    uploader.set_value(files if uploader.accept_multiple_files else files[0]).run()
    assert not app.exception
    return app


def office(people=STAFF, pairs=CLASHES, **link):
    return give(give(visit("Publish", **link), FOR_PEOPLE, people), FOR_PAIRS, pairs)


def words(elements):
    return re.sub(r"[\\*\u2060]", "", " ".join(element.value for element in elements))


def spend_button(app):
    return next(button for button in app.button if "spend" in button.label)


def spend(app):
    assert not spend_button(app).disabled, words([*app.error, *app.warning])
    spend_button(app).click().run()
    assert not (app.exception or app.error)
    return next(kept.latest for kept in reversed(app.session_state.kept.values()) if isinstance(kept, Ledger))


def to_publish(app):
    return app.switch_page("pages/Publish.py").run()


def test_a_sample_needs_no_upload_and_ignores_explore_s_settings():
    app = visit("Publish", graph="karate", algorithm="greedy", epsilon=16, palette=2)
    release = spend(app)
    assert (release.palette, release.privacy.epsilon, release.privacy.algorithm) == (6, 2, "noisygraph")
    assert shown_code(app)["release"].privacy == release.privacy


def test_what_is_said_before_spending_does_not_depend_on_the_pairs():
    few = "few.xlsx", workbook(Sheet1=PAIR_ROWS[:4])
    said = [words([*app.columns[-1].markdown, *app.columns[-1].caption]) for app in (office(), office(pairs=few))]
    assert said[0] == said[1]
    assert all(part in said[0] for part in ("88.1%", "about 15%", "expect about 2%", "gets 10 people", "noisygraph"))


def test_a_typo_is_shown_first_and_correcting_it_keeps_the_count():
    app = office(pairs=MISTYPED)
    assert len(app.warning) == 1
    assert f"'{TYPO}': did you mean '{MEANT}'" in words(app.warning)
    assert spend_button(app).disabled
    app.checkbox[0].check().run()
    assert sorted(spend(app).labels) == sorted(PEOPLE)

    give(app, FOR_PAIRS, CLASHES)
    assert not app.warning
    assert "Spent so far: ε = 2, in 1 release" in words(app.markdown)
    assert "earlier files" in words(app.subheader)
    spend(app)
    assert "Spent so far: ε = 4, in 2 releases. That protects little" in words(app.warning)


def test_a_release_outlives_reruns_and_a_visit_to_a_sample():
    app = office()
    release, own = spend(app), app.selectbox("graph_picker").value
    app.selectbox("graph_picker").select("florentine").run()
    assert "from your own files" in words(app.subheader)
    spend(app)
    assert "6 teams for 15 people" in words(app.markdown)
    app.selectbox("graph_picker").select(own).run()
    assert "6 teams for 60 people" in words(app.markdown)
    assert app.session_state.kept["releases of own"].latest is release


def test_two_releases_in_one_turn_show_and_cost_one():
    graph, ledger = dpcolor.load_graph("florentine"), Ledger()
    first, second = (dpcolor.private_release(graph, epsilon=1, nodes_are_public=True) for _ in range(2))
    for release in (first, second):
        ledger.start(0, lambda release=release: ledger.record(release, graph))
    ledger.making.result()
    assert (ledger.latest is first, ledger.total) == (True, 1)


def as_csv(name, rows):
    return name, "\n".join(map(",".join, rows)).encode()


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("people", "pairs"),
    [
        (CLASHES, STAFF),
        (CLASHES, CLASHES),
        (STAFF, STAFF),
        (as_csv("pairs.csv", PAIRS), as_csv("staff.txt", zip(PEOPLE))),
        (as_csv("pairs.csv", [("Name", "Clashes with"), *PAIRS]), STAFF),
        (as_csv("pairs.csv", [("Name", "Clashes with"), *PAIRS]),) * 2,
    ],
)
def test_swapped_or_repeated_files_spend_nothing_and_can_be_put_right(people, pairs, order):
    app = visit("Publish")
    for place, file in [(FOR_PEOPLE, people), (FOR_PAIRS, pairs)][::order]:
        give(app, place, file)
    assert spend_button(app).disabled
    assert app.error or app.warning
    for place, file in [(FOR_PEOPLE, STAFF), (FOR_PAIRS, CLASHES)][::order]:
        give(app, place, file)
    assert sorted(spend(app).labels) == sorted(PEOPLE)


@pytest.mark.parametrize(("teams", "cause"), [(1, "With one team"), (61, "too many for 60 people")])
def test_a_senseless_number_of_teams_spends_nothing(teams, cause):
    app = office(teams=teams)
    assert (spend_button(app).disabled, cause in words(app.markdown)) == (True, True)


def test_a_huge_epsilon_is_said_to_protect_little():
    app = office(spend=1000)
    assert "ε = 1,000 protects little" in words(app.warning)
    assert spend(app).privacy.epsilon == 1000


def test_without_a_list_the_owner_must_vouch_for_each_upload():
    app = give(visit("Publish"), FOR_PAIRS, CLASHES)
    assert spend_button(app).disabled
    app.checkbox[0].check().run()
    assert spend(app).privacy.node_set == "declared"
    assert spend_button(give(app, FOR_PAIRS, MISTYPED)).disabled


def test_a_doubt_is_settled_on_the_page():
    app = office(("staff.txt", b"Name\na\nb\nc\nx"), ("pairs.csv", b"x,y\na,b\nb,c"), teams=2)
    assert spend_button(app).disabled
    app.selectbox(key="doubt-0-header").select("yes").run()
    assert spend(app).labels == ("a", "b", "c", "x")


def test_a_file_that_cannot_be_read_does_not_release_the_one_before():
    app = give(office(), FOR_PAIRS, ("empty.csv", b"\n"))
    assert spend_button(app).disabled
    assert len(spend(give(app, FOR_PAIRS, CLASHES)).labels) == 60


def test_a_list_that_cannot_be_read_is_named_and_changes_nothing():
    app = give(office(), FOR_PEOPLE, ("staff.pdf", b"%PDF-1.4\n\0"))
    assert "staff.pdf cannot be read as the list of people" in words(app.error)
    assert len(spend(app).labels) == 60


def test_a_heading_that_would_join_a_team_is_pointed_out():
    assert not office().info
    assert "'Who is in' is a person" in words(office(as_csv("staff.csv", zip(["Who is in", *PEOPLE]))).info)


def test_one_workbook_may_hold_both():
    both = "office.xlsx", workbook(People=STAFF_ROWS, Pairs=PAIR_ROWS)
    for app in (office(both, both), give(visit("Publish"), FOR_PAIRS, both)):
        assert len(spend(app).labels) == 60


def edited(app):
    app.button_group(key="widget-source").set_value("edit").run()
    app.selectbox(key="edit-One end").select(PEOPLE[1])
    app.selectbox(key="edit-Other end").select(PEOPLE[2]).run()
    return next(button for button in app.button if button.label.endswith("this edge")).click().run()


@pytest.mark.parametrize("then", [lambda app: app, edited, lambda app: give(app, 0, MISTYPED)])
def test_a_list_from_another_page_is_the_node_set(then):
    app = to_publish(then(give(visit("Graphs"), 0, MISTYPED, STAFF)))
    (only,) = app.checkbox
    assert only.label.startswith("Leave")
    only.check().run()
    assert sorted(spend(app).labels) == sorted(PEOPLE)


@pytest.mark.parametrize("order", [1, -1])
def test_a_workspace_can_be_given_a_list(order):
    saved = save_workspace(Workspace(dpcolor.Graph.from_edges(PAIRS), "Publish", {}))
    app = visit("Publish")
    for place, file in [(FOR_PEOPLE, STAFF), (FOR_PAIRS, ("workspace.json", saved.encode()))][::order]:
        give(app, place, file)
    assert sorted(spend(app).labels) == sorted(PEOPLE)


def on_the_page(pairs, name, people, options, folder):
    app = office(("people", people), (name, pairs), teams=2)
    for box in app.checkbox:
        box.check().run()
    return None if spend_button(app).disabled else spend(app).to_bytes()


def test_one_more_pair_changes_one_edge_and_no_name(monkeypatch):
    kinds = ["gexf", "graphml", "json", "edgelist", "edgelist, keep apart", "pajek"]
    outcomes = [compare(on_the_page, kind, seed, monkeypatch) for seed, kind in enumerate(kinds)]
    assert outcomes.count(1) >= 2


def test_the_owner_picks_the_columns_where_the_list_does_not_say():
    app = office(as_csv("staff.csv", [("Kept", "Called", "No"), *((*name.split()[::-1], "") for name in PEOPLE)]))
    app.multiselect("name_columns").set_value([]).run()
    assert spend_button(app).disabled
    assert "It has 'Kept', 'Called', 'No'" in words(app.error)
    app.multiselect("name_columns").set_value(["Called", "Kept"]).run()
    assert sorted(spend(app).labels) == sorted(PEOPLE)


def test_a_list_of_only_those_who_clash_is_asked_about():
    sheet = as_csv("both.csv", [("Name", "Avoids", "Notes"), ("Ada", "Ben", ""), ("Ben", "Cy", ""), ("Cy", "Ada", "")])
    app = office(sheet, sheet, teams=2)
    assert (spend_button(app).disabled, "Are these the right files?" in words(app.warning)) == (True, True)


def test_the_page_speaks_of_people_and_pairs():
    for files in [
        (CLASHES, STAFF),
        (STAFF, STAFF),
        (STAFF, ("p.csv", b"\n")),
        (("staff.pdf", b"%PDF-1.4\n\0"), CLASHES),
    ]:
        app = office(*files)
        assert not re.search(r"(?i)\b(node|edge)", words([*app.error, *app.warning, *app.info]))


def test_teams_outlast_a_run_of_the_page_that_is_stopped(monkeypatch):
    app = office()
    with monkeypatch.context() as patch:  # A click on another control stops the run as `st.stop` does.
        patch.setattr(spending, "wait_for_teams", lambda *_: st.stop())
        spend_button(app).click().run()
    assert "Spent so far: ε = 2, in 1 release" in words(app.run().markdown)


def test_after_a_restart_the_page_says_what_was_lost(monkeypatch):
    monkeypatch.setattr(type(st.context), "cookies", {visitor.COOKIE: f"{'a' * 32}_2.000000"})
    assert "no longer has your files, or the teams that you made for ε = 2" in words(visit("Publish").warning)
    app = office()
    spend(app)
    assert "Spent so far: ε = 4, in 1 release and those that the server lost" in words(app.warning)
