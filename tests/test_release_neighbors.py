"""Whatever the list, the format and the route, one more pair changes nothing published but the colors.

Each file is made from the pairs alone, as an export is: it declares only the people who clash, as they come up.
"""

import csv
import io
import json
import math
import os
import random
import re
import zipfile
from collections import Counter
from itertools import combinations
from typing import NamedTuple

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import stats

from dpcolor import DpcolorError, Graph, private_release, read_graph
from dpcolor.algorithms.exact_noise import ExactNoise
from dpcolor.cli import main
from dpcolor.release import publish
from dpcolor.sources.reading.reader import FORMATS
from dpcolor.sources.workspace import Workspace, open_workspace, save_workspace
from tests.support import ALPHA, edge_set, workbook, zipped

SEEDS = 5
"""For each format and route: one for each kind of list."""
SETTINGS = {"epsilon": 2, "palette": 2, "tell_owner": lambda note: None}
NAMES = ["Ada Smith", "Ben Jones", "Cy Poe", "Dee Roe", "Zoë Lee", "Ada Smith", "Fay Eze", "Ben Jones"]


class Person(NamedTuple):
    id: str
    name: str
    email: str


def as_csv(rows, separator=","):
    file = io.StringIO()
    csv.writer(file, delimiter=separator).writerows(rows)
    return file.getvalue().encode()


LISTS = [
    lambda staff: "\n".join(person.id for person in staff).encode(),
    lambda staff: as_csv([["Name"], *([person.name] for person in staff)]),
    lambda staff: as_csv([("id", "name", "email"), *staff]),
    lambda staff: as_csv([("First name", "Last name", "Email"), *((*p.name.split(), p.email) for p in staff)], ";"),
    lambda staff: workbook(Staff=[["Our staff"], [], ("Staff ID", "Name", "Email"), *staff, ["Total: 6"]]),
]


def declared(pairs):
    graph = nx.Graph()
    graph.add_edges_from((u.id, v.id) for u, v in pairs)
    nx.set_node_attributes(graph, {person.id: person.name for pair in pairs for person in pair}, "label")
    return graph


def lines(texts):
    return "\n".join(texts).encode()


def numbered(pairs, head, sign=""):
    """Such formats know people by their number on the list."""
    return lines([head.format(len(pairs)), *(f"{sign}{u.id} {v.id}" for u, v in pairs)])


def metis(pairs):
    graph = declared(pairs)
    return lines([f"9 {len(pairs)}", *(" ".join(graph.adj.get(str(v), ())) for v in range(1, 10)), ""])


def gml(pairs):
    places = {person: place for place, person in enumerate(dict.fromkeys(sum(pairs, ())))}
    nodes = (f'node [ id {place} label "{person.name}" ]' for person, place in places.items())
    return lines(["graph [", *nodes, *(f"edge [ source {places[u]} target {places[v]} ]" for u, v in pairs), "]"])


def pajek(pairs):
    places = {person: place for place, person in enumerate(dict.fromkeys(sum(pairs, ())), 1)}
    nodes = (f'{place} "{person.name}"' for person, place in places.items())
    return lines([f"*Vertices {len(places)}", *nodes, "*Edges", *(f"{places[u]} {places[v]}" for u, v in pairs)])


def parquet(rows):
    return pd.DataFrame(rows, columns=["source", "target"]).to_parquet()


def near(rows):
    return nx.to_dict_of_lists(nx.DiGraph(rows)).items()


# By format: the file's name, how to make it from the pairs as people and as rows of text, and the reader's options.
WRITERS = {
    "edgelist": ("p.csv", lambda _, rows: as_csv([("Person 1", "Person 2"), *rows]), {}),
    "edgelist, bare": ("p.tsv", lambda _, rows: as_csv(rows, "\t"), {}),
    "edgelist, xlsx": ("p.xlsx", lambda _, rows: workbook(Pairs=[("from", "to"), *rows]), {}),
    "edgelist, parquet": ("p.parquet", lambda _, rows: parquet(rows), {}),
    "edgelist, keep apart": (
        "p.csv",
        lambda _, rows: as_csv([("Name", "Avoids"), *((u, "; ".join(others)) for u, others in near(rows))]),
        {},
    ),
    "matrix": ("p.csv", lambda _, rows: nx.to_pandas_adjacency(nx.Graph(rows), dtype=int).to_csv().encode(), {}),
    "adjlist": ("p.csv", lambda _, rows: as_csv([u, *others] for u, others in near(rows)), {"format": "adjlist"}),
    "groups": ("p.csv", lambda _, rows: as_csv(rows), {"format": "groups"}),
    "memberships": (
        "p.csv",
        lambda _, rows: as_csv([("case", "who"), *((f"c{i}", end) for i, row in enumerate(rows) for end in row)]),
        {"format": "memberships", "columns": "case,who"},
    ),
    "graphml": ("p.graphml", lambda pairs, _: lines(nx.generate_graphml(declared(pairs))), {}),
    "gexf": ("p.gexf", lambda pairs, _: lines(nx.generate_gexf(declared(pairs))), {}),
    "json": ("p.json", lambda pairs, _: json.dumps(nx.node_link_data(declared(pairs))).encode(), {}),
    "gml": ("p.gml", lambda pairs, _: gml(pairs), {}),
    "pajek": ("p.net", lambda pairs, _: pajek(pairs), {}),
    "sif": ("p.sif", lambda _, rows: lines(f"{u}\tclash\t{v}" for u, v in rows), {}),
    "dimacs": ("p.col", lambda pairs, _: numbered(pairs, "p edge 9 {}", "e "), {}),
    "mtx": ("p.mtx", lambda pairs, _: numbered(pairs, "%%MatrixMarket matrix coordinate pattern general\n9 9 {}"), {}),
    "konect": ("out.p", lambda pairs, _: numbered(pairs, "% sym unweighted"), {}),
    "metis": ("p.graph", lambda pairs, _: metis(pairs), {"format": "metis"}),
}
NUMBERED = ("dimacs", "mtx", "konect", "metis")


def neighbors(kind, seed):
    """A list, and two files that differ in one pair. The pairs also name a stranger, who may be a namesake."""
    rng = random.Random(f"{kind} {seed}")
    mark = "" if kind in NUMBERED else rng.choice(["", "e"])
    everyone = [Person(f"{mark}{v}", name, f"p{v}@example.org") for v, name in enumerate(rng.sample(NAMES, 7), 1)]
    by_all = rng.choice([0, 1, 2, None])
    spelling = {
        p: rng.choice([str, str, str.upper])(p[rng.randrange(3) if by_all is None else by_all]) for p in everyone
    }
    more = rng.sample(list(combinations(everyone, 2)), rng.randrange(3, 7))
    fewer = [pair for pair in more if pair is not more[seed % len(more)]]
    files = (WRITERS[kind][1](pairs, [(spelling[u], spelling[v]) for u, v in pairs]) for pairs in (fewer, more))
    return LISTS[seed % len(LISTS)](everyone[:-1]), *files


def in_the_shell(pairs, name, people, options, folder):
    (folder / name).write_bytes(pairs)
    (folder / "people").write_bytes(people)
    flags = [f"--{option}={value}" for option, value in options.items()]
    words = f"release {folder / name} --nodes {folder / 'people'} --epsilon 2 --palette 2 --output {folder / 'r.zip'}"
    return None if main([*words.split(), *flags]) else (folder / "r.zip").read_bytes()


def from_graph(copy):
    def route(pairs, name, people, options, folder):
        return private_release(copy(read_graph(pairs, name=name, nodes=people, **options)), **SETTINGS).to_bytes()

    return route


def given_to_the_release(copy):
    def route(pairs, name, people, options, folder):
        return private_release(copy(read_graph(pairs, name=name, **options)), nodes=people, **SETTINGS).to_bytes()

    return route


def in_one_archive(pairs, name, people, options, folder):
    graph = read_graph(zipped({name: pairs, "nodes": people}), member=name, node_member="nodes", **options)
    return private_release(graph, **SETTINGS).to_bytes()


def settled(graph):
    """A copy has none of the reader's doubts, so the manual says to settle them first."""
    publish.check_settled(graph.report.holds)
    return graph


def saved(graph):
    return save_workspace(Workspace(settled(graph), "Publish", {})).encode()


COPIES = {
    "the graph": lambda graph: graph,
    "networkx": lambda graph: settled(graph).to_networkx(),
    "a workspace": lambda graph: open_workspace(saved(graph)).graph,
    "a workspace as a file": lambda graph: read_graph(saved(graph)),
}
ROUTES = {
    "the shell": in_the_shell,
    "one archive": in_one_archive,
    **{f"a list that came with {name}": from_graph(copy) for name, copy in COPIES.items()},
    **{f"a list given beside {name}": given_to_the_release(copy) for name, copy in COPIES.items()},
}


def but_the_colors(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = [(item.filename, item.date_time, item.extra, archive.read(item)) for item in archive.infolist()]
        return archive.comment, [(*rest, re.sub(rb"(?m)(?<=,)\d+\r?$", b"", text)) for *rest, text in members]


def compare(route, kind, seed, monkeypatch, folder=None):
    """How many edges the two colored graphs differ in, or None if either is refused."""
    colored, run = [], publish.run_algorithm
    people, *files = neighbors(kind, seed)
    name, _, options = WRITERS[kind]
    with monkeypatch.context() as patch:
        patch.setattr(publish, "run_algorithm", lambda graph, *rest: colored.append(graph) or run(graph, *rest))
        try:
            first, second = (route(file, name, people, options, folder) for file in files)
        except DpcolorError:
            return None
    if not (first and second):
        return None
    assert but_the_colors(first) == but_the_colors(second), (kind, seed)
    changed = len(edge_set(colored[0]) ^ edge_set(colored[1]))
    assert changed <= 1, (kind, seed)
    return changed


def test_every_format_has_a_writer():
    assert {kind.partition(",")[0] for kind in WRITERS} == set(FORMATS)


@pytest.mark.parametrize("kind", WRITERS)
def test_one_more_pair_changes_one_edge_and_no_name(kind, monkeypatch, tmp_path):
    outcomes = Counter(
        compare(route, kind, 5 * turn + seed, monkeypatch, tmp_path)
        for turn, route in enumerate(ROUTES.values())
        for seed in range(SEEDS)
    )
    assert outcomes[1] >= 2, f"Refusing everything, or dropping every pair, would pass: {outcomes}"


def hides_an_edge(monkeypatch):
    """Two people who clash share a team at least e^−ε as often as two who do not. It errs with chance ALPHA at most."""
    monkeypatch.setattr(os, "urandom", np.random.default_rng(0).bytes)

    def together(edges):
        graph = Graph.from_edges(edges, "abc")
        releases = (private_release(graph, "noisygraph", epsilon=1, palette=2, equal_sizes=True) for _ in range(300))
        return sum(release.colors[0] == release.colors[1] for release in releases)

    clashing, not_clashing = together([("a", "b")]), together([])
    return stats.binom.cdf(clashing, clashing + not_clashing, 1 / (1 + math.e)) > ALPHA


def test_a_release_hides_an_edge_behind_its_flips(monkeypatch):
    assert hides_an_edge(monkeypatch)


def test_a_release_without_flips_is_caught(monkeypatch):
    monkeypatch.setattr(ExactNoise, "flipped_pairs", lambda *_: np.empty((0, 2), np.int64))
    assert not hides_an_edge(monkeypatch)
