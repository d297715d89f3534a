"""Size limits, checked before anything is allocated. `DPCOLOR_MAX_<NAME>` overrides each."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

from dpcolor.errors import DpcolorError, LimitError

LIBRARY_LIMITS = {
    "bytes": 2**30,
    "nodes": 20_000_000,
    "edges": 50_000_000,
    "nesting": 64,
    "generated": 2_000_000,
    "runs": 1_000_000,
}
# One server holds many visitors' graphs, and a link can ask for a generated one.
APP_LIMITS = {
    **LIBRARY_LIMITS,
    "bytes": 2**28,
    "nodes": 1_000_000,
    "edges": 5_000_000,
    "generated": 500_000,
    "runs": 50_000,
}
_UNITS = {"nesting": "levels of nesting", "generated": "generated nodes or edges"}
_active: ContextVar[Mapping[str, int]] = ContextVar("limits", default=LIBRARY_LIMITS)


def limit(name: str) -> int:
    setting = os.environ.get(_variable(name))
    if not setting:
        return _active.get()[name]
    if not setting.isdecimal():
        raise DpcolorError(f"{_variable(name)} must be a whole number, not {setting!r}.")
    return int(setting)


def check_limit(name: str, amount: float, subject: str = "The graph") -> None:
    if amount > limit(name):
        raise LimitError(
            f"{subject} is past the limit of {limit(name):,} {_UNITS.get(name, name)} ({_variable(name)})."
        )


@contextmanager
def using_limits(limits: Mapping[str, int]) -> Iterator[None]:
    token = _active.set(limits)
    try:
        yield
    finally:
        _active.reset(token)


def _variable(name: str) -> str:
    return f"DPCOLOR_MAX_{name.upper()}"
