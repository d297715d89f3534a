"""Guess the edge: the visitor's game, and the automatic attacker's."""

import secrets
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from dpcolor.algorithms.privacy import percent_bound
from dpcolor.algorithms.run import run_algorithm
from dpcolor.audit.attack import attack_edge
from dpcolor.audit.exact import TINY_THRESHOLD
from dpcolor.charts.privacy_charts import attack_chart
from dpcolor.text import number
from dpcolor.ui import figures, viewer
from dpcolor.ui.caches import SHARED
from dpcolor.ui.frame import Frame
from dpcolor.ui.privacy import tiny
from dpcolor.ui.scripts import attack_script

ROUNDS = 3000


@dataclass
class Game:
    setup: tiny.Setup
    has_edge: bool = False
    colors: list[int] = field(default_factory=list)
    results: list[bool] = field(default_factory=list)
    last: str = ""

    def deal(self) -> None:
        """The coin and the noise are unseeded, and only the colors leave the server."""
        self.has_edge = bool(secrets.randbits(1))
        self.colors = run_algorithm(self.setup.graph(self.has_edge), self.setup.settings).colors.tolist()

    def guess(self, has_edge: bool) -> None:
        self.results.append(has_edge == self.has_edge)
        self.last = f"{'✓ Right' if self.results[-1] else '✗ Wrong'}: there was {'an' if self.has_edge else 'no'} edge."
        self.deal()


def show(frame: Frame) -> None:
    setup = tiny.setup_controls(frame)
    tiny.epsilon_row(setup.statement)
    yours, attackers = st.columns([2, 3], gap="medium")
    with yours:
        _play(setup)
    with attackers:
        _attack(setup, frame)


def _play(setup: tiny.Setup) -> None:
    game = st.session_state.get("game")
    if game is None or game.setup != setup:
        game = st.session_state.game = Game(setup)
        game.deal()
    st.markdown(f"**Your turn.** A coin decided whether {setup.pair} is an edge. Then the graph was colored.")
    viewer.picture(setup.graph(False), "game", 220, game.colors, setup.secret)
    with st.container(horizontal=True):
        st.button("There is an edge", on_click=game.guess, args=(True,), width="stretch")
        st.button("No edge", on_click=game.guess, args=(False,), width="stretch")
    if game.results:
        st.markdown(f"{game.last} Your score: **{sum(game.results)} of {len(game.results)}**.")
    if setup.statement.private:
        st.caption(f"In the long run, nobody wins over {percent_bound(setup.statement.epsilon):g}% of rounds.")


def _attack(setup: tiny.Setup, frame: Frame) -> None:
    name, graph, proven = setup.settings.algorithm, setup.graph(False), setup.statement.epsilon
    edge = graph.names[setup.secret[0]], graph.names[setup.secret[1]]
    options: dict[str, Any] = {
        "rounds": ROUNDS,
        "step_epsilon": setup.settings.epsilon,
        "palette": tiny.PALETTE,
        "threshold": TINY_THRESHOLD,
    }
    result = SHARED.fetch(("attack", setup), lambda: attack_edge(name, graph, edge, **options))
    frame.code = attack_script(name, graph, edge, options)
    verdict = (
        f"The proof allows {number(proven)}."
        if setup.statement.private
        else "More rounds would push that up without end." * (result.accuracy == 1)
    )
    st.markdown(
        f"**The attacker** practiced on {ROUNDS:,} rounds, then got **{result.accuracy:.0%}** of {ROUNDS:,} more. "
        f"That shows **ε ≥ {result.epsilon_lower_bound:.2f}** with {result.confidence:.0%} confidence. {verdict}"
    )
    figures.chart(attack_chart(result, proven), "attack", 350)
