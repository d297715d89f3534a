"""Graphs that were uploaded, typed or edited.

A link names one as `own:ID`. The ID is random and means something only together with its browser's
token, so a copied link neither carries the graph nor opens someone else's in its place.
"""

import secrets
from dataclasses import dataclass
from typing import Protocol

import streamlit as st

from dpcolor.graph import Graph
from dpcolor.lru import BoundedCache
from dpcolor.sources.workspace import FILE_NAME, Workspace
from dpcolor.ui.shell import launch, params, visitor
from dpcolor.ui.shell.caches import LIFETIME, megabytes, weigh
from dpcolor.ui.shell.pages import PAGES
from dpcolor.ui.shell.shared_params import GRAPH, choose_graph

OWN = "own"
"""With no ID, the file that the server was started with."""
_MAX_PER_BROWSER = 8


class Source(Protocol):
    """What a graph was read from, so that it can be read again with other options."""

    @property
    def nbytes(self) -> int: ...


@dataclass(frozen=True)
class OwnGraph:
    graph: Graph
    code: str = f"dpcolor.read_graph({FILE_NAME!r})  # Save it under Share."
    source: Source | None = None


def _weigh(own: OwnGraph) -> int:
    return weigh(own.graph) + (own.source.nbytes if own.source else 0)


_HELD = BoundedCache(megabytes("DPCOLOR_KEEP_MB", 200), _weigh, LIFETIME)


def is_own(name: str) -> bool:
    return name.partition(":")[0] == OWN


def find(name: str) -> OwnGraph | None:
    """The graph that `name` stands for in this browser."""
    if name == OWN:
        return OwnGraph(launch.opening.graph) if isinstance(launch.opening, Workspace) else None
    last_name, last = st.session_state.get("own_graph", (None, None))  # An open page never loses its graph.
    return _HELD.get((visitor.token(), name)) or (last if name == last_name else None)


def current() -> OwnGraph | None:
    """The chosen graph, if it is the visitor's own."""
    name = GRAPH.peek()
    if own := find(name) if is_own(name) else None:
        st.session_state.own_graph = name, own
    return own


def offered() -> dict[str, OwnGraph]:
    """What the picker lists: this tab's graph, this browser's newest, and the server's."""
    in_this_tab = st.session_state.get("own_graph", (OWN,))[0]
    names = (in_this_tab, *visitor.kept().get("own_graphs", [])[-1:], OWN)
    return {name: own for name in names if (own := find(name))}


def keep_in_link() -> None:
    """Name it even in the link of a page that has no use for it, so that a reload there does not lose it."""
    if GRAPH.name in params.linked() or not is_own(GRAPH.peek()):
        return
    if current():
        GRAPH.get()
    else:  # Someone else copied such a link. They are not missing anything.
        GRAPH.set(GRAPH.default)


def adopt(own: OwnGraph) -> None:
    name = f"{OWN}:{secrets.token_hex(4)}"
    names = visitor.kept().setdefault("own_graphs", [])
    names.append(name)
    if len(names) > _MAX_PER_BROWSER:
        _HELD.discard((visitor.token(), names.pop(0)))
    _HELD.put((visitor.token(), name), own)
    st.session_state.own_graph = name, own
    choose_graph(name)


def revise(own: OwnGraph) -> None:
    """Replace the current graph under its name, so that small corrections do not push other graphs out."""
    name = GRAPH.peek()
    if name == OWN or not find(name):
        return adopt(own)
    _HELD.put((visitor.token(), name), own)
    st.session_state.own_graph = name, own
    return None


def forget_all() -> None:
    for name in visitor.kept().get("own_graphs", []):
        _HELD.discard((visitor.token(), name))
    visitor.forget()


def adopt_workspace(workspace: Workspace) -> None:
    adopt(OwnGraph(workspace.graph))
    restore_view(workspace, GRAPH.peek())


def restore_view(workspace: Workspace, graph_name: str) -> None:
    params.reset()  # A view omits what was unset, such as the palette, so nothing of the old one may stay.
    params.update(workspace.view | {GRAPH.name: graph_name})
    if workspace.view and workspace.page in PAGES:
        st.session_state.go_to = workspace.page
