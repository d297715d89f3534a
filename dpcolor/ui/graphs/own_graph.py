"""Graphs that were uploaded, typed or edited.

A link names one as `own:ID`. The ID is random and means something only together with its browser's
token, so a copied link neither carries the graph nor opens someone else's in its place.
"""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

import streamlit as st

from dpcolor.graph import Graph
from dpcolor.lru import BoundedCache
from dpcolor.sources.slides import OWN, Slide
from dpcolor.sources.workspace import FILE_NAME, Workspace, gathered
from dpcolor.ui.shell import launch, params, talk, visitor
from dpcolor.ui.shell.caches import LIFETIME, megabytes, weigh
from dpcolor.ui.shell.pages import PAGES
from dpcolor.ui.shell.shared_params import GRAPH, choose_graph

_MAX_PER_BROWSER = 8
"""Beside those on the slides of its talk."""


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
    if name in (served := _served()):
        return OwnGraph(served[name])
    last_name, last = st.session_state.get("own_graph", (None, None))  # An open page never loses its graph.
    return _HELD.get((visitor.token(), name)) or (last if name == last_name else None)


def _served() -> dict[str, Graph]:
    """The graphs of the file that the server was started with."""
    return launch.opening.graphs if isinstance(launch.opening, Workspace) else {}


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


def drop_if_unknown() -> None:
    """On a page that has no use for it. Someone else copied its link, and they are not missing anything."""
    if GRAPH.name not in params.linked() and is_own(GRAPH.peek()) and not current():
        GRAPH.set(GRAPH.default)


def adopt(own: OwnGraph) -> None:
    _hold(name := _new_name(), own)
    choose_graph(name)


def _new_name() -> str:
    return f"{OWN}:{secrets.token_hex(4)}"


def _hold(name: str, own: OwnGraph) -> None:
    names, on_slides = visitor.kept().setdefault("own_graphs", []), talk.own_graphs()
    names.append(name)
    for oldest in [other for other in names if other not in on_slides][:-_MAX_PER_BROWSER]:
        names.remove(oldest)
        _HELD.discard((visitor.token(), oldest))
    _HELD.put((visitor.token(), name), own)
    st.session_state.own_graph = name, own


def revise(own: OwnGraph) -> None:
    """Replace the current graph under its name, so that small corrections do not push other graphs out."""
    name = GRAPH.peek()
    if name in _served() or not find(name):
        return adopt(own)
    _HELD.put((visitor.token(), name), own)
    st.session_state.own_graph = name, own
    return None


def forget_all() -> None:
    for name in visitor.kept().get("own_graphs", []):
        _HELD.discard((visitor.token(), name))
    visitor.forget()


def adopt_workspace(opened: Workspace) -> None:
    """Its talk, if it has one, takes the place of the visitor's."""
    names = {name: _new_name() for name in opened.graphs}
    if opened.slides:
        # A graph that the file lacks must not be taken for another of that name.
        lacking = {name: _new_name() for slide in opened.slides for name in slide.own_graphs()}
        talk.change([slide.renamed(lacking | names) for slide in opened.slides])
    for name, graph in opened.graphs.items():
        _hold(names[name], OwnGraph(graph))
    restore_view(opened, names)


def restore_view(opened: Workspace, names: Mapping[str, str]) -> None:
    """`names` are what this browser calls the workspace's graphs, where they differ."""
    own = {} if opened.graph is None else {GRAPH.name: OWN}
    view = Slide(opened.page, own | opened.view if opened.slides else opened.view | own).renamed(names).view
    params.set_stage(None)
    params.adopt(view, whole=True)  # A view omits what was unset, such as the palette.
    st.session_state.talk_opened = bool(opened.slides)
    if opened.view and opened.page in PAGES:
        st.session_state.go_to = opened.page


def workspace(opening: Slide) -> Workspace:
    """The visitor's talk, to open on one view."""
    names = {*talk.own_graphs(), *opening.own_graphs()}
    return gathered(opening, talk.slides(), {name: own.graph for name in names if (own := find(name))})
