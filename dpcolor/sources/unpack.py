"""Compressed files and archives, opened within the byte limit."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable
from pathlib import PurePosixPath
from typing import IO, Any

from dpcolor.errors import DpcolorError, ReadError
from dpcolor.limits import check_limit, limit
from dpcolor.text import quoted, some

_MAX_LAYERS = 4
_COMPRESSIONS: dict[str, tuple[bytes, Callable[..., Any]]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bzip2": (rb"BZh[1-9](1AY&SY|\x17rE8P)", bz2.open),
    "xz": (rb"\xfd7zXZ\x00", lzma.open),
}
_DAMAGE = (
    OSError,
    EOFError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
    tarfile.TarError,
    RuntimeError,
    ValueError,
    OverflowError,
)
_CLUTTER = re.compile(r"(^|/)(__MACOSX/|\.[^/.]|readme|licen[sc]e|citing|meta\.)", re.IGNORECASE)
_LIKELY_GRAPH = re.compile(r"edges|^out\.|\.(graphml|gexf|gml|net|mtx|col|sif)$", re.IGNORECASE)


def read_limited(stream: IO[Any]) -> bytes:
    """All of a stream, refused as soon as it passes the limit."""
    buffer = io.BytesIO()
    while chunk := stream.read(min(2**24, limit("bytes") + 1)):
        buffer.write(chunk.encode(errors="replace") if isinstance(chunk, str) else chunk)
        check_limit("bytes", buffer.tell(), "The file, once unpacked,")
    return buffer.getvalue()


def unpack(data: bytes, name: str, member: str | None, notes: list[str]) -> tuple[bytes, str]:
    """The innermost file and its name. An xlsx workbook is left whole."""
    for _ in range(_MAX_LAYERS + 1):
        kind = _packing(data)
        if kind is None:
            return data, name
        try:
            if kind in _COMPRESSIONS:
                data = read_limited(_COMPRESSIONS[kind][1](io.BytesIO(data)))
                name = re.sub(r"(?i)\.(gz|bz2|xz)$", "", name)
                notes.append(f"Unpacked {kind}.")
                continue
            opened = _open_zip(data, member) if kind == "zip" else _open_tar(data, member)
        except DpcolorError:
            raise
        except _DAMAGE as error:
            raise ReadError(f"The {kind} file is damaged, locked or cut short: {error}.") from error
        if opened is None:
            return data, name
        data, name = opened
        notes.append(f"Took {quoted(name)} from the {kind} archive.")
    raise ReadError(f"The file is packed more than {_MAX_LAYERS} times over.")


def _packing(data: bytes) -> str | None:
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return "zip"
    if data[257:263] in (b"ustar\x00", b"ustar ") and b"\x00" in data[:257]:
        return "tar"
    return next((kind for kind, (magic, _) in _COMPRESSIONS.items() if re.match(magic, data)), None)


def _open_zip(data: bytes, member: str | None) -> tuple[bytes, str] | None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.xml" in archive.namelist():
            check_limit("bytes", sum(item.file_size for item in archive.infolist()), "The unpacked workbook")
            return None
        if "mimetype" in archive.namelist():
            raise ReadError("OpenDocument files are not supported. Save the sheet as xlsx or CSV.")
        name = _choose([name for name in archive.namelist() if not name.endswith("/")], member)
        check_limit("bytes", archive.getinfo(name).file_size, "The file, once unpacked,")
        return read_limited(archive.open(name)), PurePosixPath(name).name


def _open_tar(data: bytes, member: str | None) -> tuple[bytes, str]:
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        name = _choose([item.name for item in archive if item.isfile()], member)
        return read_limited(archive.extractfile(name) or io.BytesIO()), PurePosixPath(name).name


def _choose(names: list[str], member: str | None) -> str:
    if member is None:
        names = [name for name in names if not _CLUTTER.search(name)]
    elif named := [name for name in names if member in (name, PurePosixPath(name).name)]:
        names = named
    elif len(names) != 1 or not names[0].lower().endswith(".xlsx"):  # There it names a sheet.
        raise ReadError(f"The archive has no file {quoted(member)}. It holds {some(names, 8)}.")
    if not names:
        raise ReadError("The archive holds no graph file.")
    likely = names if len(names) == 1 else [n for n in names if _LIKELY_GRAPH.search(PurePosixPath(n).name)]
    if len(likely) != 1:
        raise ReadError(f"The archive holds several files: {some(likely or names, 8)}. Set member to one.")
    return likely[0]
