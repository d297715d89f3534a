"""The public node set of a release."""

import re
from collections.abc import Hashable, Sequence
from difflib import get_close_matches
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph, as_graph, build_graph
from dpcolor.python_data import is_own_node_set, is_table
from dpcolor.sources.reading.list_faults import holds_edges
from dpcolor.sources.reading.loading import is_source
from dpcolor.sources.reading.node_list import open_node_list
from dpcolor.text import count, quoted, some

WHY_A_NODE_SET = (
    "A release publishes every node's name, and a name that comes from an edge list shows that the node has an edge. "
    "So it needs a list of the nodes made without the edges, or your word that the names are public whatever the edges."
)
_MOST_COMPARISONS = 100_000


def public_nodes(graph: Graph, nodes: Any = None, column: str | None = None) -> tuple[Sequence[Hashable], bool]:
    """The names that a release of the graph publishes, and whether they come from a list and not the owner's word.

    They are `nodes`, or else the list that came with the graph, or else the graph's own. A graph given as `nodes`, or
    this graph's own `labels`, is only the owner's word, so it yields to a list.
    """
    if nodes is graph.labels:
        nodes = None
    if nodes is not None and not is_own_node_set(nodes):
        return _listed_nodes(graph, nodes, column), True
    if graph.report.listed is None:
        if nodes is None:
            return graph.labels, False
        return public_nodes(as_graph(nodes) if hasattr(nodes, "edges") else Graph.from_edges((), nodes))
    if not graph.report.listed:
        raise DpcolorError(
            "The node list that came with the graph cannot be published: it holds edges, or it does not say which "
            "column has the names. Give the release a list of the names alone, headed with the word name."
        )
    return _listed_nodes(graph, graph.report.listed, None), True


def _listed_nodes(graph: Graph, nodes: Any, column: str | None) -> Sequence[Hashable]:
    """The distinct names in a file, a table or a collection."""
    try:
        table = open_node_list(nodes, column, to_publish=True)
        place = table.place(column) if is_source(nodes) or is_table(nodes) else 0
        if re.search("Edge.*View", type(nodes).__name__) or holds_edges(table.columns, table.titles, place, graph):
            raise DpcolorError(
                "The node list seems to hold edges, which a release would publish. Give a list of the nodes that "
                "was made without the edges. Are the two files the same, or swapped?"
            )
        labels = Graph.from_edges((), table.columns[place]).labels
    except TypeError:
        raise DpcolorError("nodes must be names, a table of them, or a file of them.") from None
    if not labels:
        raise DpcolorError("The node list is empty.")
    return labels


def on_nodes(graph: Graph, listed: Sequence[Hashable]) -> tuple[Graph, str]:
    """The graph on exactly the listed nodes, and what its owner alone may be told of the edges that this drops."""
    if listed is graph.labels:
        return graph, ""
    ends = _places(graph, listed)[graph.edges]
    kept = ends[(ends[:, 0] >= 0) & (ends[:, 1] >= 0)]

    note = ""
    if dropped := graph.n_edges - len(kept):
        unlisted = unlisted_names(graph, listed, most_matched=4)
        note = (
            f"Dropped {dropped:,} of {count(graph.n_edges, 'edge')}, because the node list lacks {some([*unlisted])}."
        )
        note += "".join(f" Is {quoted(name)} meant to be {quoted(like[0])}?" for name, like in unlisted.items() if like)
        if not len(kept):
            note += f" No edge is left. The list has {some(listed, 2)}: if it is a table, choose its node column."
    return build_graph(listed, kept[:, 0], kept[:, 1]), note


def unlisted_names(graph: Graph, listed: Sequence[Hashable], most_matched: int = 100) -> dict[Hashable, list[Hashable]]:
    """Each name that has an edge and that the list lacks, with up to three listed names like it, the likeliest first.

    This is for the owner alone. Only the first few get matches, since each is compared with the whole list.
    """
    unlisted = [graph.labels[v] for v in np.flatnonzero((_places(graph, listed) < 0) & (graph.degrees > 0))]
    matches: dict[Hashable, list[Hashable]] = {name: [] for name in unlisted}
    known = {_loosely(label): label for label in listed} if unlisted else {}
    for name in unlisted[: min(most_matched, _MOST_COMPARISONS // max(len(known), 1))]:
        # One number is as like another as a typo is.
        cutoff = 1.0 if str(name).isdecimal() else 0.65
        matches[name] = [known[text] for text in get_close_matches(_loosely(name), known, 3, cutoff)]
    return matches


def _loosely(label: Hashable) -> str:
    """The same for "Smith, Ada" and "ada smith", and for 007 and 7."""
    return " ".join(sorted(word.lstrip("0") for word in str(label)[:100].casefold().replace(",", " ").split()))


def _places(graph: Graph, listed: Sequence[Hashable]) -> NDArray[np.int32]:
    """Each node's place in the list, or -1. A label finds it by itself, so one edge changes at most one edge."""
    places: dict[Hashable, int] = {str(label): place for place, label in enumerate(listed)}
    places.update((label, place) for place, label in enumerate(listed))

    def place_of(label: Hashable) -> int:
        if label in places or isinstance(label, str):
            return places.get(label, -1)
        # 1 and 1.0 are one node, which goes by whichever an edge used first. So neither spelling may count for more.
        texts = (str(_respelled(label, int)), str(_respelled(label, float)), str(label))
        return next((places[text] for text in texts if text in places), -1)

    return np.array(list(map(place_of, graph.labels)), np.int32)


def _respelled(label: Any, kind: type) -> Any:
    """With each whole number in it as an int, or as a float."""
    if isinstance(label, tuple):
        return tuple(_respelled(part, kind) for part in label)
    return (
        kind(label)
        if isinstance(label, int | float | np.floating) and -(2**53) < label < 2**53 and label % 1 == 0
        else label
    )
