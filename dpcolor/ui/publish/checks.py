"""What the owner must see to before anything is spent. These messages quote the pairs, so they are never published."""

from collections.abc import Hashable
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import streamlit as st

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.release.node_set import unlisted_names
from dpcolor.release.publish import prepare_release, row_cost
from dpcolor.text import escape_markdown, quoted
from dpcolor.ui.graphs import own_graph, read_options, uploads
from dpcolor.ui.publish import files
from dpcolor.ui.shell.shared_params import GRAPH

_MOST_SHOWN = 30
_FIX_THE_FILES = "First see to the message about your files."
_SWAPPED = "Are the files swapped, or the same file twice? Upload everyone's names under 1, and the pairs under 2."


class Checked(NamedTuple):
    n_people: int | None = None
    """Known only once it is public."""
    obstacle: str = ""


def check(graph: Graph) -> Checked:
    upload = uploads.latest()
    if early := files.waiting():
        return Checked(len(early.names), "First upload the pairs.")
    if upload and uploads.refused():
        st.error(f"**{escape_markdown(upload.file.name)} is not loaded.** {_SWAPPED if upload.nodes else ''}")
        read_options.show(typed=upload.typed)
        return Checked(obstacle=_FIX_THE_FILES)
    if graph.report.listed == ():
        name = escape_markdown(upload.nodes.name) if upload and upload.nodes else "This"
        st.error(
            f"**{name} cannot be the list of people.** It holds pairs, or it has several columns and none is "
            f"headed Name. {_SWAPPED}"
        )
        return Checked(obstacle=_FIX_THE_FILES)
    # Names that the list lacks are shown below, with their matches.
    doubts = tuple(doubt for doubt in graph.report.doubts if "node list lacks" not in doubt)
    read_options.show_doubts(replace(graph.report, doubts=doubts), upload, to_publish=True)
    if graph.report.holds:
        return Checked(obstacle=_FIX_THE_FILES)
    try:
        prepared = prepare_release(graph)
    except DpcolorError as error:
        st.error(escape_markdown(error))
        return Checked(obstacle=_FIX_THE_FILES)

    if cost := row_cost(graph):
        st.warning(cost)
    if not prepared.listed:
        if own_graph.current() and not _vouched_for():
            return Checked(obstacle="First upload the list of people.")
    elif graph.n_edges and not prepared.graph.n_edges:
        st.error(f"**No pair names two people on the list.** {_SWAPPED} Both need each full name in one cell.")
        return Checked(obstacle=_FIX_THE_FILES)
    elif (unlisted := unlisted_names(graph, prepared.graph.labels, _MOST_SHOWN)) and not _left_out(unlisted):
        return Checked(prepared.graph.n_nodes, "First correct the names that the list lacks, or leave their pairs out.")
    return Checked(prepared.graph.n_nodes)


def _vouched_for() -> bool:
    st.warning(
        "**The list of people is missing.** Every name goes on the wall, and a name that is copied from the pairs "
        "shows that this person clashes with someone."
    )
    return _tick("The loaded names are public, and would be the same whoever clashed")


def _left_out(unlisted: dict[Hashable, list[Hashable]]) -> bool:
    lines = [
        f"{quoted(name)}: did you mean {' or '.join(map(quoted, like))}?" if like else quoted(name)
        for name, like in islice(unlisted.items(), _MOST_SHOWN)
    ]
    lines += [f"and {len(unlisted) - _MOST_SHOWN:,} more"] * (len(unlisted) > _MOST_SHOWN)
    st.warning(
        "**The pairs use names that are not on the list.** Correct either file and upload it again. That costs no ε.\n"
        + "".join(f"\n- {escape_markdown(line)}" for line in lines)
    )
    return _tick("Leave these names and their pairs out")


def _tick(label: str) -> bool:
    """It holds for these files only."""
    return st.checkbox(label, key=f"{label} {GRAPH.peek()}")
