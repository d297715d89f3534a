"""The formats with one record a line: DIMACS, Matrix Market, KONECT, SIF and METIS."""

import re
from collections.abc import Iterator

from dpcolor.errors import ReadError
from dpcolor.limits import check_limit
from dpcolor.sources.reading.collector import Collector
from dpcolor.sources.reading.decoding import text_lines
from dpcolor.sources.reading.formats.records import check_count, fields, number, records, whole_number
from dpcolor.text import quoted


def read_dimacs(data: bytes, collector: Collector) -> None:
    promised = None
    for line, text in records(data, comment=("c", "C", "#", "%")):
        words = text.lower().split()
        if words[0] == "p" and promised is None:
            n, promised = (whole_number(word, line) for word in fields(words, 4, line)[2:])
            check_limit("edges", promised, f"A header that claims {promised:,} edges")
            collector.declare_numbered(n)
        elif words[0] in ("e", "a"):
            collector.edge(*(collector.numbered(end, line) for end in fields(words, 3, line)[1:]))
            collector.directed |= words[0] == "a"
            collector.weighted |= len(words) > 3
        elif words[0] not in ("n", "v", "d", "x"):
            raise ReadError(f"Line {line}: {quoted(text)} is not a DIMACS line.")
    if promised is None:
        raise ReadError("The DIMACS file has no 'p edge' line.")
    found = collector.n_edge_records
    if found != promised and (found > promised or 2 * found == promised):
        # Some benchmark files count each edge from both ends.
        collector.findings.doubts.append(f"Edges: the header says {promised:,} and the file has {found:,}.")
    else:
        check_count(found, promised, "edges")


def read_matrix_market(data: bytes, collector: Collector) -> None:
    banner = data.lstrip().partition(b"\n")[0].decode().lower().split()
    entry_lines = records(data, comment="%")
    dense = "array" in banner
    symmetric = any(word.endswith(("symmetric", "hermitian")) for word in banner)
    # Network Repository files comment their size line out.
    commented = re.match(rb"\s*(?:%.*\n)*?%[ \t]*(\d+[ \t]+\d+[ \t]+\d+)[ \t]*\n[ \t]*(\d.*)", data)
    if commented and (len(commented[2].split()) == 2 or len(set(commented[2].split()[:2])) == 2):
        line, text = 2, commented[1].decode()
    else:
        line, text = next(entry_lines, (1, ""))
    n, columns, *entries = (whole_number(w, line) for w in fields(text.split(), 2 if dense else 3, line))
    if n != columns:
        advice = "" if "matrix" in banner else " If this is a plain list of edges, set format to edgelist."
        raise ReadError(f"Line {line}: the matrix is {n:,} by {columns:,}. An adjacency matrix is square.{advice}")
    if entries:
        check_limit("edges", entries[0], f"A header that claims {entries[0]:,} entries")
    collector.declare_numbered(n)
    collector.directed, collector.weighted = not symmetric, "pattern" not in banner

    skip = int("skew-symmetric" in banner)
    places = ([str(r + 1), str(c + 1)] for c in range(n) for r in range(c + skip if symmetric else 0, n))
    found = zeros = 0
    for line, text in entry_lines:
        words = (next(places, ["0", "0"]) if dense else []) + text.split()
        ends = [collector.numbered(end, line) for end in fields(words, 2, line)]
        found += 1
        if words[2:] and not any(number(word, line) for word in words[2:]):
            zeros += 1
        else:
            collector.edge(*ends)
    check_count(found, entries[0] if entries else n * (n + 1 - 2 * skip) // 2 if symmetric else n * n, "entries")
    if zeros and not dense:
        collector.findings.notes.append(f"Entries stored as 0 are not edges: {zeros:,} dropped.")


def read_konect(data: bytes, collector: Collector) -> None:
    header = re.match(rb"(?i)\s*%\s*(sym|asym|bip)\b.*(?:\s*%\s*(\d+)[ \t]+(\d+)[ \t]+(\d+))?", data)
    kind = header[1].lower() if header else b"sym"
    collector.directed = kind == b"asym"
    sides = ("left ", "right ") if kind == b"bip" else ("", "")
    if kind == b"bip":
        collector.findings.notes.append("Bipartite: each column numbers its own nodes, named left and right.")
    sizes = [whole_number(size.decode(), 2) for size in header.groups()[1:]] if header and header[2] else []
    if sizes:
        check_limit("edges", sizes[0], f"A header that claims {sizes[0]:,} edges")
        for side, amount in dict(zip(sides, sizes[1:], strict=True)).items():
            collector.declare_numbered(amount, side)
    removals = _guess_removals(data, collector)
    present: dict[frozenset[str], int] = {}
    found = 0
    for line, text in records(data, comment="%"):
        words, found = text.split(), found + 1
        ends = zip(fields(words, 2, line), sides, strict=True)
        source, target = (collector.numbered(end, line, side) if sizes else side + end for end, side in ends)
        collector.weighted |= len(words) > 2
        if removals:
            check_limit("edges", found)
            pair = frozenset((source, target))
            collector.node(source)
            collector.node(target)
            present[pair] = present.get(pair, 0) + (-1 if words[2:3] == ["-1"] else 1)
        else:
            collector.edge(source, target)
    for pair in (pair for pair, times in present.items() if times > 0):
        collector.edge(min(pair), max(pair))
    if sizes and found < sizes[0]:
        check_count(found, sizes[0], "edges")


def _guess_removals(data: bytes, collector: Collector) -> bool:
    if re.match(rb"(?i)\s*%\s*\w+\s+dynamic", data) and re.search(rb"(?m)^\S+[ \t]+\S+[ \t]+-1\b", data):
        collector.findings.guess(
            "Removals: in a dynamic file, -1 removes an edge, and every edge that ever exists was kept. "
            "For the edges that are left at the end, set removals to yes, or else to no.",
            "removals",
        )
    collector.layout = collector.layout.filled(removals=False)
    return bool(collector.layout.removals)


def read_sif(data: bytes, collector: Collector) -> None:
    has_tabs = b"\t" in data  # Then spaces belong to the names.
    if has_tabs and any("\t" not in text and text.split()[2:] for _, text in records(data, comment="# ")):
        collector.findings.guess(
            "Separator: read as tab, but some lines have only spaces. Set separator to tab or space.", "separator"
        )
    collector.layout = collector.layout.filled(separator="tab" if has_tabs else "space")
    separator = "\t" if collector.layout.separator == "tab" else None
    collector.lists_nodes = True
    collector.findings.notes.append("The second column is the relation, and was ignored.")
    for line, text in records(data, comment="# "):
        source, *rest = [word.strip() for word in text.split(separator) if word.strip()]
        if len(rest) == 1:
            raise ReadError(f"Line {line}: a relation has no target.")
        collector.node(source)
        for target in rest[1:]:
            collector.edge(source, target)


def read_metis(data: bytes, collector: Collector) -> None:
    n, promised, arcs = _metis(data)
    collector.declare_numbered(n)
    for line, source, target in arcs:
        collector.edge(collector.numbered(source, line), collector.numbered(target, line))
    check_count(collector.n_edge_records, 2 * promised, "ends of edges")


def is_metis(data: bytes) -> bool:
    """Whether the rows match the counts, and list each edge from both ends."""
    counts = re.match(rb"\s*(?:%.*\n)*+[ \t]*(\d{1,9})[ \t]+[1-9]\d{0,11}(?:[ \t]+\d{1,3}){0,2}[ \t]*\n", data)
    if not counts or abs(data.count(b"\n", counts.end()) - int(counts[1])) > 100:
        return False
    try:
        _, promised, arcs = _metis(data)
        pairs = {(source, target) for _, source, target in arcs}
    except ReadError:
        return False
    return len(pairs) == 2 * promised and all((v, u) in pairs and u != v for u, v in pairs)


def _metis(data: bytes) -> tuple[int, int, Iterator[tuple[int, str, str]]]:
    """The counts of nodes and edges, and each line with a node and one neighbor. An empty line is a node too."""
    lines = ((line, text.split()) for line, text in enumerate(text_lines(data), 1) if not text.startswith("%"))
    line, counts = next(((line, words) for line, words in lines if words), (1, []))
    n, promised = (whole_number(word, line) for word in fields(counts, 2, line))
    has_size, has_weights, has_edge_weights = (flag == "1" for flag in "".join(counts[2:3]).zfill(3)[-3:])
    first = has_size + has_weights * whole_number("".join(counts[3:4]) or "1", line)
    step = 1 + has_edge_weights
    arcs = ((line, str(v), word) for v, (line, words) in enumerate(lines, 1) for word in words[first::step])
    return n, promised, arcs
