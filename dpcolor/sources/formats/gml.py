"""GML. networkx refuses common files, such as those with repeated edges or labels."""

import html
import re

from dpcolor.errors import ReadError
from dpcolor.limits import check_limit
from dpcolor.sources.collector import Collector
from dpcolor.text import quoted

_TOKEN = re.compile(r'#[^\n]*|"[^"]*"|[\[\]"]|[^\s\[\]"]+')
_ENTITY = re.compile(r"&(#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|\w+);")


def read_gml(data: bytes, collector: Collector) -> None:
    text = data.decode()
    collector.lists_nodes = True
    blocks: list[tuple[str, dict[str, str]]] = [("", {})]
    key, graphs = None, 0

    def refuse(cause: str, position: int) -> ReadError:
        line = text.count("\n", 0, position) + 1
        return ReadError(f"Line {line}: {cause}.")

    for match in _TOKEN.finditer(text):
        token = match[0]
        if token[0] == "#":
            continue
        if token == '"':
            raise refuse("a quote is never closed", match.start())
        if key is not None and token == "[":
            graphs += key == "graph" and len(blocks) == 1
            blocks.append((key, {}))
            check_limit("nesting", len(blocks), "The GML")
        elif key is not None and token != "]":
            blocks[-1][1][key] = _ENTITY.sub(lambda entity: html.unescape(entity[0]), token.strip('"'))
        elif key is None and token == "]" and len(blocks) > 1:
            if missing := _close_block(blocks, collector):
                raise refuse(missing, match.start())
        elif key is None and re.fullmatch(r"[^\W\d][\w.-]*", token):
            key = token.lower()
            continue
        else:
            raise refuse(f"unexpected {quoted(token)}", match.start())
        key = None
    if len(blocks) > 1 or key is not None:
        raise refuse("the file is cut short inside a block", len(text))
    if graphs != 1:
        raise ReadError(f"The GML file holds {graphs} graphs, not one.")


def _close_block(blocks: list[tuple[str, dict[str, str]]], collector: Collector) -> str | None:
    """Finish the innermost block, and return what it lacks, if anything."""
    kind, values = blocks.pop()
    parent, parent_values = blocks[-1]
    if kind == "graphics" and parent == "node":
        parent_values.update({axis: values[axis] for axis in "xy" if axis in values})
    elif kind == "graph":
        collector.directed |= values.get("directed") == "1"
    elif kind == "node" and parent == "graph":
        if "id" not in values:
            return "a node has no id"
        collector.declare(values["id"], values.get("label") or values.get("name"), *map(values.get, "xy"))
    elif kind == "edge" and parent == "graph":
        if not {"source", "target"} <= values.keys():
            return "an edge lacks its source or target"
        collector.edge(values["source"], values["target"])
        collector.weighted |= len(values) > 2
    return None
