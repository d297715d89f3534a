"""Charts and tables, each with its downloads. A file is made only when it is asked for."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dpcolor.charts.caption import Caption
from dpcolor.charts.chart import Chart
from dpcolor.charts.on_phone import phone_figure
from dpcolor.charts.on_screen import plotly_figure
from dpcolor.sources.writers import for_excel
from dpcolor.text import escape_markdown
from dpcolor.ui.shell import recording
from dpcolor.ui.shell.sizing import grown, is_narrow
from dpcolor.ui.shell.visitor import until_forgotten

if TYPE_CHECKING:
    import pandas as pd

_LEGEND_ROW_PIXELS = 30
_TYPES = {
    "csv": "text/csv",
    "svg": "image/svg+xml",
    "png": "image/png",
    "gif": "image/gif",
    "pdf": "application/pdf",
    "html": "text/html",
    "json": "application/json",
    "zip": "application/zip",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def download(label: str, file_name: str, make: Callable[[], str | bytes], **options: Any) -> None:
    mime = _TYPES.get(file_name.rpartition(".")[2], "application/xml")
    key = f"download-{file_name}".replace(".", "-")

    @until_forgotten
    def content() -> str | bytes:
        made = make()
        return for_excel(made) if mime == _TYPES["csv"] and isinstance(made, str) else made

    st.download_button(label, content, file_name, mime, key, on_click="ignore", icon=":material/download:", **options)


def chart(
    figure: Chart,
    name: str,
    height: int,
    table: pd.DataFrame | None = None,
    *,
    about: Caption,
    **options: Any,
) -> None:
    """`height` suits a window of 1280×720. `about` heads the saved figure and names its files."""
    plot(figure, name, height, **options)
    with _download_row(name):
        purpose = "Saves the chart without the lines that name its graph and settings, as for a paper."
        heading = not st.checkbox("No heading", key=f"no-heading-{name}", help=purpose)
        for format in ("pdf", "svg", "png"):
            make = partial(_figure_file, figure, format, about, heading)
            download(format.upper(), about.file_name(name, format), make, type="tertiary")
        if table is not None:
            _csv_button(table, name, about)


def plot(
    figure: Chart, name: str, height: int, *, slot: DeltaGenerator | None = None, still: bool = False, **options: Any
) -> None:
    """A chart with no downloads, in place of what `slot` holds if one is given. A `still` one ignores the pointer."""
    if recorder := recording.recorder():
        (slot or st).html(recorder.chart(figure, height))
        return
    if is_narrow():
        drawn = phone_figure(figure, height)
    else:
        names = 0 if figure.legend_beside else len(figure.legend)
        height += _LEGEND_ROW_PIXELS * ((names - 1) // 4) * (names > 6)  # A long legend would squeeze the plot.
        drawn = plotly_figure(figure, height, grown(height) / height)
    config = {"displayModeBar": False, "staticPlot": still}
    height = round(drawn["layout"]["height"])
    (slot or st).plotly_chart(drawn, key=f"chart-{name}", config=config, height=height, **options)


def notes(sentences: Sequence[str]) -> None:
    """What the reader must know before comparing the results beside it."""
    if sentences:
        st.caption(f":material/info: {escape_markdown(' '.join(sentences))}")


def settings_and_notes(about: Caption) -> None:
    notes(about.notes)
    st.caption(escape_markdown(f"Settings: {about.subtitle}"))


def table_download(table: pd.DataFrame, name: str, *, about: Caption) -> None:
    with _download_row(name):
        _csv_button(table, name, about)


def _download_row(name: str) -> Any:
    return st.container(
        horizontal=True, horizontal_alignment="right", vertical_alignment="center", key=f"downloads-{name}"
    )


def _csv_button(table: pd.DataFrame, name: str, about: Caption) -> None:
    from dpcolor.experiments.summaries import table_csv

    download("CSV", about.file_name(name, "csv"), lambda: table_csv(table), type="tertiary")


def _figure_file(figure: Chart, format: str, about: Caption, heading: bool) -> bytes:
    from dpcolor.charts.on_paper import figure_file

    return figure_file(figure, format, about, heading=heading)
