"""What the formats with one record a line have in common."""

import re
from collections.abc import Iterator

from dpcolor.errors import ReadError
from dpcolor.sources.reading.decoding import text_lines
from dpcolor.text import quoted


def records(data: bytes, comment: str | tuple[str, ...]) -> Iterator[tuple[int, str]]:
    for line, padded in enumerate(text_lines(data), 1):
        if (text := padded.strip()) and not text.startswith(comment):
            yield line, text


def fields(words: list[str], amount: int, line: int) -> list[str]:
    if len(words) < amount:
        raise ReadError(f"Line {line}: expected {amount} fields and found {len(words)}. Is it cut short?")
    return words[:amount]


def whole_number(word: str, line: int) -> int:
    if not re.fullmatch(r"[0-9]{1,30}", word):
        raise ReadError(f"Line {line}: expected a count, not {quoted(word)}.")
    return int(word)


def number(word: str, line: int) -> float:
    try:
        return float(word)
    except ValueError:
        raise ReadError(f"Line {line}: expected a number, not {quoted(word)}.") from None


def check_count(found: int, promised: int, what: str) -> None:
    if found != promised:
        cause = "it is cut short" if found < promised else "it has too many"
        raise ReadError(f"The header promises {promised:,} {what} and the file has {found:,}: {cause}.")
