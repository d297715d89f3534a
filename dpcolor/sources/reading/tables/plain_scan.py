"""The fast path for the usual large file: two unquoted names on every line.

It gives up at the first line that is anything else, and the general reader takes over.
"""

import secrets

import numpy as np
from numpy import uint64
from numpy.typing import NDArray

from dpcolor.jit import kernel
from dpcolor.limits import check_limit, limit
from dpcolor.sources.reading.collector import Collector

Bytes = NDArray[np.uint8]
_NEWLINE, _SPACE, _TAB, _QUOTE, _HASH, _PERCENT, _BRACE, _ZERO = b'\n \t"#%{0'
_GAVE_UP = -1


def scan_edges(
    data: bytes, first_line: int, delimiter: str, columns: tuple[int, int], header: list[str], collector: Collector
) -> bool:
    """Read from `first_line` on, or return False having read nothing."""
    start = 0
    for _ in range(first_line - 1):
        start = data.index(b"\n", start) + 1
    text = np.frombuffer(data, np.uint8, offset=start)
    ends = np.empty((min(data.count(b"\n", start), limit("edges")) + 1, 2), np.int32)
    # An open-addressing table. A slot holds a name's hash, its number plus 1, and its place in `spelling`.
    table, spelling = np.zeros((4096, 3), np.uint32), np.empty(len(text) + 1, np.uint8)
    by_value = np.zeros(2 * len(ends), np.uint32)  # Names that are small integers need no hashing.
    # A random key keeps a crafted file from making every name collide. The result does not depend on it.
    key, at, rows, n_names, used = secrets.randbits(62), 0, 0, 0, 0
    while True:
        at, rows, n_names, used = _scan(
            text, ord(delimiter), *columns, key, table, by_value, spelling, ends, at, rows, n_names, used
        )
        if at == _GAVE_UP:
            return False
        check_limit("edges", rows)
        check_limit("nodes", n_names)
        if at >= len(text):
            break
        table = _doubled(table)
    spelled = spelling[:used].tobytes().decode()
    names = spelled.split("\n")[:-1]
    unusual_spaces = not spelled.isascii() and any(
        name != name.strip() or (delimiter == " " and len(name.split()) > 1) for name in names
    )
    if unusual_spaces or any(f"\n{header[c]}\n" in f"\n{spelled}" for c in columns if c < len(header)):
        return False
    collector.take_all(names, ends[:rows])
    return True


@kernel
def _scan(
    text: Bytes,
    delimiter: int,
    first: int,
    second: int,
    key: int,
    table: NDArray[np.uint32],
    by_value: NDArray[np.uint32],
    spelling: Bytes,
    ends: NDArray[np.int32],
    at: int,
    rows: int,
    n_names: int,
    used: int,
) -> tuple[int, int, int, int]:
    """Go on from the last four arguments until `text` ends or `table` is half full, and return them anew.

    `ends` gets each row's two numbers of names, and `spelling` each new name on a line.
    """
    size, spaced, mask = len(text), delimiter == _SPACE, uint64(len(table) - 1)
    while at < size and rows < len(ends) and 2 * n_names < len(table):
        if text[uint64(at)] == _NEWLINE:
            at += 1
            continue
        column = found = byte = 0
        while byte != _NEWLINE:
            while at < size and (text[uint64(at)] == _SPACE or (spaced and text[uint64(at)] == _TAB)):
                at += 1
            start, digest, value = at, uint64(key), 0
            while True:
                byte = text[uint64(at)] if at < size else _NEWLINE
                if byte == delimiter or byte == _NEWLINE or (spaced and byte == _TAB):  # noqa: SIM109
                    break
                if byte < _SPACE or byte == _QUOTE or (at == start and byte in (_HASH, _PERCENT, _BRACE)):
                    return _GAVE_UP, 0, 0, 0
                digest = (digest ^ (digest >> uint64(29)) ^ uint64(byte)) * uint64(0x9E3779B97F4A7C15)
                value = 10 * value + byte - _ZERO if 0 <= byte - _ZERO <= 9 and 0 <= value < 10**9 else -1
                at += 1
            if column == first or column == second:  # noqa: SIM109
                if at == start or text[uint64(at - 1)] == _SPACE or used > 2**31:
                    return _GAVE_UP, 0, 0, 0
                digest >>= uint64(32)
                slot, length = digest & mask, at - start
                small = 0 <= value < len(by_value) and (length == 1 or text[uint64(start)] != _ZERO)
                while not small and table[slot, 1]:
                    if table[slot, 0] == digest:
                        place, same = np.int64(table[slot, 2]), 0
                        while same < length and text[uint64(start + same)] == spelling[uint64(place + same)]:
                            same += 1
                        if same == length and spelling[uint64(place + same)] == _NEWLINE:
                            break
                    slot = (slot + uint64(1)) & mask
                number = int(np.int64(by_value[value] if small else table[slot, 1]))
                if not number:
                    number = n_names = n_names + 1
                    if small:
                        by_value[value] = number
                    else:
                        table[slot, 0], table[slot, 1], table[slot, 2] = digest, number, used
                    for i in range(length):
                        spelling[used + i] = text[start + i]
                    spelling[used + length] = _NEWLINE
                    used += length + 1
                ends[rows, int(column == second)] = number - 1
                found += 1
            column += 1
            at += 1
        if found < 2:
            return _GAVE_UP, 0, 0, 0
        rows += 1
    return at, rows, n_names, used


@kernel
def _doubled(table: NDArray[np.uint32]) -> NDArray[np.uint32]:
    larger = np.zeros((2 * len(table), 3), np.uint32)
    for old in range(len(table)):
        if table[old, 1]:
            slot = table[old, 0] & (len(larger) - 1)
            while larger[slot, 1]:
                slot = (slot + 1) & (len(larger) - 1)
            for field in range(3):
                larger[slot, field] = table[old, field]
    return larger
