"""The people of a release, read from their list alone. Nothing here may be given the pairs.

A list can have a secret column too, such as "Keep apart from". So only the columns of names, ids and groups decide
who is on it, and what they are called.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from dpcolor.errors import ReadError
from dpcolor.limits import check_limit
from dpcolor.python_data import checked_labels, name_places, plain
from dpcolor.release.headings import is_section, is_summary
from dpcolor.release.list_tables import NAMING, Line, Table, read_tables
from dpcolor.report import Columns, GivenList
from dpcolor.sources.reading.guessing.columns import column_place
from dpcolor.sources.reading.vocabulary import named_endpoints
from dpcolor.text import quoted, some

HEADINGS = "the headings"


def people(amount: int) -> str:
    return "1 person" if amount == 1 else f"{amount:,} people"


@dataclass(eq=False)
class Entry:
    """One row of a list."""

    table: Table
    line: Line
    name: Hashable
    """To publish."""
    typed: str
    """The name before it was told from a namesake's."""
    aside: str = ""
    """Why it is no person."""

    @property
    def row(self) -> tuple[str, int]:
        return self.table.sheet, self.line.number

    def cells(self, *kinds: str) -> list[str]:
        return [text for place in self.table.places(*kinds) if (text := self.line.text(place))]


@dataclass(frozen=True, eq=False)
class People:
    names: Sequence[Hashable]
    given: GivenList | None = None
    """None for names that a program gave."""
    entries: Sequence[Entry] = ()
    headings: dict[str | int, str] = field(default_factory=dict)
    """The columns that could be chosen, each as it is shown."""
    columns: Sequence[str | int] = ()
    remarks: Sequence[str] = ()
    problem: str = ""
    """Why the owner must choose the columns."""
    holds_pairs: bool = False

    @classmethod
    def named(cls, names: Iterable[Any]) -> "People":
        """A program's names are its labels, so one that repeats is one node."""
        uses = Counter(checked_labels(names))
        twice = [name for name, times in uses.items() if times > 1]
        return cls(list(uses), remarks=[f"The list has {some(twice)} more than once, as one person."] * bool(twice))

    @cached_property
    def kept(self) -> list[Entry]:
        """In the order of `names`."""
        return [entry for entry in self.entries if not entry.aside]

    @property
    def title(self) -> str:
        return (self.given and self.given.name) or "The list"

    def summary(self) -> str:
        sheets = list(dict.fromkeys(entry.table.sheet for entry in self.kept))
        columns = f"column{'s' * (len(self.columns) > 1)} {' and '.join(map(self.headings.__getitem__, self.columns))}"
        where = f", in {columns}" * bool(self.columns) + f" of the sheets {some(sheets, 20)}" * (len(sheets) > 1)
        return f"has {people(len(self.names))}{where}"

    def set_aside(self) -> list[str]:
        several = len({entry.table for entry in self.entries}) > 1
        return [
            f"row {entry.line.number}{f' of {quoted(entry.table.sheet)}' * several} ({quoted(entry.typed)}: {why})"
            for entry in self.entries
            if (why := entry.aside) not in ("", HEADINGS)
        ]


def read_people(given: GivenList, *, holds_pairs: bool = False) -> People:
    """`holds_pairs` says that the same file was given as the pairs, so that any other column may be secret."""
    title, asked = given.name or "The list", _asked(given.columns)
    try:
        tables = read_tables(given, asked)
        if not any(table.rows for table in tables):
            raise ReadError("It is empty.")
        chosen = _choose(tables, asked, given, holds_pairs)
    except ReadError as error:
        raise ReadError(f"{title} cannot be read as the list of people. {error}") from None
    main, places = next(iter(chosen.items()))
    headings = {main.key(place): _shown(main, place) for place, kind in enumerate(main.kinds) if kind != "apart"}
    if not places or given.columns == ():
        problem = f"{title} does not say which column has the names. It has {', '.join(headings.values())}."
        if main.is_guessed and not main.top:
            problem += (
                " Its lines would be published whole. If each is one name, put the word Name above them. "
                "If they are pairs, or edges, give a list of everyone instead."
            )
        return People((), given, headings=headings, problem=problem)

    remarks = [f"the sheet {quoted(table.sheet)} was not read as people." for table in tables if table not in chosen]
    if not holds_pairs:
        advice = "On Publish or in the shell, give this file as the pairs to use it."
        remarks += [f"its column {_shown(main, i)} was not read as pairs. {advice}" for i in main.places("apart")]
    entries = _all_entries(chosen, given, holds_pairs)
    remarks = [f"{title}: {remark}" for remark in remarks + _remarks(entries, main) + _tell_apart(entries)]
    names = [entry.name for entry in entries if not entry.aside]
    check_limit("nodes", len(names), title)
    return People(names, given, entries, headings, [main.key(place) for place in places], remarks, "", holds_pairs)


def _asked(columns: Columns | None) -> list[str | int]:
    if isinstance(columns, str):  # The comma may also be part of one heading.
        return [columns, *(part.strip() for part in columns.split(",") if "," in columns)]
    return [columns] if isinstance(columns, int) else list(columns or ())


def _shown(table: Table, place: int) -> str:
    if table.key(place) == table.titles[place]:
        return quoted(table.titles[place])
    return f"{place + 1} ({quoted(table.titles[place] or table.rows[0].text(place))})"


def _choose(tables: list[Table], asked: list[str | int], given: GivenList, holds_pairs: bool) -> dict[Table, list[int]]:
    """The sheets of people with their columns of names, the main one first."""
    found = {table: name_columns(table, given, holds_pairs) for table in tables if table.rows}
    lists = [table for table, places in found.items() if not _lists_pairs(table, places)] or list(found) * bool(asked)
    if not lists:
        raise ReadError(f"It is a table of pairs, or edges: {some(next(iter(found)).titles)}. Are the files swapped?")

    def promise(table: Table) -> tuple[bool, ...]:
        is_shown = any(line.look != "hidden" for line in table.rows)
        has_asked = not set(map(plain, asked)).isdisjoint(map(plain, filter(None, table.titles)))
        return has_asked, is_shown, bool(table.top and found[table]), not table.places("apart")

    main = max(lists, key=promise)
    chosen = {main: _asked_places(main, asked) if asked else found[main]}
    if _lists_pairs(main, chosen[main]) or set(chosen[main]) & set(main.places("apart")):
        raise ReadError(f"Its column {_shown(main, chosen[main][0])} holds pairs, or edges. Are the files swapped?")
    titles = [main.titles[place] for place in chosen[main]]
    for table in lists:
        may_be_pairs = table.titles != main.titles or not main.top if holds_pairs else False
        may_be_pairs |= bool(table.places("apart")) and not main.places("apart")
        if table is main or bool(table.top) != bool(main.top) or may_be_pairs:
            continue
        if main.top and all(title and title in table.titles for title in titles):
            chosen[table] = list(map(table.titles.index, titles))
        elif found[table] and (chosen[main] == found[main] if main.top else _looks_like_names(table, found[table][0])):
            chosen[table] = found[table]
    return chosen


def _asked_places(table: Table, asked: list[str | int]) -> list[int]:
    if "," in str(asked[0]) and asked[0] not in table.titles:
        asked = asked[1:] or asked
    elif "," in str(asked[0]) and asked[1:] == _asked(asked[0])[1:]:
        asked = asked[:1]
    return [column_place(column, table.titles * bool(table.top), len(table.titles), "node_column") for column in asked]


def _lists_pairs(table: Table, places: list[int]) -> bool:
    """By its headings, such as "Person 1" and "Person 2"."""
    ends = named_endpoints(table.titles) or ()
    return (
        bool(ends)
        and not any(table.kinds[place] in NAMING or table.titles[place] == "" for place in places)
        and (not places or bool({*places} & {*ends}) or bool(name_places(table.titles)))
    )


def name_columns(table: Table, given: GivenList, holds_pairs: bool) -> list[int]:
    """Empty if the list does not say."""
    usual, is_file = name_places(table.titles)[:1], isinstance(given.content, bytes)
    if usual and given.by_id:
        return usual
    names = sorted(table.places("name"), key=lambda place: _rank(table.titles[place]))
    first, last = table.places("first")[:1], table.places("last")[:1]
    if names[1:] and _rank(table.titles[names[0]]) == _rank(table.titles[names[1]]):
        return []
    if names and bool(first) != bool(last) and not _looks_like_names(table, names[0]):  # Like Name and Surname.
        return (first or names[:1]) + (last or names[:1])
    if found := names[:1] or first + last or usual:
        return found
    if not table.top:
        return [] if table.is_guessed else [0]
    if len(table.titles) == 1 or not is_file or table.kinds[:2] in (["", "apart"], ["other", "apart"]):
        return [0]
    if holds_pairs or table.places("apart"):  # Secret cells must not decide.
        return []
    likely = [
        place
        for place in table.places("", "other")
        if _looks_like_names(table, place) and 2 * len({line.text(place) for line in table.rows}) > len(table.rows)
    ]
    return [] if likely[1:] else likely or table.places("id")[:1]


def _rank(title: str) -> int:
    """A plain "Name" comes before "Pupil name", that before "Pupil", and a nickname last."""
    patterns = ("(full)?name", "(?!.*(nick|preferred)).*name.*", "(?!.*name).*", ".*")
    return next(rank for rank, pattern in enumerate(patterns) if re.fullmatch(pattern, plain(title)))


def _looks_like_names(table: Table, place: int) -> bool:
    """Most of its values are a few words with no digit."""
    texts = {line.text(place) for line in table.rows} - {""}
    return 2 * sum(bool(re.fullmatch(r"[^\s\d@]+( [^\s\d@]+){1,4}", text)) for text in texts) > len(texts)


def _all_entries(chosen: dict[Table, list[int]], given: GivenList, holds_pairs: bool) -> list[Entry]:
    entries: list[Entry] = []
    for table, places in chosen.items():
        fresh = _entries(table, places, isinstance(given.content, bytes))
        known, kept = {entry.typed for entry in entries if not entry.aside}, [e for e in fresh if not e.aside]
        if 2 * sum(entry.typed in known for entry in kept) > max(len(kept), 2):
            for entry in kept:
                entry.aside = "its sheet repeats another"
        entries += fresh
    first_rows: dict[Hashable, Entry] = {}
    for entry in entries:
        # A file of pairs has a row for each, so how often it repeats a person is secret.
        has_pairs = entry.table.places("apart") or (holds_pairs and entry.table.titles[1:])
        ids = tuple(map(entry.line.text, telling_places(entry.table)) if has_pairs else entry.cells("id"))
        if (ids or has_pairs or re.search(r"[\d@]", entry.typed)) and not entry.aside:
            same = (entry.typed, ids or (entry.table.sheet, *entry.cells("group")))
            if (first := first_rows.setdefault(same, entry)) is not entry:
                entry.aside = f"the same person as row {first.line.number}"
        if entry.row in given.ticks:
            entry.aside = "" if given.ticks[entry.row] else entry.aside or "unticked"
    return entries


def telling_places(table: Table) -> list[int]:
    """The ids that belong to a person, and not to a row."""
    return [place for place in table.places("id") if re.search("id$|mail|user|login", plain(table.titles[place]))]


def _entries(table: Table, places: list[int], is_file: bool) -> list[Entry]:
    details = [place for place in table.places(*NAMING, "id", "group") if place not in places[:1]]
    typed = [_typed(table, line, places) for line in table.rows]
    lines = dict(zip(typed, table.rows, strict=True))  # One for each name, however many pairs repeat it.
    lines.pop("", None)

    def is_rare(trait: Iterable[bool]) -> bool:
        return 3 * sum(trait) <= len(lines)

    has_details = is_rare(not any(map(line.text, details)) for line in lines.values())
    odd_capitals, odd_word = is_rare(map(str.isupper, lines)), is_rare(" " not in text for text in lines)
    odd_bold, odd_section = is_rare(line.look == "bold" for line in lines.values()), is_rare(map(is_section, lines))

    def fault(line: Line, text: str) -> str:
        if line.look in ("hidden", "struck out"):
            return line.look
        if not text or not is_file:
            return "" if text else "no name"
        if table.top and text == _typed(table, table.top[-1], places):
            return HEADINGS
        if any(map(is_summary, [text, *(line.text(place) for place in details if table.kinds[place] == "id")])):
            return "a total"
        if not table.top and re.match(r"([#%])\1*( |$)", text):
            return "a comment"
        signs = (text.isupper() and odd_capitals) + (odd_word and " " not in text) + has_details
        if signs > 1 or (is_section(text) and odd_section) or (line.look == "bold" and odd_bold):
            return "" if any(map(line.text, details)) else "a subheading"
        return ""

    entries = []
    for line in table.top * is_file:
        text = _typed(table, line, places) or line.text(next(i for i, cell in enumerate(line.cells) if cell))
        entries.append(Entry(table, line, text, text, HEADINGS if line is table.top[-1] else "a title"))
    for line, text in zip(table.rows, typed, strict=True):
        if shown := text or next(filter(None, map(line.text, details + table.places("", "other"))), ""):
            name = shown if is_file or places[1:] or not text else checked_labels([line.cells[places[0]]])[0]
            entries.append(Entry(table, line, name, shown, fault(line, text)))
    return entries


def _typed(table: Table, line: Line, places: list[int]) -> str:
    """A name may have slipped into a column with no heading."""
    if text := " ".join(filter(None, map(line.text, places))):
        return text
    filled = [place for place, title in enumerate(table.titles) if line.text(place)]
    return line.text(filled[0]) if len(filled) == 1 and not any(table.titles[1:]) else ""


def _remarks(entries: list[Entry], main: Table) -> list[str]:
    kept = [entry for entry in entries if not entry.aside]
    if not main.top:
        return [f"it has no headings, so {quoted(kept[0].typed)} is a person."] if kept and _stands_out(kept) else []
    wide = [entry for entry in kept if sum(map(bool, entry.line.cells)) > 1 and not any(entry.table.titles[1:])]
    return [f"row {e.line.number} has more cells than {quoted(e.typed)}, which were not read." for e in wide[:1]]


def _stands_out(kept: list[Entry]) -> bool:
    """Whether the first name is unlike all others, in its digits or its number of words."""
    first, *others = ((any(map(str.isdigit, entry.typed)), len(entry.typed.split())) for entry in kept)
    return len(others) > 2 and first not in others


def _tell_apart(entries: list[Entry]) -> list[str]:
    """Give namesakes their class, sheet or id, or else a number."""
    groups = defaultdict[str, list[Entry]](list)
    for entry in entries:
        groups[unicodedata.normalize("NFC", entry.typed)] += [entry] * (not entry.aside)
    taken, renamed = set(groups), []
    for typed, group in groups.items():
        if len(group) < 2:
            continue
        options = [(*e.cells("group"), e.table.sheet, *map(e.line.text, telling_places(e.table))) for e in group]
        numbers = (tuple(range(start, start + len(group))) for start in range(1, len(taken) * len(group) + 2))
        for marks in (*zip(*options, strict=False), *numbers):
            names = [f"{typed} ({mark})" for mark in marks]
            if all(marks) and len(set(names) - taken) == len(group):
                break
        taken.update(names)
        renamed += names
        for entry, name in zip(group, names, strict=True):
            entry.name = name
    return [f"people who share a name are published as {some(renamed, 8)}."] * bool(renamed)
