"""Edges, nodes and colors as Python programs hold them: pairs, dicts and pandas tables."""

import re
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence, Sized
from numbers import Number
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dpcolor.errors import DpcolorError, ReadError
from dpcolor.text import quoted, some

END_HEADERS = (("source", "target"), ("from", "to"), ("src", "dst"))
NAME_HEADERS = ("id", "nodeid", "node", "nodes", "vertex", "name", "names", "label")
Colors = ArrayLike | Mapping[Any, int]


def plain(header: object) -> str:
    """A column's name without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", str(header).lower())


def is_table(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "iloc")


def checked_labels(labels: Iterable[Any]) -> list[Hashable]:
    """Labels with NumPy's numbers and strings as Python's own, which JSON takes. None and NaN are refused."""
    labels = list(labels)
    if set(map(type, labels)) <= {str, int}:
        return labels
    if any(map(is_missing, labels)):
        raise DpcolorError(
            "A node is a missing value (NaN or None). Drop those rows with dropna(), or, if NA is a name, "
            "read the table with keep_default_na=False."
        )
    return [label.item() if isinstance(label, np.integer | np.float64 | np.str_) else label for label in labels]


def is_missing(label: Any) -> bool:
    try:
        return label is None or bool(label != label)
    except TypeError:  # pandas.NA is neither true nor false.
        return True
    except ValueError:  # An array in a table's cell.
        return False


def edges_and_nodes(edges: Any) -> tuple[Iterable[Sequence[Hashable]], Iterable[Hashable]]:
    """The pairs in `edges`, and the nodes that it names apart from them."""
    if is_table(edges):
        return zip(*(edges.iloc[:, column].tolist() for column in _end_columns(edges)), strict=True), ()
    if pairs := paired_columns(edges):
        return pairs, ()
    if isinstance(edges, Mapping) and not _is_keyed_by_edge(edges):
        return ((u, v) for u, near in edges.items() for v in (near if _is_several(near) else [near])), edges
    return _pairs(edges), ()


def paired_columns(table: object) -> list[tuple[Any, Any]]:
    """The pairs in a dict of columns, like {"source": [...], "target": [...]}. A dict of neighbors has none."""
    if not isinstance(table, Mapping) or not all(isinstance(key, str) for key in table):
        return []
    ends = _named_ends(table)
    if not (ends or len(table) == 2) or not all(_is_several(v) and isinstance(v, Sized) for v in table.values()):
        return []
    columns = {key: list(v.values() if isinstance(v, Mapping) else v) for key, v in table.items()}
    first, second = (columns[key] for key in ends or columns)
    cells = first + second
    if len(first) != len(second) or not all(isinstance(cell, Hashable) and cell not in table for cell in cells):
        return []
    if (
        not ends
        and len(set(first)) + len(set(second)) < len(cells)
        and not isinstance(table[next(iter(table))], Mapping)
    ):
        raise ReadError(f"{some([*table])} seem to be columns, and not nodes. If so, name them source and target.")
    return list(zip(first, second, strict=True)) if ends else []


def _named_ends(headers: Iterable[Any]) -> tuple[Any, Any] | None:
    """The two headers or keys that name an edge's ends."""
    known = {plain(header): header for header in reversed(list(headers))}
    return next(((known[a], known[b]) for a, b in END_HEADERS if a in known and b in known), None)


def _end_columns(table: Any) -> tuple[int, int]:
    headers = list(table.columns)
    if ends := _named_ends(headers):
        return headers.index(ends[0]), headers.index(ends[1])
    if _is_crosstab(table):
        raise DpcolorError(
            "The table looks like a matrix or a crosstab, and not a list of edges. Read it with "
            "read_graph(table.to_csv().encode(), format='matrix'), and add two_mode=True if its rows and columns are "
            "different nodes. If it does list edges, name its columns source and target."
        )
    if len(headers) != 2:
        raise DpcolorError(
            f"The table has the columns {some(list(table.columns), 8)}. "
            "Pass the two that hold an edge's ends, as in table[['a', 'b']]."
        )
    return 0, 1


def _is_crosstab(table: Any) -> bool:
    """Counts or marks under named columns, and beside named rows."""
    if not len(table) or not all(dtype.kind in "biuf" for dtype in table.dtypes):
        return False
    has_side = table.index.inferred_type == "string"
    is_binary = table.isin((0, 1)).to_numpy().all() and (has_side or len(table) > 4)
    return bool(table.columns.name or is_binary or (has_side and 3 * table.isin((0,)).to_numpy().sum() >= table.size))


def _is_several(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _is_keyed_by_edge(mapping: Mapping[Any, Any]) -> bool:
    """Like `G.edges` or a dict of weights, and unlike the neighbors in a grid, whose nodes are pairs too."""
    return all(
        isinstance(key, tuple | frozenset)
        and len(key) == 2
        and not (isinstance(value, Collection) and any(isinstance(item, tuple) for item in value))
        for key, value in mapping.items()
    )


def _pairs(edges: Iterable[Any]) -> Iterator[Sequence[Hashable]]:
    for edge in edges:
        if type(edge) is not tuple and isinstance(edge, Mapping):  # A record, whose keys are no nodes.
            keys = _named_ends(edge) or tuple(edge)
            if len(keys) != 2:
                raise DpcolorError(f"A record has the keys {some(keys, 8)}. Name an edge's ends source and target.")
            yield edge[keys[0]], edge[keys[1]]
            continue
        try:
            u, v, *rest = edge
        except (TypeError, ValueError):
            rest = [None]
        if rest and (rest[1:] or not isinstance(rest[0], Number | Mapping)):
            raise DpcolorError(f"An edge is a pair of labels, with a weight at most, and not {quoted(edge)}.")
        yield u, v


def name_places(headers: Sequence[object]) -> list[int]:
    """The columns of a node table that could name its nodes, the likeliest first."""
    names = list(map(plain, headers))
    return [names.index(header) for header in NAME_HEADERS if header in names]


def is_own_node_set(nodes: object) -> bool:
    """A graph, or networkx's view of its nodes. That is no list made apart from the edges."""
    is_graph = hasattr(nodes, "edges") and not is_table(nodes)
    return is_graph or type(nodes).__name__ == "NodeView"


def listed_nodes(nodes: Any, used: Collection[Hashable]) -> tuple[Iterable[Hashable], bool]:
    """Of a table, the column or index that holds most of the `used` labels. Anything else is the nodes.

    Also says whether they may be published: whether they would be the nodes whatever the edges.
    """
    if not is_table(nodes):
        return nodes, True
    named = name_places(nodes.columns)
    columns = [nodes.iloc[:, place].tolist() for place in dict.fromkeys([*named, *range(nodes.shape[1])])]
    # A bare row number would match numbered nodes by chance.
    if nodes.index.name is not None or not columns or nodes.index.tolist() != list(range(len(nodes))):
        columns.insert(len(named), nodes.index.tolist())
    matches = [len({v for v in column if isinstance(v, Hashable) and v in used}) for column in columns]
    best = matches.index(max(matches))
    may_be_edges = _named_ends(nodes.columns) or (not named and any(matches[1:2]))
    return columns[best], not best and not may_be_edges


def colors_in_order(labels: Sequence[Hashable], colors: Colors) -> NDArray[np.int64]:
    """One color for each label, from colors in that order or from a {label: color} mapping."""
    series: Any = colors
    if hasattr(series, "iloc") and series.shape == (len(labels),) and set(series.index) == set(labels):
        colors = series.to_dict()
    if isinstance(colors, Mapping):
        if missing := [label for label in labels if label not in colors]:
            raise DpcolorError(
                f"colors has no color for {some(missing)}. "
                f"Give {len(labels)} integers, with the labels ({type(missing[0]).__name__}) as their keys."
            )
        colors = [colors[label] for label in labels]
    array = np.asarray(colors)
    if array.shape != (len(labels),) or (array.size and array.dtype.kind not in "iu"):
        raise DpcolorError(
            f"colors must be {len(labels)} integers in the order of graph.labels, or a mapping from label to integer."
        )
    return np.require(array, np.int64, ["C", "W"])
