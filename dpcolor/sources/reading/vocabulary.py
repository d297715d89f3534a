"""What people call their columns, and what kind of value a cell holds."""

import re
from collections.abc import Collection

from dpcolor.python_data import END_HEADERS, name_places, plain

_SOURCE = "source|src|from|origin|sender|start|head|parent|ego|subject|von|quelle|de|origen|origem|da"
_TARGET = (
    "target|tgt|trg|dst|dest|destination|to|receiver|recipient|end|tail|child|alter|object"
    "|nach|ziel|vers|cible|destino|para"
)
_AFFIX = "(?:node|vertex|id|name|label|user)*"
_ROLES = [re.compile(f"{_AFFIX}(?:{words}){_AFFIX}") for words in (_SOURCE, _TARGET)]
_OTHER_PAIRS = (("u", "v"), ("i", "j"), ("level0", "level1"))  # The last is a matrix that pandas stacked.
_ATTRIBUTE = re.compile(
    r"|unnamed\d*|(edge|link|row)?(id|index|no|nr|number|type|label)|key|weights?|value|count|score|rating"
    r"|strength|relation(ship)?|interaction|kind|time(stamp|set)?|date|year|since|notes?|comments?|gewicht"
)
_NODE_WORD = re.compile(
    r"(node|vertex|name|person|people|friend|user|student|actor|(co)?author|member|contact|neighbou?r|gene"
    r"|protein|city|item|employee|manager|follower|followee|partner|character|airport|col(umn)?)s?(id|name)?"
)
_WEIGHT = re.compile(r"(edge|link|tie)?(weights?|value|count|strength|freq(uency)?|gewicht|w|n)")
_RELATIVE = re.compile(
    "friend|follow|manager|boss|supervisor|mentor|advis[eo]r|parent|child|neighbo|contact|partner|other|cit(ed|ing)"
    "|refer|repl|trust|sender|receiver|recipient|caller|callee|winner|loser|rater|ratee|spouse|peer"
)
_THING = re.compile(r"(user|student|actor|author|member|person|customer|item|course|movie|paper|product|group|event)s?")
_ID = "s?(id|name|code|no|nr|number|title)?"
_WHO = re.compile(f"(student|pupil|candidate|learner|person|name|member|user|employee|attendee|participant|who){_ID}")
_WHAT = re.compile(f"(exam|course|module|subject|class|classe|unit|group|club|team|committee|event|session|what){_ID}")
MISSING = frozenset(["NA", "N/A", "n/a", "#N/A", "#NV", "<NA>", "NULL", "null", "NaN", "nan", "None", "\\N", "-", "?"])
COLUMNS_SEARCHED = 30
_NUMBER = re.compile(r"[+-]?(\d++[.,]?\d*+|[.,]\d++)([eE][+-]?\d++)?")
_DATE = re.compile(r"\d{4}[/-]\d\d?[/-]\d\d?([ T].*)?|\d\d?[/.-]\d\d?[/.-]\d{4}( .*)?")


def endpoint_pairs(cells: list[str]) -> list[tuple[int, int]]:
    """Each pair of columns that a header row names as an edge's ends, the likeliest first."""
    names = [plain(cell) for cell in cells[:200] if not cell.isdecimal()]
    if len(names) < 2 or "://" in cells[0]:
        return []
    names = names if len(names) == len(cells) else [plain(cell) for cell in cells[:200]]
    numbered = [
        (name, name[:-1] + second)
        for name in names
        for first, second in ("12", "ab")
        if name.endswith(first) and not is_attribute(name[:-1].replace("id", "node"))
        if name[:-1] == "v" or (len(name) > 2 and name[:-1].isalpha())
    ]
    by_role = zip(*(filter(role.fullmatch, names) for role in _ROLES), strict=False)
    pairs = dict.fromkeys((*END_HEADERS, *numbered, *_OTHER_PAIRS, *by_role))
    return [(names.index(a), names.index(b)) for a, b in pairs if a in names and b in names]


def named_endpoints(cells: list[str]) -> tuple[int, int] | None:
    return next(iter(endpoint_pairs(cells)), None)


def is_plain_header(cells: list[str]) -> bool:
    """Whether the row has the usual pair of names, which is a header even if nodes are so named."""
    return any(set(pair) <= set(map(plain, cells)) for pair in END_HEADERS)


def is_attribute(header_cell: str) -> bool:
    return bool(_ATTRIBUTE.fullmatch(plain(header_cell)))


def is_node_word(cell: str) -> bool:
    return bool(_NODE_WORD.fullmatch(plain(cell)))


def is_node_header(cells: list[str]) -> bool:
    """Whether the row heads a table of nodes: it has an id or a name, and nothing that names an edge's end."""
    is_end = any(role.fullmatch(plain(cell)) for role in _ROLES for cell in cells[:2])
    return bool(name_places(cells)) and not named_endpoints(cells) and not is_end


def is_weight(header_cell: str) -> bool:
    return bool(_WEIGHT.fullmatch(plain(header_cell)))


def is_who(header_cell: str) -> bool:
    return bool(_WHO.fullmatch(plain(header_cell)))


def is_what(header_cell: str) -> bool:
    return bool(_WHAT.fullmatch(plain(header_cell)))


def is_time(header_cell: str) -> bool:
    return bool(re.search("time|date|day|year|step|layer|type|class|^t$", plain(header_cell)))


def are_different_kinds(left: str, right: str) -> bool:
    """Like student_id and course_id, and unlike user_id and friend_id."""
    names = plain(left), plain(right)
    kinds = {re.sub(r"^id|(id|no|nr|number)?\d*$", "", name) for name in names}
    numbered = all(name not in kinds or _THING.fullmatch(name) for name in names)
    return numbered and len(kinds - {""}) == 2 and not any(map(_RELATIVE.search, kinds))


def names_in(cell: str, split: str | None, missing: Collection[str] | None) -> list[str]:
    """The nodes that a cell names. Several may be written as a Python or JSON list."""
    parts = [cell]
    if split:
        is_list = cell.startswith("[") and cell.endswith("]")
        parts = [part.strip(" '\"") for part in cell[1:-1].split(split)] if is_list else cell.split(split)
    return [name for part in parts if (name := part.strip()) and name not in (missing or ())]


def is_whole(cell: str) -> bool:
    return cell.isascii() and cell.isdecimal() and len(cell) < 19 and (cell == "0" or cell[0] != "0")


def is_zero(cell: str) -> bool:
    return float(cell.replace(",", ".")) == 0 if is_number(cell) else cell.lower() in ("false", "no")


def is_number(cell: str) -> bool:
    return cell.isdecimal() or bool(_NUMBER.fullmatch(cell))


def is_measure(cell: str) -> bool:
    """A fraction or a date: a value that is rarely a node's name."""
    if cell.isdecimal():
        return False
    return bool(_DATE.fullmatch(cell)) or (is_number(cell) and not re.fullmatch(r"[+-]?\d+(\.0)?", cell))


def is_total(cell: str) -> bool:
    return bool(re.fullmatch(r"(grand|row|column)?(totals?|sum(me)?|gesamt)", plain(cell)))
