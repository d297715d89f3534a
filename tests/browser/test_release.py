import io
import json
import zipfile

from playwright.sync_api import expect

from tests.browser.driving import download, go_to, pick, press, settle
from tests.office import MEANT, MISTYPED, PEOPLE, STAFF, TYPO, unzipped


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
    names = ["<img src=x onerror=alert(1)>", "**Ben**", "=1+1", "007"]
    page = go_to(visit("/?teams=2"), "Publish")
    give(page, "Everyone", ("staff.csv", "\n".join(["Name", *names]).encode()))
    give(page, "who clash", ("pairs.csv", b"source,target\n**Ben**,007\n"))
    press(page, "Make the teams, and spend ε = 2")
    assert sorted(name for team in teams(page) for name in team) == sorted(names)
