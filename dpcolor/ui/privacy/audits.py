"""The exact audit, of the real algorithms and of the flawed ones."""

import math
from typing import Any

import streamlit as st

from dpcolor.algorithms.registry import label_of
from dpcolor.audit.exact import MAX_NODES, ExactAudit, exact_audit
from dpcolor.audit.subjects import FLAWS, find_subject
from dpcolor.text import at_most, count, number
from dpcolor.ui.privacy import tiny
from dpcolor.ui.privacy.scripts import audit_script
from dpcolor.ui.shell.caches import SHARED
from dpcolor.ui.shell.frame import Frame
from dpcolor.ui.shell.params import Param, choice, within
from dpcolor.ui.widgets import controls, viewer_mount

NODES = Param("nodes", 4, within(int, 3, MAX_NODES))
COLORS = Param("colors", 2, within(int, 2, 3))
FLAW = choice("flaw", FLAWS)


def show_exact(frame: Frame) -> None:
    with frame.controls:
        name = controls.algorithm()
        of_reports = find_subject(name).of_reports
        st.segmented_control("Nodes", range(3, MAX_NODES + 1), required=True, **NODES.widget())
        st.segmented_control("Public colors", (2, 3), required=True, disabled=of_reports, **COLORS.widget())
        controls.budget()
        n, palette = NODES.get(), COLORS.get()
        settings = tiny.tiny_settings(name, n, palette)
        if note := tiny.flag_note(settings, n):
            st.caption(note)
    frame.subject = f"all graphs on {n} nodes · {label_of(name)}"
    tiny.epsilon_row(find_subject(name).statement(settings))
    tiny.require_law(name)
    options = {"n_nodes": n, **settings.budget, "palette": palette}
    audit = _audit(name, options)
    frame.code = audit_script(name, options)

    graphs = 2 ** math.comb(n, 2)
    outputs = f"{graphs:,} graphs that can be reported" if of_reports else f"{palette**n} colorings"
    st.markdown(
        f"We try all {graphs:,} graphs on {n} nodes, every edge and all {outputs}. The **privacy loss** is the "
        "logarithm of the largest factor by which one edge changes the chance of one of them."
        + " The colors come from the reports alone, so their loss is no larger."
        * of_reports
    )
    true, proven, published = st.columns(3)
    true.metric(f"Worst loss on {n} nodes", _loss(audit.loss), border=True)
    proven.metric(
        "Proved for any graph", at_most(audit.claimed or 0) if audit.claimed != math.inf else "no proof", border=True
    )
    published.metric(
        "Stated in its paper", "none" if audit.published is None else at_most(audit.published), border=True
    )
    _witness(audit, 265, of_reports=of_reports)


def show_flawed(frame: Frame) -> None:
    with frame.controls:
        st.markdown(
            "Each variant is a real algorithm with one plausible mistake. **None of them is private** at the ε it "
            "claims, and only the audits accept them."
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
    label = label_of(flaw.subject.algorithm)
    options = {**flaw.where, "step_epsilon": flaw.step_epsilon}
    audit, sound = _audit(FLAW.get(), options), _audit(flaw.subject.algorithm, options)
    graphs = f"{'one pair of' if flaw.pair else 'all'} graphs on {flaw.n_nodes} nodes"
    frame.subject = f"{graphs} · {label} with a flaw"
    frame.code = audit_script(FLAW.get(), options)

    looser = audit.published and audit.claimed and audit.claimed < audit.published < audit.loss
    beyond = f" The loss is above even the paper's {audit.published:g}." if looser else ""
    st.markdown(f"{flaw.why} Audited on {graphs}, at ε = {flaw.step_epsilon:g} per step.{beyond}")
    claimed, real, flawed = st.columns(3)
    claimed.metric("The ε it claims", at_most(audit.claimed or 0), border=True)
    real.metric(f"Loss of the real {label}", _loss(sound.loss), border=True)
    flawed.metric("Loss with the flaw", _loss(audit.loss) + (" ✗ caught" if audit.caught else ""), border=True)
    _witness(audit, 295)


def _audit(name: str, options: dict[str, Any]) -> ExactAudit:
    return SHARED.fetch(("audit", name, *options.items()), lambda: exact_audit(name, **options))


def _loss(loss: float) -> str:
    return "∞" if math.isinf(loss) else f"{loss:.4f}"


def _witness(audit: ExactAudit, height: int, *, of_reports: bool = False) -> None:
    palette, colors = audit.outcome
    output = f"this coloring from {count(palette, 'color')}"
    if of_reports:
        output, colors = f"a report of {', '.join(map(tiny.pair_name, audit.outcome[1])) or 'no edges'}", None
    n, edges, pair = audit.graph.n_nodes, audit.graph.edges.tolist(), tiny.pair_name(audit.edge)
    sides = (("Without", edges, audit.chance_without), ("With", [*edges, audit.edge], audit.chance_with))
    for column, (side, own_edges, chance) in zip(st.columns(2), sides, strict=True):
        # Among many edges, the added one needs a mark.
        marked = side == "With" and n > MAX_NODES
        with column:
            st.markdown(f"{side} {pair}{' (dashed)' * marked}, {output} has chance **{number(100 * chance)}%**")
            viewer_mount.picture(tiny.lettered(n, own_edges), side, height, colors, audit.edge if marked else None)
