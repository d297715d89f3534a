"""Starts an app on a free loopback port."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from types import SimpleNamespace

APP = [sys.executable, "-m", "dpcolor", "app", "--no-browser", "--port={port}"]


@contextmanager
def serve(command=APP, cwd=None, **environment):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryFile("a+", encoding="utf-8") as log:

        def output():
            log.seek(0)
            return log.read()

        process = subprocess.Popen(
            [str(word).format(port=port) for word in command],
            cwd=cwd,
            env={**os.environ, **{name: str(value) for name, value in environment.items()}},
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
        )
        try:
            deadline = time.monotonic() + 120
            while not _is_listening(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The app did not start:\n{output()}")
                time.sleep(0.02)
            yield SimpleNamespace(url=f"http://127.0.0.1:{port}", port=port, pid=process.pid, output=output)
        finally:
            process.kill()
            process.wait()


def _is_listening(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0
