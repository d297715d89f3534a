"""Starting the server from the command line."""

import socket

from dpcolor.errors import DpcolorError
from dpcolor.paths import APP_FOLDER
from dpcolor.sources.workspace import Workspace
from dpcolor.warmup import start_warming

opening: Workspace | str | None = None
"""What the person who started the server asked every visitor to see first."""


def launch(start: Workspace | str | None, host: str, port: int | None, *, open_browser: bool) -> None:
    global opening
    opening = start
    _check_address(host, port or 0)
    from streamlit.web import cli

    start_warming()
    send_without_delay()
    flags = [f"--server.address={host}", f"--server.headless={str(not open_browser).lower()}"]
    if port is not None:
        flags.append(f"--server.port={port}")
    if host in ("0.0.0.0", "::"):  # Otherwise Streamlit asks an outside service for this machine's address.
        flags.append(f"--browser.serverAddress={socket.gethostname()}")
    cli.main(["run", str(APP_FOLDER / "app.py"), *flags], prog_name="streamlit", standalone_mode=False)


def send_without_delay() -> None:
    """Streamlit's socket holds a short message back until the one before is acknowledged, which can take 40 ms."""
    from streamlit.web.server.starlette import starlette_server

    bind = starlette_server._bind_socket

    def bind_without_delay(address: str, port: int, backlog: int) -> socket.socket:
        listening = bind(address, port, backlog)
        listening.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # Each connection inherits it.
        return listening

    starlette_server._bind_socket = bind_without_delay


def _check_address(host: str, port: int) -> None:
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except (OSError, OverflowError) as error:
        raise DpcolorError(f"Cannot listen on {host}, port {port}: {error}.") from None
