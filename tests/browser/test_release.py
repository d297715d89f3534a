import io
import json
import zipfile

from playwright.sync_api import expect

from tests.browser.driving import download, go_to, pick, press, settle, upload

EDGES = b"source,target\nAda,Ben\nBen,Cy\nCy,Ada\nAda,Dee\n"


def released(page):
    press(page, "Make a release")
    return zipfile.ZipFile(io.BytesIO(download(page, "Download it")))


def with_upload(visit, content):
    page = visit("/Graphs")
    upload(page, "conflicts.csv", content)
    return press(go_to(page, "Explore"), "Private release")


def test_an_upload_is_asked_for_its_node_set_and_released(visit):
    page = with_upload(visit, EDGES)
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("Who are the nodes?")
    expect(dialog.get_by_role("button", name="Make a release")).to_have_count(0)

    with page.expect_response(lambda response: response.request.method == "PUT"):
        file = {"name": "staff.txt", "mimeType": "text/plain", "buffer": b"Ada\nBen\nCy\nEve\n"}
        dialog.locator("input[type=file]").set_input_files(file)
    expect(dialog).to_contain_text("This release spends ε = 2")
    archive = released(settle(page))
    rows = archive.read("coloring.csv").decode().split()
    assert [row.split(",")[0] for row in rows] == ["node", "Ada", "Ben", "Cy", "Eve"]
    assert json.loads(archive.read("privacy.json"))["node_set"]["source"] == "list"
    assert not any(b"Dee" in archive.read(name) for name in archive.namelist())
    expect(dialog).to_contain_text("the node list lacks 'Dee'")

    page.reload()
    pick(press(settle(page), "Private release"), "The names are public, whatever the edges")
    expect(dialog).to_contain_text("1 release of this graph")
    assert b"Dee" in released(page).read("coloring.csv")
    expect(dialog).to_contain_text("ε = 4 in all")


def test_a_sample_needs_no_confirmation(visit):
    page = press(visit("/?algorithm=onepass&budget=total&epsilon=0.5"), "Private release")
    assert json.loads(released(page).read("privacy.json"))["epsilon"] == 0.5


def test_a_guess_in_doubt_and_an_algorithm_with_no_proof_are_refused(visit):
    expect(with_upload(visit, b"x,y\na,b\nb,c\n").get_by_role("dialog")).to_contain_text("no guess in doubt")
    page = press(visit("/?algorithm=greedy"), "Private release")
    expect(page.get_by_role("dialog")).to_contain_text("greedy cannot be released")
