"""Compressed files and archives, opened within the byte limit."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import PurePosixPath
from typing import IO, Any

from dpcolor.errors import DpcolorError, ReadError
from dpcolor.limits import check_limit, limit
from dpcolor.text import quoted, some

Members = dict[str, Callable[[], Any]]
_MAX_LAYERS = 4
_TOO_DEEP = f"The file is packed more than {_MAX_LAYERS} times over."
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


def decompress(data: bytes, name: str, notes: list[str]) -> tuple[bytes, str]:
    for _ in range(_MAX_LAYERS + 1):
        if (kind := _packing(data)) not in _COMPRESSIONS:
            return data, name
        with _reporting_damage(kind):
            data = read_limited(_COMPRESSIONS[kind][1](io.BytesIO(data)))
        name = re.sub(r"(?i)\.(gz|bz2|xz)$", "", name)
        notes.append(f"Unpacked {kind}.")
    raise ReadError(_TOO_DEEP)


def unpack(data: bytes, name: str, member: str | None, notes: list[str]) -> tuple[bytes, str, str | None]:
    """The innermost file, its name, and its path in an archive. An xlsx workbook is left whole."""
    taken = None
    for _ in range(_MAX_LAYERS + 1):
        data, name = decompress(data, name, notes)
        with _opened(data) as members:
            if members is None:
                return data, name, taken
            path = _choose(list(members), None if taken == member else member)
            data, name = read_limited(members[path]()), PurePosixPath(path).name
        taken = taken if taken == member and member else member if name == member else path
        notes.append(f"Took {quoted(name)} from the archive.")
    raise ReadError(_TOO_DEEP)


def member_names(data: bytes) -> list[str]:
    """The files in an archive, less its clutter. Anything else has none."""
    with _opened(data) as members:
        return [name for name in members or () if not _CLUTTER.search(name)]


def has_member(data: bytes, member: str) -> bool:
    return any(member in (name, PurePosixPath(name).name) for name in member_names(data))


def likely_graphs(names: list[str]) -> list[str]:
    return names if len(names) == 1 else [name for name in names if _LIKELY_GRAPH.search(PurePosixPath(name).name)]


@contextmanager
def _reporting_damage(kind: str | None) -> Iterator[None]:
    try:
        yield
    except DpcolorError:
        raise
    except _DAMAGE as error:
        raise ReadError(f"The {kind} file is damaged, locked or cut short: {error}.") from error


def _packing(data: bytes) -> str | None:
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return "zip"
    if data[257:263] in (b"ustar\x00", b"ustar ") and b"\x00" in data[:257]:
        return "tar"
    return next((kind for kind, (magic, _) in _COMPRESSIONS.items() if re.match(magic, data)), None)


@contextmanager
def _opened(data: bytes) -> Iterator[Members | None]:
    kind = _packing(data)
    with _reporting_damage(kind):
        if kind == "zip":
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                yield _zip_members(archive)
        elif kind == "tar":
            with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as tar:
                yield {item.name: partial(tar.extractfile, item) for item in tar if item.isfile()}
        else:
            yield None


def _zip_members(archive: zipfile.ZipFile) -> Members | None:
    names = [name for name in archive.namelist() if not name.endswith("/")]
    if "xl/workbook.xml" in names:
        check_limit("bytes", sum(item.file_size for item in archive.infolist()), "The unpacked workbook")
        return None
    if "mimetype" in names:
        raise ReadError("OpenDocument files are not supported. Save the sheet as xlsx or CSV.")
    if names and all(name.endswith(".npy") for name in names):
        raise ReadError(f"This is a NumPy .npz file, which is not supported. In Python, {_npz_advice(names)}")

    def opened(name: str) -> IO[bytes]:
        check_limit("bytes", archive.getinfo(name).file_size, "The file, once unpacked,")
        return archive.open(name)

    return {name: partial(opened, name) for name in names}


def _npz_advice(names: list[str]) -> str:
    if "format.npy" in names:
        return "use dpcolor.Graph.from_scipy(scipy.sparse.load_npz(path))."
    arrays = [name.removesuffix(".npy") for name in names]
    opened = f"open it with f = numpy.load(path). It holds {some(arrays, 8)}."
    if stems := sorted((a[:-6] for a in arrays if a.endswith("indptr")), key=lambda stem: "adj" not in stem):
        data, indices, indptr, shape = (f"f[{stems[0] + part!r}]" for part in ("data", "indices", "indptr", "shape"))
        return f"{opened} Use dpcolor.Graph.from_scipy(scipy.sparse.csr_array(({data}, {indices}, {indptr}), {shape}))."
    return f"{opened} Give an array of pairs to dpcolor.Graph.from_edges, or save a matrix with numpy.savetxt."


def _choose(names: list[str], member: str | None) -> str:
    if member is None:
        names = [name for name in names if not _CLUTTER.search(name)]
    elif named := [name for name in names if member in (name, PurePosixPath(name).name)]:
        names = named
    elif len(names) != 1 or not re.search(r"(?i)\.(xlsx|zip|tar|tgz|tar\.\w+)$", names[0]):  # Else it is inside that.
        raise ReadError(f"The archive has no file {quoted(member)}. It holds {some(names, 8)}.")
    if not names:
        raise ReadError("The archive holds no graph file.")
    likely = likely_graphs(names)
    if len(likely) != 1:
        raise ReadError(f"The archive holds several files: {some(likely or names, 8)}. Set member to one.")
    return likely[0]
