"""The browser viewer as a Streamlit component.

Drawings, runs, libraries and the viewer's own code are parcels: each is sent once a session, and again only if the
browser reports it missing. That keeps a slider's round trip small on any graph.
"""

import hashlib
import json
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from typing import Any

import streamlit as st

from dpcolor.algorithms.parameter import THRESHOLD_SCALE
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.errors import LimitError
from dpcolor.graph import Graph
from dpcolor.ui.shell import window
from dpcolor.ui.shell.caches import SHARED, drawing_of
from dpcolor.ui.shell.params import Param, optional, several, within
from dpcolor.ui.shell.priority import note_move
from dpcolor.ui.shell.shared_params import ALGORITHM, CAMERA, EPSILON, FOCUS, ONLY, PRESENT, STEP, param_of
from dpcolor.ui.shell.sizing import grown
from dpcolor.viewer import drawing as drawings
from dpcolor.viewer.assets import library_source, web_file
from dpcolor.viewer.drawing import Drawing, Edge
from dpcolor.viewer.frames import describe, frames, grid, leading_options, link_name, stops, view_options
from dpcolor.viewer.modules import script
from dpcolor.viewer.replay import replay

Parcels = dict[str, Callable[[], str]]
_LOADER = script("ui/widgets/viewer_mount.js")
_REMEMBERED_PARCELS = 16  # Fewer than the browser keeps.

EDGE: Param[list[int] | None] = Param("marked", None, optional(several(within(int, 0))))
"""The edge that the visitor has marked on Explore: its two nodes, by their numbers in the drawing."""


def explorer(graph: Graph, settings: Settings, *, scale: Param[float] | None = None) -> None:
    """`scale` is the value behind the second scrubber, if not the usual one. It must be that of `settings`.

    An explorer with a `scale` of its own is part of another page's story, so it has no beats and offers no algorithm.
    """
    drawing, options = _drawing(graph), view_options(graph, settings)
    if scale is None:
        options |= leading_options()
    parameter, rows = ALGORITHMS[settings.algorithm].parameter or THRESHOLD_SCALE, _rows(settings)
    state: dict[str, Param[Any]] = {"epsilon": EPSILON, "focus": FOCUS, "only": ONLY, "view": CAMERA}
    state[link_name(parameter)] = scale or param_of(parameter)
    EDGE.set(list(picked) if (picked := drawing.find_edge(EDGE.peek())) else None)
    options["edge"] = edge = picked or drawing.central_edge
    _mount("explorer", drawing, _frames(drawing, rows, edge), options | {"picksEdges": True}, state | {"edge": EDGE})


def panels(graph: Graph, all_settings: Sequence[Settings]) -> None:
    """The settings differ only in their algorithm. On stage, a second scrubber takes the place of the sidebar's."""
    drawing, options = _drawing(graph), view_options(graph, all_settings[0])
    options |= {"algorithms": [describe(settings) for settings in all_settings], "oneSlider": not PRESENT.peek()}
    state: dict[str, Param[Any]] = {"epsilon": EPSILON, "focus": FOCUS, "view": CAMERA}
    for settings in all_settings if PRESENT.peek() else ():
        if parameter := ALGORITHMS[settings.algorithm].parameter:
            state[link_name(parameter)] = param_of(parameter)
    rows = [row for settings in all_settings for row in _rows(settings)[: 1 if options["oneSlider"] else None]]
    _mount("panels", drawing, _frames(drawing, rows), options, state)


def player(graph: Graph, settings: Settings) -> None:
    if not drawings.fits(graph):
        raise LimitError(
            f"A replay shows every neighbor, so it takes up to {drawings.MAX_NODES:,} nodes and "
            f"{drawings.MAX_EDGES:,} edges. Explore can show this graph."
        )
    drawing = _drawing(graph)
    parcel = _parcel("replay", (graph.fingerprint, settings), lambda: replay(graph, run_algorithm(graph, settings)))
    _mount("replay", drawing, parcel, view_options(graph, settings), {"step": STEP, "view": CAMERA})


def picture(
    graph: Graph,
    key: str,
    height: int,
    colors: Sequence[int] | None = None,
    secret: Sequence[int] | None = None,
) -> None:
    _mount("picture", _drawing(graph), {}, {"colors": colors, "secret": secret, "height": grown(height)}, {}, key)


def _drawing(graph: Graph) -> Drawing:
    if graph.n_nodes <= drawings.VIS_NODES:
        return drawing_of(graph)
    with st.spinner("Laying out the graph…"):
        return drawing_of(graph)


def _parcel(kind: str, identity: object, make: Callable[[], object]) -> Parcels:
    name = f"{kind}:{hashlib.sha256(repr(identity).encode()).hexdigest()[:24]}"
    return {name: lambda: SHARED.fetch(name, lambda: json.dumps(make(), separators=(",", ":")))}


@cache
def _code() -> Parcels:
    code = {"script": script("viewer/web/streamlit.js"), "style": web_file("viewer.css")}
    return _parcel("code", code, lambda: code)


def _rows(settings: Settings) -> list[tuple[Settings, ...]]:
    """One row of runs for each scrubber. Releasing one fetches the other's new row."""
    epsilons, values = stops(settings)
    if settings.tuned is None:
        return [grid(settings, epsilons, [])]
    return [grid(settings, epsilons, [settings.tuned]), grid(settings, [settings.epsilon], values)]


def _frames(drawing: Drawing, rows: list[tuple[Settings, ...]], edge: Edge | None = None) -> Parcels:
    parcels: Parcels = {}
    for row in rows:
        parcels |= _parcel("frames", (drawing.key, row, edge), partial(frames, drawing, row, edge))
    return parcels


def _mount(
    kind: str,
    drawing: Drawing,
    parcels: Parcels,
    options: object,
    state: Mapping[str, Param[Any]],
    key: str = "",
) -> None:
    parcels = {
        f"library:{drawing.engine}": lambda: library_source(drawing.engine),
        **_parcel("drawing", drawing.key, drawing.payload),
        **parcels,
    }
    needs, code = list(parcels), _code()
    parcels |= code
    key = f"viewer-{kind}-{key}"
    sent: list[str] = st.session_state.get("sent_parcels", [])

    def moved() -> None:
        if report := st.session_state.get(key, {}).get("moved"):
            note_move()
            st.session_state[f"serial-{key}"] = report["serial"]
            for name, param in state.items():
                param.set(report["state"].get(name))

    def missing() -> None:
        if lost := st.session_state.get(key, {}).get("missing"):
            st.session_state.sent_parcels = [n for n in st.session_state.sent_parcels if n not in lost["names"]]

    data = {
        "kind": kind,
        "code": next(iter(code)),
        "needs": needs,
        "parcels": {name: make() for name, make in parcels.items() if name not in sent},
        "options": options,
        "state": {name: param.get() for name, param in state.items()},
        "serial": st.session_state.get(f"serial-{key}", 0),
        "presenting": PRESENT.get(),
    }
    result = window.component("viewer", _LOADER, isolate_styles=False)(
        key=key, data=data, on_moved_change=moved, on_missing_change=missing, on_algorithm_change=lambda: None
    )
    st.session_state.sent_parcels = [name for name in sent if name not in parcels][-_REMEMBERED_PARCELS:] + list(
        parcels
    )
    if name := result.get("algorithm"):
        ALGORITHM.set(name)
        st.rerun()  # The whole page: its picker is outside this fragment.
