"""The one button that spends, and what this browser remembers of it."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from dpcolor.graph import Graph
from dpcolor.release import Release, private_release
from dpcolor.text import count, number
from dpcolor.ui.graphs import graph_choice, own_graph
from dpcolor.ui.publish.plan import Plan, odds, protects_little
from dpcolor.ui.shell import visitor
from dpcolor.ui.shell.shared_params import GRAPH
from dpcolor.ui.widgets.share_scripts import call


@dataclass
class Ledger:
    costs: dict[int, float] = field(default_factory=dict)
    """The ε of each release, by its turn."""
    latest: Release | None = None
    made_from: tuple[str, int] | None = None

    @property
    def turn(self) -> int:
        return len(self.costs)

    @property
    def total(self) -> float:
        return sum(self.costs.values())

    def record(self, turn: int, release: Release, graph: Graph) -> None:
        """Of two releases that a double click or two tabs make in one turn, the second is dropped unseen."""
        if turn not in self.costs:
            self.costs[turn] = release.privacy.epsilon
            self.latest, self.made_from = release, _content(graph)

    def is_about(self, graph: Graph) -> bool:
        return self.made_from == _content(graph)


def _content(graph: Graph) -> tuple[str, int]:
    return graph.fingerprint, hash(graph.report.listed)


def _key() -> str:
    """All of a visitor's own graphs share one ledger, since a corrected file still holds the same secrets."""
    return f"releases of {own_graph.OWN if own_graph.is_own(GRAPH.peek()) else GRAPH.peek()}"


def current_ledger() -> Ledger:
    return visitor.kept().get(_key(), Ledger())


def so_far(ledger: Ledger) -> None:
    of = "your own files, whichever they were" if own_graph.is_own(GRAPH.peek()) else "this graph"
    total = f"**Spent so far: ε = {number(ledger.total)}, in {count(ledger.turn, 'release')}.**"
    if protects_little(ledger.total):
        st.warning(f"{total} That protects little. {odds(ledger.total)}")
    else:
        st.markdown(f"{total} {odds(ledger.total)}")
    st.caption(
        f"This counts the releases of {of}. It is only what this browser still remembers, "
        "so keep your own note, and download the teams now."
    )


def button(ledger: Ledger, graph: Graph, plan: Plan, obstacle: str) -> None:
    turn = ledger.turn
    if turn:
        st.markdown(
            f"New teams replace the last ones, and bring the total to **ε = {number(ledger.total + plan.epsilon)}**. "
            "Trying until you like the result gives away even more than that total says."
        )
    label = f"Make {'new' if turn else 'the'} teams, and spend ε = {number(plan.epsilon)}{' more' * bool(turn)}"
    # Each turn has its own key, so a click on a page that is out of date spends nothing.
    clicked = st.button(label, f"spend-{turn}", type="primary", disabled=bool(obstacle))
    status = st.empty()
    if obstacle:
        status.markdown(f":material/info: {obstacle}")
    elif clicked:
        ledger = visitor.kept().setdefault(_key(), ledger)
        release = private_release(
            graph,
            nodes_are_public=True,  # A list wins over this. With none, the page has asked.
            **plan.arguments(),
            progress=lambda step, done, nodes: status.progress(done / nodes, step),
            tell_owner=lambda note: None,  # The page said it before anything was spent.
        )
        ledger.record(turn, release, graph)
        st.session_state.just_released = True
        st.rerun()


def script(graph: Graph, plan: Plan) -> str:
    """Where the visitor's own graph has no list, the script must not vouch for its names in their place."""
    names: dict[str, Any] = {}
    if graph.report.listed is None:
        names = {"nodes": "people.csv"} if own_graph.current() else {"nodes_are_public": True}
    release = call("dpcolor.private_release", "graph", keywords=plan.arguments() | names)
    return f"import dpcolor\n\ngraph = {graph_choice.graph_code()}\nrelease = {release}\nprint(release.as_dict())\n"
