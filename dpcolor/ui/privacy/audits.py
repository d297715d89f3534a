"""The exact audit, of the real algorithms and of the flawed ones."""

import math

import streamlit as st

from dpcolor.algorithms.settings import Settings
from dpcolor.audit.exact import MAX_NODES, ExactAudit, exact_audit
from dpcolor.audit.subjects import FLAWS, find_subject
from dpcolor.text import count, number
from dpcolor.ui import controls, viewer
from dpcolor.ui.caches import SHARED
from dpcolor.ui.frame import Frame
from dpcolor.ui.params import Param, choice, within
from dpcolor.ui.privacy import tiny
from dpcolor.ui.scripts import audit_script
from dpcolor.ui.view import EPSILON

NODES = Param("nodes", 4, within(int, 3, MAX_NODES))
COLORS = Param("colors", 2, within(int, 2, 3))
FLAW = choice("flaw", FLAWS)


def show_exact(frame: Frame) -> None:
    with frame.controls:
        name = controls.algorithm()
        st.segmented_control("Nodes", range(3, MAX_NODES + 1), required=True, **NODES.widget())
        st.segmented_control("Public colors", (2, 3), required=True, **COLORS.widget())
    n, palette = NODES.get(), COLORS.get()
    tiny.epsilon_row(find_subject(name).statement(Settings(name, EPSILON.get(), palette=palette)))
    audit = _audit(name, n, EPSILON.get(), palette)
    frame.code = audit_script(name, n, EPSILON.get(), palette)

    st.markdown(
        f"We try all {2 ** math.comb(n, 2):,} graphs on {n} nodes, every edge and all {palette**n} colorings. "
        "The **privacy loss** is the logarithm of the most that one edge changes a coloring's chance."
    )
    true, proven, published = st.columns(3)
    true.metric("True worst loss", _loss(audit.loss), border=True)
    proven.metric("Proven here", number(audit.claimed or 0) if audit.claimed != math.inf else "no proof", border=True)
    published.metric("Published", "none" if audit.published is None else number(audit.published), border=True)
    _witness(audit)


def show_flawed(frame: Frame) -> None:
    with frame.controls:
        st.markdown(
            "Each variant is a real algorithm with one plausible mistake. **None of them is private** at the ε it "
            "claims, and they exist only here."
        )
        st.caption("Each runs on an input chosen to catch it. Passing an audit on other inputs would prove nothing.")
    st.pills(
        "Flaw",
        FLAWS,
        format_func=lambda name: FLAWS[name].title,
        required=True,
        label_visibility="collapsed",
        **FLAW.widget(),
    )
    flaw = FLAWS[FLAW.get()]
    setting = flaw.n_nodes, flaw.step_epsilon, flaw.palette
    audit, sound = _audit(FLAW.get(), *setting), _audit(flaw.subject.algorithm, *setting)
    frame.code = audit_script(FLAW.get(), *setting)

    st.markdown(f"{flaw.why} Audited on {flaw.n_nodes} nodes at ε = {flaw.step_epsilon:g} per step.")
    claimed, real, flawed = st.columns(3)
    claimed.metric("The ε it claims", number(audit.claimed or 0), border=True)
    real.metric(f"True loss of {flaw.subject.algorithm}", _loss(sound.loss), border=True)
    flawed.metric("True loss with the flaw", _loss(audit.loss) + (" ✗ caught" if audit.caught else ""), border=True)
    _witness(audit)


def _audit(name: str, n: int, epsilon: float, palette: int | None) -> ExactAudit:
    return SHARED.fetch(
        ("audit", name, n, epsilon, palette),
        lambda: exact_audit(name, n, step_epsilon=epsilon, palette=palette),
    )


def _loss(loss: float) -> str:
    return "∞" if math.isinf(loss) else f"{loss:.4f}"


def _witness(audit: ExactAudit) -> None:
    palette, colors = audit.outcome
    n, edges, pair = audit.graph.n_nodes, audit.graph.edges.tolist(), tiny.pair_name(audit.edge)
    sides = (("Without", edges, audit.chance_without), ("With", [*edges, audit.edge], audit.chance_with))
    for column, (side, own_edges, chance) in zip(st.columns(2), sides, strict=True):
        with column:
            st.markdown(
                f"{side} {pair}, this coloring with {count(palette, 'color')} has chance **{number(100 * chance)}%**"
            )
            viewer.picture(tiny.lettered(n, own_edges), side, 220, colors, audit.edge if side == "Without" else None)
