"""A made-up office of 60 people and 45 pairs, as its manager's spreadsheets."""

import io
import random
import zipfile
from itertools import combinations

from openpyxl import Workbook

_FIRST = ["Ana", "Ben", "Chloé", "Dev", "Eli", "Fay", "Gus", "Hal", "Ivy", "Jun"]
_LAST = ["Abbott", "Baptiste", "Castillo", "Dimitrov", "Eze", "Fujimoto"]
PEOPLE = [f"{first} {last}" for last in _LAST for first in _FIRST]
PAIRS = random.Random(1).sample(list(combinations(PEOPLE, 2)), 45)
MEANT, TYPO = "Gus Castillo", "Gus Castilo"


def workbook(**sheets):
    book, file = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


STAFF_ROWS = [("Name", "Department"), *((name, ("Sales", "Design", "Legal")[v % 3]) for v, name in enumerate(PEOPLE))]
PAIR_ROWS = [("Person 1", "Person 2"), *PAIRS]
STAFF = "staff.xlsx", workbook(Sheet1=STAFF_ROWS)
CLASHES = "clashes.xlsx", workbook(Sheet1=[*PAIR_ROWS, (PEOPLE[0], MEANT)])
MISTYPED = "clashes.xlsx", workbook(Sheet1=[*PAIR_ROWS, (PEOPLE[0], TYPO)])


def unzipped(data):
    """Every part of a zip or a workbook, as one text."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return "\n".join(f"{name}\n{archive.read(name).decode()}" for name in archive.namelist())
