"""What is tuned on: the visitor's graph, a public stand-in, one of the paper's families, or any set of graphs."""

import re
from collections.abc import Collection
from typing import Any, NamedTuple

import streamlit as st

from dpcolor.errors import DpcolorError
from dpcolor.experiments.graph_sets import FAMILIES, FAMILY_NAMES, as_graphs, set_title
from dpcolor.graph import Graph
from dpcolor.sources.samples import samples
from dpcolor.sources.snap import DATASETS
from dpcolor.text import escape_markdown
from dpcolor.ui.graphs import graph_choice, own_graph
from dpcolor.ui.shell import visitor
from dpcolor.ui.shell.caches import named_graph
from dpcolor.ui.shell.params import Param, one_of, with_value
from dpcolor.ui.widgets.share_scripts import family_code, list_code

_SEVERAL, _THIS, _MOST_GRAPHS = "several", "this", 30


def _names(text: str) -> list[str]:
    """A generator's own commas are those before `name=`."""
    return list(dict.fromkeys(filter(None, re.split(r",(?!\s*\w+\s*=)", text))))


STAND_IN = Param("stand_in", "", one_of(["", *FAMILY_NAMES, _SEVERAL, *samples(), "gnp", "ba", *DATASETS]))
GRAPHS = Param("graphs", [_THIS, "labs", "airports"], _names)
MEMBER = Param("member", "", str)
"""The graph of a set whose map is open."""


class Subject(NamedTuple):
    graph: Graph
    code: str


class GraphSet(NamedTuple):
    members: dict[str, Subject]
    """By their names in a link."""
    graphs: list[Graph]
    """The same graphs, under the names that the chart gives them."""
    code: str

    @property
    def title(self) -> str:
        return set_title(graph.name for graph in self.graphs)


def menus(own: Graph) -> None:
    chosen = STAND_IN.get()
    titles = {"": "This graph"} | {name: f"The paper's {family.title} graphs" for name, family in FAMILY_NAMES.items()}
    titles[_SEVERAL] = "Several graphs…"
    titles |= {name: f"Public stand-in: {name}" for name in (*samples(), "gnp", "ba", *_local_snap([chosen]))}
    st.selectbox("Tune on", titles, format_func=titles.__getitem__, **_closing_the_map(STAND_IN))
    if chosen != _SEVERAL:
        return
    uploads = {name: own_graph.find(name) for name in visitor.kept().get("own_graphs", [])}
    titles = {_THIS: f"This graph: {graph_choice.title()}"}
    titles |= {name: f"Yours: {kept.graph.name}" for name, kept in uploads.items() if kept and kept.graph != own}
    generated = (source for key in ("gnp", "ba") for source in FAMILIES[key].graphs.values())
    st.multiselect(
        "Graphs to tune on",
        list(dict.fromkeys([*titles, *samples(), *_local_snap([]), *generated, *GRAPHS.get()])),
        format_func=lambda name: titles.get(name, name),
        accept_new_options=True,
        help="Choose some, or type a generator, such as gnp:n=200,p=0.1.",
        **_closing_the_map(GRAPHS),
    )


def load(own: Graph) -> Subject | GraphSet:
    if (chosen := STAND_IN.get()) == _SEVERAL:
        return _any_set(own)
    if chosen not in FAMILY_NAMES:
        return _subject(chosen or _THIS, own)
    family = FAMILY_NAMES[chosen]
    graphs, skipped = family.load(named_graph)
    require_family(bool(graphs), skipped)
    members = {source: _subject(source, own) for source in (family.graphs[graph.name] for graph in graphs)}
    return _set_of(members, graphs, family_code(chosen, list(members)))


def require_family(found_any: bool, skipped: Collection[str]) -> None:
    if not found_any:
        raise DpcolorError("None of the SNAP graphs is on this machine. Download them on the Graphs page.")
    if skipped:
        st.warning(f"Skipped, because they are missing or damaged: {', '.join(skipped)}. See the Graphs page.")


def _any_set(own: Graph) -> Subject | GraphSet:
    if len(GRAPHS.get()) > _MOST_GRAPHS:
        raise DpcolorError(f"This page takes up to {_MOST_GRAPHS} graphs at once. dpcolor tune takes more.")
    members: dict[str, Subject] = {}
    for name in GRAPHS.get():
        try:
            subject = _subject(name, own)
        except DpcolorError as error:
            st.warning(escape_markdown(f"Skipped: {error}"))
        else:
            if all(subject.graph != other.graph for other in members.values()):
                members[name] = subject
    graphs = as_graphs([subject.graph for subject in members.values()])
    return _set_of(members, graphs, list_code([subject.code for subject in members.values()]))


def _set_of(members: dict[str, Subject], graphs: list[Graph], code: str) -> Subject | GraphSet:
    return GraphSet(members, graphs, code) if len(graphs) > 1 else next(iter(members.values()))


def _subject(name: str, own: Graph) -> Subject:
    if name == _THIS:
        return Subject(own, graph_choice.graph_code())
    if not own_graph.is_own(name):
        return Subject(named_graph(name), f"dpcolor.load_graph({name!r})")
    if kept := own_graph.find(name):
        return Subject(kept.graph, kept.code)
    raise DpcolorError("An uploaded graph of this set is no longer kept, or is in another browser. Upload it again.")


def _local_snap(also: Collection[str]) -> list[str]:
    return [name for name, dataset in DATASETS.items() if name in also or dataset.local_file()]


def _closing_the_map(param: Param[Any]) -> dict[str, Any]:
    """`Param.widget`, for a control after which the whole set shows again."""

    def changed(value: object) -> None:
        param.set(value)
        MEMBER.set("")

    tie = param.widget()
    return tie | {"on_change": with_value(tie["key"], changed)}
