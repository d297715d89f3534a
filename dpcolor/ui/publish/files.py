"""The files of the people and of the pairs."""

from dataclasses import replace

import streamlit as st

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.release.matching import Match
from dpcolor.release.pairs import KEEP_APART, keep_apart_tables
from dpcolor.release.people import read_people
from dpcolor.report import GivenList, ReadReport
from dpcolor.text import escape_markdown
from dpcolor.ui.graphs import graph_choice, own_graph, uploads
from dpcolor.ui.graphs.own_graph import OwnGraph
from dpcolor.ui.graphs.uploads import File, Upload
from dpcolor.ui.publish.people_table import Review
from dpcolor.ui.shell import params
from dpcolor.ui.shell.pages import PAGES
from dpcolor.ui.shell.shared_params import GRAPH, choose_graph
from dpcolor.ui.shell.visitor import report_problem

_PEOPLE_ALONE = "list of people"
"""The format of a list whose pairs have not come yet. It is kept as a graph with no edges."""


def awaits_pairs(graph: Graph) -> bool:
    return graph.report.format == _PEOPLE_ALONE


def resume() -> None:
    """A link that names no graph opens this browser's own files."""
    if params.text_of(GRAPH.name) is None and (own := next(iter(own_graph.offered()), None)):
        choose_graph(own)


def ask(seen: Review) -> None:
    graph, people = seen.graph, seen.people
    is_loaded = own_graph.current() is not None and not uploads.refused()
    for_people, for_pairs = st.columns(2)
    with for_people:
        st.markdown("#### 1. The people", anchors=False)
        uploads.file_input("Everyone, one in each row. Their names will be public.", "people", _take_people)
        if is_loaded and people and not people.problem:
            _loaded(people.title, people.summary())
    with for_pairs:
        st.markdown("#### 2. The pairs", anchors=False)
        uploads.file_input("Two people who clash, in each row. These stay secret.", "pairs", _take_pairs)
        if is_loaded and not awaits_pairs(graph):
            columns = " and ".join(map(str, graph.report.layout.get("columns", ())))
            summary = f"was read from columns {columns}" if columns and not graph.report.holds else "is loaded"
            _loaded(graph.name, "says who is kept apart from whom" if graph.report.format == KEEP_APART else summary)
            st.page_link(PAGES["Graphs"].script, label="Check how it was read", icon=":material/rule:")


def offer_samples() -> None:
    if uploads.refused():
        return
    name = GRAPH.get()
    if own_graph.is_own(name):
        graph_choice.menu("Or try a sample", name)
    else:
        start = "Your own files are in the menu below." if own_graph.offered() else "No files yet?"
        st.info(f"{start} The teams will be made for **{escape_markdown(graph_choice.title())}**, as a trial.")
        graph_choice.menu("Or choose another graph", name.partition(":")[0])


def _loaded(file_name: str, summary: str) -> None:
    st.markdown(f":gray[:material/description:] **{escape_markdown(file_name)}** {escape_markdown(summary)}.")


def _take_people(files: list[File]) -> None:
    file, upload, own = files[0], uploads.latest(), own_graph.current()
    given = GivenList(file.data, file.name)
    try:
        read_people(given)  # So that its faults are not blamed on the pairs.
    except DpcolorError as error:
        return report_problem(str(error))
    has_own_pairs = upload.file != upload.nodes if upload else own and not awaits_pairs(own.graph)
    if not has_own_pairs and keep_apart_tables(file.data, file.name):
        upload = Upload(file)
    return _use(given, upload and upload.with_nodes(file), own_graph.adopt)


def revise(given: GivenList) -> None:
    """After the owner has chosen columns or rows."""
    _use(given, uploads.latest(), own_graph.revise)


def _use(given: GivenList, upload: Upload | None, keep: uploads.Keep) -> None:
    if upload:
        return uploads.read_own(replace(upload, people=given), keep)
    # An edited graph or a workspace has no file to read again.
    pairs = replace(Graph.from_edges((), name=given.name), report=ReadReport(_PEOPLE_ALONE))
    if (own := own_graph.current()) and not awaits_pairs(own.graph):
        pairs = own.graph
    try:
        keep(OwnGraph(Match(pairs, read_people(given)).renamed()))
    except DpcolorError as error:
        report_problem(str(error))
    return None


def _take_pairs(files: list[File]) -> None:
    """The list of people stays, so that a typo can be fixed with one upload."""
    upload, own = uploads.latest(), own_graph.current()
    given = (upload and upload.people) or (own.graph.report.given_list if own else None)
    if given and given.member:  # That list was part of the file that is being replaced.
        given = None
    nodes = File(given.name, given.content) if given and isinstance(given.content, bytes) else None
    uploads.read_own(Upload(files[0], nodes, people=given))
