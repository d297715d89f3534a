"""A click on Publish, with a long list and many typos."""

import itertools
import random
import string
from collections.abc import Iterator
from functools import partial

from streamlit.testing.v1 import AppTest

from benchmarks.timing import Figure, medians
from tests.app.visiting import visit

PEOPLE, TYPOS = 3000, 286


def _files() -> tuple[str, str]:
    """The list and the pairs, both as emails."""
    rng = random.Random(0)

    def word() -> str:
        return "".join(rng.choices(string.ascii_lowercase, k=6))

    emails = [f"{word()}.{word()}@example.org" for _ in range(PEOPLE)]
    typos = [email[:3] + email[4:] for email in emails[:TYPOS]]
    pairs = (f"{one},{rng.choice(emails)}" for one in typos + emails[TYPOS : PEOPLE // 2])
    return "\n".join(["Email", *emails]), "\n".join(["Person 1,Person 2", *pairs])


def _click(app: AppTest, teams: Iterator[int]) -> None:
    """Each asks for another number of teams, so no forecast is in the cache."""
    app.number_input[0].set_value(next(teams)).run()


def publishing() -> Iterator[Figure]:
    sample, office = visit("Publish"), visit("Publish")
    for place, text in enumerate(_files()):
        office.main.file_uploader[place].set_value((f"{place}.csv", text.encode(), "text/csv")).run()
    if (suggested := office.warning[0].value.count("did you mean")) != TYPOS:
        raise RuntimeError(f"Only {suggested} of the typos have a suggestion.")
    ours, theirs = medians(15, *(partial(_click, app, itertools.count(2)) for app in (office, sample)))
    yield Figure(f"A click on Publish, {PEOPLE:,} emails and {TYPOS} typos", ours, "on the sample", theirs, at_most=2)
