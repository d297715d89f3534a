"""Node lists that must not be published, because their names would give away other columns or the edges."""

import re
from collections.abc import Hashable, Sequence
from typing import Any

from dpcolor.graph import Graph
from dpcolor.python_data import name_places
from dpcolor.sources.reading.tables.rows import Row
from dpcolor.sources.reading.vocabulary import is_number, named_endpoints

ROWS_TRIED = 200
_BETWEEN_NAMES = (r"[,;|\t]|<?-+>|[→↔]|\s[-–—]*\s", r"\s+", r"\W+")


def has_columns(rows: list[Row], separator: str | None) -> bool:
    """Whether most lines hold more than a name. A space also stands within one, as in Ada Smith and Room 101."""
    wide = [row.cells for row in rows if row.cells[1:]]
    if 2 * len(wide) <= len(rows) or separator != "space":
        return 2 * len(wide) > len(rows) and separator != "brackets"

    def mostly(amount: int) -> bool:
        return 2 * amount > len(wide)

    firsts, lasts = ({cells[end] for cells in wide} for end in (0, -1))
    starts_with_names = len(firsts) > 1 and mostly(len(firsts))
    if mostly(sum(any(map(is_number, cells)) for cells in wide)):
        ends_with_names = mostly(sum(not is_number(cell) for cell in lasts))
        return starts_with_names or ends_with_names or all(map(is_number, firsts))
    # A last word with few values is a class, such as a gender.
    return starts_with_names and 1 < len(lasts) <= len(wide) / (2 if all(cells[2:] for cells in wide) else 4)


def holds_edges(columns: Sequence[Sequence[Any]], titles: Sequence[str], place: int, graph: Graph) -> bool:
    """Whether a list's rows are edges, by its header or because most of them name two nodes of the graph."""
    if place in (named_endpoints(list(titles)) or ()):
        return True
    linked = {graph.names[v]: v for v in graph.degrees.nonzero()[0].tolist()}
    names = list(map(str, columns[place]))
    # A staff table may name each person's manager, and still list everyone once.
    if place in name_places(titles) and len(set(names)) == len(names) and linked.keys() <= set(names):
        return False
    rows = list(zip(*(column[:ROWS_TRIED] for column in columns if len(column) == len(names)), strict=True))
    if place not in name_places(titles) and not _has_edge_among(names, linked, graph):
        # With the files swapped, the list fits no edge, and its other columns hold names too.
        others = {str(cell) for column in columns[:10] if column is not columns[place] for cell in column[:ROWS_TRIED]}
        if graph.n_edges and 2 * len(others & {*names, *linked}) >= max(len(others), 1):
            return True
    edges = sum(_names_two_nodes(row[place], linked) or _has_edge_among(row[:10], linked, graph) for row in rows)
    return 2 * edges > len(rows)


def _names_two_nodes(name: Hashable, linked: dict[str, int]) -> bool:
    if str(name) in linked or is_number(str(name)):
        return False
    if isinstance(name, tuple | list | frozenset):
        return sum(str(part) in linked for part in name) > 1
    splits = (re.split(signs, str(name)) for signs in _BETWEEN_NAMES)
    return any(sum(part.strip(" \"'") in linked for part in parts) > 1 for parts in splits)


def _has_edge_among(cells: Sequence[Any], linked: dict[str, int], graph: Graph) -> bool:
    nodes = {linked[cell] for cell in map(str, cells) if cell in linked}
    return any(not nodes.isdisjoint(graph.neighbors(v).tolist()) for v in nodes)
