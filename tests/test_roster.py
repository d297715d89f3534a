import io
import time
import zipfile

from openpyxl import load_workbook

import dpcolor
from dpcolor.release.roster import roster_bytes, teams_of
from tests.office import PAIRS, PEOPLE, unzipped


def released(names, teams, edges=(), **options):
    return dpcolor.private_release(dpcolor.Graph.from_edges(edges), epsilon=2, nodes=names, palette=teams, **options)


def opened(release):
    return load_workbook(io.BytesIO(roster_bytes(release)))


def test_both_sheets_hold_the_release_s_teams_and_fit_a_page_s_width():
    release = released(PEOPLE, 7, PAIRS, equal_sizes=True)
    book, expected = opened(release), {name: f"Team {color + 1}" for name, color in release.as_dict().items()}
    assert dict(book["By name"].values) == {"Name": "Team", **expected}
    found, team = {}, None
    for cell in (cell for column in book["Teams"].columns for cell in column if cell.value):
        if cell.font.bold:
            team = cell.value
        else:
            found[cell.value] = team
    assert found == expected
    assert "total ε = 2." in book["Privacy"]["A3"].value
    assert all(sheet.sheet_properties.pageSetUpPr.fitToPage and sheet.page_setup.fitToHeight == 0 for sheet in book)


def test_names_stay_text():
    names = ["=1+1", "007", "#N/A", "1e5", "2024-01-02", "TRUE", "@ada", "<b>&", "李雷", "דנה"]
    release = released([*names, "bell\a"], 2)
    cells = opened(release)["By name"]["A"][1:]
    assert {cell.value for cell in cells} == {*names, "bell\\x07"}
    assert {(cell.data_type, cell.number_format) for cell in cells} == {("s", "@")}
    assert "<f>" not in unzipped(roster_bytes(release))


def test_an_empty_team_is_listed():
    release = released(["Ada"], 3)
    assert sorted(map(len, teams_of(release).values())) == [0, 0, 1]
    assert next(opened(release)["Teams"].values) == ("Team 1", "Team 2", "Team 3")


def test_it_holds_no_time():
    data = roster_bytes(released(PEOPLE, 6))
    assert f"{time.gmtime().tm_year}-" not in unzipped(data)
    assert {part.date_time[0] for part in zipfile.ZipFile(io.BytesIO(data)).infolist()} == {1980}
