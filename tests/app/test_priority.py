import socket
import threading
from types import SimpleNamespace

import pytest
from streamlit.web.server.starlette import starlette_server

from dpcolor.experiments.engine import run_cells
from dpcolor.ui.shell import launch, priority
from dpcolor.ui.widgets import progress
from tests.app.visiting import visit


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=0.0, pauses=[])
    monkeypatch.setattr(priority, "time", SimpleNamespace(monotonic=lambda: clock.now, sleep=clock.pauses.append))
    monkeypatch.setattr(priority, "_moved_at", 0.0)
    monkeypatch.setattr(priority, "_worker", threading.local())
    return clock


def test_a_sweep_gives_way_to_a_slider_and_still_ends(clock):
    clock.now = 60.0
    priority.note_move()
    assert visit("Sweep", graph="karate", repetitions=2, seed=9101).get("plotly_chart")
    assert clock.pauses


def test_a_sweep_does_not_wait_on_a_quiet_server(clock):
    priority.note_move()
    clock.now = 1.0
    assert visit("Sweep", graph="karate", repetitions=2, seed=9201).get("plotly_chart")
    assert not clock.pauses


def run_after_an_update(cells, progress, **options):
    progress(0, 1)
    return run_cells(cells, **options)


@pytest.mark.parametrize(("seconds_since_a_move", "previewed"), [(0.5, False), (2, True)])
def test_a_running_sweep_draws_its_preview_only_on_a_quiet_server(clock, monkeypatch, seconds_since_a_move, previewed):
    previews = []
    monkeypatch.setattr(progress, "chart_so_far", lambda *_: lambda waiting: previews.append(1))
    monkeypatch.setattr(progress, "run_cells", run_after_an_update)
    clock.now = seconds_since_a_move
    assert visit("Sweep", graph="karate", repetitions=2, seed=9301 + 10 * previewed).get("plotly_chart")
    assert bool(previews) == previewed


def test_pauses_follow_the_work_done_and_not_the_number_of_runs(clock):
    def pauses_in_a_second(runs):
        clock.pauses.clear()
        for _ in range(runs):
            clock.now += 1 / runs
            priority.note_move()
            priority.give_way()
        return len(clock.pauses)

    assert 100 < pauses_in_a_second(1_000) <= 201
    assert 100 < pauses_in_a_second(10_000) <= 201


def test_a_connection_sends_short_messages_at_once(monkeypatch):
    monkeypatch.setattr(starlette_server, "_bind_socket", starlette_server._bind_socket)  # So that it is put back.
    launch.send_without_delay()
    with starlette_server._bind_socket("127.0.0.1", 0, 1) as server, socket.create_connection(server.getsockname()):
        server.settimeout(10)
        with server.accept()[0] as connection:
            assert connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)
