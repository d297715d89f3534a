"""The tiny graph with a secret edge that the Privacy page experiments on."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np
import streamlit as st

from dpcolor.algorithms.privacy import PrivacyStatement
from dpcolor.algorithms.registry import ALGORITHMS, built_in_name, label_of
from dpcolor.algorithms.settings import Settings
from dpcolor.algorithms.topk import flag_count
from dpcolor.audit.exact import TINY_THRESHOLD
from dpcolor.audit.subjects import find_subject, with_threshold
from dpcolor.graph import Graph
from dpcolor.ui.shell.frame import Frame, Paused
from dpcolor.ui.shell.params import Param, choice, one_of, several
from dpcolor.ui.shell.shared_params import BUDGET, EPSILON, param_of
from dpcolor.ui.widgets import controls

NAMES = "ABCDEFGHIJ"
N_NODES, PALETTE = 4, 2
PAIRS = {NAMES[u] + NAMES[v]: (u, v) for u, v in combinations(range(N_NODES), 2)}
TAB = choice("tab", ("edge", "guess", "audit", "break", "budget"))
SECRET = choice("pair", PAIRS)
KNOWN = Param("edges", ["AD", "BC"], several(one_of(list(PAIRS))))


@dataclass(frozen=True)
class Setup:
    known: tuple[tuple[int, int], ...]
    secret: tuple[int, int]
    settings: Settings
    statement: PrivacyStatement

    @property
    def pair(self) -> str:
        return pair_name(self.secret)

    def graph(self, with_secret: bool) -> Graph:
        return lettered(N_NODES, [*self.known, *[self.secret] * with_secret])

    @property
    def options(self) -> dict[str, Any]:
        """With the algorithm and the graph, the arguments of an attack or a chart."""
        edge = tuple(NAMES[end] for end in self.secret)
        own = {"parameter": self.settings.tuned} if self.settings.parameters else {}
        return {"edge": edge, **self.settings.budget, "palette": PALETTE, "threshold": TINY_THRESHOLD, **own}


def pair_name(pair: Sequence[int]) -> str:
    return "–".join(NAMES[end] for end in pair)


def lettered(n_nodes: int, edges: Iterable[Sequence[int]]) -> Graph:
    """Nodes A, B, … on a circle."""
    turns = 2 * np.pi * (np.arange(n_nodes) - 0.5) / n_nodes
    graph = Graph.from_edges(((NAMES[u], NAMES[v]) for u, v in edges), NAMES[:n_nodes])
    return replace(graph, positions=np.column_stack((np.sin(turns), -np.cos(turns))))


def setup_controls(frame: Frame) -> Setup:
    def title(pair: str) -> str:
        return pair_name(PAIRS[pair])

    with frame.controls:
        name = controls.algorithm()
        st.pills("The secret pair", PAIRS, format_func=title, required=True, **SECRET.widget())
        st.pills("Edges that everyone knows", PAIRS, format_func=title, selection_mode="multi", **KNOWN.widget())
        if SECRET.get() in KNOWN.get():
            st.caption(f"{title(SECRET.get())} is the secret, so it does not count as known.")
        controls.budget()
        controls.plugin_parameters([name])
        settings = tiny_settings(name, N_NODES, PALETTE)
        st.caption(f"The palette is public, with {PALETTE} colors. {flag_note(settings, N_NODES)}")
    frame.subject = f"{N_NODES} nodes, secret {title(SECRET.get())} · {label_of(name)}"
    known = tuple(PAIRS[pair] for pair in PAIRS if pair in KNOWN.get() and pair != SECRET.get())
    return Setup(known, PAIRS[SECRET.get()], settings, find_subject(name).statement(settings))


def tiny_settings(name: str, n_nodes: int, palette: int) -> Settings:
    settings = Settings(name, EPSILON.get(), BUDGET.get() == "step", palette=palette)
    if (found := ALGORITHMS[name]).plugin and found.parameter:
        return settings.with_tuned(param_of(found.parameter).get())
    return with_threshold(settings, n_nodes, TINY_THRESHOLD)


def flag_note(settings: Settings, n_nodes: int) -> str:
    """How nodes are flagged on so small a graph."""
    if settings.algorithm == built_in_name("topk"):
        k = flag_count(n_nodes, settings.coloring_epsilon)
        return f"On so small a graph, topk flags {'all' if k == n_nodes else f'{k} of the'} {n_nodes} nodes."
    fixed = ALGORITHMS[settings.algorithm].uses_threshold
    return f"The threshold is {TINY_THRESHOLD}, to suit so small a graph." * fixed


def require_law(name: str) -> None:
    if find_subject(name).law is None:
        found = ALGORITHMS[name]
        whose = f"{name} is a plugin" if found.plugin else f"The outputs of {found.label} cannot be enumerated"
        st.info(f"This tab needs the exact chance of every coloring. {whose}, so here it can only be attacked.")
        st.button("Attack it", on_click=TAB.set, args=("guess",), type="primary")
        raise Paused


def epsilon_row(statement: PrivacyStatement) -> None:
    slider, meaning = st.columns(2, gap="medium", vertical_alignment="center")
    with slider:
        controls.epsilon()
    meaning.markdown(controls.spent(statement))
