"""The bar above a slide, and the clicker's one rule: Next goes through the page's beats, then to the next page.

A picture's own beats never get here: clicker.js offers it each press first.
"""

import streamlit as st

from dpcolor.algorithms.registry import label_of
from dpcolor.defaults import BEAT_EPSILONS
from dpcolor.text import escape_markdown
from dpcolor.ui.graphs import graph_choice
from dpcolor.ui.shell import params
from dpcolor.ui.shell.pages import PAGES
from dpcolor.ui.shell.shared_params import ALGORITHM, EPSILON, GRAPH, PRESENT


def present_button() -> None:
    st.button("Present", on_click=_begin, help="Large type, and arrow keys or a clicker to move on")


def _begin() -> None:
    PRESENT.set(True)
    st.session_state.speakers_epsilon = EPSILON.peek()


def buttons(page: str) -> None:
    st.button("← Back", "present-back", on_click=move, args=(page, -1), type="tertiary")
    st.button("Next →", "present-next", on_click=move, args=(page, 1), type="tertiary")
    st.button("Exit", "present-exit", "Esc", PRESENT.set, (False,), type="tertiary")


def move(page: str, step: int) -> None:
    if beats := PAGES[page].beats:
        now = params.text_of(beats.parameter) or beats.values[0]
        if now in beats.values and (beat := _beside(beats.values, now, step)):
            params.update({beats.parameter: beat})
            return
    if target := _beside(tuple(PAGES), page, step):
        _turn(page, target, step)


def _beside(items: tuple[str, ...], current: str, step: int) -> str | None:
    place = items.index(current) + step
    return items[place] if 0 <= place < len(items) else None


def _turn(page: str, target: str, step: int) -> None:
    """All pages share ε. Beats only borrow it, or every slide after Explore would show almost no privacy."""
    if PAGES[page].raises_epsilon:
        EPSILON.set(st.session_state.get("speakers_epsilon", EPSILON.default))
    if PAGES[target].raises_epsilon:
        st.session_state.speakers_epsilon = EPSILON.peek()
        EPSILON.set(BEAT_EPSILONS[0 if step > 0 else -1])
    st.session_state.go_to = target


def title(headline: str, subject: str | None) -> None:
    rest = " · ".join(part for part in (_subject_of_link() if subject is None else [subject]) if part not in headline)
    st.subheader(escape_markdown(headline) + (f" :gray[{escape_markdown(rest)}]" if rest else ""), anchor=False)


def _subject_of_link() -> list[str]:
    """The graph and the algorithm, as far as this page used them. Several algorithms are named in its figure."""
    link = params.linked()
    graph = [graph_choice.title()] if GRAPH.name in link else []
    return graph + ([label_of(ALGORITHM.peek())] if ALGORITHM.name in link else [])
