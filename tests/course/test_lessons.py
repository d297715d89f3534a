"""How the course teaches, its files of text, and the file that it is written to."""

import json
import math
import re
import shutil
import tomllib
from collections import Counter
from dataclasses import replace
from urllib.parse import parse_qsl, urlsplit

import pytest

import dpcolor
from dpcolor.algorithms import registry
from dpcolor.cli import main
from dpcolor.course import content
from dpcolor.course.content import LESSONS, course, places
from dpcolor.course.plain import plain_html, plain_screens
from dpcolor.ui.shell.pages import PAGES
from tests.app.visiting import visit

PARTS = [part for lesson in course()["lessons"] for part in lesson["parts"]]
QUESTIONS = [part["question"] for part in PARTS if part["question"]]


def test_every_lesson_asks_and_explains_each_choice():
    assert all(any(part["question"] for part in lesson["parts"]) for lesson in course()["lessons"])
    assert all(len(choice["why"].split()) > 8 for question in QUESTIONS for choice in question["choices"])


def test_the_right_choice_has_no_favorite_place_or_length():
    right = [[bool(choice.get("right")) for choice in question["choices"]].index(True) for question in QUESTIONS]
    assert max(Counter(right).values()) <= math.ceil(len(QUESTIONS) / 3)
    longest = [max(question["choices"], key=lambda choice: len(choice["text"])) for question in QUESTIONS]
    assert sum(bool(choice.get("right")) for choice in longest) <= len(QUESTIONS) / 2


@pytest.mark.parametrize(
    "term",
    [
        *("edge", "conflict", "coloring", "ε", "palette", "Δ", "Laplace noise", "defect", "threshold", "seed"),
        *("release", "histogram", "greedy", "onepass", "unctr", "control", "inturn", "crsv", "noisygraph"),
        *("reported graph", "post-processing", "estimate", "range"),
    ],
)
def test_a_term_is_explained_on_the_screen_that_first_uses_it(term):
    def words(part):
        said = [
            [position[key] for key in ("stop", "caption")] + [*position["labels"].values()]
            for position in part["positions"]
        ]
        return json.dumps([part["title"], part["text"], part["question"], said], ensure_ascii=False)

    first = next(part for part in PARTS if re.search(rf"\b{term}", words(part)))
    assert f"**{term}**" in first["text"] or f"`{term}`" in first["text"]


def test_the_rules_have_the_plain_names_that_the_app_gives_them():
    named = re.findall(r"`(\w+)` \(“(.+?)”\)", json.dumps(PARTS, ensure_ascii=False))
    bill = next(part for part in PARTS if part["scene"] == "bill")["positions"][0]
    named += zip((row["name"] for row in bill["rows"]), bill["labels"]["rules"], strict=True)
    assert len(named) > 3
    assert all(dpcolor.ALGORITHMS[name].label == f"{plain} ({name})" for name, plain in named)


@pytest.mark.parametrize("lesson", course()["lessons"], ids=LESSONS)
def test_every_caption_can_be_reached(lesson):
    text = tomllib.loads((content.FOLDER / f"{lesson['name']}.toml").read_text(encoding="utf-8"))
    for written, part in zip(text["parts"], lesson["parts"], strict=True):
        for caption in written["captions"].values():
            pattern = re.sub(r"\\\{\w+\\\}", ".+", re.escape(caption.strip()))
            assert any(re.fullmatch(pattern, position["caption"]) for position in part["positions"]), caption


@pytest.mark.parametrize("lesson", course()["lessons"], ids=LESSONS)
def test_going_deeper_opens_a_page_with_its_settings(lesson):
    link = urlsplit(lesson["deeper"]["link"])
    page = "Explore" if link.path == "./" else link.path.replace("_", " ")
    assert page in PAGES
    app = visit(page, **dict(parse_qsl(link.query)))
    assert not app.error and not app.toast
    assert dict(parse_qsl(link.query)).items() <= app.session_state.linked.items()


@pytest.fixture
def edit(tmp_path, monkeypatch):
    """Changes a copy of one lesson's file, and builds the course from the copy."""
    monkeypatch.setattr(content, "FOLDER", shutil.copytree(content.FOLDER, tmp_path / "lessons"))

    def build(old, new):
        path = content.FOLDER / "leak.toml"
        path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
        return course.__wrapped__()

    return build


def test_a_teacher_can_reword_a_lesson(edit):
    edited = edit("Eight colleagues need", "Acht Kollegen ({edges} Kanten) need")
    assert edited["lessons"][0]["parts"][0]["text"].startswith("Acht Kollegen (10 Kanten)")


def test_the_text_alone_has_every_screen_under_its_name():
    screens = plain_screens(course())
    assert list(screens) == places() and "<code>topk</code>" in screens["threshold-2"]
    assert all(section.startswith(f'<section id="{place}">') for place, section in screens.items())


def test_the_titles_count_the_lessons():
    count = {9: "nine", 10: "ten", 11: "eleven"}[len(LESSONS)]
    assert all(
        count in text.lower().split() for text in (course()["title"], course()["recap"]["title"], PARTS[0]["text"])
    )


def test_the_text_alone_keeps_a_teachers_words_as_text(edit):
    page = plain_html(edit("Eight colleagues need", "<b>8</b> & **`e`^(ε)** need"))
    assert "&lt;b&gt;8&lt;/b&gt; &amp; <strong><code>e</code><sup>ε</sup></strong> need" in page


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("{edges}", "{egdes}", "egdes"),
        ("{edges}", "{edges", "'}'"),
        ('title = "Eve reads the wall"', 'title = "Eve', "line"),
        ("right = true", "", "exactly one choice"),
        ('"Not yet", ', "", "3 stops"),
        ('scene = "office"', 'scene = "ofice"', "ofice"),
        ("why = ", "wyh = ", "why"),
    ],
)
def test_a_slip_in_a_lesson_names_its_file_and_cause(edit, old, new, cause):
    with pytest.raises(dpcolor.DpcolorError, match=r"leak\.toml") as error:
        edit(old, new)
    assert cause in str(error.value) and "course.toml" not in str(error.value)


def test_the_command_writes_one_small_file_that_fetches_nothing(tmp_path):
    path = tmp_path / "course.html"
    assert not main(["course", "--output", str(path)])
    page = path.read_text(encoding="utf-8")
    assert path.stat().st_size < 3_000_000
    assert "default-src 'none'" in page and "data:font/woff2" in page
    assert json.loads(re.search(r'type="application/json">(.*?)</script>', page)[1]) == json.loads(json.dumps(course()))


def test_the_command_refuses_a_missing_folder(tmp_path, capsys):
    assert main(["course", "--output", str(tmp_path / "nowhere" / "course.html")])
    assert "folder does not exist" in capsys.readouterr().err


def test_released_links_keep_their_screens():
    released = {
        **{"leak": "office", "leak-2": "worlds", "definition": "chances", "definition-2": "game", "palette": "noise"},
        **{"exponential": "lottery", "threshold": "backfire", "threshold-2": "cure", "composition": "bill"},
        **{"person": "newcomer", "limits": "desk", "response": "reports", "response-2": "search"},
    }
    assert released.items() <= {part["place"]: part["scene"] for part in PARTS}.items()


def test_a_plugin_named_noisygraph_changes_no_lesson(monkeypatch):
    ours = course()["lessons"][LESSONS.index("response")]
    monkeypatch.setattr(registry, "_TABLE", table := dict(registry.ALGORITHMS))
    monkeypatch.setattr(registry, "ALGORITHMS", table)
    registry.add_algorithm(replace(table["crsv"], name="noisygraph", plugin=True))
    lesson = content._lesson("response")
    assert lesson["parts"] == ours["parts"]
    assert not table[dict(parse_qsl(urlsplit(lesson["deeper"]["link"]).query))["algorithm"]].plugin
