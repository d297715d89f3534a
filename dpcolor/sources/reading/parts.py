"""The graph's text within whatever holds it, and the node table that may come with it."""

import re
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

from dpcolor.errors import DpcolorError, ReadError
from dpcolor.sources.reading.decoding import text_lines, to_utf8
from dpcolor.sources.reading.formats.recognize import refuse_foreign_binary
from dpcolor.sources.reading.layout import Findings, Layout
from dpcolor.sources.reading.sheets import Cells, as_csv, is_parquet, is_workbook, parquet_rows, read_sheets
from dpcolor.sources.reading.unpack import decompress, has_member, likely_graphs, member_names, unpack
from dpcolor.sources.reading.vocabulary import is_node_header, named_endpoints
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
    telling_row: int = 0
    """The row of a sheet that alone has a cell in its first column, or alone beyond it, and so decides its columns."""
    workbook: bytes = b""
    """The file, if this is one of its sheets."""


def open_parts(data: bytes, name: str, findings: Findings) -> tuple[Part, Part | None]:
    """The graph, and its node table if the same archive or workbook has one."""
    member, node_member = findings.given.member, findings.given.node_member
    packed, name = decompress(data, name, findings.notes)
    if member is None and node_member is None:
        member, node_member = _two_files(packed)
    in_workbook = re.fullmatch(r"(?i)(.*\.xlsx)/(.+)", member or "")
    data, name, taken = unpack(packed, name, in_workbook[1] if in_workbook else member, findings.notes)
    node_file = node_member if node_member and has_member(packed, node_member) else None
    if is_workbook(data):
        sheet = in_workbook[2] if in_workbook else None if member == taken else member
        inside = replace(findings, given=Layout(member=sheet, node_member=None if node_file else node_member))
        edges, nodes = _workbook_parts(data, f"{taken}/" if taken else "", inside)
    elif node_member and not node_file:
        raise ReadError(f"node_member asks for {quoted(node_member)}, but no archive or workbook here holds that.")
    else:
        edges, nodes = replace(_text_part(data, findings), name=name, member=taken), None
    if node_file:
        own = Findings(Layout(member=node_file))
        nodes = replace(open_parts(packed, "", own)[0], member=node_file)
    return edges, nodes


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


def _workbook_parts(data: bytes, path: str, findings: Findings) -> tuple[Part, Part | None]:
    """`path` leads to the workbook, if it is in an archive."""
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
                f"{path + member!r}{both}, or else to another.",
                "member",
            )
    findings.notes.append(f"Sheet: read {quoted(member)}.")
    nodes = _sheet_part(node_member, sheets[node_member]) if node_member else None
    return replace(_sheet_part(path + member, sheets[member]), workbook=data), nodes and replace(nodes, workbook=data)


def _sheet_part(name: str, rows: Cells) -> Part:
    if wide := [line for line, row in enumerate(rows, 1) if row[1:]]:
        at_margin = [line for line, row in enumerate(rows, 1) if row and row[0]]
        alone = [lines[0] for lines in (at_margin, wide) if len(lines) == 1 < sum(map(bool, rows))]
        return Part(as_csv(rows), member=name, has_cells=True, telling_row=max(alone, default=0))
    # A CSV file that Excel opened into one column, or a list of names.
    return Part("\n".join("".join(row) for row in rows).encode(errors="backslashreplace"), member=name)
