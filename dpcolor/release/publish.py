"""The checks that stand between a graph and a release."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from dpcolor.algorithms.exact_noise import ExactNoise, Progress
from dpcolor.algorithms.privacy import CLAIMED
from dpcolor.algorithms.registry import ALGORITHMS, find_algorithm
from dpcolor.algorithms.run import run_algorithm, statement_of
from dpcolor.algorithms.settings import Settings
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph, as_graph
from dpcolor.release.node_set import WHY_A_NODE_SET, listed_nodes, on_nodes
from dpcolor.release.result import Release
from dpcolor.release.statement import release_statement

if TYPE_CHECKING:
    import networkx as nx

FOR_THE_OWNER = "For you alone, not for publishing:"


def _warn_owner(note: str) -> None:
    warnings.warn(f"{FOR_THE_OWNER} {note}", stacklevel=3)


def private_release(
    graph: Graph | nx.Graph,
    algorithm: str,
    *,
    epsilon: float,
    nodes: Any = None,
    node_column: str | None = None,
    nodes_are_public: bool = False,
    palette: int | None = None,
    threshold_scale: float = 1.0,
    order: str = "label",
    progress: Progress | None = None,
    tell_owner: Callable[[str], object] = _warn_owner,
) -> Release:
    """A coloring that is fit to publish, with exact noise and no seed. Each call spends `epsilon` again.

    Args:
        graph: A `Graph` or any networkx graph. It is refused while a guess of its reader is in doubt.
        algorithm: A name in `dpcolor.ALGORITHMS` that we prove, other than `peeling`.
        epsilon: The total budget.
        nodes: The public node set, made without the edges: names, a table or a file. Edges to other names are dropped.
        node_column: The column of a table of nodes that the edges use.
        nodes_are_public: In place of `nodes`, your word that the graph's names are public whatever the edges.
        palette: A public number of colors, which skips the palette stage and its cost.
        threshold_scale: Multiplies the threshold of `control` and `inturn`.
        order: How `unctr` visits the nodes: "label" or "random".
        progress: On a large graph, called with a step's name, the nodes done and the nodes in all.
        tell_owner: Told of dropped edges, which the result never mentions. By default it warns.

    >>> graph = Graph.from_edges([("Ada", "Ben")])
    >>> release = private_release(graph, "onepass", epsilon=1.0, nodes=["Ada", "Ben", "Cy"])
    >>> release.labels, release.privacy.epsilon
    (('Ada', 'Ben', 'Cy'), 1.0)
    """
    settings = Settings(algorithm, epsilon, False, threshold_scale, palette, order)
    check_releasable(settings)
    if nodes is None and nodes_are_public is not True:
        raise DpcolorError(f"{WHY_A_NODE_SET} Give nodes= or nodes_are_public=True.")
    if nodes is not None and nodes_are_public:
        raise DpcolorError("Give nodes or nodes_are_public, not both.")
    statement = release_statement(settings, listed=nodes is not None)

    graph = as_graph(graph)
    check_settled(graph.report.unsettled)
    if nodes is not None:
        graph, note = on_nodes(graph, listed_nodes(nodes, node_column))
        if note:
            tell_owner(note)
    run = run_algorithm(graph, settings, ExactNoise(graph.n_nodes, progress))
    return Release(run.colors, run.palette, graph.labels, statement)


def releasable() -> list[str]:
    return [name for name, algorithm in ALGORITHMS.items() if algorithm.private and algorithm.exact]


def check_releasable(settings: Settings) -> None:
    algorithm = find_algorithm(settings.algorithm)
    if algorithm.plugin:
        cause = f"its cost is {CLAIMED}"
    elif not algorithm.private:
        cause = "it is not private"
    elif not algorithm.exact:
        cause = "it has no version with exact noise"
    elif not statement_of(settings).private:
        raise DpcolorError(f"The {settings.order} order is not private, so it cannot be released. Use label or random.")
    else:
        return
    raise DpcolorError(f"{algorithm.name} cannot be released: {cause}. Choose from {', '.join(releasable())}.")


def check_settled(doubts: Sequence[str]) -> None:
    if doubts:
        raise DpcolorError(
            "A release waits until the reader has no guess in doubt, since one edge could change how all others are "
            f"read. {' '.join(doubts)}"
        )
