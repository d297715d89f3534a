"""Node-link JSON, as networkx, D3, vis.js, graphology and Cytoscape write it."""

import json
import re
from typing import Any

import numpy as np

from dpcolor.errors import ReadError
from dpcolor.limits import check_limit
from dpcolor.sources.collector import Collector

_STRING = re.compile(rb'"[^"\\]*+(?:\\.[^"\\]*+)*+"?', re.DOTALL)
_ENDS = (("source", "target"), ("from", "to"), ("src", "dst"))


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


def read_node_link(data: bytes, collector: Collector) -> None:
    document = parse_json(data, parse_int=_Integer, parse_float=str)
    top = {"edges": document} if isinstance(document, list) else _record(document)
    for wrapper in ("graph", "elements"):
        if wrapper in top and not {"nodes", "links", "edges"} & top.keys():
            top = _record(top[wrapper])
    nodes, links = top.get("nodes", []), top.get("links", top.get("edges"))
    if isinstance(nodes, dict):
        nodes = [{**_record(node), "id": key} for key, node in nodes.items()]
    if not isinstance(nodes, list) or not isinstance(links, list):
        raise ReadError('The JSON is not a node-link graph: it needs a list of "links" or "edges".')
    collector.directed = top.get("directed") is True
    collector.lists_nodes = "nodes" in top

    records = [_record(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    pairs = [_ends(link, number, collector) for number, link in enumerate(links, 1)]
    keys = [_key(next((r[f] for f in ("id", "key", "name", "label") if f in r), i)) for i, r in enumerate(records)]
    if _links_by_position(records, keys, pairs):
        collector.notes.append("Links give positions in the node list.")
        for i, record in enumerate(records):
            record.setdefault("label", record.get("name", keys[i]))
        keys = [str(i) for i in range(len(records))]
    for key, record in zip(keys, records, strict=True):
        name = record.get("label", record.get("name"))
        collector.declare(key, None if name is None else _key(name), record.get("x"), record.get("y"))
    for source, target in pairs:
        collector.edge(_key(source), _key(target))


def _links_by_position(records: list[dict[str, Any]], keys: list[str], pairs: list[tuple[Any, Any]]) -> bool:
    ends = [end for pair in pairs for end in pair]
    if not all(isinstance(end, _Integer) for end in ends):
        return False
    have_ids = all("id" in record or "key" in record for record in records)
    if have_ids and set(ends) <= set(keys):
        return False
    return bool(records) and set(ends) <= set(map(str, range(len(records))))


def _record(value: Any) -> dict[str, Any]:
    """An object's fields in lower case, with those that some tools nest brought up."""
    if not isinstance(value, dict):
        return {}
    fields = {key.strip().lower(): item for key, item in value.items()}
    for nested in ("data", "attributes", "position"):
        if isinstance(fields.get(nested), dict):
            fields = {**_record(fields.pop(nested)), **fields}
    return fields


def _ends(link: Any, number: int, collector: Collector) -> tuple[Any, Any]:
    record = dict(zip(("source", "target", "weight"), link, strict=False)) if isinstance(link, list) else _record(link)
    for source, target in _ENDS:
        if record.get(source) is not None and record.get(target) is not None:
            collector.weighted |= len(record) > 2
            return record[source], record[target]
    raise ReadError(f"Link number {number} lacks its source or target.")


def _key(value: Any) -> str:
    if isinstance(value, dict):  # D3 replaces a link's ends by the nodes themselves.
        value = value.get("id", value.get("name", value))
    # JSON can spell half of a surrogate pair, which no file or page can hold.
    return str(value).encode(errors="backslashreplace").decode()
