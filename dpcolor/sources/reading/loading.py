"""A path, bytes or an open file, as bytes and a name."""

import os
from pathlib import Path
from typing import IO, Any

from dpcolor.errors import DpcolorError, ReadError
from dpcolor.limits import check_limit
from dpcolor.sources.reading.unpack import read_limited

Source = str | os.PathLike[str] | bytes | IO[Any]


def is_source(value: object) -> bool:
    """Whether it is a file, and not a collection of names. A pandas table may have a column named "read"."""
    return isinstance(value, str | bytes | os.PathLike) or callable(getattr(value, "read", None))


def load(source: Any) -> tuple[bytes, str]:
    if not is_source(source):
        hint = " For a pandas table, use Graph.from_edges." if hasattr(source, "columns") else ""
        raise DpcolorError(f"Expected a path, bytes or an open file, not {type(source).__name__}.{hint}")
    if isinstance(source, bytes):
        check_limit("bytes", len(source), "The file")
        return source, ""
    if not isinstance(source, str | os.PathLike):
        return _rest_of(source), Path(str(getattr(source, "name", ""))).name
    path = Path(source)
    try:
        check_limit("bytes", path.stat().st_size, "The file")
        with path.open("rb") as file:
            return read_limited(file), path.name
    except OSError as error:
        raise ReadError(f"Cannot open {str(path)!r}: {error.strerror}.") from None


def _rest_of(file: IO[Any]) -> bytes:
    if getattr(file, "closed", False):
        raise ReadError("The file is closed. Open it again, or give its path.")
    data = read_limited(file)
    if not data and hasattr(file, "seekable") and file.seekable() and file.tell():
        raise ReadError("The open file is at its end: it was already read, or just written. Call seek(0) on it first.")
    return data
