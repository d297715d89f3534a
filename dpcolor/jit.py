"""The one way that hot loops are compiled."""

from collections.abc import Callable
from typing import Any

import numba

KERNELS: list[Any] = []


def kernel(function: Callable[..., Any]) -> Any:
    """Compile on first call, release the GIL, and keep the machine code on disk."""
    try:
        compiled = numba.njit(cache=True, nogil=True, error_model="numpy")(function)
    except RuntimeError:  # Neither the package's folder nor the user's cache is writable.
        compiled = numba.njit(nogil=True, error_model="numpy")(function)
    KERNELS.append(compiled)
    return compiled


def inlined(function: Callable[..., Any]) -> Any:
    """A helper that is compiled into the kernels that call it."""
    return numba.njit(inline="always", error_model="numpy")(function)
