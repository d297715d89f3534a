"""The reader's messages for someone who thinks of people and pairs."""

import re

_WORDS = {
    "or edges, ": "",
    "node list": "list of people",
    "node table": "list of people",
    "an edge's ends": "a pair's two people",
    "an edge": "a pair",
    "edge": "pair",
    "edges": "pairs",
    "node": "person",
    "nodes": "people",
}
_WORD_OR_QUOTE = re.compile(rf"""(?i)(?<!\w)('[^']*'|"[^"]*")|\b({"|".join(_WORDS)})\b""")


def of_people(message: str) -> str:
    """What it quotes from a file stays as typed."""

    def reworded(found: re.Match[str]) -> str:
        word = found[1] or _WORDS[found[2].lower()]
        return word.capitalize() if found[0][0].isupper() else word

    return _WORD_OR_QUOTE.sub(reworded, message)
