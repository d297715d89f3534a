"""Parts of a page that rerun alone, which is several times quicker than the whole page."""

from collections.abc import Callable

import streamlit as st

from dpcolor.errors import DpcolorError
from dpcolor.limits import APP_LIMITS, using_limits
from dpcolor.text import escape_markdown
from dpcolor.ui.shell import address, visitor


def live(draw: Callable[[], None]) -> None:
    """A part whose controls change the view. Nothing else may show those values, except in a `menu`."""
    alone = False

    def draw_and_link() -> None:
        if alone and any(st.session_state[key] for key in st.session_state.get("menus", ()) if key in st.session_state):
            st.rerun()
        draw()
        if alone:
            address.write_link()

    _fragment(draw_and_link)
    alone = True


def menu(label: str, draw: Callable[[], None]) -> None:
    """A popover that is filled as it opens, so it is never out of date."""
    key = f"menu-{label}"
    st.session_state.setdefault("menus", set()).add(key)

    def draw_if_open() -> None:
        with (popover := st.popover(label, key=key, on_change="rerun")):
            if popover.open:
                draw()

    with st.container(width="content"):
        _fragment(draw_if_open)


@st.fragment
def _fragment(draw: Callable[[], None]) -> None:
    """It reruns outside the page's frame, so it sets the limits and shows errors itself."""
    if visitor.is_forgotten():
        st.rerun()  # The whole page starts afresh.
    try:
        with using_limits(APP_LIMITS):
            draw()
    except DpcolorError as error:
        st.error(escape_markdown(error))
