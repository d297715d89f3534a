import io
import json
import zipfile

from playwright.sync_api import expect

from tests.browser.driving import download, go_to, pick, press, settle, upload
from tests.office import MEANT, MISTYPED, PEOPLE, STAFF, TYPO, unzipped, workbook


def give(page, label, file):
    name, content = file
    with page.expect_response(lambda response: response.request.method == "PUT"):
        chooser = page.get_by_test_id("stFileUploader").filter(has_text=label).locator("input[type=file]")
        chooser.set_input_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})
    settle(page)


def teams(page):
    return [team.locator("li").all_inner_texts() for team in page.locator(".teams section").all()]


def test_from_two_spreadsheets_with_a_typo_to_six_equal_teams(visit):
    page = press(visit("/"), "Publish teams")
    give(page, "Everyone", STAFF)
    give(page, "who clash", MISTYPED)
    expect(page.get_by_text(f"did you mean '{MEANT}'")).to_contain_text(TYPO)
    spend = page.get_by_role("button", name="Make the teams, and spend ε = 2")
    expect(spend).to_be_disabled()
    expect(page.locator(".dp-network")).to_have_count(0)

    pick(page, "Leave these names and their pairs out")
    spend.dblclick()
    expect(page.locator(".teams section")).to_have_count(6)
    shown = teams(settle(page))
    assert [len(team) for team in shown] == [10] * 6
    assert sorted(name for team in shown for name in team) == sorted(PEOPLE)
    expect(page.locator(".teams")).to_be_in_viewport(ratio=1)

    roster, release = download(page, "Roster for Excel"), download(page, "The release")
    for text in map(unzipped, (roster, release)):
        assert (MEANT in text, TYPO in text) == (True, False)
    with zipfile.ZipFile(io.BytesIO(release)) as archive:
        rows = set(archive.read("coloring.csv").decode("utf-8-sig").splitlines()[1:])
        assert json.loads(archive.read("privacy.json"))["node_set"]["source"] == "list"
    assert rows == {f"{name},{color}" for color, team in enumerate(shown) for name in team}

    page.reload()
    assert teams(settle(page)) == shown
    assert download(page, "The release") == release
    expect(page.get_by_text("Spent so far: ε = 2, in 1 release")).to_be_visible()
    expect(page.get_by_role("button", name="spend ε")).to_have_count(0)


def test_names_stay_text(visit):
    names = ["<img src=x onerror=alert(1)>", "*Ben*", "=1+1", "007"]
    page = go_to(visit("/?teams=2"), "Publish")
    give(page, "Everyone", ("staff.csv", "\n".join(["Name", *names]).encode()))
    give(page, "who clash", ("pairs.csv", b"source,target\n*Ben*,007\n"))
    press(page, "Make the teams, and spend ε = 2")
    assert sorted(name for team in teams(page) for name in team) == sorted(names)


def test_from_a_titled_sheet_with_namesakes_and_pairs_as_emails(visit):
    pupils = [("Ada", "Smith", "5A"), ("Ada", "Smith", "5B"), *((*name.split(), "5A") for name in PEOPLE[:11])]
    rows = [(*pupil, f"p{number}@example.org") for number, pupil in enumerate(pupils)]
    top = [["Year 5 trip"], [], ("First name", "Last name", "Form", "Email")]
    pairs = "Person 1,Person 2\np0@example.org,P1@example.org\np1@example.org,p4@example.org\n"
    page = go_to(visit("/?teams=3"), "Publish")
    give(page, "Everyone", ("trip.xlsx", workbook(Trip=[*top, *rows, ["Total: 13"]])))
    page.reload()
    expect(settle(page).get_by_text("has 13 people, in columns 'First name' and 'Last name'")).to_be_visible()
    give(page, "who clash", ("pairs.csv", pairs.encode()))

    grid = page.get_by_test_id("data-grid-canvas")
    grid.scroll_into_view_if_needed()
    box = grid.bounding_box()
    page.mouse.click(box["x"] + 45, box["y"] + 35 + 30 * 4.5, delay=100)  # The title, the headings, and two Adas.
    expect(page.get_by_text(f"row 6 ('{PEOPLE[0]}'")).to_be_visible()
    press(settle(page), "Make the teams, and spend ε = 2")
    shown = teams(page)
    assert [len(team) for team in shown] == [4] * 3
    assert {name for team in shown for name in team} == {"Ada Smith (5A)", "Ada Smith (5B)", *PEOPLE[1:11]}

    other_tab = page.context.new_page()
    other_tab.goto(page.url.partition("?")[0])
    assert teams(settle(other_tab)) == shown
    page.go_back()
    assert teams(go_to(settle(page), "Publish")) == shown


def test_no_tab_downloads_the_pairs_once_they_are_forgotten(visit):
    page = go_to(visit(), "Graphs")
    upload(page, "mine.csv", b"from,to\nAda,Ben\n")
    other_tab, downloads = page.context.new_page(), []
    other_tab.goto(page.url)
    press(settle(other_tab), "Share")
    assert b"Ada" in download(other_tab, "workspace")

    page.get_by_role("button", name="Forget my graphs").click()
    with page.expect_navigation():
        page.get_by_role("button", name="Forget them now").click()
    other_tab.on("download", lambda file: downloads.append(file))
    other_tab.get_by_role("button", name="workspace").first.click()
    expect(other_tab.get_by_test_id("stDownloadButtonError")).to_be_visible()
    assert downloads == []
