"""Several graphs for one experiment, and the paper's three families of them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import count
from typing import TYPE_CHECKING, Any, TypeAlias

from dpcolor.errors import DpcolorError, ReadError
from dpcolor.graph import Graph, as_graph
from dpcolor.sources.catalog import load_graph
from dpcolor.sources.snap import DATASETS
from dpcolor.text import quoted

if TYPE_CHECKING:
    import networkx as nx

Graphs: TypeAlias = "Graph | nx.Graph | str | Iterable[Graph | nx.Graph | str]"
Load = Callable[[str], Graph]
_BA_SIZES = ((100, 2), (100, 5), (500, 2), (500, 5), (1000, 2), (1000, 5), (2000, 3), (5000, 2))


@dataclass(frozen=True)
class Family:
    title: str
    threshold_scale: float
    graphs: dict[str, str]
    """The name that results go by, and the name that loads the graph."""

    def load(self, load: Load) -> tuple[list[Graph], dict[str, str]]:
        """Its graphs, and for each one that could not be read the reason."""
        graphs, skipped = [], {}
        for name, source in self.graphs.items():
            try:
                graphs.append(replace(load(source), name=name))
            except ReadError as error:
                skipped[name] = str(error)
        return graphs, skipped


FAMILIES = {
    "snap": Family("SNAP", 0.1, {name: name for name in DATASETS}),
    "gnp": Family(
        "G(n, p)", 0.3, {f"G({n}, {p})": f"gnp:n={n},p={p}" for n in (100, 500) for p in (0.1, 0.2, 0.5, 0.7)}
    ),
    "ba": Family("Barabási–Albert", 0.3, {f"BA({n}, {m})": f"ba:n={n},m={m}" for n, m in _BA_SIZES}),
}
FAMILY_NAMES = {f"paper:{key}": family for key, family in FAMILIES.items()}


def as_graphs(given: Graphs, load: Load = load_graph) -> list[Graph]:
    """One or more graphs, or their names for `load`. No two of the result share a name, as tables go by it."""
    is_one = isinstance(given, str | Graph) or hasattr(given, "edges") or not isinstance(given, Iterable)
    each: Any = [given] if is_one else given
    graphs = [graph for one in each for graph in (_named(one, load) if isinstance(one, str) else [as_graph(one)])]
    if not graphs:
        raise DpcolorError("Choose at least one graph.")
    if len(graphs) == 1:
        return graphs
    apart: dict[str, Graph] = {}
    for place, graph in enumerate(graphs, 1):
        stem = graph.name or f"graph {place}"
        name = next(name for n in count(1) if apart.get(name := stem + f" ({n})" * (n > 1), graph) == graph)
        apart[name] = graph if name == graph.name else replace(graph, name=name)
    return list(apart.values())


def _named(name: str, load: Load) -> list[Graph]:
    if not name.lower().startswith("paper:"):
        return [load(name)]
    if name.lower() not in FAMILY_NAMES:
        raise DpcolorError(f"The paper has no family {quoted(name)}. Choose from {', '.join(FAMILY_NAMES)}.")
    return [replace(load(source), name=title) for title, source in FAMILY_NAMES[name.lower()].graphs.items()]


def family_of(names: Iterable[str]) -> Family | None:
    """The family that has graphs of all these names, if there is one."""
    wanted = set(names)
    return next((family for family in FAMILIES.values() if wanted <= family.graphs.keys()), None)


def set_title(names: Iterable[str]) -> str:
    """Two or more graphs, as a sentence names them."""
    distinct = list(dict.fromkeys(names))
    if (family := family_of(distinct)) is None:
        return f"{len(distinct)} graphs"
    return f"{len(distinct)} of " * (len(distinct) < len(family.graphs)) + f"the paper's {family.title} graphs"
