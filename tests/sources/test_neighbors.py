"""One edge's row must not change how the others are read, unless the reader says that a guess is unsettled."""

import json
import random

import pytest

from dpcolor import DpcolorError, read_graph
from dpcolor.sources.reading import reader
from tests.support import edge_set, zipped

TRIALS = 250
NAMES = [
    ["0", "1", "2", "3", "4", "5"],
    ["0", "1"],
    ["a", "b", "c", "d", "u", "v"],
    ["Ada", "Ben", "Cy", "Zoë", "Dee Dee", "NA"],
    ["#a", "#b", "c", "d", "%e"],
    ["node1", "node2", "node3", "x", "y"],
]
ODD_NAMES = ["x", "7", "0", "#a", "# a", "a;b", "a b", "a,b", "a|b", "a\tb", "1.5", "é", "Name", "pp", '"', "a - b"]
TOPS = [[], [], [], ["x", "y", "z"], ["source", "target", "w"], ["Manager", "Employee", "w"], ["5", "4"], ["Our club"]]


def settled(data):
    try:
        graph = read_graph(data)
    except DpcolorError:
        return None
    return None if graph.report.holds else graph


def differ_by_one_edge(first, second):
    edges, nodes = edge_set(first) ^ edge_set(second), set(first.labels) ^ set(second.labels)
    # A row that joins a node to itself adds that node alone.
    return len(edges) <= 1 and (nodes <= set().union(*edges) if edges else len(nodes) <= 1)


def tables(rng, sizes=range(1, 7)):
    names, separator = rng.choice(NAMES), rng.choice(",,; \t")
    extra = rng.choice([None, None, None, names, ["0", "1"], ["0.5", "2"], ["pp", "pd"]])
    at = rng.randrange(3)

    def row(pool):
        cells = [rng.choice(pool), rng.choice(pool)]
        if extra:
            cells.insert(at, rng.choice(extra))
        return cells

    top = rng.choice(TOPS)[: 3 if extra else 2]
    rows = [row(names) for _ in range(rng.choice(sizes))]
    longer = rows.copy()
    longer.insert(rng.choice([0, rng.randint(0, len(rows))]), row(rng.choice([names, names + top, names + ODD_NAMES])))
    encoding = rng.choice(["utf-8", "utf-8", "cp1252"])
    return ["\n".join(map(separator.join, filter(None, [top, *body]))).encode(encoding) for body in (rows, longer)]


def long_tables(rng):
    return tables(rng, range(45, 60))


def matrices(rng):
    """Here an edge is one entry, or a pair of them."""
    n, (off, on) = rng.randint(2, 5), rng.choice([("0", "1"), ("", "x"), ("0", "2.5")])
    side, two_mode = list("abcde"[:n]), rng.random() < 0.3
    top = list("pqrst"[:n]) if two_mode else side
    corner, has_side = rng.choice([None, [], [""], ["who"]]), rng.random() < 0.7
    pairs = [(u, v) for u in range(n) for v in range(u)]
    linked = set(rng.sample(pairs, rng.randrange(len(pairs))))

    def text(pairs):
        cells = pairs if two_mode else pairs | {(v, u) for u, v in pairs}
        rows = [side[u : u + has_side] + [on if (u, v) in cells else off for v in range(n)] for u in range(n)]
        return "\n".join(map(",".join, rows if corner is None else [corner * has_side + top, *rows])).encode()

    return text(linked), text(linked | {rng.choice(pairs)})


def node_link(rng):
    ids = rng.choice([[0, 1, 2], [1, 2, 3], [2, 0, 1], ["a", "b", "c"], ["a", "a", "b"], ["1", "0", "5"]])
    field = rng.choice(["id", "name"])
    nodes = [{field: key, **rng.choice([{}, {"label": rng.choice("abc")}])} for key in ids]
    pool = rng.choice([ids, [0, 1, 2]])
    links = [{"source": rng.choice(pool), "target": rng.choice(pool)} for _ in range(rng.randrange(4))]
    extra = {"source": rng.choice([*ids, 0, 1, 2]), "target": rng.choice([*ids, 0, 1, 2, 9, "c"])}
    top = rng.choice([{}, {"multigraph": False}])
    return [json.dumps({**top, "nodes": nodes, "links": some}).encode() for some in (links, [*links, extra])]


def nested_lists(rng):
    width, values = rng.randint(2, 4), rng.choice([2, 4])
    rows = [[rng.randrange(values) for _ in range(width)] for _ in range(rng.randint(2, 5))]
    return [json.dumps(some).encode() for some in (rows[1:], rows)]


def declared_nodes(rng):
    nodes = "".join(f'node [ id {key} label "{rng.choice("abc1")}" ]' for key in "123")
    edges = [f"edge [ source {rng.choice('123')} target {rng.choice('1234abc')} ]" for _ in range(rng.randint(1, 3))]
    return [f"graph [ {nodes} {' '.join(some)} ]".encode() for some in (edges[1:], edges)]


def with_node_table(rng):
    rows = [f"{rng.choice(pool)},{rng.choice(pool)}" for pool in ("123abz", *[rng.choice(["123", "abz"])] * 2)]
    nodes = "Id,Label\n1,a\n2,b\n3,1\n4,z"
    return [zipped({"e.csv": "\n".join(["from,to", *some]), "nodes.csv": nodes}) for some in (rows[1:], rows)]


def breaks(pairs, trials):
    """The pairs that break the rule, and how many pairs were settled on both sides."""
    rng, broken, compared = random.Random(0), [], 0
    for _ in range(trials):
        files = pairs(rng)
        if (first := settled(files[0])) and (second := settled(files[1])):
            compared += 1
            broken += [] if differ_by_one_edge(first, second) else [files]
    return broken, compared


@pytest.mark.parametrize(
    "pairs", [tables, long_tables, matrices, node_link, nested_lists, declared_nodes, with_node_table]
)
def test_settled_neighbors_differ_in_one_edge(pairs):
    broken, compared = breaks(pairs, TRIALS)
    assert broken == []
    assert compared > TRIALS / 10


def test_the_rule_breaks_without_the_check_for_fragile_guesses(monkeypatch):
    monkeypatch.setattr(reader, "doubt_fragile_guesses", lambda *_: None)
    assert breaks(tables, 4 * TRIALS)[0]


@pytest.mark.parametrize("pairs", [tables, matrices, node_link, nested_lists, with_node_table])
def test_the_layout_repeats_the_read_and_settles_it(pairs):
    rng, unsettled = random.Random(1), 0
    for _ in range(TRIALS):
        data = pairs(rng)[1]
        try:
            graph = read_graph(data)
        except DpcolorError:
            continue
        again = read_graph(data, **graph.report.layout)
        assert (again, again.report.layout, again.report.unsettled) == (graph, graph.report.layout, ()), data
        assert set(graph.report.unsettled) <= set(graph.report.doubts)
        unsettled += bool(graph.report.unsettled)
    assert unsettled
