"""The address bar: what a new link says, and writing the view into it."""

from collections.abc import Collection

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from dpcolor.ui.shell import params
from dpcolor.ui.shell.shared_params import CARRIED

ONWARD_MARK = "onward"
"""What history.js adds to a clicked link, which Streamlit would otherwise report as Back or Forward."""


def new_link(page: str) -> dict[str, str]:
    """The address bar on arrival and after Back or Forward. At other times it may lag behind, and this is empty."""
    state, link = st.session_state, st.query_params.to_dict()
    clicked, run = link.pop(ONWARD_MARK, None), get_script_run_ctx()
    returned = run is not None and run.is_history_navigation and not clicked
    arrived = page != state.get("last_page")
    # What the page will probably list: as before, or on a new page anything that is set.
    state.expected = None if returned else state.get("linked", {}) | link | (params.own_view() if arrived else {})
    state.last_page, state.linked, state.restored = page, {}, set(link) if returned else None
    sent_here = state.pop("sent_on", False)
    return link if returned or (arrived and not sent_here) else {}


def leave_for(script: str) -> None:
    """Open another page. The link stays as it is, for Back, and that page ignores it."""
    st.session_state.sent_on = True
    st.switch_page(script, query_params=st.query_params.to_dict())


def write_expected_link(without: Collection[str]) -> None:
    """Write the link before the page has run, so that a reload during long work loses nothing."""
    if (expected := st.session_state.expected) is not None:
        values = {name: params.own_view().get(name, text) for name, text in expected.items()}
        _write(_complete({name: text for name, text in values.items() if name not in without}))


def link_everything(without: Collection[str]) -> None:
    st.session_state.linked |= {name: text for name, text in params.own_view().items() if name not in without}


def write_link() -> None:
    _write(link())


def link() -> dict[str, str]:
    return _complete(params.linked())


def _complete(used: dict[str, str]) -> dict[str, str]:
    """With all that a reload needs: settings that this page has no use for, or on stage the view to return to."""
    own = params.own_view()
    if params.stage():
        used = own
    else:
        changed = (param.name for param in CARRIED if own.get(param.name, "") != params.as_text(param.default))
        used = used | {name: own[name] for name in changed if name in own and name not in used}
    return {name: text for name, text in used.items() if text and not name.startswith(params.UNLINKED)}


def _write(link: dict[str, str]) -> None:
    # After Back or Forward, Streamlit's browser code may hold a link that the run before sent late.
    if st.session_state.get("restored") is not None or list(link.items()) != list(st.query_params.items()):
        st.query_params.from_dict(link)
