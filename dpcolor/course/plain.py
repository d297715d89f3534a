"""The lessons as plain HTML, which is what the course's file shows where its script cannot run."""

import html
import re

from dpcolor.course.scene import Values

_MARKUP = {"strong": r"\*\*(.+?)\*\*", "code": r"`(.+?)`", "sup": r"\^\((.+?)\)"}


def plain_html(course: Values) -> str:
    words, lessons = course["words"], course["lessons"]
    contents = (f'<li><a href="#{lesson["name"]}">{_rich(lesson["title"])}</a></li>' for lesson in lessons)
    opening = [_tag("h1", course["title"]), _tag("aside", words["no_script"]), f"<ol>{''.join(contents)}</ol>"]
    return "\n".join([*opening, *plain_screens(course).values()])


def plain_screens(course: Values) -> dict[str, str]:
    """A section for each screen, by its name in a link."""
    words, lessons, recap, screens = course["words"], course["lessons"], course["recap"], {}
    for number, lesson in enumerate(lessons, 1):
        kicker = words["lesson"].format(number=number, count=len(lessons))
        for part in lesson["parts"]:
            screens[part["place"]] = _section(part["place"], kicker, part, _picture_and_question(part, words))
    takeaways = "".join(_tag("li", lesson["takeaway"]) for lesson in lessons)
    ending = f"<ol>{takeaways}</ol>{_tag('p', recap['credit'])}"
    return screens | {"recap": _section("recap", recap["name"], recap, ending)}


def _section(place: str, kicker: str, screen: Values, rest: str) -> str:
    paragraphs = "".join(_tag("p", paragraph) for paragraph in re.split(r"\n\s*\n", screen["text"]))
    return f'<section id="{place}">{_tag("small", kicker)}{_tag("h2", screen["title"])}{paragraphs}{rest}</section>'


def _picture_and_question(part: Values, words: Values) -> str:
    stops = "".join(_tag("dt", position["stop"]) + _tag("dd", position["caption"]) for position in part["positions"])
    note = _tag("p", part["positions"][0]["labels"].get("note", ""))
    picture = _folded(words["captions"], f"{_tag('p', part['control']['label'])}<dl>{stops}</dl>{note}")
    if not (question := part["question"]):
        return picture.replace("<details>", "<details open>")  # There is no answer to give away.
    choices = (
        _folded(choice["text"], _tag("p", f"**{words['right' if choice.get('right') else 'wrong']}** {choice['why']}"))
        for choice in question["choices"]
    )
    return picture + _tag("h3", question["text"]) + "".join(choices)


def _folded(summary: str, inside: str) -> str:
    return f"<details>{_tag('summary', summary)}{inside}</details>"


def _tag(name: str, text: str) -> str:
    return f"<{name}>{_rich(text)}</{name}>"


def _rich(text: str) -> str:
    """A lesson's markup, as `rich` in figures.js reads it. Everything else stays text."""
    text = html.escape(text)
    for name, pattern in _MARKUP.items():
        text = re.sub(pattern, rf"<{name}>\1</{name}>", text)
    return text
