"""The controls that several pages share."""

import re
from collections.abc import Sequence

import streamlit as st

from dpcolor.algorithms.parameter import THRESHOLD_SCALE
from dpcolor.algorithms.privacy import PrivacyStatement
from dpcolor.algorithms.registry import ALGORITHMS, grouped_names, label_of
from dpcolor.algorithms.settings import ORDERS
from dpcolor.defaults import METRICS, SLIDER_EPSILONS
from dpcolor.errors import DpcolorError
from dpcolor.text import escape_markdown, quoted
from dpcolor.ui.shell import shared_params
from dpcolor.ui.shell.params import Param, with_value
from dpcolor.ui.shell.visitor import report_problem

_ORDER_TITLES = dict(zip(ORDERS, ("By label", "Random", "Degeneracy (not covered by the proof)"), strict=True))


def algorithm() -> str:
    titles = {name: f"{group}: {label_of(name)}" for group, names in grouped_names().items() for name in names}
    name = st.selectbox("Algorithm", list(titles), format_func=titles.__getitem__, **shared_params.ALGORITHM.widget())
    found = ALGORITHMS[name]
    st.caption(f"**{found.origin[0].upper()}{found.origin[1:]}.** {found.summary} {found.caveat}")
    return name


def experiment(*, tunable: bool = True) -> tuple[list[str], int]:
    """The algorithms, which may be none, and the repetitions. Their parameters get sliders if `tunable`."""
    for group, members in grouped_names().items():
        _algorithm_pills(group, members)
    names = [name for name in ALGORITHMS if name in shared_params.CHOSEN_ALGORITHMS.get()]
    if caveats := " ".join(filter(None, (ALGORITHMS[name].caveat for name in names))):
        st.caption(caveats)
    if tunable:
        scale()
        plugin_parameters(names)
    repeats = repetitions()
    seed()
    more_options()
    return names, repeats


def _algorithm_pills(group: str, members: list[str]) -> None:
    chosen, key = shared_params.CHOSEN_ALGORITHMS, f"widget-algorithms-{group}"
    st.session_state[key] = [name for name in members if name in chosen.get()]

    def picked(names: list[str]) -> None:
        chosen.set([name for name in ALGORITHMS if name in (names if name in members else chosen.peek())])

    st.pills(
        "The paper's algorithms" if group == "Paper" else group,
        members,
        selection_mode="multi",
        format_func=label_of,
        help="  \n".join(f"**{label_of(name)}:** {ALGORITHMS[name].summary}" for name in members),
        key=key,
        on_change=with_value(key, picked),
    )


def require_some(chosen: Sequence[object], what: str) -> None:
    if not chosen:
        raise DpcolorError(f"Choose at least one {what}.")


def budget(titles: tuple[str, str] = ("ε per step", "Total ε")) -> None:
    st.segmented_control(
        "Budget",
        ("step", "total"),
        format_func=dict(zip(("step", "total"), titles, strict=True)).__getitem__,
        required=True,
        help="The paper gives each step the same ε, so an algorithm with more steps spends more. "
        "A total is split among the steps.",
        **shared_params.BUDGET.widget(),
    )


def stepped_slider(label: str, param: Param[float], stops: Sequence[float]) -> float:
    st.select_slider(label, sorted({*stops, param.get()}), format_func="{:g}".format, **param.widget())
    return param.get()


def epsilon() -> float:
    label = "ε per step" if shared_params.BUDGET.get() == "step" else "Total ε"
    return stepped_slider(label, shared_params.EPSILON, SLIDER_EPSILONS)


def scale() -> float:
    users = " and ".join(name for name, found in ALGORITHMS.items() if found.uses_threshold)
    return stepped_slider(f"Threshold scale of {users}", shared_params.SCALE, THRESHOLD_SCALE.values)


def plugin_parameters(names: Sequence[str]) -> None:
    """Plugins that give their parameters one name share a slider."""
    owners = {name: own for name in names if ALGORITHMS[name].plugin and (own := ALGORITHMS[name].parameter)}
    for parameter in {own.name: own for own in owners.values()}.values():
        users = [name for name, own in owners.items() if own.name == parameter.name]
        stops = [value for name in users for value in owners[name].values]
        label = escape_markdown(f"{parameter.label} of {' and '.join(users)}")
        stepped_slider(label, shared_params.param_of(parameter), stops)


def seed() -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        st.number_input("Seed", 0, shared_params.MAX_SEED, **shared_params.SEED.widget())
        st.button("Draw again", on_click=draw_again)


def draw_again() -> None:
    shared_params.SEED.set((shared_params.SEED.peek() + 1) % shared_params.MAX_SEED)


def repetitions() -> int:
    st.number_input("Repetitions", 2, shared_params.MAX_REPETITIONS, **shared_params.REPETITIONS.widget())
    return shared_params.REPETITIONS.get()


def metric() -> str:
    st.segmented_control(
        "Defect",
        METRICS,
        format_func=lambda name: METRICS[name].split()[0],
        required=True,
        **shared_params.METRIC.widget(),
    )
    return shared_params.METRIC.get()


def palette() -> None:
    st.number_input(
        "Public palette",
        1,
        shared_params.MAX_PALETTE,
        value=None,
        placeholder="Chosen privately",
        help="A number of colors that you fix without looking at the edges. It costs no ε.",
        **shared_params.PALETTE.widget(),
    )


def more_options() -> None:
    unusual = shared_params.PALETTE.get() is not None or shared_params.ORDER.get() != ORDERS[0]
    with st.expander("Palette and order", expanded=unusual):
        palette()
        st.selectbox("Order of unctr", ORDERS, format_func=_ORDER_TITLES.__getitem__, **shared_params.ORDER.widget())


def spent(statement: PrivacyStatement) -> str:
    """The total and its odds, as Markdown."""
    total = "Not private."
    if statement.private or statement.claimed is not None:
        total = f"Total spent: ε = {statement.total_text}."
    return f"**{total}** {statement.meaning}"


def number_list(label: str, param: Param[list[float]]) -> None:
    key = f"typed-{param.name}"
    st.session_state[key] = ", ".join(f"{value:g}" for value in param.get())

    def typed(text: str) -> None:
        try:
            param.set(param.parse(",".join(str(_quotient(word)) for word in re.findall(r"[^\s,;]+", text))))
        except (ValueError, ArithmeticError):
            report_problem(f"{label} must be numbers from 0.001 to 1000, like 1/4, 0.5, 2. Not {quoted(text)}.")

    st.text_input(label, key=key, on_change=with_value(key, typed))


def _quotient(word: str) -> float:
    top, _, bottom = word.partition("/")
    return float(top) / float(bottom or 1)
