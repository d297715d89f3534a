"""What separates a table's cells, and what starts a comment."""

import re
from collections import Counter
from dataclasses import replace
from itertools import accumulate, islice, takewhile

from dpcolor.errors import ReadError
from dpcolor.sources.reading.guessing.sample import Sample
from dpcolor.sources.reading.layout import DELIMITERS, Findings, Layout, separator_name
from dpcolor.sources.reading.tables.rows import MARKS, MARKS_BEFORE_SPACE, cells_of, leading_rows
from dpcolor.sources.reading.vocabulary import is_number, named_endpoints
from dpcolor.text import quoted

_SNIFF_ROWS, _SNIFF_CHARACTERS = 300, 2**20
_SIGNS = {**{name: re.escape(sign) for name, sign in DELIMITERS.items()}, "arrow": "[-→↔–—]", "aligned": r"\s\s"}
Cells = list[list[str]]


def guess_dialect(sample: Sample, layout: Layout, findings: Findings) -> Layout:
    """The layout with its separator and its comments."""
    top = sample.lines[layout.skip :]
    rows = accumulate(text[0] not in MARKS and not text.isspace() for text in top)
    sizes = zip(rows, accumulate(map(len, top)), strict=True)
    head = top[: 1 + sum(1 for _ in takewhile(lambda s: s[0] < _SNIFF_ROWS and s[1] < _SNIFF_CHARACTERS, sizes))]
    if layout.separator is None:
        layout = replace(layout, separator=_guess_separator(head, layout, findings))
    if layout.comments is None:
        layout = replace(layout, comments=_guess_comments(sample, head, layout, findings))
    return layout


def _split(head: list[str], layout: Layout, separator: str | None) -> Cells:
    comments = MARKS_BEFORE_SPACE if layout.comments is None else f"{layout.comments} "
    return [row.cells for row in leading_rows(head, replace(layout, separator=separator, comments=comments))]


def _guess_separator(head: list[str], layout: Layout, findings: Findings) -> str:
    if head and (stated := re.fullmatch(r'"?sep=(.)"?\s*', head[0], re.IGNORECASE)):
        return separator_name(stated[1])
    text = "".join(head)
    splits = {name: _split(head, layout, name) if re.search(sign, text) else [] for name, sign in _SIGNS.items()}
    for name in DELIMITERS:
        header = next((i for i, row in enumerate(splits[name][:30]) if named_endpoints(row)), None)
        if header is not None and _share_split(splits[name][header:]) > 0.5:
            return name
    spaced = _split(head, layout, "space")
    if ", " in text and "(" in text and _are_tuples(_split(head, layout, "brackets")):
        findings.guess(
            "Separator: the names hold spaces, as networkx writes tuples, and each pair of brackets was read as "
            "one name. If that is right, set separator to brackets.",
            "separator",
        )
        return "brackets"
    if spaced and all(row[-1] == "{}" for row in spaced):
        return _networkx_separator(spaced, splits, layout)

    fits = {name: (_evenness(rows), _recurrence(rows)) for name, rows in splits.items() if _share_split(rows) >= 0.5}
    if _share_split(splits["aligned"]) < 1 or _evenness(splits["aligned"]) < 1 or _is_numeric(spaced):
        fits.pop("aligned", None)
    if not fits:
        used = {name: _share_split(splits[name]) for name in DELIMITERS}
        most_used = max(used, key=used.__getitem__)
        return most_used if used[most_used] > _share_split(spaced) / 2 or not _share_split(spaced) else "space"
    best, *others = sorted(fits, key=fits.__getitem__, reverse=True)
    if best in ("tab", "comma") and _spaces_fit_better(splits[best], spaced, best):
        return "space"
    # Recurring names break a tie, but one edge can tip that.
    rivals = [name for name in others if fits[name][0] == fits[best][0] and fits[best][1] - fits[name][1] < 2]
    if (rivals := [name for name in rivals if name in DELIMITERS]) and best != "tab":
        findings.guess(f"Separator: read as {best}, but {rivals[0]} fits too. Set separator to either.", "separator")
    return best


def _are_tuples(rows: Cells) -> bool:
    tuples = sum(any(re.fullmatch(r"\(.*, .*\)", cell) for cell in row[:2]) for row in rows)
    return 2 * tuples > len(rows) and all(row[1:] and not row[0].endswith(",") for row in rows)


def _networkx_separator(spaced: Cells, splits: dict[str, Cells], layout: Layout) -> str:
    """networkx writes two names and a dict, and quotes nothing."""
    if splits["tab"] and all(len(row) == 3 for row in splits["tab"]):
        return "tab"
    if not layout.columns and (long := next((row for row in spaced if len(row) > 3), None)):
        raise ReadError(
            f"The names in {quoted(' '.join(long[:-1]))} hold spaces, so it is unclear where one ends. "
            "Write the file again with networkx.write_edgelist(G, path, delimiter='\\t'), or set columns."
        )
    return "space"


def _spaces_fit_better(rows: Cells, spaced: Cells, name: str) -> bool:
    """Tabs mixed with spaces or used to align, or commas that are only decimal marks."""
    if _evenness(spaced) < 1:
        return False
    if name == "comma":
        return (
            len(spaced[0]) > 2
            and all(is_number(c) for row in spaced for c in row[2:])
            and not any("," in row[0] + row[1] for row in spaced)
        )
    if _evenness(rows) == 1:
        return _is_numeric(spaced) and all("" not in row for row in rows)
    return (
        _is_numeric(spaced)
        or _evenness(rows[1:]) < 1
        or any(spaced[0][0] in r or spaced[0][1] in r for r in spaced[1:])
    )


def _is_numeric(rows: Cells) -> bool:
    return all(is_number(cell) for row in rows for cell in row)


def _share_split(rows: Cells) -> float:
    return sum(len(row) > 1 for row in rows) / max(len(rows), 1)


def _evenness(rows: Cells) -> float:
    """The share of rows that have the commonest number of cells, among those that split."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(widths.values(), default=0) / max(len(rows), 1)


def _recurrence(rows: Cells) -> int:
    """How many values stand in both of the first two columns, as nodes do."""
    return len({row[0] for row in rows} & {row[1] for row in rows if len(row) > 1})


def _guess_comments(sample: Sample, head: list[str], layout: Layout, findings: Findings) -> str:
    """Lines like "#python,#java" may be edges between hashtags rather than comments."""
    if b"#" not in sample.data and b"%" not in sample.data:
        return MARKS
    rows = leading_rows(head, replace(layout, comments=MARKS_BEFORE_SPACE))
    if any(re.match(r"[#%]\w", cells[1]) for _, cells in rows if cells[1:]):
        return MARKS_BEFORE_SPACE
    header = next((row for row in rows[:30] if named_endpoints(row.cells)), None)
    below = (layout.skip or 0) + (header.line if header else 0)
    marked = [cells_of(text, layout) for text in islice(sample.lines_like(r"[#%][^\s#%]", below), 200)]
    marked = [cells for cells in marked if cells[1:] and not named_endpoints(cells)]
    named = [cells[0] for cells in marked if " " not in cells[0]]
    widths = {len(row.cells) for row in rows if row.cells[0][:1] not in "#%"}
    if header and named and layout.separator in DELIMITERS:
        findings.guess(
            f"Comments: rows like {quoted(named[0])} below the header were read as edges. "
            "If they are comments, set comments to #%, or else to nothing.",
            "comments",
        )
        return MARKS_BEFORE_SPACE
    if like_rows := [cells[0] for cells in marked if len(cells) in widths or not widths]:
        findings.guess(
            f"Comments: lines like {quoted(like_rows[0])} were skipped. "
            "If they are edges, set comments to nothing, or else to #%.",
            "comments",
        )
    return MARKS
