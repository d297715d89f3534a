"""Everyone whom a release would name, for the owner to see and to correct."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import pandas as pd
import streamlit as st

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.release.matching import Match
from dpcolor.release.node_set import people_of
from dpcolor.release.people import People, read_people
from dpcolor.report import GivenList
from dpcolor.text import escape_markdown, quoted
from dpcolor.ui.shell.params import with_value
from dpcolor.ui.shell.shared_params import GRAPH

_ROW_PIXELS, _ROWS_SHOWN, _ASIDE_SHOWN = 30, 18, 5
_MOST_SUGGESTED = 1000


@dataclass(frozen=True)
class Review:
    """A graph's list, read and matched once."""

    graph: Graph
    people: People | None = None
    match: Match | None = None
    error: str = ""

    @cached_property
    def suggestions(self) -> str:
        """The names that the list lacks, in Markdown."""
        strangers = list(self.match.strangers.items()) if self.match else []
        lines = [
            f"{quoted(name)}: did you mean {' or '.join(map(quoted, like))}?" if like else quoted(name)
            for name, like in strangers[:_MOST_SUGGESTED]
        ]
        lines += [f"and {len(strangers) - len(lines):,} more"] * (len(strangers) > len(lines))
        return "".join(f"\n- {escape_markdown(line)}" for line in lines)

    @cached_property
    def table(self) -> pd.DataFrame:
        entries = self.people.entries if self.people else ()
        several = len({entry.table for entry in entries}) > 1
        rows = [
            (
                not entry.aside,
                str(entry.name),
                f"Set aside: {entry.aside}" if entry.aside else ", ".join(entry.cells("group", "id")),
                f"{entry.table.sheet}, " * several + str(entry.line.number),
            )
            for entry in entries
        ]
        return pd.DataFrame(rows, columns=["In a team", "Name", "About", "Row"])


def review(graph: Graph) -> Review:
    if (last := st.session_state.get("review")) is None or last.graph is not graph:
        last = Review(graph)
        try:
            if people := people_of(graph):
                people = people if people.given else read_people(GivenList([["Name"], *([n] for n in people.names)]))
                last = Review(graph, people)
                last = Review(graph, people, Match(graph, people))
        except DpcolorError as error:
            last = replace(last, error=str(error))
        st.session_state.review = last
    return last


def show(seen: Review, revise: Callable[[GivenList], None]) -> None:
    if not (people := seen.people) or not (given := people.given):
        return

    def picked(columns: list[str | int]) -> None:
        revise(replace(given, columns=tuple(columns)))

    def ticked(changes: Any) -> None:
        ticks = {people.entries[int(row)].row: cells["In a team"] for row, cells in changes["edited_rows"].items()}
        revise(replace(given, ticks={**given.ticks, **ticks}))

    if len(people.headings) > 1 or people.problem:
        st.session_state.name_columns = list(people.columns)
        st.multiselect(
            "The column of names. Choose two for first and last names.",
            people.headings,
            format_func=people.headings.__getitem__,
            key="name_columns",
            on_change=with_value("name_columns", picked),
        )
    if people.problem:
        return
    aside = people.set_aside()
    said = [f"Set aside: {', '.join(aside[:_ASIDE_SHOWN])}{' and more' * (len(aside) > _ASIDE_SHOWN)}."] * bool(aside)
    st.caption(escape_markdown(" ".join(["Each ticked name will be published. Untick a row to leave it out.", *said])))
    key = f"people-{GRAPH.peek()}-{given.columns}"
    st.data_editor(
        seen.table,
        height=_ROW_PIXELS * min(len(seen.table), _ROWS_SHOWN) + 38,
        row_height=_ROW_PIXELS,
        hide_index=True,
        column_config={"In a team": st.column_config.CheckboxColumn(width=90, pinned=True)},
        disabled=list(seen.table.columns[1:]),
        key=key,
        on_change=with_value(key, ticked),
    )
