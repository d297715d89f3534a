"""Pajek networks and projects."""

import re

from dpcolor.errors import ReadError
from dpcolor.sources.reading.collector import Collector
from dpcolor.sources.reading.formats.records import check_count, fields, number, records, whole_number
from dpcolor.text import quoted

_TOKEN = re.compile(r'"((?:[^"\\]|\\.)*)"(?!\S)|"([^"]*)"|(\S+)')
_LINKS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
# Each of these has a *Vertices line of its own, which starts no network.
_NOT_NETWORKS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def has_sections(data: bytes) -> bool:
    """Whether a network follows some free text or a partition."""
    starts = re.search(rb"(?im)^[ \t]*\*vertices[ \t]+\d", data[:65536]) if b"*" in data[:65536] else None
    return bool(starts and re.search(rb"(?im)^[ \t]*\*(arcs|edges|matrix)", data))


def read_pajek(data: bytes, collector: Collector) -> None:
    section, n, first_mode, cells = "", None, 0, 0
    for line, text in records(data, comment="%"):
        words = text.split()
        if text.startswith("*"):
            _check_matrix_is_whole(section, cells, n or 0, first_mode)
            if words[0].lower() == "*vertices" and section in _NOT_NETWORKS:
                section = "*values"
                continue
            section, cells = words[0].lower(), 0
            if section == "*vertices" and n is not None:
                collector.findings.doubts.append(f"Networks: only the first was read; line {line} starts another list.")
                break
            if section == "*vertices":
                n = whole_number(fields(words, 2, line)[1], line)
                first_mode = whole_number(words[2], line) if words[2:] else 0
                collector.declare_numbered(n)
            elif n is not None and section not in (*_LINKS, *_NOT_NETWORKS, "*network", "*description"):
                raise ReadError(f"Line {line}: {quoted(words[0])} is not a Pajek section.")
            collector.directed |= section.startswith("*arcs")
        elif section == "*vertices":
            tokens = [re.sub(r'\\(["\\])', r"\1", a) + b + c for a, b, c in _TOKEN.findall(text)]
            if words[1:] and words[1].startswith('"') and text.count('"') < 2:
                raise ReadError(f"Line {line}: a quote is never closed.")
            collector.declare(collector.numbered(tokens[0], line), *tokens[1:4])
        elif section == "*matrix" and n:
            for word in words:
                row, column = divmod(cells, max(n - first_mode, 1))
                cells += 1
                if number(word, line):
                    collector.edge(*(collector.numbered(str(end + 1), line) for end in (row, first_mode + column)))
            collector.directed = collector.weighted = True
        elif section in _LINKS:
            words = words[bool(re.fullmatch(r"\d+:", words[0])) :] or words  # The number of its relation.
            ends = words if section.endswith("list") else fields(words, 2, line)
            source, *targets = (collector.numbered(end.lstrip("-"), line) for end in ends)
            for target in targets:
                collector.edge(source, target)
            collector.weighted |= len(ends) < len(words)
    if n is None:
        raise ReadError("The Pajek file has no *Vertices line.")
    _check_matrix_is_whole(section, cells, n, first_mode)
    collector.declare_the_rest()


def _check_matrix_is_whole(section: str, cells: int, n: int, first_mode: int) -> None:
    if section == "*matrix":
        check_count(cells, (first_mode or n) * (n - first_mode), "matrix entries")
