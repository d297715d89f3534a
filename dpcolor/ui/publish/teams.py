"""The teams of a release, and its downloads."""

from html import escape
from itertools import islice
from pathlib import Path

import streamlit as st

from dpcolor.algorithms.registry import built_in_name, label_of
from dpcolor.hues import HUES
from dpcolor.release import Release
from dpcolor.release.people import people
from dpcolor.release.roster import roster_bytes, teams_of
from dpcolor.text import at_most, count
from dpcolor.ui.widgets.figures import download

_STYLE = f"<style>{Path(__file__).with_suffix('.css').read_text(encoding='utf-8')}</style>"
_MOST_TEAMS, _MOST_NAMES = 60, 50
"""What the page shows. The downloads hold everyone."""


def show(release: Release) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            f"**{count(release.palette, 'team')} for {people(len(release.labels))}**, made by "
            f"{label_of(built_in_name(release.privacy.algorithm))} at ε = {at_most(release.privacy.epsilon)}. "
            "They may go on the wall.",
            width="stretch",
        )
        download("Roster for Excel", "roster.xlsx", lambda: roster_bytes(release), type="primary")
        download("The release (zip)", "private-release.zip", release.to_bytes)
        with st.popover("Privacy statement"):
            st.text(release.privacy.in_words())
    shown = islice(teams_of(release).items(), _MOST_TEAMS)
    cards = "".join(_card(title, names, HUES[color % len(HUES)]) for color, (title, names) in enumerate(shown))
    st.html(f'{_STYLE}<div class="teams">{cards}{_rest(release.palette - _MOST_TEAMS)}</div>')
    st.markdown(
        "Some people who clash may share a team: that risk is what hides the pairs. "
        "**Do not part them by hand**, or the list gives pairs away again."
    )


def scroll_up() -> None:
    """On a phone the button is far down the page, and the teams appear at its top."""
    st.html("<script>document.querySelector('.stMain').scrollTo(0, 0)</script>", unsafe_allow_javascript=True)


def _card(title: str, names: list[str], hue: str) -> str:
    items = "".join(f'<li dir="auto">{escape(name)}</li>' for name in names[:_MOST_NAMES])
    return (
        f'<section style="border-color: {hue}"><h5>{title} <small>{people(len(names))}</small></h5>'
        f"<ul>{items}</ul>{_rest(len(names) - _MOST_NAMES)}</section>"
    )


def _rest(amount: int) -> str:
    return f"<p>and {amount:,} more in the downloads</p>" if amount > 0 else ""
