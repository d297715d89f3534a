"""Short programs that repeat the Privacy page's audits."""

from collections.abc import Mapping
from typing import Any

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.graph import Graph
from dpcolor.ui.widgets.share_scripts import call


def audit_script(mechanism: str, options: Mapping[str, Any]) -> str:
    return _script("exact_audit", mechanism, options, "audit", "audit.loss, audit.claimed")


def attack_script(mechanism: str, options: Mapping[str, Any]) -> str:
    return _script("attack_edge", mechanism, options, "attack", "attack.accuracy, attack.epsilon_lower_bound")


def _script(function: str, mechanism: str, options: Mapping[str, Any], result: str, shown: str) -> str:
    lines, given, keywords = [f"from dpcolor.audit import {function}", ""], [repr(mechanism)], dict(options)
    if mechanism in ALGORITHMS and ALGORITHMS[mechanism].plugin:
        lines.append(f"# First run the file that registers {mechanism}.")
    if (graph := keywords.pop("graph", None)) is not None:
        lines = ["import dpcolor", *lines, f"graph = {_graph_code(graph)}"]
        given.append("graph=graph")
    return "\n".join([*lines, f"{result} = {call(function, *given, keywords=keywords)}", f"print({shown})", ""])


def _graph_code(graph: Graph) -> str:
    edges = [(graph.labels[u], graph.labels[v]) for u, v in graph.edges.tolist()]
    return f"dpcolor.Graph.from_edges({edges!r}, {graph.labels!r})"
