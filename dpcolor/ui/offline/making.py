"""Makes the file by playing the talk in the app itself, so a slide cannot differ from the one on stage."""

import html
import logging
import subprocess
import sys
import threading
from collections.abc import Iterator
from pathlib import Path
from string import Template
from typing import Any

from dpcolor.algorithms.plugins import load_plugin
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.course import page as course_page
from dpcolor.errors import DpcolorError
from dpcolor.paths import APP_FOLDER
from dpcolor.sources.workspace import Workspace, open_workspace, save_workspace
from dpcolor.sources.writers import EDGES_WARNING
from dpcolor.ui.offline.recorder import Recorder
from dpcolor.ui.shell import launch, recording, talk
from dpcolor.viewer.assets import web_file
from dpcolor.viewer.modules import script, script_json

_SECONDS = 900
_ONE_AT_A_TIME = threading.Lock()


def talk_html(workspace: Workspace) -> str:
    """Not for a running server: Streamlit's way to run a page with no browser takes over the process."""
    playable = [slide for slide in workspace.slides if not talk.damage(slide, workspace.graphs.get)]
    if not playable:
        raise DpcolorError("None of the talk's slides can be shown.")
    recorder, sections, beats = Recorder(), list[str](), []
    for slide, section in _played(workspace, recorder, len(playable)):
        if [section] != sections[-1:]:  # The moments of a lesson or a replay share their still.
            sections.append(section)
        beats.append({"slide": slide, "section": len(sections) - 1, "live": recorder.live})
    course = recorder.course()
    style = [
        course_page.font(),
        web_file("viewer.css"),
        *([course_page.style(), course_page.plain_style()] * bool(course)),
    ]
    return Template(_own_file("talk.html")).substitute(
        title=html.escape(playable[0].heading or "A talk"),
        warning=html.escape(EDGES_WARNING),
        style="\n".join([*style, _own_file("talk.css")]),
        sections="\n".join(sections),
        content=script_json({"beats": beats, "parcels": recorder.parcels, "course": course}),
        script=script("ui/offline/talk.js"),
    )


def _played(workspace: Workspace, recorder: Recorder, slides: int) -> Iterator[tuple[int, str]]:
    """Each beat's slide and its HTML, by pressing Next until nothing moves."""
    from streamlit.testing.v1 import AppTest

    from dpcolor.ui.offline.page_html import page_html, text_html

    logging.getLogger("streamlit.runtime.scriptrunner_utils.script_run_context").disabled = True
    before, launch.opening = launch.opening, workspace
    app: Any = AppTest.from_file(str(APP_FOLDER / "app.py"), default_timeout=_SECONDS)
    app.session_state[recording.KEY], app.query_params, position = recorder, {"present": "1"}, None
    try:
        while True:
            recorder.live = []
            if app.run().exception:
                raise DpcolorError(f"Slide {app.session_state.view['slide']} failed: {app.exception[0].message}")
            if position == (position := app.session_state.stage.position):
                return
            bar = f"{text_html(app.subheader[0].value)}<span>{position[0]} / {slides}</span>"
            yield position[0], f"<section><header>{bar}</header>{page_html(app.main, recorder.picture)}</section>"
            app.session_state.clicks = 1
    finally:
        launch.opening = before


def talk_html_apart(workspace: Workspace) -> bytes:
    """As `talk_html`, in a process of its own."""
    plugins = dict.fromkeys(str(found.file) for found in ALGORITHMS.values() if found.plugin and found.file)
    command, saved = [sys.executable, "-P", "-m", __name__, *plugins], save_workspace(workspace).encode()
    with _ONE_AT_A_TIME:
        made = subprocess.run(command, input=saved, capture_output=True, timeout=_SECONDS, check=False)
    if made.returncode:
        raise DpcolorError(f"The offline file was not made. {made.stderr.decode(errors='replace')[-300:]}")
    return made.stdout


def _own_file(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


if __name__ == "__main__":
    output, sys.stdout = sys.stdout.buffer, sys.stderr  # A plugin may print.
    for file in sys.argv[1:]:
        load_plugin(Path(file))
    output.write(talk_html(open_workspace(sys.stdin.buffer.read())).encode())
