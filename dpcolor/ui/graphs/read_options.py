"""How the visitor's file was read, with a control for each of the reader's guesses."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from dpcolor.report import ReadReport
from dpcolor.sources.reading.layout import LINKS, NOTHING, OPTIONS, SEPARATORS, SWITCHES, spelled
from dpcolor.sources.reading.reader import FORMATS
from dpcolor.text import escape_markdown
from dpcolor.ui.graphs import own_graph, uploads
from dpcolor.ui.graphs.uploads import File, Upload
from dpcolor.ui.shell.params import with_value

# For each option: what it means, and the usual values. Most take a typed one too.
_CONTROLS: dict[str, tuple[str, tuple[Any, ...]]] = {
    "format": ("The kind of file or table.", FORMATS),
    "member": ("The file in an archive, or the sheet in a workbook.", ()),
    "encoding": ("How the text is stored.", ("utf-8", "windows-1252", "gbk", "shift_jis")),
    "separator": ("What stands between cells.", SEPARATORS),
    "quotes": ("Whether double quotes enclose cells, rather than belong to names.", (True, False)),
    "comments": ("The characters that start a comment line.", (NOTHING, "#", "%", "#%")),
    "skip": ("How many lines stand above the table.", (0, 1, 2, 3)),
    "header": ("Whether the first row names the columns.", (True, False)),
    "numbered_from": ("If the first line counts the nodes: the number of the first node.", (0, 1)),
    "columns": (
        "An edge's ends, by header or by number. The first joins each other one. For memberships: who, then what.",
        ("1,2", "2,3", "1,3"),
    ),
    "missing": ("The values that stand for no node, or in a matrix for no edge.", (NOTHING, "NA", "NULL")),
    "weight": ("The column in which 0 means no edge.", (NOTHING, "3")),
    "split": ("What separates several names in one cell.", (NOTHING, ";", ",", "|")),
    "two_mode": ("Whether each column has nodes of its own, such as students and courses.", (True, False)),
    "links": ("What a JSON file's links hold.", LINKS),
    "removals": ("Whether -1 removes an edge in a KONECT file.", (True, False)),
    "node_member": ("The node table in the same archive or workbook.", ()),
    "node_column": ("The node table's column that the edges use.", ("Id", "Label")),
}
_FIXED_CHOICES = (*SWITCHES, "format", "numbered_from", "links")
_ADVICE = re.compile(rf"(?:[Ss]et|and) ({'|'.join(OPTIONS)})\b(?: to ([^ a-z]\S*?|;|,)(?:[,.]? |\.$))?")
Words = Callable[[str], str]
"""Rewords the reader's messages."""


def show(*, typed: bool, words: Words = str) -> None:
    own, upload = own_graph.current(), uploads.latest()
    upload = upload if upload and upload.typed == typed else None
    if upload and uploads.refused():
        st.button(
            "Keep the graph that is loaded" if words is str else "Keep what is loaded", on_click=uploads.forget_refused
        )
        with st.expander(f"Say how to read {escape_markdown(upload.file.name)}", expanded=True):
            names = [name for name in OPTIONS if words is str or not name.startswith("node")]
            _controls(names, upload, ReadReport(), "option", words)
    elif own:
        _report(own.graph.report, upload)


def show_doubts(report: ReadReport, upload: Upload | None, *, to_publish: bool = False, words: Words = str) -> None:
    """Each doubt, with the controls that settle it. Before a release, the owner says how to read the file."""
    holds = report.holds if to_publish else report.unsettled
    if to_publish and report.unconfirmed:  # What only the edges suggest is neither shown nor one click away.
        report = replace(report, layout={})
    for number, doubt in enumerate(dict.fromkeys(report.doubts + holds)):
        st.warning(escape_markdown(words(doubt)))
        if upload and doubt in holds:
            _controls(
                [*dict.fromkeys(name for name, _ in _ADVICE.findall(doubt))], upload, report, f"doubt-{number}", words
            )
    if upload and report.unsettled and report.layout:
        st.button("It was read right", on_click=uploads.read_own, args=(replace(upload, options=report.layout),))
    elif upload and report.holds and report.format == "edited":
        st.caption("Settling a guess reads the file again, without your edits.")


def _report(report: ReadReport, upload: Upload | None) -> None:
    show_doubts(report, upload)
    files = [file.name for file in (upload.file, upload.nodes) if file] if upload and not upload.typed else []
    lines = "".join(f"\n- {escape_markdown(line)}" for line in report.lines())
    st.markdown(f"**How {escape_markdown(' with '.join(files)) or 'it'} was read**{lines}")
    if upload:
        with st.expander("Overrule a guess, or add a node list"):
            extra = ("format", "numbered_from") if "columns" in report.layout else ("format",)
            _controls([n for n in OPTIONS if n in (*extra, *report.layout, *upload.options)], upload, report, "option")
            _node_list(upload)


def _controls(names: list[str], upload: Upload, report: ReadReport, place: str, words: Words = str) -> None:
    advised = [advice for doubt in report.holds for advice in _ADVICE.findall(doubt)]
    for start in range(0, len(names), 2):
        for column, name in zip(st.columns(2), names[start : start + 2], strict=False):
            with column:
                values = [value.strip("'") for option, value in advised if option == name and value]
                _control(name, upload, report.layout.get(name), values, f"{place}-{name}", words)


def _control(name: str, upload: Upload, guess: Any, advised: list[str], key: str, words: Words) -> None:
    def changed(text: str | None) -> None:
        options = {option: value for option, value in upload.options.items() if option != name}
        if text is not None:
            options[name] = choices.get(text, int(text) if name == "skip" and text.isdecimal() else text)
        uploads.read_own(replace(upload, options=options))

    meaning, usual = _CONTROLS[name]
    given = upload.options.get(name)
    choices = {spelled(value): value for value in (*advised, *usual, guess, given) if value is not None}
    st.session_state[key] = None if given is None else spelled(given)
    st.selectbox(
        name.replace("_", " ").capitalize(),
        choices,
        index=None,
        placeholder="Not set" if guess is None else f"Guessed: {spelled(guess)}",
        accept_new_options=name not in _FIXED_CHOICES,
        help=words(meaning),
        key=key,
        on_change=with_value(key, changed),
    )


def _node_list(upload: Upload) -> None:
    def uploaded(file: Any) -> None:
        if file:
            uploads.read_own(upload.with_nodes(File(file.name, file.getvalue())))

    if upload.nodes:
        label = f"Remove the node list {escape_markdown(upload.nodes.name)}"
        st.button(label, on_click=uploads.read_own, args=(upload.with_nodes(None),))
    else:
        st.file_uploader(
            "Node list: it adds nodes without an edge, and a release publishes its names alone",
            key="node_list",
            on_change=with_value("node_list", uploaded),
        )
