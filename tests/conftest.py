import os
import socket
import tempfile

import pytest
from hypothesis import settings

from tests.support import SHARED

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
