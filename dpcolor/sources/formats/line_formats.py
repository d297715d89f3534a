"""The formats with one record a line: Pajek, DIMACS, Matrix Market, KONECT and SIF."""

import re
from collections.abc import Iterator

from dpcolor.errors import ReadError
from dpcolor.limits import check_limit
from dpcolor.sources.collector import Collector
from dpcolor.sources.decoding import text_lines
from dpcolor.text import quoted

_PAJEK_TOKEN = re.compile(r'"((?:[^"\\]|\\.)*)"(?!\S)|"([^"]*)"|(\S+)')
_PAJEK_LINKS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")


def read_pajek(data: bytes, collector: Collector) -> None:
    section, n, first_mode, cells = "", None, 0, 0
    for line, text in _records(data, comment="%"):
        words = text.split()
        if text.startswith("*"):
            _check_matrix_is_whole(section, cells, n or 0, first_mode)
            section, cells = words[0].lower(), 0
            if section == "*vertices" and n is not None:
                collector.doubts.append(f"Networks: only the first was read; line {line} starts another list.")
                return
            if section == "*vertices":
                n = _whole_number(_fields(words, 2, line)[1], line)
                first_mode = _whole_number(words[2], line) if words[2:] else 0
                collector.declare_numbered(n)
                for key in list(collector.index):
                    collector.declare(key)
            elif section not in (*_PAJEK_LINKS, "*network", "*partition", "*vector", "*description"):
                raise ReadError(f"Line {line}: {quoted(words[0])} is not a Pajek section.")
            collector.directed |= section.startswith("*arcs")
        elif section == "*vertices":
            tokens = [re.sub(r'\\(["\\])', r"\1", a) + b + c for a, b, c in _PAJEK_TOKEN.findall(text)]
            if words[1:] and words[1].startswith('"') and text.count('"') < 2:
                raise ReadError(f"Line {line}: a quote is never closed.")
            collector.declare(collector.numbered(tokens[0], line), *tokens[1:4])
        elif section == "*matrix" and n:
            for word in words:
                row, column = divmod(cells, max(n - first_mode, 1))
                cells += 1
                if _number(word, line):
                    collector.edge(*(collector.numbered(str(end + 1), line) for end in (row, first_mode + column)))
            collector.directed = collector.weighted = True
        elif section in _PAJEK_LINKS:
            ends = words if section.endswith("list") else _fields(words, 2, line)
            source, *targets = (collector.numbered(end.lstrip("-"), line) for end in ends)
            for target in targets:
                collector.edge(source, target)
            collector.weighted |= len(ends) < len(words)
    if n is None:
        raise ReadError("The Pajek file has no *Vertices line.")
    _check_matrix_is_whole(section, cells, n, first_mode)
    if section == "*vertices":
        collector.doubts.append("Edges: the file ends in its node list, so it may be cut short.")


def _check_matrix_is_whole(section: str, cells: int, n: int, first_mode: int) -> None:
    if section == "*matrix":
        _check_count(cells, (first_mode or n) * (n - first_mode), "matrix entries")


def read_dimacs(data: bytes, collector: Collector) -> None:
    promised = None
    for line, text in _records(data, comment=("c", "C", "#", "%")):
        words = text.lower().split()
        if words[0] == "p" and promised is None:
            n, promised = (_whole_number(word, line) for word in _fields(words, 4, line)[2:])
            check_limit("edges", promised, f"A header that claims {promised:,} edges")
            collector.declare_numbered(n)
        elif words[0] in ("e", "a"):
            collector.edge(*(collector.numbered(end, line) for end in _fields(words, 3, line)[1:]))
            collector.directed |= words[0] == "a"
            collector.weighted |= len(words) > 3
        elif words[0] not in ("n", "v", "d", "x"):
            raise ReadError(f"Line {line}: {quoted(text)} is not a DIMACS line.")
    if promised is None:
        raise ReadError("The DIMACS file has no 'p edge' line.")
    found = collector.n_edge_records
    if found != promised and (found > promised or 2 * found == promised):
        # Some benchmark files count each edge from both ends.
        collector.doubts.append(f"Edges: the header says {promised:,} and the file has {found:,}.")
    else:
        _check_count(found, promised, "edges")


def read_matrix_market(data: bytes, collector: Collector) -> None:
    banner = data.lstrip().partition(b"\n")[0].decode().lower().split()
    records = _records(data, comment="%")
    dense = "array" in banner
    symmetric = any(word.endswith(("symmetric", "hermitian")) for word in banner)
    # Network Repository files comment their size line out.
    commented = re.match(rb"\s*(?:%.*\n)*?%[ \t]*(\d+[ \t]+\d+[ \t]+\d+)[ \t]*\n[ \t]*(\d.*)", data)
    if commented and (len(commented[2].split()) == 2 or len(set(commented[2].split()[:2])) == 2):
        line, text = 2, commented[1].decode()
    else:
        line, text = next(records, (1, ""))
    n, columns, *entries = (_whole_number(w, line) for w in _fields(text.split(), 2 if dense else 3, line))
    if n != columns:
        raise ReadError(f"Line {line}: the matrix is {n:,} by {columns:,}. An adjacency matrix is square.")
    if entries:
        check_limit("edges", entries[0], f"A header that claims {entries[0]:,} entries")
    collector.declare_numbered(n)
    collector.directed, collector.weighted = not symmetric, "pattern" not in banner

    skip = int("skew-symmetric" in banner)
    places = ([str(r + 1), str(c + 1)] for c in range(n) for r in range(c + skip if symmetric else 0, n))
    found = zeros = 0
    for line, text in records:
        words = (next(places, ["0", "0"]) if dense else []) + text.split()
        ends = [collector.numbered(end, line) for end in _fields(words, 2, line)]
        found += 1
        if words[2:] and not any(_number(word, line) for word in words[2:]):
            zeros += 1
        else:
            collector.edge(*ends)
    _check_count(found, entries[0] if entries else n * (n + 1 - 2 * skip) // 2 if symmetric else n * n, "entries")
    if zeros and not dense:
        collector.notes.append(f"Entries stored as 0 are not edges: {zeros:,} dropped.")


def read_konect(data: bytes, collector: Collector) -> None:
    header = re.match(rb"(?i)\s*%\s*(sym|asym|bip)\b.*(?:\s*%\s*(\d+)[ \t]+(\d+)[ \t]+(\d+))?", data)
    kind = header[1].lower() if header else b"sym"
    collector.directed = kind == b"asym"
    sides = ("left ", "right ") if kind == b"bip" else ("", "")
    if kind == b"bip":
        collector.notes.append("Bipartite: each column numbers its own nodes, named left and right.")
    sizes = [_whole_number(size.decode(), 2) for size in header.groups()[1:]] if header and header[2] else []
    if sizes:
        check_limit("edges", sizes[0], f"A header that claims {sizes[0]:,} edges")
        for side, amount in dict(zip(sides, sizes[1:], strict=True)).items():
            collector.declare_numbered(amount, side)
    for line, text in _records(data, comment="%"):
        words = text.split()
        ends = zip(_fields(words, 2, line), sides, strict=True)
        collector.edge(*(collector.numbered(end, line, side) if sizes else side + end for end, side in ends))
        collector.weighted |= len(words) > 2
    if sizes and collector.n_edge_records < sizes[0]:
        _check_count(collector.n_edge_records, sizes[0], "edges")


def read_sif(data: bytes, collector: Collector) -> None:
    separator = "\t" if b"\t" in data else None  # With tabs present, spaces belong to the names.
    collector.lists_nodes = True
    collector.notes.append("The second column is the relation, and was ignored.")
    for line, text in _records(data, comment="# "):
        source, *rest = [word.strip() for word in text.split(separator) if word.strip()]
        if len(rest) == 1:
            raise ReadError(f"Line {line}: a relation has no target.")
        collector.node(source)
        for target in rest[1:]:
            collector.edge(source, target)


def _records(data: bytes, comment: str | tuple[str, ...]) -> Iterator[tuple[int, str]]:
    for line, padded in enumerate(text_lines(data), 1):
        if (text := padded.strip()) and not text.startswith(comment):
            yield line, text


def _fields(words: list[str], amount: int, line: int) -> list[str]:
    if len(words) < amount:
        raise ReadError(f"Line {line}: expected {amount} fields and found {len(words)}. Is it cut short?")
    return words[:amount]


def _whole_number(word: str, line: int) -> int:
    if not re.fullmatch(r"[0-9]{1,30}", word):
        raise ReadError(f"Line {line}: expected a count, not {quoted(word)}.")
    return int(word)


def _number(word: str, line: int) -> float:
    try:
        return float(word)
    except ValueError:
        raise ReadError(f"Line {line}: expected a number, not {quoted(word)}.") from None


def _check_count(found: int, promised: int, what: str) -> None:
    if found != promised:
        cause = "it is cut short" if found < promised else "it has too many"
        raise ReadError(f"The header promises {promised:,} {what} and the file has {found:,}: {cause}.")
