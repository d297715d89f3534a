"""The graph's text within whatever holds it, and the node table that may come with it."""

import re
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

from dpcolor.errors import DpcolorError, ReadError
from dpcolor.sources.decoding import text_lines, to_utf8
from dpcolor.sources.formats.recognize import refuse_foreign_binary
from dpcolor.sources.layout import Findings, Layout
from dpcolor.sources.sheets import Cells, as_csv, is_parquet, is_workbook, parquet_rows, read_sheets
from dpcolor.sources.unpack import decompress, likely_graphs, member_names, unpack
from dpcolor.sources.vocabulary import is_node_header, named_endpoints
from dpcolor.text import quoted, some

CELLS = {"separator": "comma", "quotes": True, "comments": ""}
"""How to split the text of a part that has cells."""


@dataclass(frozen=True)
class Part:
    text: bytes
    """UTF-8."""
    name: str = ""
    member: str | None = None
    encoding: str | None = None
    has_cells: bool = False
    """Whether the text is our own CSV of a sheet or a Parquet file."""
    has_header: bool | None = None


def open_parts(data: bytes, name: str, findings: Findings) -> tuple[Part, Part | None]:
    """The graph, and its node table if the same archive or workbook has one."""
    member, node_member = findings.given.member, findings.given.node_member
    packed, name = decompress(data, name, findings.notes)
    if member is None and node_member is None:
        member, node_member = _two_files(packed)
    data, name, taken = unpack(packed, name, member, findings.notes)
    if is_workbook(data):
        if taken is None or taken != member:
            return _workbook_parts(data, findings)
        # The member named the workbook, so nothing can name a sheet.
        inside = Findings()
        edges, nodes = _workbook_parts(data, inside)
        findings.doubts += [f"{doubt.partition(' If ')[0]} To choose, unpack the workbook." for doubt in inside.doubts]
        return replace(edges, member=taken), nodes and replace(nodes, member=None)
    edges = replace(_text_part(data, findings), name=name, member=taken)
    if not node_member:
        return edges, None
    if taken is None:
        raise ReadError("node_member names a file in an archive or a sheet in a workbook, and this is neither.")
    own = Findings(Layout(member=node_member, encoding=findings.given.encoding))
    return edges, open_parts(packed, "", own)[0]


def _text_part(data: bytes, findings: Findings) -> Part:
    if is_parquet(data):
        return Part(as_csv(parquet_rows(data)), has_cells=True, has_header=True)
    refuse_foreign_binary(data)
    text, encoding = to_utf8(data, findings)
    return Part(text, encoding=encoding)


def _two_files(archive: bytes) -> tuple[str | None, str | None]:
    """The edge table and the node table, if the archive holds such a pair."""
    names = member_names(archive)
    named = [name for name in names if is_named_for_nodes(name)]
    others = [name for name in names if name not in named]
    if len(named) == 1 and len(likely := likely_graphs(others)) == 1:
        return likely[0], named[0]
    if len(names) == 2 and not likely_graphs(names):
        nodes = [name for name in names if is_node_table(unpack(archive, "", name, [])[0], name)]
        if len(nodes) == 1:
            return next(name for name in names if name not in nodes), nodes[0]
    return None, None


def is_named_for_nodes(path: str) -> bool:
    name = PurePosixPath(path).name.lower()
    return bool(re.search(r"(nodes|node_?list|vertices)\b", name)) and not re.search(r"\.(json|np[yz])$", name)


def is_node_table(data: bytes, name: str) -> bool:
    """By its name or its header: which of two files lists the nodes."""
    if is_named_for_nodes(name):
        return True
    try:
        first = next(text_lines(open_parts(data, name, Findings())[0].text), "")
    except DpcolorError:
        return False
    return is_node_header(re.split(r"[,;\t|]", first))


def _workbook_parts(data: bytes, findings: Findings) -> tuple[Part, Part | None]:
    member, node_member = findings.given.member, findings.given.node_member
    sheets = read_sheets(data, filter(None, (member, node_member)) if member else ())
    tops = {name: [row for row in rows if row][:30] for name, rows in sheets.items()}

    def promise(name: str) -> tuple[bool, bool, bool]:
        top = tops[name]
        return any(map(named_endpoints, top)), bool(re.search("(?i)edge|link", name)), any(row[1:] for row in top)

    if member is None:
        lists = [name for name, top in tops.items() if any(map(is_node_header, top[:2])) and not promise(name)[0]]
        if node_member is None and len(lists) == 1 < len(sheets):
            node_member = lists[0]
        if node_member and (node_member not in sheets or len(sheets) == 1):
            raise ReadError(f"node_member must be one of two sheets or more. The workbook has {some([*sheets], 8)}.")
        member, *others = sorted((name for name in sheets if name != node_member), key=promise, reverse=True)
        if others:
            both = f" and node_member to {quoted(node_member)}" if node_member else ""
            findings.guess(
                f"Sheet: read {quoted(member)} and not {some(others)}. If that is right, set member to "
                f"{quoted(member)}{both}, or else to another.",
                "member",
            )
    findings.notes.append(f"Sheet: read {quoted(member)}.")
    return _sheet_part(member, sheets[member]), _sheet_part(node_member, sheets[node_member]) if node_member else None


def _sheet_part(name: str, rows: Cells) -> Part:
    if any(row[1:] for row in rows):
        return Part(as_csv(rows), member=name, has_cells=True)
    # A CSV file that Excel opened into one column, or a list of names.
    return Part("\n".join("".join(row) for row in rows).encode(errors="backslashreplace"), member=name)
