"""Whether the graph that was read is plausible, whatever its format. This catches misreads that no rule foresaw."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

from dpcolor.graph import Graph, are_plain_integers
from dpcolor.sources.reading.collector import Collector
from dpcolor.sources.reading.layout import Findings
from dpcolor.sources.reading.vocabulary import MISSING, names_in
from dpcolor.text import count, quoted, some

_MOST_NAMES_CHECKED = 200_000
_FLOAT = re.compile(r"[0-9]{1,9}\.[0-9]{1,6}(e[+-]?[0-9]{1,2})?|[0-9]{1,9}e[+-][0-9]{1,2}")


def check(graph: Graph, data: bytes, collector: Collector) -> None:
    layout, findings = collector.layout, collector.findings
    is_memberships = layout.format == "memberships"  # Many people share a pair of exams, so repeats are no sign.
    if oddity := _odd_shape(graph, graph.n_edges if is_memberships else collector.n_edge_records, data):
        if layout.format == "edgelist" and findings.given.columns is None:
            ends = "its two columns" if findings.unconfirmed else ",".join(map(str, layout.columns or ()))
            findings.guess(f"{oddity} If that is right, set columns to {ends}, or else to the right pair.", "columns")
        else:
            findings.doubts.append(f"{oddity} Is this the graph that you expect?")
    if collector.declared_twice:
        findings.doubts.append(f"Nodes: the id {some(collector.declared_twice)} is declared twice, and is one node.")
    stated = re.search(rb"(?m)^# Nodes: \d+ Edges: (\d{1,18})", data[:4096])
    if stated and collector.n_edge_records < int(stated[1]):
        findings.doubts.append(
            f"Edges: a comment says {int(stated[1]):,}, and the file has {collector.n_edge_records:,}. Is it cut short?"
        )
    is_list = layout.format in ("edgelist", "adjlist", "groups") or (is_memberships and bool(layout.columns))
    typed = collector.keys()
    if (collector.lists_nodes and not is_list) or len(typed) > _MOST_NAMES_CHECKED or are_plain_integers(typed):
        return
    if not _doubt_missing_values(graph, is_list, findings) and (is_memberships or not collector.lists_nodes):
        findings.doubts += _slips(typed)
    if is_list:
        _doubt_lists(typed, findings)


def _odd_shape(graph: Graph, records: int, data: bytes) -> str | None:
    if graph.report.self_loops > max(records / 2, 2):
        return f"Self-loops: {graph.report.self_loops:,} of {count(records, 'edge')} join a node to itself."
    if not graph.n_edges and graph.n_nodes > 1 and len(data) > 20:
        return f"Edges: the file has {count(graph.n_nodes, 'node')} and no edge, so it may be cut short."
    if graph.n_edges > 4 and 2 * graph.n_edges == graph.n_nodes and graph.max_degree == 1:
        return "Shape: every node has exactly one edge, as when a table of nodes is read as edges."
    if graph.n_nodes < 10 and records > max(20 * graph.n_edges, 100):
        return f"Repeats: {count(records, 'row')} gave only {count(graph.n_nodes, 'node')}."
    return None


def _doubt_missing_values(graph: Graph, is_list: bool, findings: Findings) -> bool:
    found = sorted(MISSING.intersection(graph.labels))
    degrees = [int(graph.degrees[graph.labels.index(name)]) for name in found]
    # One program writes one or two such marks. A file with more of them has them as names, unless one is a hub.
    if not found or (len(found) > 2 and max(degrees) < 3):
        return False
    doubt = f"Missing values: {some(found)} was read as a node, with {count(sum(degrees), 'edge')}."
    if is_list:
        findings.guess(f"{doubt} If it means no node, set missing to {','.join(found)}, or else to nothing.", "missing")
    else:
        findings.doubts.append(doubt)
    return True


def _doubt_lists(names: Sequence[str], findings: Findings) -> None:
    """A cell like "bo;cy", whose parts are nodes elsewhere."""
    known, text = set(names), "".join(names)
    for sign in (sign for sign in ";|," if sign in text):
        lists = {name: names_in(name, sign, ()) for name in names if sign in name}
        uses = Counter(part for parts in lists.values() for part in set(parts))
        for name, parts in lists.items():
            # A comma also stands inside names, like "Doe, J." and "Paris, TX".
            is_plain = sign != "," or name.startswith("[")
            if parts[1:] and (any(p in known or uses[p] > 1 for p in parts) if is_plain else set(parts) <= known):
                findings.guess(
                    f"Several names: {quoted(name)} was read as one node. If a cell lists several nodes, "
                    f"set split to {sign} or else to nothing.",
                    "split",
                )
                return


def _slips(names: Sequence[str]) -> list[str]:
    """Names stay as typed, so a slip of the keyboard makes a new node."""
    if broken := [name for name in names if "\n" in name]:
        return [f"Names: {some(broken)} spans lines. Is a quote out of place?"]
    first_spelling: dict[str, str] = {}
    for name in names:
        if (other := first_spelling.setdefault(_plain_form(name), name)) != name:
            return [f"Names: {quoted(other)} and {quoted(name)} look alike, and stay two nodes as typed."]
    words = [name for name in names if not re.fullmatch(r"-?[0-9]+(\.0)?", name)]
    if 0 < 4 * len(words) <= len(names):
        return [f"Names: most are whole numbers, but not {some(words)}. Each is a node as typed."]
    return []


def _plain_form(name: str) -> str:
    plain = " ".join(unicodedata.normalize("NFKC", name).casefold().split()).removesuffix(".")
    return repr(float(plain)).removesuffix(".0") if _FLOAT.fullmatch(plain) else re.sub(r"^0+(?=\d)", "", plain)
