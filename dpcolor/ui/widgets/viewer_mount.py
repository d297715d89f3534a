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
from dpcolor.algorithms.run import Run, run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.errors import LimitError
from dpcolor.graph import Graph
from dpcolor.ui.shell import params, recording, window
from dpcolor.ui.shell.caches import SHARED, drawing_of, frames_of
from dpcolor.ui.shell.params import Param, optional, several, within
from dpcolor.ui.shell.priority import note_move
from dpcolor.ui.shell.shared_params import ALGORITHM, CAMERA, EPSILON, FOCUS, ONLY, PRESENT, STEP, param_of
from dpcolor.ui.shell.sizing import grown
from dpcolor.viewer import drawing as drawings
from dpcolor.viewer.assets import library_source, web_file
from dpcolor.viewer.drawing import Drawing, Edge
from dpcolor.viewer.frames import describe, grid, leading_options, link_name, stops, view_options
from dpcolor.viewer.modules import script
from dpcolor.viewer.replay import moments, replay

Parcels = dict[str, Callable[[], str]]
_LOADER = script("ui/widgets/viewer_mount.js")
_REMEMBERED_PARCELS = 16  # Fewer than the browser keeps.

EDGE: Param[list[int] | None] = Param("marked", None, optional(several(within(int, 0))))
"""The edge that the visitor has marked on Explore: its two nodes, by their numbers in the drawing."""
_REPLAYED = Param("_replayed", "", str)
"""The run that the view's step belongs to. A link's or a slide's step belongs to the run beside it."""


def explorer(graph: Graph, settings: Settings, *, scale: Param[float] | None = None) -> None:
    """`scale` is the value behind the second scrubber, if not the usual one. It must be that of `settings`.

    An explorer with a `scale` of its own is part of another page's story, so it offers no algorithm.
    """
    drawing, options = _drawing(graph), view_options(graph, settings)
    if scale is None:
        options |= leading_options()
    parameter, rows = ALGORITHMS[settings.algorithm].parameter or THRESHOLD_SCALE, _rows(settings)
    state: dict[str, Param[Any]] = {"epsilon": EPSILON, "focus": FOCUS, "only": ONLY, "view": CAMERA}
    state[link_name(parameter)] = scale or param_of(parameter)
    EDGE.set(list(picked) if (picked := drawing.find_edge(EDGE.peek())) else None)
    options["edge"] = edge = picked or drawing.central_edge
    options["picksEdges"] = not recording.recorder()
    _mount("explorer", drawing, _frames(drawing, rows, edge), options, state | {"edge": EDGE}, [settings])


def panels(graph: Graph, all_settings: Sequence[Settings]) -> None:
    """The settings differ only in their algorithm. On stage, a second scrubber takes the place of the sidebar's."""
    drawing, options = _drawing(graph), view_options(graph, all_settings[0])
    options |= {"algorithms": [describe(settings) for settings in all_settings], "oneSlider": not PRESENT.peek()}
    state: dict[str, Param[Any]] = {"epsilon": EPSILON, "focus": FOCUS, "view": CAMERA}
    for settings in all_settings if PRESENT.peek() else ():
        if parameter := ALGORITHMS[settings.algorithm].parameter:
            state[link_name(parameter)] = param_of(parameter)
    rows = [row for settings in all_settings for row in _rows(settings)[: 1 if options["oneSlider"] else None]]
    _mount("panels", drawing, _frames(drawing, rows), options, state, all_settings)


def player(graph: Graph, settings: Settings) -> None:
    run = _replayed_run(graph, settings)
    drawing, parcel = _drawing(graph), _parcel("replay", (graph.fingerprint, settings), lambda: replay(graph, run()))
    if _REPLAYED.peek() not in ("", *parcel):
        STEP.set(0)
    _REPLAYED.set(*parcel)
    _mount("replay", drawing, parcel, view_options(graph, settings), {"step": STEP, "view": CAMERA}, [settings])


def replay_moments(graph: Graph, settings: Settings) -> list[int]:
    run = _replayed_run(graph, settings)
    return SHARED.fetch(("moments", graph.fingerprint, settings), lambda: moments(run()))


def _replayed_run(graph: Graph, settings: Settings) -> Callable[[], Run]:
    if not drawings.fits(graph):
        raise LimitError(
            f"A replay shows every neighbor, so it takes up to {drawings.MAX_NODES:,} nodes and "
            f"{drawings.MAX_EDGES:,} edges. Explore can show this graph."
        )
    return partial(run_algorithm, graph, settings)


def picture(
    graph: Graph,
    key: str,
    height: int,
    colors: Sequence[int] | None = None,
    secret: Sequence[int] | None = None,
) -> None:
    _mount("picture", _drawing(graph), {}, {"colors": colors, "secret": secret, "height": grown(height)}, {}, [], key)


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
    if recording.recorder():  # A file has no server to ask.
        return [grid(settings, epsilons, values)]
    return [grid(settings, epsilons, [settings.tuned]), grid(settings, [settings.epsilon], values)]


def _frames(drawing: Drawing, rows: list[tuple[Settings, ...]], edge: Edge | None = None) -> Parcels:
    parcels: Parcels = {}
    for row in rows:
        parcels |= _parcel("frames", (drawing.key, row, edge), partial(frames_of, drawing, row, edge))
    return parcels


def _mount(
    kind: str,
    drawing: Drawing,
    parcels: Parcels,
    options: dict[str, Any],
    state: Mapping[str, Param[Any]],
    shown: Sequence[Settings],
    key: str = "",
) -> None:
    parcels = {
        f"library:{drawing.engine}": lambda: library_source(drawing.engine),
        **_parcel("drawing", drawing.key, drawing.payload),
        **parcels,
    }
    view = {"kind": kind, "needs": list(parcels), "options": options}
    view["state"] = {name: param.get() for name, param in state.items()}
    if recorder := recording.recorder():
        recorder.view(view, parcels, drawing, shown)
        return
    code, stage = _code(), (on := params.stage()) and on.id
    parcels |= code
    key = f"viewer-{kind}-{key}"
    sent: list[str] = st.session_state.get("sent_parcels", [])

    def moved() -> None:
        if report := st.session_state.get(key, {}).get("moved"):
            note_move()
            st.session_state[f"serial-{key}"] = report["serial"]
            # A report can be overtaken by the clicker, and is then about the beat before.
            for name, param in state.items() if report.get("stage") == stage else ():
                param.set(report["state"].get(name))

    def missing() -> None:
        if lost := st.session_state.get(key, {}).get("missing"):
            st.session_state.sent_parcels = [n for n in st.session_state.sent_parcels if n not in lost["names"]]

    data = {
        **view,
        "code": next(iter(code)),
        "parcels": {name: make() for name, make in parcels.items() if name not in sent},
        "serial": st.session_state.get(f"serial-{key}", 0),
        "stage": stage,
    }
    # In a list, since Streamlit takes long to make sure that a dict's values are no dataframes.
    result = window.component("viewer", _LOADER, isolate_styles=False)(
        key=key, data=[data], on_moved_change=moved, on_missing_change=missing, on_algorithm_change=lambda: None
    )
    st.session_state.sent_parcels = [name for name in sent if name not in parcels][-_REMEMBERED_PARCELS:] + list(
        parcels
    )
    if name := result.get("algorithm"):
        ALGORITHM.set(name)
        st.rerun()  # The whole page: its picker is outside this fragment.
