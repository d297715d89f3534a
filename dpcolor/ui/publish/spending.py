"""The one button that spends, and what this browser remembers of it."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from dpcolor.graph import Graph
from dpcolor.release import Release, private_release
from dpcolor.text import at_most, count
from dpcolor.ui.graphs import graph_choice, own_graph
from dpcolor.ui.publish import teams
from dpcolor.ui.publish.plan import Plan, odds, protects_little
from dpcolor.ui.shell import visitor
from dpcolor.ui.shell.shared_params import GRAPH
from dpcolor.ui.widgets.share_scripts import call

_STARTING = threading.Lock()
_OWN_KEY = f"releases of {own_graph.OWN}"
"""All of a visitor's own graphs share one ledger, since a corrected file still holds the same secrets."""


@dataclass
class Ledger:
    lost: float = 0.0
    """The ε of releases that the server has forgotten."""
    costs: dict[int, float] = field(default_factory=dict)
    """The ε of each release, by its turn."""
    latest: Release | None = None
    made_from: tuple[str, int] | None = None
    started: float = 0.0
    making: Future[None] | None = None
    progress: tuple[float, str] = (0.0, "")

    @property
    def turn(self) -> int:
        return len(self.costs)

    @property
    def total(self) -> float:
        return self.lost + sum(self.costs.values())

    def start(self, turn: int, make: Callable[[], None]) -> None:
        """In a thread of its own, since any click stops the page's. A second start in one turn does nothing."""
        with _STARTING:
            if turn == self.turn and (self.making is None or self.making.done()):
                self.started, self.progress = time.monotonic(), (0.0, "Making the teams")
                worker = ThreadPoolExecutor(1)
                self.making = worker.submit(make)
                worker.shutdown(wait=False)

    def record(self, release: Release, graph: Graph) -> None:
        self.latest, self.made_from = release, _content(graph)
        self.costs[self.turn] = release.privacy.epsilon

    def is_about(self, graph: Graph) -> bool:
        return self.made_from == _content(graph)


def _content(graph: Graph) -> tuple[str, int]:
    return graph.fingerprint, hash(graph.report.listed)


def _key() -> str:
    return _OWN_KEY if own_graph.is_own(GRAPH.peek()) else f"releases of {GRAPH.peek()}"


def _ledger(key: str) -> Ledger:
    return visitor.kept().get(key) or Ledger(visitor.kept().get(visitor.LOST, 0.0) * (key == _OWN_KEY))


def current_ledger() -> Ledger:
    return _ledger(_key())


def newest_ledger() -> Ledger:
    """Teams from the visitor's own files stay in sight on a sample too, until that has newer ones."""
    return max(current_ledger(), _ledger(_OWN_KEY), key=lambda ledger: ledger.started)


def say_what_was_lost() -> None:
    if (own := _ledger(_OWN_KEY)).lost and not own.latest:
        st.warning(
            f"**The server no longer has your files, or the teams that you made for ε = {at_most(own.lost)}.** It was "
            "restarted, or it kept them only for a while. If you downloaded the teams, use those. "
            "New ones add to that ε."
        )


def show_teams(ledger: Ledger) -> None:
    if not ledger.latest:
        return
    teams.show(ledger.latest)
    of = "your own files, whichever they were" if ledger is _ledger(_OWN_KEY) else "this graph"
    lost = " and those that the server lost" * bool(ledger.lost)
    total = f"**Spent so far: ε = {at_most(ledger.total)}, in {count(ledger.turn, 'release')}{lost}.**"
    if protects_little(ledger.total):
        st.warning(f"{total} That protects little. {odds(ledger.total)}")
    else:
        st.markdown(f"{total} {odds(ledger.total)}")
    st.caption(
        f"This counts the releases of {of}. It is only what this browser still remembers, "
        "so keep your own note, and download the teams now."
    )


def button(ledger: Ledger, graph: Graph, on_people: Graph | None, plan: Plan, obstacle: str) -> None:
    turn = ledger.turn
    if turn:
        st.markdown(
            f"New teams replace the last ones, and bring the total to **ε = {at_most(ledger.total + plan.epsilon)}**. "
            "Trying until you like the result gives away even more than that total says."
        )
    label = f"Make {'new' if turn else 'the'} teams, and spend ε = {at_most(plan.epsilon)}{' more' * bool(turn)}"
    # Each turn has its own key, so a click on a page that is out of date spends nothing.
    clicked = st.button(label, f"spend-{turn}", type="primary", disabled=bool(obstacle))
    if obstacle or on_people is None:
        st.markdown(f":material/info: {obstacle}")
    elif clicked:
        store, key = visitor.kept(), _key()
        ledger = store.setdefault(key, ledger)

        def make() -> None:
            release = private_release(
                on_people,
                nodes_are_public=True,  # A list wins over this. With none, the page has asked.
                **plan.arguments(),
                progress=lambda step, done, total: setattr(ledger, "progress", (done / total, step)),
                tell_owner=lambda note: None,  # The page said it before anything was spent.
            )
            if key == _OWN_KEY:
                store[visitor.SPENT] = ledger.total + plan.epsilon
            ledger.record(release, graph)

        ledger.start(turn, make)


def wait_for_teams(shown: Ledger, turn: int) -> None:
    """Whichever run of the page is the last one shows them. `shown` had this `turn` when the run began."""
    ledger, bar = newest_ledger(), st.empty()
    if making := ledger.making:
        while wait([making], 0.2).not_done:
            bar.progress(*ledger.progress)
        bar.empty()
        if error := making.exception():
            ledger.making = None
            raise error
    if ledger.latest and (ledger is not shown or ledger.turn != turn):
        st.session_state.just_released = True
        st.rerun()


def script(graph: Graph, plan: Plan) -> str:
    """Where the visitor's own graph has no list, the script must not vouch for its names in their place."""
    names: dict[str, Any] = {}
    if graph.report.listed is None:
        names = {"nodes": "people.csv"} if own_graph.current() else {"nodes_are_public": True}
    release = call("dpcolor.private_release", "graph", keywords=plan.arguments() | names)
    return f"import dpcolor\n\ngraph = {graph_choice.graph_code()}\nrelease = {release}\nprint(release.as_dict())\n"
