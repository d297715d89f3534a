"""`dpcolor.show`: the exported page, inside a notebook."""

from __future__ import annotations

import html
import secrets
import sys
from dataclasses import dataclass
from typing import TYPE_CHECKING

from dpcolor.algorithms.settings import Settings, one_budget
from dpcolor.defaults import VIEW
from dpcolor.graph import Graph, as_graph
from dpcolor.viewer.drawing import draw
from dpcolor.viewer.export import export_html

if TYPE_CHECKING:
    import networkx as nx

_HEIGHT = 640
_NOT_SHOWN = (
    "dpcolor's explorer belongs here. To see it, run this cell again or trust the notebook. "
    "For a picture that shows everywhere, use dpcolor.draw."
)


@dataclass(frozen=True, repr=False)
class Explorer:
    """For a notebook to display. Each has a frame of its own, so several on a page share nothing."""

    page: str

    def __repr__(self) -> str:
        return _NOT_SHOWN

    def _repr_html_(self) -> str:
        """An untrusted notebook removes the frame, and so uncovers the sentence after it."""
        return (
            f'<iframe title="dpcolor explorer" sandbox="allow-scripts allow-downloads" '
            f'style="width: 100%; height: {_HEIGHT}px; border: 0" srcdoc="{html.escape(self.page)}"></iframe>'
            f'<p class="dpcolor-not-shown">{_NOT_SHOWN}</p>'
            "<style>iframe + p.dpcolor-not-shown { display: none }</style>"
        )


def show(
    graph: Graph | nx.Graph,
    algorithm: str = VIEW.algorithm,
    *,
    epsilon: float | None = None,
    step_epsilon: float | None = None,
    threshold_scale: float = 1.0,
    palette: int | None = None,
    order: str = "label",
    seed: int | None = None,
    equal_sizes: bool = False,
    **parameter: float,
) -> Explorer | None:
    """Put the live explorer into a notebook. It needs no network, and keeps working without the kernel.

    It opens on the run that `dpcolor.color` gives for the same arguments. With no budget, `step_epsilon` is 1.
    With no seed it draws one and shows it, since all its runs must share one. With `equal_sizes`, it offers only
    the algorithms that can make them.

    The output holds the true edges: clear it before you share a notebook about a private graph.

    Under IPython it is displayed at once. Elsewhere the result is an object with `_repr_html_`.
    """
    if epsilon is None and step_epsilon is None:
        step_epsilon = VIEW.epsilon
    seed = secrets.randbelow(10**6) if seed is None else seed
    budget = one_budget(epsilon, step_epsilon)
    settings = Settings(algorithm, *budget, threshold_scale, palette, order, seed, equal_sizes).with_keywords(parameter)
    graph = as_graph(graph)
    explorer = Explorer(export_html(graph, draw(graph), settings))
    ipython = sys.modules.get("IPython")
    if not ipython or not ipython.get_ipython():
        return explorer
    from IPython.display import display

    display(explorer)
    return None
