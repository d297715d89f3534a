"""Short programs that repeat the Privacy page's audits and draw its charts."""

from collections.abc import Mapping
from typing import Any

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.graph import Graph
from dpcolor.ui.widgets.share_scripts import PLOT_IMPORT, call, plot_code

Options = Mapping[str, Any]


def audit_script(name: str, options: Options) -> str:
    keywords = dict(options)
    graph = keywords.pop("graph", None)
    audit = call("exact_audit", repr(name), *["graph=graph"] * (graph is not None), keywords=keywords)
    opening = _opening(name, graph, "from dpcolor.audit import exact_audit")
    return f"{opening}audit = {audit}\nprint(audit.loss, audit.claimed)\n"


def attack_script(name: str, graph: Graph, options: Options) -> str:
    return (
        _opening(name, graph, "from dpcolor.audit import attack_edge", PLOT_IMPORT)
        + f"attack = {call('attack_edge', repr(name), 'graph', keywords=options)}\n"
        + "print(attack.accuracy, attack.epsilon_lower_bound)\n"
        + plot_code("attack", "attack", repr(name), "graph", **options)
    )


def one_edge_script(name: str, graph: Graph, options: Options) -> str:
    return _opening(name, graph, PLOT_IMPORT) + plot_code("one-edge", repr(name), "graph", **options)


def budget_script(name: str, releases: int | None, budget: Options) -> str:
    """`releases` is None where there is no bound to add up."""
    composition = plot_code("composition", repr(name), repr(releases), **budget) if releases else ""
    return f"{PLOT_IMPORT}\n\n{plot_code('budget', **budget)}{composition}"


def _opening(name: str, graph: Graph | None, *imports: str) -> str:
    lines = [*imports, ""]
    if name in ALGORITHMS and ALGORITHMS[name].plugin:
        lines.append(f"# First run the file that registers {name}.")
    if graph is not None:
        edges = [(graph.labels[u], graph.labels[v]) for u, v in graph.edges.tolist()]
        lines = ["import dpcolor", *lines, f"graph = dpcolor.Graph.from_edges({edges!r}, {graph.labels!r})"]
    return "\n".join([*lines, ""])
