"""The one way that hot loops are compiled."""

import hashlib
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from types import ModuleType
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.core.caching import FunctionCache
from numba.extending import intrinsic, is_jitted

_digests: dict[str, str] = {}
"""Of each module that holds compiled code. They are taken on import, as a file may change under a running program."""


def kernel(function: Callable[..., Any]) -> Any:
    """Compile on first call, release the GIL, and keep the machine code on disk."""
    _note_source(function.__module__)
    compiled: Any = numba.njit(nogil=True, error_model="numpy")(function)
    with suppress(RuntimeError):  # Neither the package's folder nor the user's cache is writable.
        compiled._cache = _Cache(function)
    return compiled


def inlined(function: Callable[..., Any]) -> Any:
    """A helper that is compiled into the kernels that call it."""
    _note_source(function.__module__)
    return numba.njit(inline="always", error_model="numpy")(function)


class _Cache(FunctionCache):
    """numba's own key covers the kernel's file alone, though the machine code holds all that the kernel uses."""

    def _index_key(self, sig: Any, codegen: Any) -> Any:
        used = repr([_digests[__name__], *_ingredients(self._py_func.__module__, set())])
        return super()._index_key(sig, codegen), hashlib.sha256(used.encode()).hexdigest()


def _ingredients(module: str, seen: set[str]) -> Iterator[object]:
    """The source of a module's kernels, the constants and records that it names, and so on for kernels it imports."""
    if module in seen or not module.startswith("dpcolor."):
        return
    seen.add(module)
    yield _digests.get(module)
    for name, value in list(vars(sys.modules[module]).items()):
        if is_jitted(value):
            yield from _ingredients(value.__module__, seen)
        elif isinstance(value, ModuleType):
            yield from _ingredients(value.__name__, seen)
        elif isinstance(value, type):
            yield from getattr(value, "_fields", ())
        elif isinstance(value, np.ndarray | np.generic):
            yield value.tolist()
        elif isinstance(value, int | float | str | bytes | tuple) and not name.startswith("__"):
            yield value


def _note_source(module: str) -> None:
    loaded: Any = sys.modules[module]
    _digests[module] = hashlib.sha256(loaded.__loader__.get_data(loaded.__file__)).hexdigest()


def _prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    """`prefetch(array, index)` in a kernel asks the processor to start loading that element. It reads nothing."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data = context.make_array(array)(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, *[cgutils.int32_t] * 3])
        for_reading_data = map(cgutils.int32_t, (0, 3, 1))
        builder.call(
            cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0"), [address, *for_reading_data]
        )

    return numba.void(array, index), generate


prefetch: Any = intrinsic(_prefetch)
_note_source(__name__)
