"""GML. networkx refuses common files, such as those with repeated edges or labels."""

import html
import re

from dpcolor.errors import ReadError
from dpcolor.limits import check_limit
from dpcolor.sources.reading.collector import Collector
from dpcolor.text import quoted

_TOKEN = re.compile(r'#[^\n]*|"[^"]*"|[\[\]"]|[^\s\[\]"]+')
_ENTITY = re.compile(r"&(#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|\w+);")
_IDENTIFIERS = ("id", "source", "target")
_NEXT_KEY = re.compile(r"\s+(id|label|name|source|target|value|weight|x|y|graphics)\s|[^\n]*[\[\]\"]|\s*#")


def read_gml(data: bytes, collector: Collector) -> None:
    text = data.decode()
    collector.lists_nodes = True
    blocks: list[tuple[str, dict[str, str]]] = [("", {})]
    key, graphs, position = None, 0, 0
    from_gephi = bool(re.search(r'(?i)creator\s+"gephi', text[:1000]))

    def refuse(cause: str, position: int) -> ReadError:
        line = text.count("\n", 0, position) + 1
        return ReadError(f"Line {line}: {cause}.")

    while match := _TOKEN.search(text, position):
        token, position = match[0], match.end()
        if key in _IDENTIFIERS and token[0] not in '"[]':
            position = _end_of_bare_id(text, match, from_gephi)
            token = text[match.start() : position].strip()
        if token[0] == "#" and not (from_gephi and key in _IDENTIFIERS):
            continue
        if token == '"':
            raise refuse("a quote is never closed", match.start())
        if key is not None and token == "[":
            graphs += key.lower() == "graph" and len(blocks) == 1
            blocks.append((key.lower(), {}))
            check_limit("nesting", len(blocks), "The GML")
        elif key is not None and token != "]":
            blocks[-1][1].setdefault(key, _ENTITY.sub(lambda entity: html.unescape(entity[0]), token.strip('"')))
        elif key is None and token == "]" and len(blocks) > 1:
            if missing := _close_block(blocks, collector, from_gephi):
                raise refuse(missing, match.start())
        elif key is None and re.fullmatch(r"[^\W\d][\w.-]*", token):
            key = token
            continue
        else:
            raise refuse(f"unexpected {quoted(token)}", match.start())
        key = None
    if len(blocks) > 1 or key is not None:
        raise refuse("the file is cut short inside a block", len(text))
    if graphs != 1:
        raise ReadError(f"The GML file holds {graphs} graphs, not one.")


def _end_of_bare_id(text: str, first_word: re.Match[str], from_gephi: bool) -> int:
    """Gephi writes an id unquoted, spaces and all, up to the end of its line."""
    rest = text[first_word.end() : first_word.end() + 500].partition("\n")[0]
    alone = not _NEXT_KEY.match(rest) and (from_gephi or not first_word[0].lstrip("-").isdecimal())
    return first_word.end() + len(rest) * alone


def _close_block(blocks: list[tuple[str, dict[str, str]]], collector: Collector, from_gephi: bool) -> str | None:
    """Finish the innermost block, and return what it lacks, if anything."""
    kind, typed = blocks.pop()
    values = {**{key.lower(): value for key, value in typed.items()}, **typed}  # An attribute "ID" is not the id.
    parent, parent_values = blocks[-1]
    if kind == "graphics" and parent == "node":
        parent_values.update({axis: values[axis] for axis in "xy" if axis in values})
    elif kind == "graph":
        collector.directed |= values.get("directed") == "1"
    elif kind == "node" and parent == "graph":
        if "id" not in values:
            return "a node has no id"
        name = values.get("label") or values.get("name")
        collector.declare(values["id"], name, *map(values.get, "xy"), y_points_up=from_gephi)
    elif kind == "edge" and parent == "graph":
        if not {"source", "target"} <= values.keys():
            return "an edge lacks its source or target"
        collector.edge(values["source"], values["target"])
        collector.weighted |= len(typed) > 2
    return None
