"""Guess the edge: the visitor's game, and the automatic attacker's."""

import math
import secrets
from dataclasses import dataclass, field

import streamlit as st

from dpcolor.algorithms.privacy import CLAIMED, PrivacyStatement, percent_bound
from dpcolor.algorithms.run import run_algorithm
from dpcolor.audit.attack import attack_edge
from dpcolor.audit.scoring import AttackResult
from dpcolor.audit.subjects import claim_of
from dpcolor.charts.privacy_charts import attack_figure
from dpcolor.text import at_most
from dpcolor.ui.privacy import tiny
from dpcolor.ui.privacy.scripts import attack_script
from dpcolor.ui.shell.caches import SHARED
from dpcolor.ui.shell.frame import Frame
from dpcolor.ui.widgets import figures, viewer_mount

ROUNDS = 3000


@dataclass
class Round:
    has_edge: bool
    colors: list[int]
    guess: bool | None = None


@dataclass
class Game:
    """A round stays on the table, revealed, until the player asks for the next."""

    setup: tiny.Setup
    round: Round | None = None
    results: list[bool] = field(default_factory=list)

    def current(self) -> Round:
        """The coin and the noise are unseeded, and until the guess only the colors leave the server."""
        if self.round is None:
            has_edge = bool(secrets.randbits(1))
            self.round = Round(has_edge, run_algorithm(self.setup.graph(has_edge), self.setup.settings).colors.tolist())
        return self.round

    def guess(self, has_edge: bool) -> None:
        if self.round and self.round.guess is None:
            self.round.guess = has_edge
            self.results.append(has_edge == self.round.has_edge)

    def move_on(self) -> None:
        if self.round and self.round.guess is not None:
            self.round = None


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
    now = game.current()
    revealed = now.guess is not None
    turn = len(game.results) + (not revealed)
    st.markdown(f"**Round {turn}.** A coin decided whether {setup.pair} is an edge. Then the graph was colored.")
    viewer_mount.picture(
        setup.graph(revealed and now.has_edge), "game", 275, now.colors, None if revealed else setup.secret
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        if revealed:
            verdict = "✓ Right" if game.results[-1] else "✗ Wrong"
            st.markdown(f"**{verdict}:** there was {'an' if now.has_edge else 'no'} edge.", width="stretch")
            st.button("Next round", on_click=game.move_on, type="primary")
        else:
            st.button("There is an edge", on_click=game.guess, args=(True,), width="stretch")
            st.button("No edge", on_click=game.guess, args=(False,), width="stretch")
    st.markdown(f"Your score: **{sum(game.results)} of {len(game.results)}**.")
    if setup.statement.private:
        best = percent_bound(setup.statement.epsilon)
        limit = "may win over 99.9%" if best > 99.9 else f"wins at most {best:g}%"
        st.caption(f"In the long run, a player who knows all other edges, as you do, {limit} of rounds.")


def _attack(setup: tiny.Setup, frame: Frame) -> None:
    name, graph, options = setup.settings.algorithm, setup.graph(False), {**setup.options, "rounds": ROUNDS}
    result = SHARED.fetch(("attack", setup), lambda: attack_edge(name, graph, **options))
    frame.code = attack_script(name, graph, options)
    st.markdown(
        f"**The attacker** practiced on {ROUNDS:,} rounds, then won **{result.accuracy:.1%}** of {ROUNDS:,} more. "
        f"Its answers show **ε ≥ {result.bound_text(2)}** with {result.confidence:.0%} confidence. "
        f"{_verdict(result, setup.statement)}"
    )
    chart, about = attack_figure(result, name, graph, **options)
    figures.chart(chart, "attack", 430, about=about)


def _verdict(result: AttackResult, statement: PrivacyStatement) -> str:
    above = result.epsilon_lower_bound > claim_of(statement)
    if statement.claimed is not None:
        outcome = "That refutes it, at this confidence." if above else "Passing an attack proves nothing."
        return f"Its ε = {at_most(statement.claimed)} is {CLAIMED}. {outcome}"
    if math.isinf(statement.epsilon):
        return "No proof limits it."
    return f"The proof allows {statement.total_text}" + (", so here the attacker was lucky." if above else ".")
