"""A `Chart` as a Plotly figure for a phone: one panel under another, with heat maps turned upright."""

import textwrap
from dataclasses import replace
from typing import Any

import numpy as np

from dpcolor.charts.chart import Chart, Panel
from dpcolor.charts.on_screen import plotly_figure

_PANEL_PIXELS, _GAP_PIXELS, _CELL_PIXELS, _LEGEND_LINE_PIXELS = 210, 80, 30, 22
_LEGEND_LETTERS = 38


def phone_figure(chart: Chart, height: int) -> dict[str, Any]:
    """`height` is the chart's on a wide screen. The figure is as tall as its panels and its legend need."""
    heat = chart.panels[0].heat
    panels = [_turned(panel) for panel in chart.panels]
    if heat:
        height = len(panels) * (_CELL_PIXELS * np.shape(heat.values)[1] + _GAP_PIXELS)
    elif chart.columns > 1:
        height = len(panels) * (_PANEL_PIXELS + _GAP_PIXELS)
    height += _LEGEND_LINE_PIXELS * _legend_lines(chart.legend)

    figure = plotly_figure(replace(chart, panels=panels, columns=1, legend_beside=False), height)
    layout = figure["layout"]
    layout["dragmode"] = False  # A swipe then scrolls the page.
    layout["legend"] |= {"font": {"size": 13}, "maxheight": 1, "tracegroupgap": 0}
    if heat or chart.columns > 1:
        layout["grid"]["ygap"] = _GAP_PIXELS * len(panels) / height
    if heat:
        layout["coloraxis"]["showscale"] = False  # The cells need the width, and each shows its number.
    for trace in figure["data"]:
        if "name" in trace:
            trace["name"] = "<br>".join(textwrap.wrap(trace["name"], _LEGEND_LETTERS, break_long_words=False))
        if heat and "customdata" in trace:  # A click names the cell of the map as it was given.
            trace["customdata"] = [[panel, column, row] for panel, row, column in trace["customdata"]]
    return figure


def _legend_lines(names: list[str]) -> int:
    """An estimate: long names take a line each, and short ones go in pairs."""
    if len(names) < 2:
        return 0
    lines = sum(len(textwrap.wrap(name, _LEGEND_LETTERS)) for name in names)
    return lines if max(map(len, names)) > _LEGEND_LETTERS / 2 else -(-lines // 2)


def _turned(panel: Panel) -> Panel:
    if not panel.heat:
        return panel
    texts = [list(column) for column in zip(*panel.heat.texts, strict=True)]
    return replace(
        panel,
        x_label=panel.y_label,
        y_label=panel.x_label,
        x_ticks=panel.y_ticks,
        y_ticks=panel.x_ticks,
        series=[replace(series, x=series.y, y=series.x) for series in panel.series],
        heat=replace(panel.heat, values=np.transpose(panel.heat.values), texts=texts),
    )
