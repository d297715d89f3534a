"""A `Chart` as a Plotly figure."""

import html
import math
from itertools import cycle
from typing import Any

import numpy as np

from dpcolor.charts.chart import Chart, Heat, Panel, Rule, Series

_SIZES = ("size", "width", "thickness", "standoff", "height", "l", "r", "t", "b")
_CLEAR_MARKERS = {
    "type": "scatter",
    "mode": "markers",
    "selected": {"marker": {"opacity": 0}},
    "unselected": {"marker": {"opacity": 0}, "textfont": {"color": "#111"}},
    "showlegend": False,
}


def plotly_figure(chart: Chart, height: int, zoom: float = 1) -> dict[str, Any]:
    """`zoom` enlarges the height, the type, the lines and the markers alike."""
    data: list[dict[str, Any]] = []
    titled = any(panel.title or any(rule.axis == "x" for rule in panel.rules) for panel in chart.panels)
    layout: dict[str, Any] = {
        "grid": {
            "rows": chart.rows,
            "columns": chart.columns,
            "pattern": "independent",
            "xgap": 0.1 if chart.share_y else 0.16,
            "ygap": 0.3 if titled else 0.1,
        },
        "height": height,
        "margin": {"l": 10, "r": 10, "t": 28 if titled else 10, "b": 10},
        "legend": {
            "orientation": "h",
            "yanchor": "bottom",
            "y": 1 + 28 * titled / height,
            "font": {"size": 14},
        },
        "font": {"size": 13},
        "barmode": "stack" if chart.stacked else "group",
        "shapes": [],
        "annotations": [],
    }
    in_legend: set[str] = set()
    for i, panel in enumerate(chart.panels):
        n = str(i + 1) if i else ""
        traces = _heat_traces(panel.heat, i) if panel.heat else []
        traces += [_trace(series, in_legend) for series in panel.series]
        traces += [_click_targets(series, panel.log_y) for series in panel.series if series.opens is not None]
        data += [{**trace, "xaxis": f"x{n}", "yaxis": f"y{n}"} for trace in traces]
        layout[f"xaxis{n}"] = _axis(chart.x_label(i), panel.log_x, panel.x_ticks)
        if panel.x_range:
            layout[f"xaxis{n}"]["range"] = _range(panel.x_range, panel.log_x)
        y_label = panel.y_label if chart.is_left(i) or not chart.share_y else ""
        y_axis = layout[f"yaxis{n}"] = _axis(y_label, panel.log_y, panel.y_ticks)
        y_axis.update({"range": _range(panel.y_range, panel.log_y)} if panel.y_range else {"rangemode": "tozero"})
        if panel.heat:
            rows, columns = np.shape(panel.heat.values)
            y_axis.update(showgrid=False, range=(-0.5, rows - 0.5))
            layout[f"xaxis{n}"].update(showgrid=False, range=(-0.5, columns - 0.5))
            layout["coloraxis"] = _color_axis(panel.heat.label, *chart.heat_scale)
        if chart.share_y and i:
            y_axis["matches"] = "y"
        if panel.title:
            place = {"xref": f"x{n} domain", "yref": f"y{n} domain", "x": 0, "y": 1, "xanchor": "left"}
            layout["annotations"].append(_note(f"<b>{html.escape(panel.title, False)}</b>", place, 14))
        for rule, dash in zip(panel.rules, cycle(("dot", "dashdot"))):
            _add_rule(layout, rule, dash, panel, n)
    if any("customdata" in trace for trace in data):
        layout["dragmode"] = False
    if chart.legend_beside:
        layout["legend"] |= {"orientation": "v", "yanchor": "middle", "y": 0.5, "tracegroupgap": 0}
    layout["showlegend"] = len(chart.legend) > 1 or any(panel.heat for panel in chart.panels)
    return {"data": [_zoomed(trace, zoom) for trace in data], "layout": _zoomed(layout, zoom)}


def _zoomed(part: Any, zoom: float) -> Any:
    if zoom != 1 and isinstance(part, dict):
        return {key: value * zoom if key in _SIZES else _zoomed(value, zoom) for key, value in part.items()}
    if zoom != 1 and isinstance(part, list) and part and isinstance(part[0], dict):
        return [_zoomed(item, zoom) for item in part]
    return part


def _range(ends: tuple[float, float], log: bool) -> tuple[float, ...]:
    return tuple(map(math.log10, ends)) if log else ends


def _axis(label: str, log: bool, ticks: dict[float, str] | None) -> dict[str, Any]:
    axis = {
        "title": {"text": label, "font": {"size": 14}, "standoff": 8},
        "type": "log" if log else "linear",
        "tickfont": {"size": 13},
        "automargin": True,
        "zeroline": False,
    }
    if ticks:
        return {**axis, "tickvals": list(ticks), "ticktext": list(ticks.values()), "ticklabeloverflow": "allow"}
    return {**axis, "dtick": 1} if log else axis


def _note(text: str, place: dict[str, Any], size: int) -> dict[str, Any]:
    return {"text": text, "showarrow": False, "yanchor": "bottom", "font": {"size": size}, **place}


def _trace(series: Series, in_legend: set[str]) -> dict[str, Any]:
    name, x = html.escape(series.name, False), np.asarray(series.x).tolist()
    trace: dict[str, Any] = {
        "type": "scatter",
        "name": name,
        "x": x,
        "y": np.asarray(series.y).tolist(),
        "legendgroup": name,
        "showlegend": name not in in_legend,
        "hovertemplate": "%{x}: %{y:.3~g}<extra>%{fullData.name}</extra>",
        "hoverlabel": {"namelength": -1},
    }
    in_legend.add(name)
    if series.error_bars:
        down, up = (reach.tolist() for reach in series.error_bars)
        trace["error_y"] = {"array": up, "arrayminus": down, "thickness": 1, "width": 3, "color": series.color}
    if series.labeled:
        trace |= {
            "text": [name if y else "" for y in trace["y"]],
            "textposition": "inside",
            "insidetextanchor": "middle",
        }
    if series.kind == "bars":
        pattern = {"shape": "/", "fillmode": "overlay", "fgcolor": "white"} if series.dashed else {}
        return {**trace, "type": "bar", "marker": {"color": series.color, "pattern": pattern}}
    if series.kind == "band":
        outline = {"x": x + x[::-1], "y": trace["y"] + np.asarray(series.lower).tolist()[::-1]}
        look = {
            "mode": "lines",
            "fill": "toself",
            "opacity": 0.22,
            "line": {"width": 1, "color": series.color},
        }
        return {
            **trace,
            **outline,
            **look,
            "fillcolor": series.color,
            "hoverinfo": "skip",
            "hovertemplate": None,
        }
    mode = "markers" if series.kind == "points" else "lines+markers" if series.marker else "lines"
    line = {"color": series.color, "width": 2.5 * series.weight, "dash": "dash" if series.dashed else "solid"}
    marker = {"color": series.color, "symbol": series.marker or "circle", "size": 9 * series.weight}
    if series.kind == "outline":
        trace |= {"hoverinfo": "skip", "hovertemplate": None}
        line |= {"width": 3.5, "dash": "4px,3px" if series.dashed else "solid"}
    return {**trace, "mode": mode, "line": line, "marker": marker, "cliponaxis": False}


def _click_targets(series: Series, log_y: bool) -> dict[str, Any]:
    """Only a point can be clicked, so clear ones lie all along the line."""
    x, y = np.asarray(series.x, float), np.asarray(series.y, float)
    along = np.linspace(x[0], x[-1], 8 * len(x))
    heights = np.exp(np.interp(along, x, np.log(y))) if log_y else np.interp(along, x, y)
    return {
        **_CLEAR_MARKERS,
        "name": html.escape(series.name, False),
        "x": along.tolist(),
        "y": heights.tolist(),
        "customdata": [[series.opens]] * len(along),
        "marker": {"color": series.color, "size": 8, "opacity": 0},
        "hovertemplate": "%{fullData.name}: click to open its map<extra></extra>",
    }


def _color_axis(label: str, low: float, high: float, stops: list[tuple[float, str]]) -> dict[str, Any]:
    return {
        "showscale": bool(label),
        "cmin": low,
        "cmax": high,
        "colorscale": list(map(list, stops)),
        "colorbar": {"title": {"text": label, "side": "right", "font": {"size": 13}}, "thickness": 12},
    }


def _heat_traces(heat: Heat, panel: int) -> list[dict[str, Any]]:
    """A click on a cell reports (panel, row, column) as its `customdata`."""
    values = np.asarray(heat.values, float)
    cells = {
        "type": "heatmap",
        "z": np.where(np.isnan(values), None, values).tolist(),  # type: ignore[call-overload]
        "coloraxis": "coloraxis",
        "xgap": 2,
        "ygap": 2,
        "hoverinfo": "skip",
    }
    # A heat map's cells cannot be selected, so a clear marker with the text lies over each.
    places = np.argwhere(~np.isnan(values)).tolist()
    targets = {
        **_CLEAR_MARKERS,
        "mode": "markers+text",
        "x": [column for _, column in places],
        "y": [row for row, _ in places],
        "customdata": [[panel, *place] for place in places],
        "text": [heat.texts[row][column] for row, column in places],
        "textfont": {"color": "#111", "size": 13},
        "marker": {"symbol": "square", "size": 24, "opacity": 0},
        **({"hovertemplate": "Click to open this run<extra></extra>"} if heat.label else {"hoverinfo": "skip"}),
    }
    return [cells, targets]


def _add_rule(layout: dict[str, Any], rule: Rule, dash: str, panel: Panel, n: str) -> None:
    along, across = rule.axis, "y" if rule.axis == "x" else "x"
    refs = {f"{along}ref": f"{along}{n}", f"{across}ref": f"{across}{n} domain"}
    ends = {f"{along}0": rule.value, f"{along}1": rule.value, f"{across}0": 0, f"{across}1": 1}
    line = {"color": rule.color, "width": 2, "dash": dash if rule.label_at is None else "solid"}
    layout["shapes"].append(
        {"type": "line", "line": line, **refs, **ends, "name": rule.label, "showlegend": rule.in_legend}
    )
    if not rule.in_legend:
        place = {**refs, along: math.log10(rule.value) if getattr(panel, f"log_{along}") else rule.value}
        if rule.label_at is None:
            note = _note(rule.label, {**place, "y": 1, "xanchor": "center"}, 13)
        else:
            place |= {across: rule.label_at, "xanchor": "left" if along == "x" else "right", "yanchor": "top"}
            note = _note(f"<b>{rule.label}</b>", place, 14)
            note["font"]["color"] = rule.color
        layout["annotations"].append(note)
