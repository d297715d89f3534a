import os
import socket
import tempfile
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from hypothesis import settings

from tests.support import ARCHIVE, SHARED

settings.register_profile("quick", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("quick")

# Servers that tests start inherit these too: no download can leave the machine or touch the user's cache.
_scratch = tempfile.TemporaryDirectory()
os.environ["XDG_CACHE_HOME"] = _scratch.name
os.environ["DPCOLOR_DATA"] = str(SHARED / "snap") if SHARED.is_dir() else _scratch.name
os.environ["DPCOLOR_SNAP_URL"] = "file:///nonexistent"


@pytest.fixture(autouse=True)
def only_loopback(monkeypatch):
    connect = socket.socket.connect

    def checked(self, address):
        assert not isinstance(address, tuple) or address[0] in ("127.0.0.1", "::1"), address
        return connect(self, address)

    monkeypatch.setattr(socket.socket, "connect", checked)


@pytest.fixture
def site(monkeypatch, tmp_path):
    """A stand-in for the SNAP site on loopback. A test can change its reply."""
    reply = {"status": 200, "body": ARCHIVE, "length": None}

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(reply["status"])
            self.send_header("Content-Length", reply["length"] or len(reply["body"]))
            self.end_headers()
            self.wfile.write(reply["body"])

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        monkeypatch.setenv("DPCOLOR_SNAP_URL", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("DPCOLOR_DATA", str(tmp_path))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield reply
        server.shutdown()
