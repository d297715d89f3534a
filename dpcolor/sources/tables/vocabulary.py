"""What people call their columns, and what kind of value a cell holds."""

import re

_SOURCE = "source|src|from|origin|sender|start|head|parent|ego|subject|von|quelle|de|origen|origem|da"
_TARGET = (
    "target|tgt|trg|dst|dest|destination|to|receiver|recipient|end|tail|child|alter|object"
    "|nach|ziel|vers|cible|destino|para"
)
_AFFIX = "(?:node|vertex|id|name|label|user)*"
_ROLES = [re.compile(f"{_AFFIX}(?:{words}){_AFFIX}") for words in (_SOURCE, _TARGET)]
_PLAIN_PAIRS = (("source", "target"), ("from", "to"), ("src", "dst"))
_LETTER_PAIRS = (("u", "v"), ("i", "j"))
_ATTRIBUTE = re.compile(
    r"|unnamed\d*|(edge|link|row)?(id|index|no|nr|number|type|label)|key|weights?|value|count|score|rating"
    r"|strength|relation(ship)?|interaction|kind|time(stamp|set)?|date|year|since|notes?|comments?|gewicht"
)
_NODE_WORD = re.compile(
    r"(node|vertex|name|person|people|friend|user|student|actor|(co)?author|member|contact|neighbou?r|gene"
    r"|protein|city|item|employee|manager|follower|followee|partner|character|airport|col(umn)?)s?(id|name)?"
)
_NUMBER = re.compile(r"[+-]?(\d++[.,]?\d*+|[.,]\d++)([eE][+-]?\d++)?")
_DATE = re.compile(r"\d{4}[/-]\d\d?[/-]\d\d?([ T].*)?|\d\d?[/.-]\d\d?[/.-]\d{4}( .*)?")


def plain(cell: str) -> str:
    return re.sub(r"[\W_]+", "", cell.lower())


def endpoint_pairs(cells: list[str]) -> list[tuple[int, int]]:
    """Each pair of columns that a header row names as an edge's ends, the likeliest first."""
    names = [plain(cell) for cell in cells[:200]]
    numbered = [
        (name, name[:-1] + second)
        for name in names
        for first, second in ("12", "ab")
        if name.endswith(first) and not is_attribute(name[:-1].replace("id", "node"))
        if name[:-1] == "v" or (len(name) > 2 and name[:-1].isalpha())
    ]
    by_role = zip(*(filter(role.fullmatch, names) for role in _ROLES), strict=False)
    pairs = dict.fromkeys((*_PLAIN_PAIRS, *numbered, *_LETTER_PAIRS, *by_role))
    return [(names.index(a), names.index(b)) for a, b in pairs if a in names and b in names]


def named_endpoints(cells: list[str]) -> tuple[int, int] | None:
    return next(iter(endpoint_pairs(cells)), None)


def is_plain_header(cells: list[str]) -> bool:
    """Whether the row has the usual pair of names, which is a header even if nodes are so named."""
    return any(set(pair) <= set(map(plain, cells)) for pair in _PLAIN_PAIRS)


def is_attribute(header_cell: str) -> bool:
    return bool(_ATTRIBUTE.fullmatch(plain(header_cell)))


def is_node_word(cell: str) -> bool:
    return bool(_NODE_WORD.fullmatch(plain(cell)))


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def is_measure(cell: str) -> bool:
    """A fraction or a date: a value that is rarely a node's name."""
    return bool(_DATE.fullmatch(cell)) or (is_number(cell) and not re.fullmatch(r"[+-]?\d+(\.0)?", cell))


def is_total(cell: str) -> bool:
    return bool(re.fullmatch(r"(grand|row|column)?(totals?|sum(me)?|gesamt)", plain(cell)))
