"""A colored network on Matplotlib axes. Lengths are in points, and nodes are numbered as in the drawing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke
from matplotlib.textpath import text_to_path
from numpy.typing import NDArray
from scipy.spatial import KDTree

from dpcolor.algorithms.measures import defects
from dpcolor.algorithms.run import Run
from dpcolor.charts.caption import caption
from dpcolor.charts.fonts import check_fonts
from dpcolor.graph import Graph
from dpcolor.hues import CONFLICT, HUES, LEGEND, NOT_A_RELEASE, UNCOLORED
from dpcolor.text import count
from dpcolor.viewer.drawing import MAX_CONFLICTS_DRAWN, MAX_PLAIN_EDGES, Drawing, draw
from dpcolor.viewer.frames import MEASURE
from dpcolor.viewer.layout import Points

INK = "#1C2230"
_FEW_NODES, _NAMES_IN_A_CROWD, _NAME_LENGTH = 40, 80, 24
_NO_COLOR = -1
_CROSSING_COSINE = np.cos(np.pi / 6)
_NAME_SIDES = np.array([(0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1)])
_EDGES_A_STROKE = 400  # Separate strokes darken where edges pile up.


@dataclass(frozen=True)
class _Sheet:
    ax: Axes
    drawing: Drawing
    size: Points
    places: Points
    """From the middle of the axes, with y pointing down."""
    gap: float
    """The usual distance from a node to the next."""
    type_size: float

    @property
    def crowded(self) -> bool:
        return self.drawing.engine != "vis"

    @property
    def radius(self) -> float:
        """Of a node with no conflict."""
        if self.crowded:
            return float(np.clip(0.35 * self.gap, 0.6, 4))
        return float(np.clip(min(0.3 * self.gap, 2.5 + 0.13 * self.gap), 1.2, 12))

    def radii(self, all_defects: NDArray[np.int64]) -> Points:
        growth = 0.6 if self.crowded else np.clip(0.08 * self.gap, 0.4, 2)
        return self.radius + growth * np.minimum(np.sqrt(all_defects[self.drawing.nodes]), 6)


def paint(ax: Axes, graph: Graph, run: Run, names: bool | None) -> None:
    drawing = draw(graph)
    sheet, named = _lay_out_with_names(ax, graph, drawing, names)
    all_defects = defects(graph, run.colors)
    conflicts_among_shown = _network(sheet, run, all_defects)
    _names(sheet, named, sheet.radii(all_defects))

    total = run.privacy.total_text
    cost = total if not run.privacy.private and run.privacy.claimed is None else f"total ε = {total}"
    figures = count(int(all_defects.sum()) // 2, "conflict"), f"maximum defect {all_defects.max(initial=0):,}"
    notes = [" · ".join([*figures, count(run.palette, "color"), cost]), _omissions(drawing, conflicts_among_shown)]
    _words(sheet, graph, run, [*filter(None, [*notes, run.note]), NOT_A_RELEASE])


def paint_without_words(ax: Axes, drawing: Drawing, run: Run) -> str:
    """Returns the sentence that says what the picture leaves out, if anything."""
    return _omissions(drawing, _network(_lay_out(ax, drawing, False), run, defects(drawing.whole, run.colors)))


def paint_coloring(ax: Axes, drawing: Drawing, colors: Sequence[int] | None, secret: Sequence[int] | None) -> None:
    """Without colors, the nodes are gray. The pair `secret` is joined by a dashed line."""
    graph = drawing.whole
    sheet, named = _lay_out_with_names(ax, graph, drawing, None)
    given = np.full(graph.n_nodes, _NO_COLOR) if colors is None else np.asarray(colors, np.int64)
    radii = sheet.radii(defects(graph, given) * (given != _NO_COLOR))
    _colored(sheet, given[drawing.nodes], radii, np.zeros(len(radii), bool))
    _names(sheet, named, radii)
    ax.plot(*sheet.places[list(secret or ())].T, "--", color=INK, linewidth=2, zorder=3)


def paint_in_turn(ax: Axes, graph: Graph, drawing: Drawing, runs: Sequence[Run], names: bool | None) -> Iterator[str]:
    """Paints each run in place of the one before, and yields what its picture leaves out. The names hold still."""
    sheet, named = _lay_out_with_names(ax, graph, drawing, names)
    all_defects = [defects(graph, run.colors) for run in runs]
    _names(sheet, named, sheet.radii(np.max(all_defects, axis=0)))
    lasting = set(ax.get_children())
    for run, its_defects in zip(runs, all_defects, strict=True):
        yield _omissions(drawing, _network(sheet, run, its_defects))
        for artist in set(ax.get_children()) - lasting:
            artist.remove()


def _network(sheet: _Sheet, run: Run, all_defects: NDArray[np.int64]) -> int:
    """Returns the number of conflicts among the shown nodes."""
    nodes = sheet.drawing.nodes
    flagged = run.trace.test.flagged[nodes] if run.trace.test else np.zeros(len(nodes), bool)
    return _colored(sheet, run.colors[nodes], sheet.radii(all_defects), flagged)


def _colored(sheet: _Sheet, colors: NDArray[np.int64], radii: Points, flagged: NDArray[np.bool_]) -> int:
    edges = sheet.drawing.edges_by_length()
    one, other = colors[edges.T]
    conflicts = edges[(one == other) & (one != _NO_COLOR)]
    _edges(sheet, edges[:MAX_PLAIN_EDGES], conflicts[:MAX_CONFLICTS_DRAWN])
    _nodes(sheet, colors, radii, flagged)
    return len(conflicts)


def _lay_out_with_names(
    ax: Axes, graph: Graph, drawing: Drawing, names: bool | None
) -> tuple[_Sheet, NDArray[np.intp]]:
    """Also returns the nodes to name, the best connected first."""
    shown = drawing.shown
    if names is None:
        names = shown.n_nodes <= _FEW_NODES and not all(name.isdecimal() for name in shown.names)
    named = np.argsort(-shown.degrees, kind="stable")[: None if drawing.engine == "vis" else _NAMES_IN_A_CROWD]
    named = named if names else named[:0]
    check_fonts([caption(MEASURE, graph).graph, *(_shortened(shown.names[v]) for v in named)])
    return _lay_out(ax, drawing, names), named


def _lay_out(ax: Axes, drawing: Drawing, names: bool) -> _Sheet:
    size = np.array(ax.bbox.size) * 72 / ax.figure.dpi
    room = size / 2 - size.min() * (0.09 if names or len(drawing.points) <= _FEW_NODES else 0.04)
    places = drawing.points * (room / np.abs(drawing.points).max(axis=0, initial=0.05)).min()
    gap = float(np.median(KDTree(places).query(places, 2)[0][:, 1])) if len(places) > 1 else size.min()
    ax.set(xlim=(-size[0] / 2, size[0] / 2), ylim=(size[1] / 2, -size[1] / 2), xticks=[], yticks=[], aspect="equal")
    ax.spines[:].set_color("#D5D8DE")
    return _Sheet(ax, drawing, size, places, gap, float(np.clip(size[0] / 50, 6, 11)))


def _edges(sheet: _Sheet, plain: NDArray[np.int32], conflicts: NDArray[np.int32]) -> None:
    def stroke(edges: NDArray[np.int32], color: str, width: float, alpha: float, zorder: int) -> None:
        for start in range(0, len(edges), _EDGES_A_STROKE):
            ends = sheet.places[edges[start : start + _EDGES_A_STROKE]]
            x, y = np.concatenate([ends, np.full((len(ends), 1, 2), np.nan)], axis=1).reshape(-1, 2).T
            sheet.ax.plot(x, y, "-", color=color, linewidth=width, alpha=alpha, zorder=zorder, solid_capstyle="round")

    stroke(plain, UNCOLORED, 0.25 if sheet.crowded else 0.7, np.clip(np.sqrt(250 / (len(plain) + 1)), 0.25, 0.8), 1)
    thinning = np.clip(np.sqrt(100 / (len(conflicts) + 1)), 0.45, 1)
    stroke(conflicts, CONFLICT, np.clip(0.6 * sheet.radius, 1.4, 4.5) * thinning, 1, 3)


def _alike(*keys: NDArray[np.generic]) -> Iterator[NDArray[np.intp]]:
    """Groups of indexes that agree in every key. A group is one marker in a vector file, which keeps it small."""
    groups = np.unique(np.column_stack(keys), axis=0, return_inverse=True)[1].ravel()
    return (np.flatnonzero(groups == group) for group in np.unique(groups))


def _nodes(sheet: _Sheet, colors: NDArray[np.int64], radii: Points, flagged: NDArray[np.bool_]) -> None:
    for nodes in _alike(flagged, radii, colors % len(HUES)):
        radius, color = radii[nodes[0]], colors[nodes[0]]
        hue = UNCOLORED if color == _NO_COLOR else HUES[color % len(HUES)]
        ring = np.clip(radius / 4, 0.3, 2.2) if flagged[nodes[0]] else 0
        # In a crowd, conflicts lie over the plain nodes and under the nodes that they join.
        zorder = 2 if sheet.crowded and radius == sheet.radius and not ring else 4
        x, y = sheet.places[nodes].T
        sheet.ax.plot(
            x, y, "o", color=hue, markersize=2 * radius + ring, mec=INK, mew=ring, zorder=zorder, clip_on=False
        )
        ink = "#111111" if np.dot(to_rgb(hue), (0.299, 0.587, 0.114)) > 0.53 else "white"
        for v in () if sheet.crowded or color == _NO_COLOR else nodes:
            digits = str(colors[v])
            if (size := 2.4 * radius / (1 + len(digits))) >= 5:
                x, y = sheet.places[v]
                sheet.ax.text(x, y, digits, size=size, color=ink, ha="center", va="center_baseline", zorder=5)


def _width(text: str, size: float, weight: str = "normal") -> float:
    return text_to_path.get_text_width_height_descent(text, FontProperties(size=size, weight=weight), False)[0]


def size_that_fits(texts: Sequence[str], room: float, wanted: float, weight: str = "normal") -> float:
    return wanted * room / max(room, *(_width(text, wanted, weight) for text in texts))


def _shortened(name: str) -> str:
    text = "".join(letter if letter.isprintable() else "\ufffd" for letter in name)
    return text if len(text) <= _NAME_LENGTH else f"{text[: _NAME_LENGTH - 1]}…"


def _names(sheet: _Sheet, queue: NDArray[np.intp], radii: Points) -> None:
    """The first in the queue choose a side first. A name that would cover a node or a name is left out."""
    shown, size = sheet.drawing.shown, 0.85 * sheet.type_size
    middles, halves = sheet.places[queue], np.repeat(0.8 * radii[queue, None], 2, axis=1)
    style: dict[str, Any] = {"size": size, "ha": "center", "va": "center", "parse_math": False}
    outline = withStroke(linewidth=2.5, foreground="white")
    for v in queue:
        text = _shortened(shown.names[v])
        half = np.array([_width(text, size) / 2 + 1.5, 0.6 * size])
        for side in _sides(sheet.places[shown.neighbors(v)] - sheet.places[v]):
            middle = sheet.places[v] + side * ((radii[v] + 0.25 * size) / np.hypot(*side) + half)
            covers = (np.abs(middles - middle) < halves + half).all(axis=1).any()
            if not covers and (np.abs(middle) + half <= sheet.size / 2).all():
                x, y = middle
                # Outlined text is saved as shapes, so the outline and the text are drawn apart.
                sheet.ax.text(x, y, text, color="white", zorder=6, path_effects=[outline], **style)
                sheet.ax.text(x, y, text, color=INK, zorder=7, **style)
                middles, halves = np.vstack([middles, middle]), np.vstack([halves, half])
                break


def _sides(edges: Points) -> Points:
    """The sides by which none of a node's `edges` leave come first."""
    lengths = np.outer(np.hypot(*_NAME_SIDES.T), np.hypot(*edges.T))
    crossed = (_CROSSING_COSINE * lengths < _NAME_SIDES @ edges.T).any(axis=1)
    return _NAME_SIDES[np.argsort(crossed, kind="stable")]


def _omissions(drawing: Drawing, conflicts: int) -> str:
    shown, whole = drawing.shown, drawing.whole
    plain = min(shown.n_edges, MAX_PLAIN_EDGES)
    parts = [
        shown.n_nodes < whole.n_nodes and f"the {shown.n_nodes:,} best-connected of {whole.n_nodes:,} nodes",
        plain < whole.n_edges and f"the {plain:,} shortest of {whole.n_edges:,} edges",
        conflicts > MAX_CONFLICTS_DRAWN and f"{MAX_CONFLICTS_DRAWN:,} of the conflicts",
    ]
    listed = ", ".join(part for part in parts if part)
    if listed and conflicts <= MAX_CONFLICTS_DRAWN:
        listed += ", and all conflicts" + " among them" * (shown.n_nodes < whole.n_nodes)
    return listed and f"Drawn: {listed}. The numbers cover the whole graph."


def _words(sheet: _Sheet, graph: Graph, run: Run, notes: list[str]) -> None:
    ax, size, about = sheet.ax, sheet.type_size, caption(MEASURE, graph, run.settings)

    def fitted(texts: list[str], wanted: float, weight: str = "normal") -> float:
        return size_that_fits(texts, sheet.size[0], wanted, weight)

    title_size = fitted([about.title], 1.35 * size, "bold")
    ax.set_title(about.title, loc="left", size=title_size, weight="bold", pad=2.2 * size, parse_math=False)
    offset: dict[str, Any] = {"xycoords": "axes fraction", "textcoords": "offset points", "parse_math": False}
    ax.annotate(about.subtitle, (0, 1), (0, 0.7 * size), size=fitted([about.subtitle], size), **offset)
    ax.annotate(
        "\n".join(notes), (0, 0), (0, -2.5 * size), size=fitted(notes, size), va="top", linespacing=1.4, **offset
    )

    keys = {
        "conflict": Line2D([], [], color=CONFLICT, linewidth=0.3 * size),
        "number": Line2D([], [], color=INK, marker="$3$", linestyle="", markersize=0.7 * size, markeredgewidth=0.2),
        "size": Line2D([], [], color=UNCOLORED, marker="o", linestyle="", markersize=0.8 * size),
        "ring": Line2D([], [], color=INK, marker="o", linestyle="", markersize=0.8 * size, markerfacecolor="none"),
    }
    absent = {"ring": not run.trace.test, "number": sheet.crowded}
    kinds = [kind for kind in LEGEND if not absent.get(kind)]
    labels = [LEGEND[kind] for kind in kinds]
    ax.legend(
        [keys[kind] for kind in kinds],
        labels,
        loc="upper left",
        bbox_to_anchor=(0, 0),
        ncols=len(labels),
        frameon=False,
        fontsize=fitted(["".join(f"{label}MMMM" for label in labels)], size),
        handlelength=1.3,
        handletextpad=0.5,
        columnspacing=1.2,
    )
