"""The statement that is published with a coloring. It is made from the settings and the number of nodes alone."""

from dataclasses import asdict, dataclass
from typing import Any

from dpcolor.algorithms.noisygraph import falls_back
from dpcolor.algorithms.privacy import NOT_A_PERSON, PrivacyStatement, printable
from dpcolor.algorithms.run import statement_of
from dpcolor.algorithms.settings import Settings

_NODE_SETS = {
    "list": "a list that the owner gave. Edges to any other name are left out",
    "declared": "the graph's own names, which the owner declared public whatever the edges",
}
_COVERS = "the colors and the palette's size, for the graph as read"
_NOISE = "exact, from the operating system's secure generator, with no seed"
_ASSUMPTIONS = (
    "The node set is public, and would be the same with any edge added or removed.",
    "Adding or removing one edge in the source changes only that edge of the graph as read.",
    "The settings were not chosen by looking at the edges.",
    "This coloring was not picked from several. Each further release of the graph spends more.",
    "Nothing else made from the edges is published, such as pictures, defects, messages or the running time.",
)


@dataclass(frozen=True, kw_only=True)
class ReleaseStatement(PrivacyStatement):
    """`str()` gives it in words, and `as_dict()` for JSON."""

    algorithm: str
    """The one that ran."""
    arguments: tuple[tuple[str, float | str], ...]
    node_set: str
    """Where it came from: "list" or "declared"."""
    version: str

    def as_dict(self) -> dict[str, Any]:
        return {
            "guarantee": "pure differential privacy",
            "unit": "one edge",
            "epsilon": self.epsilon,
            "stages": [asdict(item) for item in self.items],
            "unspent": self.unspent,
            "algorithm": self.algorithm,
            "settings": dict(self.arguments),
            "covers": _COVERS,
            "node_set": {"source": self.node_set, "meaning": _NODE_SETS[self.node_set]},
            "noise": _NOISE,
            "assumptions": list(_ASSUMPTIONS),
            "version": self.version,
        }

    def in_words(self) -> str:
        arguments = ", ".join(f"{name}={value}" for name, value in self.arguments)
        lines = [
            f"Edge-differentially private with total ε = {repr(self.epsilon).removesuffix('.0')}.",
            *self.stage_lines(),
            f"Unit: one edge. {NOT_A_PERSON}",
            f"Covers: {_COVERS}.",
            f"Algorithm: {self.algorithm}, with {arguments}.",
            f"Node set: {_NODE_SETS[self.node_set]}.",
            f"Noise: {_NOISE}.",
            "It assumes:",
            *(f"  {assumption}" for assumption in _ASSUMPTIONS),
            f"Made by dpcolor {self.version}.",
        ]
        return "\n".join(lines)

    def __str__(self) -> str:
        return printable(self.in_words())


def release_statement(settings: Settings, n_nodes: int, *, listed: bool) -> ReleaseStatement:
    from dpcolor import __version__

    algorithm = settings.algorithm.removeprefix("dpcolor.")  # A plugin may have taken the plain name.
    if algorithm == "noisygraph" and falls_back(n_nodes, settings.coloring_epsilon):
        algorithm = "onepass"
    kinds = {"epsilon": float, "threshold_scale": float, "palette": int, "order": str, "equal_sizes": bool}
    return ReleaseStatement(
        **vars(statement_of(settings, n_nodes=n_nodes)),
        algorithm=algorithm,
        arguments=tuple((name, kinds[name](value)) for name, value in settings.arguments().items()),
        node_set="list" if listed else "declared",
        version=__version__,
    )
