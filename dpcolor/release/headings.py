"""What offices and schools write above the columns of a list of people."""

import re
import unicodedata
from typing import Literal

Kind = Literal["name", "first", "last", "id", "group", "apart", "other", ""]
"""An "id" identifies its row's person, "apart" holds secret pairs, and "other" is about someone else."""

_PERSON = (
    "person|people|student|pupil|learner|child|children|kid|employee|staff|member|participant|attendee|guest|player"
    "|volunteer|worker|colleague|candidate|delegate|camper|resident|athlete|trainee|scout|who|schuler|schulerin"
    "|mitarbeiter|teilnehmer|eleve|alumno|estudiante"
)
_NAME = rf"(?:(?:{_PERSON})s?|(?:full|display|nick)?names?|nom|nombre|nome|naam)"
_AROUND_NAME = (
    rf"(?:{_NAME}|s|of|the|your|list|roster|full|display|preferred|legal|team|and|first|last|given|family|surname)"
)
_PATTERNS: dict[Kind, str] = {
    "apart": r"\b(apart|avoids?|clash(es)?|conflicts?|separated?|incompatible|dislikes?|away from|getrennt)\b"
    r"|\b(not|t|never|cannot)\b.*\b(with|near|next to)\b",
    "other": r"\b(parent|guardian|mother|father|manager|supervisor|teacher|tutor|contact|friend|buddy|partner|spouse"
    r"|mentor|coach|boss|advis[eo]r|sibling|with|whom|note|comment|remark|report)s?\b",
    "name": r"^(?=.*\b(first|given|fore)(name)?\b)(?=.*\b(last|family|sur)(name)?\b)",
    "first": rf"^({_AROUND_NAME} )*((first|given|christian|fore|f) ?names?( s)?|first|given|vorname|prenom|voornaam)$",
    "last": rf"^({_AROUND_NAME} )*((last|family|sur|l) ?names?|last|nachname|apellidos?|cognome|achternaam)$",
    "id": rf"^(\w+ ){{0,2}}((node|user|{_PERSON})?id|no|nr|number|e?mail( address)?|user ?name|login|badge)$"
    r"|^(label|nodes?|vertex|#)$",
    "group": r"^(\w+ )?(form|class|group|department|dept|team|site|year|section|house|office|homeroom|klasse)$",
}
_KINDS = {kind: re.compile(pattern) for kind, pattern in _PATTERNS.items()}
_NAME_HEADING = re.compile(rf"(?!team names?$)(?=.*\b{_NAME}\b){_AROUND_NAME}( {_AROUND_NAME})*")
_SUMMARY = re.compile(
    r"(?i)((grand |sub-?)?totals?|sum|average|(head ?)?count|points possible|gesamt|summe)\s*($|[:=(\d]|of |for )"
    rf"|(total|number of|\d+) ({_PERSON})s?\b|(printed|generated|exported|(last )?updated)\b.*\d|page \d+ of"
    r"|.* (sub-?)?total:?$|[-=_*]{3,}$"
)
_SECTION = re.compile(r"(?i).*:|(year|grade|class|form|group|team|section) \w{1,3}|.* (department|team)|[-=*]{2}.*")


def kind_of(heading: str) -> Kind:
    text = unicodedata.normalize("NFKD", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:80])).casefold()
    words = " ".join(re.findall(r"[^\W_]+|^#$", re.sub(r"[\u0300-\u036f]|(?<=.)\(.*\)", "", text)))
    found: Kind = next((kind for kind, pattern in _KINDS.items() if pattern.search(words)), "")
    return found or ("name" if _NAME_HEADING.fullmatch(words) else "")


def is_summary(text: str) -> bool:
    """Like "Total: 28" or "Printed on 3 May"."""
    return bool(_SUMMARY.match(text[:80]))


def is_section(text: str) -> bool:
    """Like "Year 7" or "Sales:"."""
    return bool(_SECTION.fullmatch(text[:80]))
