"""Any text file as UTF-8 with plain line ends."""

import codecs
import io
import re
from collections.abc import Iterator

from dpcolor.errors import ReadError
from dpcolor.sources.reading.layout import Findings
from dpcolor.text import quoted

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")
_CONTROL = re.compile(rb"[\x01-\x08\x0e-\x19]")


def to_utf8(data: bytes, findings: Findings) -> tuple[bytes, str]:
    """The text, and the encoding that it had."""
    encoding = findings.given.encoding or _stated_encoding(data)
    if encoding:
        data = _transcode(data, encoding)
        findings.notes.append(f"Encoding: {encoding}.")
    elif not data.isascii():
        try:
            data.decode()
        except UnicodeDecodeError:
            encoding = "latin-1" if re.search(rb"[\x81\x8d\x8f\x90\x9d]", data) else "windows-1252"
            data = _transcode(data, encoding)
            findings.guess(
                f"Encoding: not UTF-8, so read as {encoding}. If the names look right, set encoding to {encoding}, "
                "or else to another.",
                "encoding",
            )
    if binary := _CONTROL.search(data, 0, 4096) or re.search(b"\x00", data):
        line = data.count(b"\n", 0, binary.start()) + 1
        raise ReadError(f"Line {line}: a control character. The file is damaged, or in an unknown format.")
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    # Joined files carry a byte-order mark in the middle, and old DOS ones end in Ctrl-Z.
    data = data.replace(codecs.BOM_UTF8, b"").removesuffix(b"\x1a")
    if fenced := re.fullmatch(rb"\s*```\w*(\n.*)```\s*", data, re.DOTALL):  # Pasted from a README or a chat.
        data = fenced[1]
    return data, encoding or "utf-8"


def text_lines(data: bytes) -> Iterator[str]:
    """The lines of `to_utf8`'s result, one at a time, with their line ends."""
    return io.TextIOWrapper(io.BytesIO(data), encoding="utf-8", newline="\n")


def _stated_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > max(4 * min(even, odd), min(len(data), 2000) // 20, 1):
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = _DECLARED.match(data)
    # A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    return declared[1].decode() if declared and not declared[1].lower().startswith(b"utf") else None


def _transcode(data: bytes, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except LookupError:
        raise ReadError(f"Unknown encoding {quoted(encoding)}.") from None
    except ValueError as error:
        raise ReadError(f"The file is not valid {encoding} text, or is cut short: {error}.") from None
