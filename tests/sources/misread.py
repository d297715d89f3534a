"""The files that are easy to misread, and what each must give."""

import io
import json

import pytest

from dpcolor import ReadError, read_graph
from tests.support import ROOT, edge_set, table

MISREAD = ROOT / "tests" / "data" / "misread"
LISTED = {row["file"]: row for row in table(MISREAD / "MANIFEST.tsv")}
# The start of the doubt, and the option and value that it advises.
TELL = {
    "missing-value.csv": ("Missing values", "missing", "NA"),
    "two-mode-ids.csv": ("Two kinds of node", "two_mode", "yes"),
    "zero-weight.csv": ("Weights", "weight", "3"),
    "several-names.csv": ("Several names", "split", ";"),
    "tuple-names.edgelist": ("Separator", "separator", "brackets"),
    "out.dynamic": ("Removals", "removals", "yes"),
}


def sizes(graph):
    return [graph.n_nodes, graph.n_edges, graph.max_degree]


def drawn(graph):
    """Like "a-b b-c d", where d has no edge."""
    alone = [name for name, degree in zip(graph.names, graph.degrees, strict=True) if not degree]
    return " ".join(sorted("-".join(sorted(edge)) for edge in edge_set(graph)) + alone)


def as_bytes(content):
    return (
        content
        if isinstance(content, bytes)
        else (content if isinstance(content, str) else json.dumps(content)).encode()
    )


def saved(write):
    write(file := io.BytesIO())
    return file.getvalue()


def follow(message, data, option, value):
    assert f"set {option} to {value}" in message.replace("Set ", "set ")
    return read_graph(
        data, **{option: {"yes": True, "no": False}.get(value, int(value) if value.isdecimal() else value)}
    )


def refusal(data, name=None):
    with pytest.raises(ReadError) as caught:
        read_graph(data, name=name)
    return str(caught.value)


def counts_of(name):
    return [int(LISTED[name][key]) for key in ("nodes", "edges", "max_degree")]
