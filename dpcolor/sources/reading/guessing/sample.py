"""The top of a table, from which its layout is decided."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain

from dpcolor.errors import ReadError
from dpcolor.sources.reading.decoding import text_lines

SAMPLE_ROWS = 500
_MAX_LINE = 2_000_000
_MAX_LINES = 50_000
_NO_ROW = r"[ \t,;]*(?=[\n#%]|$)"


@dataclass(frozen=True)
class Sample:
    lines: list[str]
    data: bytes
    end: int
    """Where the lines after the sample start in `data`."""

    @classmethod
    def of(cls, data: bytes, skip: int = 0) -> "Sample":
        """Enough lines to guess from, and all of them if they could form a square."""
        lines: list[str] = []
        rows, width = -skip, 0
        for text in text_lines(data):
            if len(text) > _MAX_LINE:
                raise ReadError(f"Line {len(lines) + 1} has over {_MAX_LINE:,} characters, so it is not a table's row.")
            lines.append(text)
            if text.strip(" ,;\t\n") and text[0] not in "#%":
                rows += 1
                if rows < 12:
                    width = max(width, len(text.split()), *map(text.count, ",;|\t"))
            if rows > SAMPLE_ROWS + width or len(lines) - max(rows, 0) > _MAX_LINES + skip:
                break
        return cls(lines, data, len("".join(lines).encode()))

    @property
    def is_whole(self) -> bool:
        return self.end == len(self.data)

    def without(self, first: int, last: int) -> "Sample":
        """The sample of the same file with these lines taken out, and the next one moved up."""
        end = self.data.find(b"\n", self.end) + 1 or len(self.data)
        following = [] if self.is_whole else [self.data[self.end : end].decode()]
        return replace(self, lines=self.lines[: first - 1] + self.lines[last:] + following, end=end)

    def lines_like(self, start: str, below: int = 0) -> Iterator[str]:
        """The whole file's lines below a given one that start with a pattern."""
        pattern = re.compile(rf"\n({start}[^\n]*)".encode())
        sampled = pattern.finditer("".join(["\n", *self.lines[below:]]).encode())
        return (match[1].decode() for match in chain(sampled, pattern.finditer(self.data, max(self.end - 1, 0))))

    def count_rows(self, below: int) -> int:
        """How many of the whole file's lines below a given one are neither empty nor comments."""
        sampled = sum(not re.match(_NO_ROW, text) for text in self.lines[below:])
        rest = self.data[self.end :].rstrip()
        return sampled + (rest.count(b"\n") + 1 - len(re.findall(f"\n{_NO_ROW}".encode(), b"\n" + rest)) if rest else 0)
