"""JSON graphs, as networkx, D3, vis.js, graphology, Gephi Lite and Cytoscape write them."""

import json
import re
from typing import Any

import numpy as np

from dpcolor.errors import ReadError
from dpcolor.limits import check_limit
from dpcolor.python_data import END_HEADERS, paired_columns
from dpcolor.report import LISTED, declared_in
from dpcolor.sources.reading.collector import Collector
from dpcolor.sources.reading.guessing.grids import is_adjacency
from dpcolor.sources.reading.layout import Findings
from dpcolor.sources.reading.tables.matrix import Grid, bare_grid, read_grid
from dpcolor.sources.reading.tables.rows import Row
from dpcolor.text import some

_STRING = re.compile(rb'"[^"\\]*+(?:\\.[^"\\]*+)*+"?', re.DOTALL)
_PARTS = {"nodes", "links", "edges"}
Record = dict[str, Any]


def parse_json(data: bytes, **options: Any) -> Any:
    """`json.loads` within the nesting limit, with our errors."""
    brackets = np.frombuffer(re.sub(rb"[^\[\]{}]+", b"", _STRING.sub(b"", data)), np.uint8)
    depths = np.cumsum(np.where(np.isin(brackets, list(b"[{")), np.int8(1), np.int8(-1)), dtype=np.int32)
    check_limit("nesting", int(depths.max(initial=0)), "The JSON")
    try:
        return json.loads(data, **options)
    except json.JSONDecodeError as error:
        raise ReadError(f"Line {error.lineno}: the JSON is broken or cut short ({error.msg}).") from None
    except ValueError as error:
        raise ReadError(f"The JSON cannot be read: {error}.") from None


class _Integer(str):
    """A JSON integer, kept as typed."""


def read_json(data: bytes, collector: Collector) -> None:
    document = parse_json(data, parse_int=_Integer, parse_float=str)
    given, findings = collector.layout.links, collector.findings
    rows = _wide_rows(document)
    if given == "matrix" or (given is None and rows and _is_matrix(rows, findings)):
        if not (grid := rows and bare_grid(None, rows)):
            raise ReadError("The JSON is not a square of numbers, so it is no matrix.")
        collector.layout = collector.layout.filled(links="matrix")
        return read_grid(grid, collector)

    top = _node_link(document)
    collector.directed = top.get("directed") is True
    collector.lists_nodes = "nodes" in top
    records = [_record(node) if isinstance(node, dict) else {"id": node} for node in top.get("nodes", [])]
    pairs = [_ends(link, number, collector) for number, link in enumerate(top["links"], 1)]
    keys = [_key(next((r[f] for f in ("id", "key", "name", "label") if f in r), i)) for i, r in enumerate(records)]
    links = given or _guess_links(top, records, keys, pairs, findings)
    collector.layout = collector.layout.filled(links=links)

    places: dict[str, str] = {}
    if links == "positions":
        findings.notes.append("Links give positions in the node list.")
        if len(set(keys)) < len(keys):
            records = [{"label": record.get("name", key), **record} for key, record in zip(keys, records, strict=True)]
            keys = [str(i) for i in range(len(keys))]
        places = {str(i): key for i, key in enumerate(keys)}
    for key, record in zip(keys, records, strict=True):
        name = record.get("label", record.get("name"))
        place = record.get("x"), record.get("y")
        collector.declare(key, None if name is None else _key(name), *place, y_points_up="y_points_up" in top)
    if any(LISTED in record for record in records):
        collector.listed = [key for key, record in zip(keys, records, strict=True) if record.get(LISTED) is True]
    collector.marked = declared_in(zip(keys, records, strict=True))
    for pair in pairs:
        collector.edge(*(places.get(key, key) for key in map(_key, pair)))
    return None


def _wide_rows(document: Any) -> list[Row]:
    if not isinstance(document, list) or not all(isinstance(row, list) and row[2:] for row in document):
        return []
    return [Row(line, [str(cell) for cell in row]) for line, row in enumerate(document, 1)]


def _is_matrix(rows: list[Row], findings: Findings) -> bool:
    """Three numbers are also a weighted edge."""
    width = len(rows[0].cells)
    grid: Grid | None = bare_grid(None, rows) if len(rows) == width else None
    looks_like_one = grid is not None and is_adjacency(grid.entries(), Findings())
    is_matrix = grid is not None and (width > 3 or looks_like_one)
    is_sure = looks_like_one if width > 3 else grid is None
    if not is_sure:
        reading = "a matrix" if is_matrix else "edges with weights"
        findings.guess(f"Links: the nested lists were read as {reading}. Set links to matrix or ids.", "links")
    return is_matrix


def _node_link(document: Any) -> Record:
    """Any of the JSON shapes, as a list of "links" and perhaps one of "nodes"."""
    top = {"edges": document} if isinstance(document, list) else _record(document)
    if "graphdataset" in top:
        return _gephi_lite(_record(top["graphdataset"]))
    for wrapper in ("graph", "elements"):
        if wrapper in top and not _PARTS & top.keys() and not _is_adjacency_dict(document):
            top = {"edges": top[wrapper]} if isinstance(top[wrapper], list) else _record(top[wrapper])
    nodes, links = top.get("nodes", []), top.get("links", top.get("edges"))
    if "nodes" not in top and isinstance(links, list):  # Cytoscape may put nodes and edges in one list.
        is_node = [isinstance(item, dict) and "data" in item and "source" not in _record(item) for item in links]
        if nodes := [item for item, node in zip(links, is_node, strict=True) if node]:
            return {"nodes": nodes, "links": [item for item, node in zip(links, is_node, strict=True) if not node]}
    if pairs := paired_columns(document if links is None else links):
        links = list(map(list, pairs))
    if links is None and _is_adjacency_dict(document):
        links = [[u, _key(v)] for u, near in document.items() for v in near]
        return {"nodes": list(dict.fromkeys([*document, *(v for _, v in links)])), "links": links}
    if isinstance(nodes, dict):
        top["nodes"] = nodes = [{**_record(node), "id": key} for key, node in nodes.items()]
    if not isinstance(nodes, list) or not isinstance(links, list):
        raise ReadError('The JSON is not a graph: it needs a list of "links" or "edges", or each node\'s neighbors.')
    return {**top, "links": links}


def _is_adjacency_dict(document: Any) -> bool:
    """Like {"a": ["b"], "b": []}, or networkx's dict of dicts."""
    if not isinstance(document, dict) or not document or "nodes" in document:
        return False
    return all(
        all(isinstance(item, str) for item in near)
        if isinstance(near, list)
        else isinstance(near, dict) and near.keys() <= document.keys()
        for near in document.values()
    )


def _gephi_lite(dataset: Record) -> Record:
    graph = _record(dataset.get("fullgraph"))
    nodes, links = graph.get("nodes"), graph.get("edges")
    if not isinstance(nodes, list) or not isinstance(links, list):
        raise ReadError("The Gephi Lite file holds no graph.")
    parts = [
        dataset[name] for name in ("nodedata", "noderenderingdata", "layout") if isinstance(dataset.get(name), dict)
    ]
    keys = [_key(_record(node).get("key")) for node in nodes]
    nodes = [{**{f: v for part in parts for f, v in _record(part.get(key)).items()}, "id": key} for key in keys]
    return {"nodes": nodes, "links": links, "y_points_up": True}


def _guess_links(
    top: Record, records: list[Record], keys: list[str], pairs: list[tuple[Any, Any]], findings: Findings
) -> str:
    """A reading is sure only if some link fits it alone and no link fits the other alone, so no edge can tip it."""
    positions = [str(i) for i in range(len(keys))]
    have_ids = all("id" in record or "key" in record for record in records)
    is_from_networkx = "multigraph" in top and have_ids and set(keys) == set(positions)
    if not records or keys == positions or is_from_networkx:
        return "ids"
    ends = {(_key(end), isinstance(end, _Integer)) for pair in pairs for end in pair}
    ids, places = set(keys) if have_ids else set(), set(positions)
    only_ids = any(not (is_integer and end in places) for end, is_integer in ends)
    only_positions = any(is_integer and end in places and end not in ids for end, is_integer in ends)
    links = "positions" if only_positions and not only_ids else "ids"
    if only_ids == only_positions and (ends or len(set(keys)) < len(keys)):
        findings.guess(
            "Links: their ends were read as ids, but could be positions in the node list. "
            "Set links to ids or positions.",
            "links",
        )
    return links


def _record(value: Any) -> Record:
    """An object's fields in lower case, with those that some tools nest brought up. `id` wins over `ID`."""
    if not isinstance(value, dict):
        return {}
    fields = {key.strip().lower(): item for key, item in value.items()}
    fields.update((key, value[key]) for key in fields.keys() & value.keys())
    if "key" in fields and isinstance(fields.get("attributes"), dict):  # graphology's key is the id.
        fields.setdefault("id", fields["key"])
    for nested in ("data", "attributes", "position"):
        if isinstance(fields.get(nested), dict):
            fields = {**_record(fields.pop(nested)), **fields}
    return fields


def _ends(link: Any, number: int, collector: Collector) -> tuple[Any, Any]:
    record = dict(zip(("source", "target", "weight"), link, strict=False)) if isinstance(link, list) else _record(link)
    asked = [str(key).lower() for key in collector.layout.columns or ()][:2]
    for source, target in [asked, *END_HEADERS] if asked else END_HEADERS:
        if record.get(source) is not None and record.get(target) is not None:
            collector.weighted |= len(record) > 2
            return record[source], record[target]
    keys = f" Its keys are {some([*record], 8)}. Set columns to the two that hold its ends."
    raise ReadError(
        f"Link number {number} lacks its source or target.{keys * (number == 1 and isinstance(link, dict))}"
    )


def _key(value: Any) -> str:
    if isinstance(value, dict):  # D3 replaces a link's ends by the nodes themselves.
        value = value.get("id", value.get("name", value))
    # JSON can spell half of a surrogate pair, which no file or page can hold.
    return str(value).encode(errors="backslashreplace").decode()
