"""The course in the app and in its file, as a learner takes it."""

import re
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy.stats import binom

from dpcolor.course.content import course
from dpcolor.course.page import course_html
from tests.browser.driving import download, go_to, press, settle, tab_to

LESSONS = {lesson["name"]: lesson for lesson in course()["lessons"]}
PARTS = {part["place"]: part for lesson in LESSONS.values() for part in lesson["parts"]}
PHONE, LAPTOP = {"width": 390, "height": 844}, {"width": 1280, "height": 720}
# The scrolling part of the page, in the app or in the file.
SCROLLER = "(document.querySelector('[data-testid=stMain]') ?? document.documentElement)"


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("course") / "course.html"
    path.write_text(course_html(), encoding="utf-8")
    return path.as_uri()


@pytest.fixture(params=["app", "file"])
def open_course(request, visit, file):
    def open_at(place="leak", size=LAPTOP, **options):
        in_app = request.param == "app"
        page = visit(f"/Lessons?lesson={place}" if in_app else f"{file}#{place}", offline=not in_app, **options)
        page.set_viewport_size(size)
        return expect_screen(page, place)

    return open_at


def plain(text):
    """A pattern for a lesson's sentence as it reads on screen."""
    bare = re.sub(r"\*\*|`|\^\((.*?)\)", r"\1", text)
    return re.compile(r"\s+".join(re.escape(word).replace("/", "/\u2060?") for word in bare.split()))


def expect_screen(page, place):
    expect(page.locator(".co h1")).to_have_text(PARTS.get(place, course()["recap"])["title"])
    return page


def expect_it_fits(page):
    page.wait_for_function("() => !document.querySelector('[data-busy]')")
    assert page.evaluate(f"{SCROLLER}.scrollWidth") <= page.viewport_size["width"]
    if page.viewport_size != PHONE:
        assert page.evaluate(f"{SCROLLER}.scrollHeight") <= page.viewport_size["height"]
    for network in page.locator(".co .dp-network:visible").all():
        assert int(network.get_attribute("data-paints")) and network.bounding_box()["height"] > 30


class Finger:
    def __init__(self, page):
        self.page = page

    def press(self, target):
        target.tap()

    def move_control(self, part, at):
        if part["control"]["kind"] != "slider":
            return self.page.locator(".co").get_by_role("radio").nth(at).tap()
        slider = self.page.get_by_role("slider", name=part["control"]["label"])
        box = slider.bounding_box()
        return slider.tap(position={"x": 12 + (box["width"] - 24) * at / (len(part["positions"]) - 1), "y": 15})

    def go_on(self):
        self.page.get_by_role("button", name="Next", exact=True).tap()


class Keyboard:
    def __init__(self, page):
        self.page = page

    def press(self, target):
        tab_to(self.page, target)
        self.page.keyboard.press("Enter")

    def move_control(self, part, at):
        control = self.page.locator(".co [type=range], .co [type=radio]:checked")
        tab_to(self.page, control)
        now = control.evaluate(
            "node => node.type === 'range' ? +node.value : [...document.getElementsByName(node.name)].indexOf(node)"
        )
        for _ in range(abs(at - now)):
            self.page.keyboard.press("ArrowRight" if at > now else "ArrowLeft")

    def go_on(self):
        self.page.keyboard.press("PageDown")


@pytest.mark.parametrize("learner", [Finger, Keyboard])
@pytest.mark.parametrize("size", [PHONE, LAPTOP], ids=["phone", "laptop"])
def test_a_learner_finishes_the_course(open_course, size, learner):
    page = open_course(size=size, has_touch=learner is Finger)
    learner = learner(page)
    for place, part in PARTS.items():
        expect_screen(page, place)
        expect(page.locator(".co h1")).to_be_in_viewport()
        expect(page.locator(".co-text p").first).to_be_in_viewport()
        for at in (0, len(part["positions"]) - 1):
            learner.move_control(part, at)
            expect(page.locator(".co-caption")).to_have_text(plain(part["positions"][at]["caption"]))
        if part["scene"] == "game":
            learner.press(page.get_by_role("button", name="They clash"))
            learner.press(page.get_by_role("button", name="Next round"))
            expect(page.locator(".co-scoreline")).to_contain_text(re.compile("Round 2.*of 1 won"))
        if part["question"]:
            choices = part["question"]["choices"]
            for choice in sorted(choices, key=lambda choice: "right" in choice)[1:]:
                learner.press(page.locator(".co-choice").nth(choices.index(choice)))
                expect(page.locator(".co-feedback")).to_contain_text(plain(choice["why"]))
                expect(page.locator(".co-feedback b")).to_have_text("Right." if "right" in choice else "Not quite.")
                expect(page.locator(".co-feedback")).to_be_in_viewport(ratio=0.9)
        expect_it_fits(page)
        learner.go_on()
    expect(page.get_by_text("10 of 10 lessons done")).to_be_visible()
    expect(page.get_by_role("navigation", name="Lessons").get_by_role("button", name=", done")).to_have_count(10)
    expect_it_fits(page)


def test_every_position_shows_its_own_caption_and_labeled_pictures(visit, file):
    page = visit(file)
    for place, part in PARTS.items():
        page.goto(f"{file}#{place}")
        expect_screen(page, place)
        for at, position in enumerate(part["positions"]):
            Keyboard(page).move_control(part, at)
            expect(page.locator(".co-caption")).to_have_text(plain(position["caption"]))
            assert not re.search(r"undefined|NaN|\*\*|[{`]|\[object", page.locator(".co").inner_html())
        for picture in page.locator(".co").get_by_role("img").all():
            assert len(picture.get_attribute("aria-label")) > 20


def test_a_finger_drags_the_slider_and_scrolls_past_the_picture(visit, file):
    page = visit(f"{file}#threshold", has_touch=True, is_mobile=True)
    page.set_viewport_size(PHONE)
    touch = page.context.new_cdp_session(page)

    def swipe(target, start, right, down):
        box = target.bounding_box()
        x, y = box["x"] + start * box["width"], box["y"] + box["height"] / 2
        for step in range(9):
            point = {"x": x + right * step / 8, "y": y + down * step / 8}
            touch.send(
                "Input.dispatchTouchEvent", {"type": "touchMove" if step else "touchStart", "touchPoints": [point]}
            )
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    swipe(settle(page).get_by_role("slider"), 0.95, -300, 0)
    expect(page.locator(".co-caption")).to_have_text(plain(PARTS["threshold"]["positions"][0]["caption"]))
    swipe(page.locator(".dp-network"), 0.5, 0, -200)
    page.wait_for_function("() => scrollY > 100")


def test_the_link_follows_and_back_and_reload_work(open_course):
    page = open_course("exponential")
    for _ in range(4):  # An answer and a move, twice.
        page.keyboard.press("ArrowRight")
    settle(expect_screen(page, "threshold-2"))
    assert page.url.endswith("threshold-2")
    page.go_back()
    settle(expect_screen(page, "threshold"))
    page.reload()
    settle(expect_screen(page, "threshold"))
    expect(page.locator(".co-feedback")).to_contain_text("The answer.")
    expect(page.get_by_role("button", name="6. A weighted lottery, done")).to_be_visible()
    page.go_back()
    settle(expect_screen(page, "exponential"))
    page.go_forward()
    settle(expect_screen(page, "threshold"))

    press(page, "Recap")
    expect(page.get_by_text("1 of 10 lessons done")).to_be_visible()
    expect_screen(press(page, "Start over"), "leak")
    expect(page.locator(".co-done")).to_have_count(0)


def test_the_game_holds_a_round_until_the_next_is_asked_for(visit, file):
    page, truths = visit(f"{file}#definition-2"), set()
    page.evaluate("() => { const draws = [0.1, 0.9, 0.9, 0.3]; Math.random = () => draws.shift() ?? 0.5; }")
    page.get_by_role("radio", name="ε = 1", exact=True).check()
    board, verdict = page.locator(".co-board").get_by_role("img"), page.locator(".co-verdict")
    for _ in range(2):
        dealt = board.get_attribute("aria-label")
        expect(verdict).not_to_contain_text(re.compile("You (win|lose)"))
        assert board.evaluate("node => node.network.drawing.edges.length") == 2  # Only the known edge.
        page.get_by_role("button", name="They clash").click()
        clash = board.evaluate("node => node.network.drawing.edges.length") == 4
        expect(verdict).to_contain_text("You win. Ana and Ben clash." if clash else "You lose. Ana and Ben get along.")
        expect(board).to_have_attribute("aria-label", dealt)
        truths.add(clash)
        page.get_by_role("button", name="Next round").click()
    assert truths == {True, False}
    expect(page.locator(".co-record")).to_have_text("1 of 2 won")


def test_the_last_lesson_marks_what_is_safe(visit, file):
    page = visit(f"{file}#limits")
    press(page, "Show answer")
    for name in ("The picture", "The histogram", "The seed", "Names from the edges"):
        expect(page.get_by_role("radio", name=f"{name} Unsafe")).to_be_attached()
    expect(page.get_by_role("radio", name="The release Safe")).to_be_checked()


@pytest.mark.parametrize(
    "policy", [None, "script-src 'none'", "default-src 'none'"], ids=["off", "blocked", "unstyled"]
)
def test_without_scripts_the_file_shows_the_text_on_a_phone(browser, policy):
    address, headers = "http://127.0.0.1/course.html", {"Content-Security-Policy": policy} if policy else {}
    with browser.new_context(viewport=PHONE, is_mobile=True, java_script_enabled=bool(policy)) as context:
        context.route(
            address, lambda route: route.fulfill(body=course_html(), content_type="text/html", headers=headers)
        )
        page = context.new_page()
        page.goto(f"{address}#threshold")
        expect(page.get_by_role("heading", name=PARTS["threshold"]["title"])).to_be_in_viewport()
        expect(page.get_by_text("This is the text alone")).to_be_visible()
        for place, part in PARTS.items():
            shown = page.locator(f"#{place}").inner_text()
            assert all(plain(paragraph).search(shown) for paragraph in part["text"].split("\n\n"))
        expect(page.get_by_text("Toss two real coins")).to_be_visible()
        answer = page.get_by_text("Flagged labmates all spot")
        expect(answer).to_be_hidden()
        page.get_by_text("It ends up higher").click()
        expect(answer).to_be_visible()
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
        assert answer.evaluate("node => parseFloat(getComputedStyle(node).fontSize)") >= 16


def test_the_text_alone_never_flashes_before_the_course(visit, file):
    page = visit(file)
    # The whole file has been read at this event, and the course has not yet started.
    page.add_init_script("""document.addEventListener("readystatechange", () => {
      window.heightAtFirst ??= document.querySelector(".plain").offsetHeight;
    })""")
    page.reload()
    assert expect_screen(page, "leak").evaluate("heightAtFirst") == 0
    expect(page.locator(".plain")).to_have_count(0)


def test_a_browser_that_cannot_read_the_script_gets_the_text(browser):
    with browser.new_page() as page:
        page.set_content(course_html().replace("export default", "syntax of the future"))
        expect(page.get_by_text("This is the text alone")).to_be_visible()


def test_the_file_works_with_storage_blocked_and_an_unknown_lesson(visit, file):
    page = visit(file)
    for name in ("localStorage", "sessionStorage"):
        page.add_init_script(f"Object.defineProperty(window, '{name}', {{ get() {{ throw new Error('blocked'); }} }})")
    page.goto(f"{file}#nonsense")
    page.reload()
    expect_screen(page, "leak")
    for _ in range(sum(part["moments"] for part in LESSONS["leak"]["parts"])):
        page.keyboard.press("PageDown")
    expect(page.locator(".co-done")).to_have_count(1)


@pytest.mark.parametrize(
    "link",
    [
        "/Lessons?lesson=composition",
        "/?graph=florentine&algorithm=greedy&palette=4&lesson=leak",
        "/Privacy?tab=guess&algorithm=greedy&lesson=leak&answer=1",
        "/Step_through?graph=karate&algorithm=crsv&epsilon=0.125&seed=3&step=1&lesson=palette&answer=1",
    ],
)
def test_a_link_of_the_last_release_opens_its_lesson_and_sets_nothing_else(visit, link):
    page, asked = visit(link), parse_qs(urlsplit(link).query)
    parts = LESSONS[asked["lesson"][0]]["parts"]
    expect_screen(page, next(part for part in parts if part["question"] or "answer" not in asked)["place"])
    expect(page.locator(".co-choice[data-verdict=right]")).to_have_count(len(asked.get("answer", [])))
    explore = parse_qs(urlsplit(go_to(page, "Explore").url).query)
    assert (explore["graph"], explore["algorithm"], "palette" in explore) == (["village"], ["unctr"], False)


def test_the_course_leaves_the_visitors_settings_alone(visit):
    page = visit("/?graph=karate&algorithm=hubs&palette=5&epsilon=2")
    before = parse_qs(urlsplit(page.url).query)
    go_to(page, "Lessons").get_by_role("button", name="6. A weighted lottery").click()
    with page.expect_popup() as opening:
        page.get_by_role("link", name="Go deeper").click()
    expect(opening.value.locator(".dp-replay")).to_be_visible()
    opening.value.close()
    assert parse_qs(urlsplit(go_to(page, "Explore").url).query) == before
    page.keyboard.press("PageDown")  # The course no longer listens.
    expect_screen(go_to(page, "Lessons"), "exponential")
    expect(page.locator(".co-feedback")).to_be_empty()


def test_next_shows_each_moment_of_a_screen_with_no_question(visit, file):
    page = visit(file)
    expect(page.get_by_role("radio", name="At random")).to_be_checked()
    expect(press(page, "Next").get_by_role("radio", name="With care")).to_be_checked()
    expect_screen(press(page, "Next"), "leak-2")


def test_the_last_lesson_leads_to_publish(visit, file):
    page = visit("/Lessons?lesson=limits")
    page.evaluate("window.notReloaded = true")
    page.get_by_role("link", name="publish teams of your own").click()
    expect(settle(page).get_by_role("link", name="Publish", exact=True)).to_have_attribute("aria-current", "page")
    assert page.evaluate("window.notReloaded")
    page.go_back()
    expect_screen(page, "limits")

    ending = visit(f"{file}#limits").locator(".co-deeper")
    expect(ending).to_contain_text("run the dpcolor app and open its Publish page")
    expect(ending.get_by_role("link")).to_have_count(0)


def test_the_button_downloads_the_same_file(visit):
    assert download(visit("/Lessons"), "Download the course").decode() == course_html()


# The browser's secure source gives `window.byte` once that is set, and the ordinary source then fails.
LOADED_COIN = """const [secure, ordinary] = [crypto.getRandomValues.bind(crypto), Math.random];
crypto.getRandomValues = (bytes) => (window.byte === undefined ? secure(bytes) : bytes.fill(window.byte));
Math.random = () => (window.byte === undefined ? ordinary() : null.insecure);"""
KEPT = """async () => JSON.stringify([
  { ...localStorage }, { ...sessionStorage }, document.cookie, await indexedDB.databases(),
  location.href, history.length, history.state, window.name,
])"""


def figures(page):
    return [text.strip() for text in page.locator(".co-statistic:visible > :last-child").all_inner_texts()]


def count_hands(page, hands, people):
    page.get_by_role("radio", name="Counting hands").check()
    page.get_by_label("Hands up").fill(hands)
    page.get_by_label("People who took part").fill(people)


def test_the_surveys_figures_agree_with_its_dots_and_its_caption(visit, file):
    page, part = visit(f"{file}#crowd"), PARTS["crowd"]
    for at, position in enumerate(part["positions"]):
        Keyboard(page).move_control(part, at)
        yes, no = (page.locator(f".co-seats .co-{kind}").get_attribute("d").count("M") for kind in ("with", "without"))
        said, share, low, high = map(float, re.findall(r"[\d.]+", " ".join(figures(page))))
        assert yes + no == position["people"] and said == pytest.approx(100 * yes / (yes + no), abs=0.051)
        assert share == pytest.approx(2 * (said - 25), abs=0.6) and low < 30 < high
        assert f"{high - low:.0f} points" in position["caption"]


def test_a_students_coin_is_secure_lies_a_quarter_of_the_time_and_leaves_only_the_hand(visit, file):
    page = visit(f"{file}#crowd-2", init_script=LOADED_COIN)
    tosses = page.locator(".co-coin").evaluate("""(coin) => ["Yes", "No"].map((truth) =>
      Array.from({ length: 256 }, (_, byte) => {
        window.byte = byte;
        [...coin.querySelectorAll("button")].find((button) => button.textContent === truth).click();
        const left = coin.closest("figure").outerHTML + document.activeElement.className;
        coin.querySelector("button").click();
        return [left, coin.querySelector("button").textContent];
      }))""")
    assert [sum("Raise your hand</strong>" in left for left, _ in its) for its in tosses] == [192, 64]
    assert len({left for its in tosses for left, _ in its}) == 2
    assert sum(first == "Yes" for _, first in tosses[0]) == 128  # The buttons' order is a fair toss too.


def test_the_room_stores_and_sends_nothing(open_course):
    page, sent = open_course("crowd-2", size=PHONE, has_touch=True), []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    page.reload()
    before = settle(page).evaluate(KEPT)
    sent.clear()
    page.on("request", lambda request: sent.append(request.url))
    for truth in ("Yes", "No"):
        page.get_by_role("button", name=truth, exact=True).tap()
        expect(page.locator(".co-verdict strong")).to_have_text(re.compile("Raise your hand|Keep your hand down"))
        page.get_by_role("button", name="Clear").tap()
    count_hands(page, "17", "40")
    page.keyboard.press("Enter")
    expect_it_fits(page)
    page.get_by_role("radio", name="On my own").tap()
    press(page, "Ask another room")
    assert (sent, page.evaluate(KEPT)) == ([], before)
    page.reload()
    expect(settle(page).get_by_label("Hands up")).to_have_value("")


def test_typing_a_count_leaves_the_course_still_and_the_clicker_works_afterwards(open_course):
    page = open_course("crowd-2")
    page.keyboard.press("PageDown")
    page.get_by_label("Hands up").click()
    for key in ("7", "ArrowLeft", "1", "ArrowRight", "Enter", "3", "9", "ArrowUp"):
        page.keyboard.press(key)
    assert figures(page) == ["42.5%", "35%", "5% to 65%"]
    expect_it_fits(page)
    page.keyboard.press("PageDown")
    expect(page.get_by_role("button", name="Ask another room")).to_be_visible()

    page.get_by_role("radio", name="Counting hands").check()
    page.get_by_label("People who took part").press("Enter")
    assert figures(page)[1] == "35%"
    for _ in range(2):
        page.keyboard.press("ArrowRight")
    expect_screen(page, "palette")


def test_each_odd_count_gets_its_own_remark(visit, file):
    page = visit(f"{file}#crowd-2")
    for hands, people, remark, share in [
        ("", "40", "Type how many", "?"),
        ("-1", "40", "whole numbers", "?"),
        ("2.5", "40", "whole numbers", "?"),
        ("0", "0", "at least one person", "?"),
        ("41", "40", "more hands than people", "?"),
        ("2", "4", "cannot rule out any share", "50%"),
        ("8", "40", "nearest possible share", "0%"),
        ("40", "40", "rarely give this count", "100%"),
        ("10", "40", "between 0% and 30%", "0%"),
    ]:
        count_hands(page, hands, people)
        expect(page.locator(".co-remark")).to_contain_text(remark)
        assert figures(page)[1] == share


def test_the_range_catches_any_true_share_of_any_room_as_often_as_the_lesson_says(visit, file):
    """By the exact chance of each count of hands, against the range that the screen shows for that count."""
    page, sizes = visit(f"{file}#crowd-2"), [*range(1, 61), 74, 100, 400]
    read = """(room, sizes) => sizes.map((size) => Array.from({ length: size + 1 }, (_, count) => {
      const [hands, people] = room.querySelectorAll("input");
      [hands.value, people.value] = [count, size];
      people.dispatchEvent(new Event("input"));
      const range = room.querySelector(".co-statistic:last-child").textContent.match(/\\d+/g).map(Number);
      return [...range, Number(room.querySelector(".co-remark").textContent.includes("rarely"))];
    }))"""
    caught, caught_if_narrower = [], []
    for size, shown in zip(sizes, page.locator(".co-room").evaluate(read, sizes), strict=True):
        low, high, called_rare = np.transpose(shown)
        for true in range(size + 1):
            honest, lying = binom.pmf(range(true + 1), true, 0.75), binom.pmf(range(size - true + 1), size - true, 0.25)
            chances, share = np.convolve(honest, lying), 100 * true / size
            caught.append(chances[(low <= share) & (share <= high)].sum())
            caught_if_narrower.append(chances[(low + 1 <= share) & (share <= high - 1)].sum() if 5 < share < 95 else 1)
            assert chances @ called_rare < 0.05
    assert min(caught_if_narrower) < 0.95 <= min(caught)


def test_a_reader_alone_gets_fresh_rooms_and_an_honest_score(visit, file):
    page = visit(f"{file}#crowd-2", init_script=LOADED_COIN)
    page.get_by_role("radio", name="On my own").check()
    # Nobody lies, and then everybody does.
    for byte, hands, score in ((1, "30%", "2 of 2"), (0, "70%", "2 of 3")):
        page.evaluate(f"window.byte = {byte}")
        assert figures(press(page, "Ask another room"))[0] == hands
        expect(page.locator(".co-scoreline")).to_contain_text(score)
