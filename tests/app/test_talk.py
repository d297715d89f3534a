"""Playing and editing a talk, with no browser."""

import json

import pytest

from dpcolor.cli import main
from dpcolor.sources.samples import example_talk
from dpcolor.sources.slides import Beats, Slide
from dpcolor.sources.workspace import Workspace, open_workspace
from dpcolor.ui.shell import launch
from dpcolor.ui.shell.talk import damage_reports
from tests.app.visiting import visit

SLIDES = (
    Slide("Explore", {"graph": "karate", "seed": "1", "palette": "3"}, "*One*", Beats("epsilon", ("1", "2"))),
    Slide("Nowhere", {}, "Broken"),
    Slide("Step through", {"graph": "karate"}),
    Slide("Lessons", {"lesson": "leak"}),
)


@pytest.fixture
def served(monkeypatch):
    monkeypatch.setattr(launch, "opening", Workspace(None, "Explore", {}, SLIDES))


def press(app, name):
    return next(button for button in app.button if button.label.strip("←→ ") == name).click().run()


def shown(app):
    state = app.session_state
    return state.last_page, state.linked | {"moment": state.stage and state.stage.view.get("moment")}


def played(app, button):
    seen = [shown(app)]
    while (now := shown(press(app, button))) != seen[-1]:
        seen.append(now)
    return seen


def test_the_screen_follows_from_the_slide_and_the_beat_alone(served):
    app = press(visit(graph="labs", algorithm="control", epsilon=8), "Present")
    forward = played(app, "Next")
    assert [page for page, _ in forward] == ["Explore"] * 2 + ["Step through"] * 7 + ["Lessons"] * 4
    assert forward[2][1].items() >= {"algorithm": "unctr", "seed": "7", "step": "0"}.items()
    assert "palette" not in forward[2][1]
    assert played(app, "Back") == forward[::-1]

    press(press(press(app, "Next"), "Next"), "Next")
    app.number_input("widget-seed").set_value(99).run()
    assert shown(press(app, "Next")) == forward[4]
    reloaded = visit("Step through", **app.query_params)
    assert shown(reloaded) == forward[4]
    page, view = shown(press(reloaded, "Exit"))
    assert (page, view["graph"], view["algorithm"], view["epsilon"]) == ("Explore", "labs", "control", "8")
    assert not {"present", "slide", "beat", "exit"} & set(reloaded.query_params)


def test_a_damaged_slide_is_named_as_the_talk_opens(served):
    assert "Slide 2" in visit().error[0].value


def test_a_link_to_a_lost_talk_says_so():
    app = visit("Paper", present=1, slide=2, beat=1, exit="Compare", repetitions=2)
    assert "cannot carry a talk" in app.error[0].value
    assert "present" not in app.query_params


def test_the_tour_starts_from_the_view_on_screen_and_gives_it_back():
    app = visit(present=1, epsilon=0.7, graph="karate")
    assert shown(app)[1]["epsilon"] == "0.7"
    assert [shown(press(app, "Next"))[1].get("epsilon") for _ in range(4)] == ["1", "4", "16", None]
    assert app.session_state.last_page == "Lessons"
    assert shown(press(app, "Back"))[1]["epsilon"] == "16"
    app.selectbox("graph_picker").select("labs").run()  # A choice under Settings holds for the rest of the tour.
    assert shown(press(app, "Back"))[1]["graph"] == "labs"
    assert shown(press(app, "Exit"))[1]["epsilon"] == "0.7"


def test_the_menu_edits_the_talk_and_can_undo():
    app = visit(graph="labs", algorithm="control")

    def after(widget):
        app.session_state["menu-Talk"] = True
        widget.run()
        return app.session_state.kept.get("talk")

    def button(label):
        return next(one for one in app.button if one.label == label).click()

    after(app)
    after(button("Add this view"))
    first, second = after(button("Add this view"))
    assert first.view.items() >= {"graph": "labs", "algorithm": "control", "seed": "7"}.items()
    after(app.selectbox(f"talk-steps-{second.id}").select("scale"))
    assert after(app.text_input(f"talk-values-{second.id}").input("0.2; 0.1"))[1].beats == ("scale", ("0.2", "0.1"))
    assert after(app.text_input(f"talk-values-{second.id}").input("0.2, low"))[1].beats == ("scale", ("0.2", "0.1"))
    assert "low" in app.toast[0].value
    assert [slide.id for slide in after(button("Move up slide 2"))] == [second.id, first.id]
    assert len(after(button("Remove slide 1"))) == 1
    assert len(after(button("Start from the example"))) == 8
    assert after(button("Undo")) == (first,)


def test_the_example_is_whole():
    assert damage_reports(open_workspace(example_talk()).slides, {}.get) == []


def test_export_writes_a_talk_with_only_what_its_slides_need(tmp_path, capsys):
    slides = [{"page": "Lessons", "heading": "</h1><script>alert(1)</script> :red[x]"}, {"page": 3}]
    unshown = {"nodes": [{"id": "Unshown"}, {"id": "b"}], "links": [["Unshown", "b"]]}
    (tmp_path / "talk.json").write_text(json.dumps({"dpcolor_workspace": 1, "view": {}, "slides": slides, **unshown}))
    assert main(["export", str(tmp_path / "talk.json"), "--output", str(tmp_path / "talk.html")]) == 0
    assert "Slide 2 is left out" in capsys.readouterr().err
    page = (tmp_path / "talk.html").read_text(encoding="utf-8").replace("\u2060", "")
    assert "&lt;/h1&gt;&lt;script&gt;alert(1)&lt;/script&gt; :red[x]" in page
    assert "<script>alert" not in page
    assert "Eve reads the wall" in page
    assert not any(unneeded in page for unneeded in ("Unshown", "library:vis", '"place":"threshold"'))


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("--output a.mp4", "Cannot write .mp4"),
        ("--animate epsilon --output a.html", "must end in .gif"),
        ("--animate scale --algorithm unctr --output a.gif", "no scale to animate"),
    ],
)
def test_export_refuses_what_it_cannot_write(line, cause, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["export", "karate", *line.split()]) != 0
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_export_animates_the_scale(tmp_path):
    assert main(["export", "karate", "--animate", "scale", "--output", str(tmp_path / "a.gif")]) == 0
    assert (tmp_path / "a.gif").read_bytes().startswith(b"GIF89a")
