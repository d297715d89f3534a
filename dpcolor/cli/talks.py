"""A GRAPH argument that is a workspace with slides."""

from pathlib import Path

from dpcolor.cli.files import say
from dpcolor.sources.workspace import Workspace, is_workspace, open_workspace


def open_talk(argument: str) -> Workspace | None:
    """Names the slides that are damaged."""
    if not Path(argument).is_file():
        return None
    with Path(argument).open("rb") as file:
        data = file.read(64)
        data += file.read() if b"{" in data else b""  # Any other file may be huge.
    if not (is_workspace(data) and (workspace := open_workspace(data)).slides):
        return None
    from dpcolor.ui.shell.talk import damage_reports

    for report in damage_reports(workspace.slides, workspace.graphs.get):
        say(report)
    return workspace
