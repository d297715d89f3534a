"""Seeded graph generators, each with checked parameters and a text form for links."""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph, build_graph
from dpcolor.limits import check_limit
from dpcolor.report import ReadReport
from dpcolor.text import quoted


@dataclass(frozen=True)
class Parameter:
    name: str
    meaning: str
    default: float
    """A parameter with an integer default takes only integers."""
    low: float
    high: float = 10**15

    def checked(self, value: Any) -> Any:
        whole = isinstance(self.default, int)
        if (
            not isinstance(value, int | float | np.number)
            or not self.low <= value <= self.high
            or (whole and float(value) % 1)
        ):
            kind = "a whole number" if whole else "a number"
            raise DpcolorError(f"{self.name} must be {kind} from {self.low:g} to {self.high:g}, not {quoted(value)}.")
        return type(self.default)(value)


@dataclass(frozen=True)
class Generator:
    title: str
    parameters: tuple[Parameter, ...]
    size: Callable[..., tuple[float, float]]
    """The expected numbers of nodes and edges, so that a huge request is refused unbuilt."""
    build: Callable[..., Any]
    """Takes the networkx module, the seed and the parameters."""


def _require(condition: bool, message: str) -> None:
    if not condition:
        raise DpcolorError(message)


def _gnp(nx: Any, seed: int | random.Random, n: int, p: float) -> Any:
    return nx.fast_gnp_random_graph(n, p if 1 - p < 1 else 0, seed)  # It divides by ln(1 − p).


def _barabasi_albert(nx: Any, seed: int, n: int, m: int) -> Any:
    _require(m < n, "m must be less than n.")
    return nx.barabasi_albert_graph(n, m, seed)


def _watts_strogatz(nx: Any, seed: int, n: int, k: int, p: float) -> Any:
    _require(k < n and k % 2 == 0, "k must be even and less than n.")
    return nx.watts_strogatz_graph(n, k, p, seed)


def _blocks(nx: Any, seed: int, blocks: int, size: int, p_in: float, p_out: float) -> Any:
    # networkx's own generator tries every pair inside a block, which is quadratic.
    rng = random.Random(seed)
    graph = _gnp(nx, rng, blocks * size, p_out)
    graph.remove_edges_from([(u, v) for u, v in graph.edges if u // size == v // size])
    for first in range(0, blocks * size, size):
        graph.add_edges_from((first + u, first + v) for u, v in _gnp(nx, rng, size, p_in).edges)
    return graph


def _regular(nx: Any, seed: int, n: int, d: int) -> Any:
    _require(d < n and n * d % 2 == 0, "d must be less than n, and n·d even.")
    if 2 * d > n:  # Pairing stubs almost never succeeds on a dense graph.
        return nx.complement(nx.random_regular_graph(n - 1 - d, n, seed))
    return nx.random_regular_graph(d, n, seed)


def _grid(nx: Any, seed: int, rows: int, columns: int) -> Any:
    graph = nx.grid_2d_graph(rows, columns)
    nx.set_node_attributes(graph, {node: node[::-1] for node in graph}, "pos")
    return nx.convert_node_labels_to_integers(graph, ordering="sorted")


def _nodes(default: int, low: int = 1) -> Parameter:
    return Parameter("n", "Nodes", default, low)


def _chance(name: str, meaning: str, default: float) -> Parameter:
    return Parameter(name, meaning, default, 0.0, 1.0)


GENERATORS = {
    "gnp": Generator(
        "G(n, p)",
        (_nodes(100), _chance("p", "Chance of each edge", 0.1)),
        lambda n, p: (n, p * n * (n - 1) / 2),
        _gnp,
    ),
    "ba": Generator(
        "Barabási–Albert",
        (_nodes(200, 2), Parameter("m", "Edges for each new node", 3, 1)),
        lambda n, m: (n, n * m),
        _barabasi_albert,
    ),
    "ws": Generator(
        "Watts–Strogatz",
        (
            _nodes(100, 3),
            Parameter("k", "Neighbors on the ring", 10, 2, 200),
            _chance("p", "Chance of rewiring", 0.1),
        ),
        lambda n, k, p: (n, n * k / 2),
        _watts_strogatz,
    ),
    "blocks": Generator(
        "Stochastic blocks",
        (
            Parameter("blocks", "Blocks", 5, 1),
            Parameter("size", "Nodes in a block", 30, 1),
            _chance("p_in", "Chance inside a block", 0.35),
            _chance("p_out", "Chance between blocks", 0.005),
        ),
        lambda blocks, size, p_in, p_out: (blocks * size, blocks * size**2 * (p_in + blocks * p_out) / 2),
        _blocks,
    ),
    "regular": Generator(
        "Regular", (_nodes(100), Parameter("d", "Degree", 10, 0, 200)), lambda n, d: (n, n * d / 2), _regular
    ),
    "geometric": Generator(
        "Geometric",
        (_nodes(200), Parameter("radius", "Reach in the unit square", 0.12, 0.0, 1.5)),
        lambda n, radius: (n, min(math.pi * radius**2, 1) * n * (n - 1) / 2),
        lambda nx, seed, n, radius: nx.random_geometric_graph(n, radius, seed=seed),
    ),
    "grid": Generator(
        "Grid",
        (Parameter("rows", "Rows", 10, 1), Parameter("columns", "Columns", 14, 1)),
        lambda rows, columns: (rows * columns, 2 * rows * columns),
        _grid,
    ),
    "tree": Generator(
        "Tree", (_nodes(100),), lambda n: (n, n), lambda nx, seed, n: nx.random_labeled_tree(n, seed=seed)
    ),
    "star": Generator("Star", (_nodes(50),), lambda n: (n, n), lambda nx, seed, n: nx.star_graph(n - 1)),
    "complete": Generator(
        "Complete", (_nodes(20),), lambda n: (n, n * (n - 1) / 2), lambda nx, seed, n: nx.complete_graph(n)
    ),
    "bipartite": Generator(
        "Complete bipartite",
        (Parameter("left", "Nodes on one side", 400, 1), Parameter("right", "Nodes on the other", 40, 1)),
        lambda left, right: (left + right, left * right),
        lambda nx, seed, left, right: nx.complete_bipartite_graph(left, right),
    ),
    "cliques": Generator(
        "Ring of cliques",
        (Parameter("cliques", "Cliques", 8, 2), Parameter("size", "Nodes in a clique", 12, 2)),
        lambda cliques, size: (cliques * size, cliques * size**2 / 2),
        lambda nx, seed, cliques, size: nx.ring_of_cliques(cliques, size),
    ),
}
SEED = Parameter("seed", "Graph seed", 0, 0)


def generate(kind: str, **parameters: float) -> Graph:
    """A synthetic graph on nodes 0 to n − 1. Every kind takes a `seed`, 0 by default.

    >>> generate("gnp", n=50, p=0.2, seed=1).name
    'gnp:n=50,p=0.2,seed=1'
    """
    import networkx as nx

    values = _checked(kind, parameters)
    generator, name = GENERATORS[kind], generator_spec(kind, **values)
    seed = values.pop("seed")
    nodes, edges = generator.size(**values)
    for limit_name, amount in (("generated", max(nodes, edges)), ("nodes", nodes), ("edges", edges)):
        check_limit(limit_name, amount, f"A graph of {nodes:,.0f} nodes and about {edges:,.0f} edges")
    built = generator.build(nx, seed, **values)
    ends = np.array(built.edges, dtype=np.int32).reshape(-1, 2)
    places = nx.get_node_attributes(built, "pos")
    return build_graph(
        range(len(built)),
        *ends.T,
        name=name,
        positions=[places[v] for v in range(len(built))] if places else None,
        report=ReadReport("generated", notes=(f"Synthetic: {generator.title}, made with networkx.",)),
        presorted=True,
    )


def generator_spec(kind: str, **parameters: float) -> str:
    return f"{kind}:" + ",".join(f"{name}={value}" for name, value in parameters.items())


def parse_spec(spec: str) -> tuple[str, dict[str, Any]]:
    """The kind and all parameters of a text like "gnp:n=100,p=0.1"."""
    kind, _, listed = spec.partition(":")
    parameters = {}
    for pair in filter(None, listed.split(",")):
        name, _, value = pair.partition("=")
        try:
            parameters[name.strip()] = float(value)
        except ValueError:
            raise DpcolorError(f"Expected name=number, not {quoted(pair)}.") from None
    return kind, _checked(kind, parameters)


def _checked(kind: str, given: dict[str, float]) -> dict[str, Any]:
    if kind not in GENERATORS:
        raise DpcolorError(f"Unknown generator {quoted(kind)}. Choose from {', '.join(GENERATORS)}.")
    known = {parameter.name: parameter for parameter in (*GENERATORS[kind].parameters, SEED)}
    if unknown := given.keys() - known.keys():
        raise DpcolorError(f"{kind} has no parameter {quoted(min(unknown))}. It takes {', '.join(known)}.")
    return {name: parameter.checked(given.get(name, parameter.default)) for name, parameter in known.items()}
