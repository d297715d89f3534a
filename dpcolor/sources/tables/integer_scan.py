"""The fast path for the usual large file: plain integers in two columns.

It gives up at the first line that is anything else, and the general reader takes over.
"""

import numpy as np
from numpy.typing import NDArray

from dpcolor.jit import kernel
from dpcolor.limits import check_limit, limit
from dpcolor.sources.collector import Collector

_NEWLINE, _SPACE, _TAB, _QUOTE, _ZERO, _HASH, _PERCENT = b'\n \t"0#%'


def read_integers(data: bytes, first_line: int, delimiter: str, columns: tuple[int, int], collector: Collector) -> bool:
    """Read from `first_line` on, or return False having read nothing."""
    start = 0
    for _ in range(first_line - 1):
        start = data.index(b"\n", start) + 1
    ends = np.empty((min(data.count(b"\n", start), limit("edges")) + 1, 2), np.int64)
    found = _scan(np.frombuffer(data, np.uint8, offset=start), ord(delimiter), *columns, ends)
    if found <= 0:
        return False
    check_limit("edges", found)
    ends = ends[:found]

    largest = int(ends.max())
    if largest < 8 * found:
        present = np.zeros(largest + 1, bool)
        present[ends] = True
        ids, numbers = np.flatnonzero(present), (np.cumsum(present, dtype=np.int32) - 1)[ends]
    else:
        ids, inverse = np.unique(ends, return_inverse=True)
        numbers = inverse.reshape(-1, 2).astype(np.int32)
    check_limit("nodes", len(ids))
    collector.take_sorted(list(map(str, ids.tolist())), numbers[:, 0], numbers[:, 1])
    return True


@kernel
def _scan(text: NDArray[np.uint8], delimiter: int, first: int, second: int, ends: NDArray[np.int64]) -> int:
    """Fill `ends` and return the number of rows, or −1 at anything unusual."""
    size, at, rows = len(text), 0, 0
    spaced = delimiter == _SPACE
    while at < size and rows < len(ends):
        if text[at] == _NEWLINE:
            at += 1
            continue
        column = found = 0
        while True:
            while at < size and (text[at] == _SPACE or (spaced and text[at] == _TAB)):
                at += 1
            start, value, digits_only = at, 0, True
            while at < size:
                byte = text[np.uint64(at)]
                if 0 <= byte - _ZERO <= 9:
                    value = 10 * value + (byte - _ZERO)
                elif byte in (_NEWLINE, delimiter) or (spaced and byte == _TAB):
                    break
                elif byte in (_QUOTE, _HASH, _PERCENT) or (spaced and not _SPACE < byte < 127):
                    return -1
                else:
                    digits_only = False
                at += 1
            if column in (first, second):
                length = at - start
                if not digits_only or not 0 < length < 19 or (length > 1 and text[start] == _ZERO):
                    return -1
                ends[rows, int(column == second)] = value
                found += 1
            column += 1
            at += 1
            if at > size or text[at - 1] == _NEWLINE:
                break
        if found < 2:
            return -1
        rows += 1
    return rows
