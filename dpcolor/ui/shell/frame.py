"""What a page and the layout around it tell each other."""

from collections.abc import Callable
from dataclasses import dataclass

from streamlit.delta_generator import DeltaGenerator


class Paused(Exception):
    """The rest of the page waits for work that the visitor has not started, or has stopped."""


@dataclass
class Frame:
    controls: DeltaGenerator
    """Where a page puts its controls: the sidebar, or the Settings menu while presenting."""
    headline: str
    """The title while presenting."""
    subject: str | None = None
    """What the page shows, named beside the title. By default, the graph and the algorithms that it read."""
    code: str | Callable[[], str] = ""
    """The script under Share, or what writes it once Share is opened."""
