"""What the owner must see to before anything is spent. These messages quote the pairs, so they are never published."""

from dataclasses import replace
from typing import NamedTuple

import streamlit as st

from dpcolor.graph import Graph
from dpcolor.release.matching import Match
from dpcolor.release.pairs import about_the_pairs
from dpcolor.release.publish import row_cost
from dpcolor.text import count, escape_markdown
from dpcolor.ui.graphs import own_graph, read_options, uploads
from dpcolor.ui.graphs.wording import of_people
from dpcolor.ui.publish import files
from dpcolor.ui.publish.people_table import Review
from dpcolor.ui.shell.shared_params import GRAPH

_FIX_THE_FILES = "First see to the message about your files."
_SWAPPED = "Are the files swapped, or the same file twice? Upload everyone's names under 1, and the pairs under 2."


class Checked(NamedTuple):
    graph: Graph | None = None
    """On the people, once they are public."""
    obstacle: str = ""


def check(seen: Review) -> Checked:
    graph, people, upload = seen.graph, seen.people, uploads.latest()
    if upload and uploads.refused():
        st.error(f"**{escape_markdown(upload.file.name)} is not loaded.** {_SWAPPED if upload.nodes else ''}")
        read_options.show(typed=upload.typed, words=of_people)
        return Checked(obstacle=_FIX_THE_FILES)
    if problem := seen.error or (people and people.problem):
        st.error(escape_markdown(of_people(problem)))
        return Checked(obstacle=_FIX_THE_FILES if seen.error else "First choose the column of names.")
    if people and people.remarks:
        st.info("\n\n".join(map(escape_markdown, people.remarks)))
    if seen.match and files.awaits_pairs(graph):
        return Checked(seen.match.graph, "First upload the pairs.")
    if seen.match and seen.match.lists_pairs:
        st.error(f"**{escape_markdown(seen.match.people.title)} seems to hold pairs.** {_SWAPPED}")
        return Checked(obstacle=_FIX_THE_FILES)
    doubts = about_the_pairs(graph.report)
    report = replace(graph.report, doubts=doubts, unsettled=tuple(d for d in graph.report.unsettled if d in doubts))
    if doubts or report.holds:
        st.markdown(f"Check how **{escape_markdown(graph.name)}** was read.")
    read_options.show_doubts(report, upload, to_publish=True, words=of_people)
    if report.holds:
        return Checked(obstacle=_FIX_THE_FILES)

    if cost := row_cost(graph):
        st.warning(of_people(cost))
    if seen.match:
        return Checked(seen.match.graph, _ask_about(seen.match, seen.suggestions))
    if own_graph.current() and not _vouched_for(graph):
        return Checked(obstacle="First upload the list of people.")
    return Checked(graph)


def _ask_about(match: Match, suggestions: str) -> str:
    """What stands in the way."""
    if match.pairs.n_edges and not match.graph.n_edges:
        st.error(f"**No pair names two people on the list.** {_SWAPPED} Or choose another column of names.")
        return _FIX_THE_FILES
    obstacle = ""
    if match.strangers and not _left_out(match, suggestions):
        obstacle = "First correct the names that the list lacks, or leave their pairs out."
    if match.is_everyone_paired:
        st.warning(
            "**Everyone on the list is in a pair. Are these the right files?** If the list has only people who "
            "clash, publishing it shows who they are."
        )
        if not _tick("The list has everyone, and would be the same whoever clashed"):
            obstacle = obstacle or "First say whether the list has everyone."
    return obstacle


def _vouched_for(graph: Graph) -> bool:
    st.warning(
        "**The list of people is missing.** Every name goes on the wall, and a name that is copied from the pairs "
        "shows that this person clashes with someone."
    )
    st.dataframe({"Loaded names": graph.names}, height=180)
    return _tick("The loaded names are public, and would be the same whoever clashed")


def _left_out(match: Match, suggestions: str) -> bool:
    ask = " Are these the right files?" * match.are_many_dropped
    with st.container(height=240 if len(match.strangers) > 6 else "content", border=False):
        st.warning(
            f"**The list lacks a name in {match.dropped:,} of {count(match.pairs.n_edges, 'pair')}.{ask}** "
            f"Correct either file and upload it again. That costs no ε.\n{suggestions}"
        )
    return _tick("Leave these names and their pairs out", match.dropped)


def _tick(label: str, *about: object) -> bool:
    """It holds for these files only."""
    return st.checkbox(label, key=f"{label} {GRAPH.peek()} {about}")
