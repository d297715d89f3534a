"""While a talk's offline file is made, its pages run with no browser, and hand their pictures to a recorder."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Protocol

import streamlit as st

from dpcolor.algorithms.settings import Settings
from dpcolor.charts.chart import Chart
from dpcolor.viewer.drawing import Drawing

KEY = "recorder"


class Recorder(Protocol):
    def chart(self, chart: Chart, height: int) -> str:
        """The HTML that stands for it."""

    def lesson(self, place: str, moment: int) -> None: ...

    def view(
        self,
        data: dict[str, Any],
        parcels: Mapping[str, Callable[[], str]],
        drawing: Drawing,
        shown: Sequence[Settings],
    ) -> None: ...


def recorder() -> Recorder | None:
    return st.session_state.get(KEY)
