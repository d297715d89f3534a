"""The checks that stand between a graph and a release."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

from dpcolor.algorithms.choice import best_algorithm
from dpcolor.algorithms.exact_noise import ExactNoise, Progress
from dpcolor.algorithms.privacy import CLAIMED
from dpcolor.algorithms.registry import ALGORITHMS, find_algorithm
from dpcolor.algorithms.run import run_algorithm, statement_of
from dpcolor.algorithms.settings import Settings
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph, as_graph
from dpcolor.release.matching import Match
from dpcolor.release.node_set import WHY_A_NODE_SET, check_match, check_people, owners_note, people_of, vouched_people
from dpcolor.release.pairs import KEEP_APART
from dpcolor.release.result import Release
from dpcolor.release.statement import release_statement
from dpcolor.report import Columns

if TYPE_CHECKING:
    import networkx as nx

FOR_THE_OWNER = "For you alone, not for publishing:"


def _warn_owner(note: str) -> None:
    warnings.warn(f"{FOR_THE_OWNER} {note}", stacklevel=3)


def private_release(
    graph: Graph | nx.Graph,
    algorithm: str | None = None,
    *,
    epsilon: float,
    nodes: Any = None,
    node_column: Columns | None = None,
    nodes_are_public: bool = False,
    palette: int | None = None,
    threshold_scale: float = 1.0,
    order: str = "label",
    equal_sizes: bool = False,
    progress: Progress | None = None,
    tell_owner: Callable[[str], object] = _warn_owner,
) -> Release:
    """A coloring that is fit to publish, with exact noise and no seed. Each call spends `epsilon` again.

    Args:
        graph: A `Graph` or any networkx graph. It is refused while a guess of its reader is in doubt.
        algorithm: A name in `dpcolor.ALGORITHMS` that we prove, other than `peeling`. By default it is
            `noisygraph` or `onepass`, chosen from the number of nodes, `epsilon` and `palette`.
        epsilon: The total budget.
        nodes: The public node set, made without the edges: names, a table or a file. Edges to other names are dropped.
            By default it is the list that the graph was read or built with.
        node_column: A table's column of names to publish, by heading or number. Several are joined by a space.
        nodes_are_public: If there is no list, your word that the graph's names are public whatever the edges.
        palette: A public number of colors, which skips the palette stage and its cost.
        threshold_scale: Multiplies the threshold of `control` and `inturn`. `topk` needs no scale.
        order: How `unctr` visits the nodes: "label" or "random".
        equal_sizes: Keeps the classes' sizes within 1 of each other, at no cost. For `onepass` and `noisygraph`.
        progress: On a large graph, called with a step's name, how much of it is done, and of how much.
        tell_owner: Told of dropped edges, and of rows that are set aside or costly. By default it warns.

    >>> graph = Graph.from_edges([("Ada", "Ben")])
    >>> release = private_release(graph, epsilon=1.0, nodes=["Ada", "Ben", "Cy"])
    >>> release.labels, release.privacy.epsilon
    (('Ada', 'Ben', 'Cy'), 1.0)
    """
    settings = Settings(
        "onepass" if algorithm is None else algorithm,
        epsilon,
        False,
        threshold_scale,
        palette,
        order,
        None,
        equal_sizes,
    )
    check_releasable(settings)
    graph = as_graph(graph)
    if nodes is None and graph.report.listed is None and nodes_are_public is not True:
        raise DpcolorError(f"{WHY_A_NODE_SET} Give nodes= or nodes_are_public=True.")
    if nodes is not None and nodes_are_public:
        raise DpcolorError("Give nodes or nodes_are_public, not both.")
    graph, listed, notes = prepare_release(graph, nodes, node_column)
    for note in notes:
        tell_owner(note)

    if algorithm is None:
        settings = replace(settings, algorithm=best_algorithm(graph.n_nodes, epsilon, palette, equal_sizes=equal_sizes))
    statement = release_statement(settings, graph.n_nodes, listed=listed)
    run = run_algorithm(graph, settings, ExactNoise(graph.n_nodes, progress))
    return Release(run.colors, run.palette, graph.labels, statement)


class Prepared(NamedTuple):
    graph: Graph
    """On the public node set."""
    listed: bool
    """Whether that set is a list, and not the owner's word."""
    notes: list[str]
    """For the owner alone."""


def prepare_release(graph: Graph, nodes: Any = None, node_column: Columns | None = None) -> Prepared:
    """Every check of the graph and of its node set. This spends nothing."""
    check_settled(graph.report.holds)
    people, listed = people_of(graph, nodes, node_column), True
    if people is None:
        people, listed = vouched_people(graph, nodes)
    if people is None:
        return Prepared(graph, False, list(filter(None, [row_cost(graph)])))
    check_people(people)
    check_match(match := Match(graph, people))
    return Prepared(match.graph, listed, list(filter(None, [owners_note(match), row_cost(graph)])))


def row_cost(graph: Graph) -> str:
    """A warning if the file's layout lets one row stand for several edges."""
    layout = graph.report.layout
    if layout.get("format") == "memberships":
        return (
            "One member in this file, such as a student, can be several edges, and ε protects one edge. So a member "
            "costs several times ε: one who makes 3 edges is protected only at 3 times ε."
        )
    is_list = graph.report.format == KEEP_APART or layout.get("format") in ("groups", "adjlist")
    if is_list or layout.get("split") or layout.get("columns", ())[2:]:
        return (
            "One row of this file can be several edges, and ε protects one edge. So a row costs several times ε: "
            "a row that makes 3 edges is protected only at 3 times ε."
        )
    return ""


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
