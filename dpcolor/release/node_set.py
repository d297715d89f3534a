"""Where the people of a release come from, and what their owner is told of them."""

import re
import zlib
from dataclasses import replace
from typing import Any

from dpcolor.errors import DpcolorError, ReadError
from dpcolor.graph import Graph, as_graph
from dpcolor.python_data import is_own_node_set
from dpcolor.release.matching import Match
from dpcolor.release.people import People, read_people
from dpcolor.report import Columns, GivenList
from dpcolor.sources.reading.node_list import given_list
from dpcolor.text import count, quoted, some

WHY_A_NODE_SET = (
    "A release publishes every node's name, and a name that comes from an edge list shows that the node has an edge. "
    "So it needs a list of the nodes made without the edges, or your word that the names are public whatever the edges."
)
LISTS_PAIRS = "seems to list pairs, or edges, which a release would publish. Are the files the same, or swapped?"
_MOST_ROWS_TOLD = 20


def people_of(graph: Graph, nodes: Any = None, columns: Columns | None = None) -> People | None:
    """Those of `nodes`, or else of the list that came with the graph. None without a list.

    A graph given as `nodes`, or this graph's own `labels`, is only the owner's word, so it yields to a list.
    """
    if isinstance(nodes, People):
        return nodes
    if nodes is None or nodes is graph.labels or is_own_node_set(nodes):
        given, nodes = graph.report.given_list, graph.report.listed
        if not given and nodes == ():
            raise DpcolorError(
                "The list that came with the graph cannot be published: it holds edges, or it does not say which "
                "column has the names, or this copy of the graph could not carry it. Give the list again."
            )
    elif re.search("Edge.*View", type(nodes).__name__):
        raise DpcolorError(f"The list {LISTS_PAIRS}")
    else:
        given = given_list(nodes, None)
    if given:
        given = given if columns is None else replace(given, columns=columns)
        return read_people(given, holds_pairs=is_both(given, graph.report.checksum))
    try:
        return None if nodes is None else People.named(nodes)
    except TypeError:
        raise DpcolorError("nodes must be names, a table of them, or a file of them.") from None


def vouched_people(graph: Graph, nodes: Any) -> tuple[People | None, bool]:
    """For a graph with no list: those of another graph that is given as `nodes`, and whether that has a list."""
    if nodes is None or nodes is graph.labels:
        return None, False
    other = as_graph(nodes) if hasattr(nodes, "edges") else Graph.from_edges((), nodes)
    listed = people_of(other)
    return listed or People(other.labels), listed is not None


def is_both(given: GivenList, checksum: int | None) -> bool:
    """Whether the list is also the file of the pairs."""
    return not given.member and isinstance(given.content, bytes) and zlib.crc32(given.content) == checksum


def check_people(people: People) -> None:
    if people.problem:
        raise ReadError(f"{people.problem} Set node_column to its heading or number, or to two joined by a comma.")
    if not people.names:
        aside = f" These were set aside: {', '.join(people.set_aside()[:3])}." if people.set_aside() else ""
        raise DpcolorError(f"{people.title} is empty.{aside}")


def check_match(match: Match) -> None:
    people = match.people
    if match.lists_pairs:
        raise DpcolorError(f"{people.title} {LISTS_PAIRS}")
    if people.given and is_both(people.given, match.pairs.report.checksum) and match.is_everyone_paired:
        raise DpcolorError(
            f"{people.title} is both the list and the pairs, and everyone in it is in a pair. It may name only the "
            "people who have edges, which a release would publish. Give a separate file that lists everyone."
        )


def owners_note(match: Match) -> str:
    """Whatever was left out of either file."""
    people, told = match.people, []
    if match.dropped:
        told.append(
            f"Dropped {match.dropped:,} of {count(match.pairs.n_edges, 'edge')}, because the node list lacks "
            f"{some([*match.strangers])}, or has several people by that name."
        )
        likely = [(name, like) for name, like in match.strangers.items() if like][:_MOST_ROWS_TOLD]
        told += [f"Is {quoted(name)} meant to be {' or '.join(map(quoted, like))}?" for name, like in likely]
        if not match.graph.n_edges:
            told.append(f"No edge is left. The list has {some(people.names, 2)}. Are the files swapped?")
        elif match.are_many_dropped:
            told.append("Are these the right files? A list of only the people who clash must not be published.")
    if aside := people.set_aside():
        more = f" and {len(aside) - _MOST_ROWS_TOLD:,} more" * (len(aside) > _MOST_ROWS_TOLD)
        told.append(
            f"{people.title}: set aside {', '.join(aside[:_MOST_ROWS_TOLD])}{more}. "
            "If one is a person, make its row look like the others, or put it back on the Publish page."
        )
    return " ".join([*told, *people.remarks])
