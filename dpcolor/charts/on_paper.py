"""A `Chart` as a PDF, SVG or PNG file fit for a paper. Matplotlib needs no browser for that."""

import io
import textwrap
import threading
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure

from dpcolor.charts.caption import Caption
from dpcolor.charts.chart import Chart, Heat, Panel, Rule, Series
from dpcolor.charts.fonts import check_fonts, text_kept_as_text

Size = tuple[float, float]
_MARKERS = {"circle": "o", "square": "s", "diamond": "D", "cross": "P", "x": "X", "star": "*"}
_MARKERS |= {"triangle-up": "^", "triangle-down": "v", "triangle-right": ">", "hexagon": "h", "pentagon": "p"}
_LINE_INCHES, _LEGEND_LETTERS_AN_INCH = 0.25, 14
_LOCK = threading.Lock()  # Matplotlib's font cache is not thread-safe.


class PaperFigure(Figure):
    def savefig(self, *arguments: Any, **options: Any) -> None:
        """Matplotlib's default is outlines in an SVG, and in a PDF the Type 3 fonts that publishers refuse."""
        with text_kept_as_text():
            super().savefig(*arguments, **options)


def figure_file(
    chart: Chart, format: str, about: Caption, *, heading: bool = True, inches: Size | None = None
) -> bytes:
    file, metadata = io.BytesIO(), {"Title": f"{about.title}. {about.subtitle}"} if heading else {}
    with _LOCK, text_kept_as_text(format):
        figure = draw_chart(Figure(), chart, about, heading=heading, inches=inches)
        figure.savefig(file, format=format, dpi=200, metadata=metadata)
    return file.getvalue()


def draw_chart(figure: Figure, chart: Chart, about: Caption, *, heading: bool, inches: Size | None = None) -> Figure:
    names = [about.graph, *about.settings] if heading else []
    check_fonts([*names, *chart.legend, *(panel.title for panel in chart.panels)])
    width = 9.5 if chart.columns <= 2 else 12
    lines = _heading(about, width) if heading else []
    height = (3.4 if chart.legend_beside else 2.6) * chart.rows + 1.6 + _LINE_INCHES * len(lines)
    width, height = inches or (width, height)
    figure.set_size_inches(width, height)
    line = _LINE_INCHES / height
    for i, (text, style) in enumerate(lines):
        figure.text(0.015, 1 - (i + 0.4) * line, text, va="top", parse_math=False, **style)
    top = 1 - line * (len(lines) + 0.3)
    grid = figure.subplots(chart.rows, chart.columns, sharey=chart.share_y, squeeze=False).ravel()
    for i, (axes, panel) in enumerate(zip(grid, chart.panels, strict=False)):
        _draw_panel(axes, panel, chart)
        axes.set_xlabel(chart.x_label(i))
        axes.set_ylabel(panel.y_label if chart.is_left(i) or not chart.share_y else "")
    for axes in grid[len(chart.panels) :]:
        axes.set_visible(False)
    for axes, panel in zip(grid, chart.panels, strict=False):
        if panel.y_range or not (panel.log_y or panel.heat):
            axes.set_ylim(*(panel.y_range or (-0.025 * axes.get_ylim()[1], None)))

    legend_rows = _draw_legend(figure, chart, top)
    figure.tight_layout(rect=(0, 0, 1, top - line * legend_rows))
    figure.set_layout_engine("none")
    return figure


def _draw_legend(figure: Figure, chart: Chart, top: float) -> int:
    """Returns how many lines it takes above the panels. A name that several series share shows the first."""
    drawn = [pair for axes in figure.axes for pair in zip(*axes.get_legend_handles_labels(), strict=True)]
    handles = {label: next(handle for handle, other in drawn if other == label) for _, label in drawn}
    if len(handles) <= (0 if chart.panels[0].heat else 1):
        return 0
    per_row = max(1, int(_LEGEND_LETTERS_AN_INCH * figure.get_figwidth()) // (max(map(len, handles)) + 8))
    holder: Any = figure
    place: dict[str, Any] = {"loc": "upper center", "bbox_to_anchor": (0.5, top), "ncols": per_row}
    if chart.legend_beside:
        holder, place = figure.axes[len(chart.panels) - 1], {"loc": "center left", "bbox_to_anchor": (1, 0.5)}
    for text in holder.legend(list(handles.values()), list(handles), frameon=False, **place).get_texts():
        text.set_parse_math(False)
    return 0 if chart.legend_beside else -(-len(handles) // per_row)


def _heading(about: Caption, inches: float) -> list[tuple[str, dict[str, Any]]]:
    """Its lines, each with its style."""
    title = textwrap.wrap(about.title, int(9.5 * inches))
    subtitle = [line for text in (about.subtitle, *about.notes) for line in textwrap.wrap(text, int(13 * inches))]
    bold, plain = {"fontsize": 11.5, "weight": "bold"}, {"fontsize": 9.5, "color": "#444"}
    return [*((text, bold) for text in title), *((text, plain) for text in subtitle)]


def _draw_panel(axes: Any, panel: Panel, chart: Chart) -> None:
    bars = [series for series in panel.series if series.kind == "bars"]
    for series in panel.series:
        if series.kind == "bars":
            _draw_bars(axes, series, bars, chart.stacked)
        else:
            _draw_series(axes, series)
    if panel.heat:
        _draw_heat(axes, panel.heat, *chart.heat_scale)
    for rule, dashes in zip(panel.rules, cycle((":", "-."))):
        _draw_rule(axes, rule, dashes)
    for name, log, ticks in (("x", panel.log_x, panel.x_ticks), ("y", panel.log_y, panel.y_ticks)):
        if log:
            getattr(axes, f"set_{name}scale")("log")
        if ticks:
            crowded = name == "x" and max(map(len, ticks.values())) * len(ticks) * min(chart.columns, 2) > 110
            slanted = {"rotation": 35, "ha": "right", "rotation_mode": "anchor", "fontsize": 9} if crowded else {}
            getattr(axes, f"set_{name}ticks")(list(ticks), list(ticks.values()), **slanted)
    if panel.x_range:
        axes.set_xlim(*panel.x_range)
    axes.minorticks_off()
    axes.set_title(panel.title, loc="left", fontsize=11, y=1, parse_math=False)
    axes.spines[["top", "right"]].set_visible(False)


def _draw_rule(axes: Any, rule: Rule, dashes: str) -> None:
    look: dict[str, Any] = {"color": rule.color, "linestyle": dashes if rule.label_at is None else "-", "zorder": 1}
    ink = {} if rule.label_at is None else {"color": rule.color, "weight": "bold"}
    text: dict[str, Any] = {"textcoords": "offset points", "va": "top", **ink}
    if rule.axis == "x":
        axes.axvline(rule.value, **look)
        axes.annotate(rule.label, (rule.value, rule.label_at or 1), (3, 0), axes.get_xaxis_transform(), **text)
    elif rule.in_legend:
        axes.axhline(rule.value, label=rule.label, **look)
    else:
        axes.axhline(rule.value, **look)
        axes.annotate(rule.label, (rule.label_at, rule.value), (0, -3), axes.get_yaxis_transform(), ha="right", **text)


def _draw_series(axes: Any, series: Series) -> None:
    if series.kind == "band":
        axes.fill_between(series.x, series.lower, series.y, color=series.color, alpha=0.2, label=series.name)
        return
    axes.errorbar(
        series.x,
        series.y,
        yerr=series.error_bars,
        color=series.color,
        label=series.name,
        marker=_MARKERS.get(series.marker or ("circle" if series.kind == "points" else "")),
        markersize=4.5 * series.weight,
        linestyle="none" if series.kind == "points" else "--" if series.dashed else "-",
        linewidth=2.5 if series.kind == "outline" else 1.5 * series.weight,
        elinewidth=0.8,
    )


def _draw_bars(axes: Any, series: Series, bars: list[Series], stacked: bool) -> None:
    x, place = np.asarray(series.x, float), bars.index(series)
    width, bottom = 0.8 * (np.diff(x).min() if len(x) > 1 else 1), np.zeros(len(x))
    if stacked:
        bottom = sum((np.asarray(below.y) for below in bars[:place]), bottom)
    else:
        width /= len(bars)
        x = x + (place - (len(bars) - 1) / 2) * width
    hatch = "///" if series.dashed else None
    drawn = axes.bar(
        x,
        series.y,
        width,
        bottom,
        color=series.color,
        label=series.name,
        hatch=hatch,
        edgecolor="white",
        linewidth=0,
    )
    if series.labeled:
        names = [textwrap.fill(series.name, 10) if y else "" for y in np.asarray(series.y)]
        axes.bar_label(drawn, names, label_type="center", fontsize=6, linespacing=0.9)


def _draw_heat(axes: Any, heat: Heat, low: float, high: float, stops: list[tuple[float, str]]) -> None:
    colors = LinearSegmentedColormap.from_list("gain", stops)
    image = axes.imshow(heat.values, colors, vmin=low, vmax=high, origin="lower", aspect="auto")
    if heat.label:
        axes.figure.colorbar(image, ax=axes, label=heat.label)
    for row, texts in enumerate(heat.texts):
        for column, text in enumerate(texts):
            axes.text(column, row, text, ha="center", va="center", fontsize=8)
