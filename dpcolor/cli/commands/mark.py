"""Audit and measure each plugin file in a folder, as homework. This runs their code, with your rights."""

import re
from argparse import ArgumentParser, Namespace
from contextlib import closing
from pathlib import Path

from dpcolor.audit.attack import check_attack
from dpcolor.audit.suite import CONFIDENCE, ROUNDS
from dpcolor.cli.files import check_output, say, show_progress, write
from dpcolor.errors import DpcolorError
from dpcolor.text import count, some

_DEFECTS = [f"{whose}{kind}_defect" for kind in ("average", "max") for whose in ("", "random_", "onepass_")]
COLUMNS = ["file", "verdict", "algorithm", "claimed_cost", "total_epsilon", *_DEFECTS, "evidence"]
_LONGEST = 86_400
# Excel would garble these.
_SPELLED_OUT = str.maketrans({"ε": "epsilon", "≥": ">=", "–": "-", "“": '"', "”": '"'})


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="holds the .py files, or a folder for each student")
    parser.add_argument("--output", type=Path, metavar="F.csv", help="default: standard output")
    parser.add_argument("--time-limit", type=float, default=300, metavar="SECONDS", help="for each file (default: 300)")
    parser.add_argument("--rounds", type=int, default=ROUNDS, help="more find smaller faults (default: %(default)s)")
    parser.add_argument("--workers", type=int, help="default: every core")


def run(options: Namespace) -> None:
    from dpcolor.audit.markers import Row, mark_each
    from dpcolor.audit.marking import EPSILON, GRAPH, PALETTE, defect_columns, measure
    from dpcolor.experiments.engine import worker_count
    from dpcolor.sources.writers import csv_text

    check_attack(options.rounds, CONFIDENCE, 0)
    if not 0 < options.time_limit <= _LONGEST:
        raise DpcolorError(f"The time limit must be above 0 and at most {_LONGEST:,} seconds.")
    workers, names = worker_count(options.workers), _handed_in(options.folder)
    check_output(options.output, *names)
    say(f"Warning: this runs the code in {count(len(names), 'file')}, with your rights. Ctrl-C stops it.")
    say(f"Defects are measured on {GRAPH}, with {PALETTE} colors and a total ε of {EPSILON:g}.")
    common: Row = {"total_epsilon": EPSILON, "verdict": "not marked", "evidence": "Marking was stopped first."}
    common |= defect_columns(measure("crsv"), "random_") | defect_columns(measure("onepass"), "onepass_")

    rows: dict[Path, Row] = {}
    try:
        with closing(mark_each(list(names), options.rounds, options.time_limit, workers, show_progress)) as marks:
            for path, row in marks:
                rows[path] = row | {"evidence": row["evidence"].translate(_SPELLED_OUT)}
                say(f"{len(rows)} of {len(names)}: {names[path]}: {row['verdict']}")
    finally:
        if rows:  # Ctrl-C keeps the marks so far.
            table = (common | rows.get(path, {}) | {"file": name} for path, name in names.items())
            write(options.output, csv_text(COLUMNS, (map(row.get, COLUMNS) for row in table)))
    say("“Not refuted” proves nothing, so read each student's argument too.")


def _handed_in(folder: Path) -> dict[Path, str]:
    """The Python files, with their names in the table. Deeper folders may hold whole libraries, so they are not run."""
    if not folder.is_dir():
        raise DpcolorError(f"{folder} is not a folder. For one file, use dpcolor audit NAME --plugin FILE.")
    found = {path: path.relative_to(folder).as_posix() for path in sorted([*folder.glob("*"), *folder.glob("*/*")])}
    visible = {path: name for path, name in found.items() if not re.search(r"(^|/)(\.|__pycache__|__MACOSX)", name)}
    plugins = {path: name for path, name in visible.items() if path.suffix.lower() == ".py" and path.is_file()}
    if not plugins:
        raise DpcolorError(f"There is no .py file in {folder}, or in the folders directly inside it.")
    marked = {name.split("/")[0] for name in plugins.values()}
    if others := [name for name in visible.values() if "/" not in name and name not in marked]:
        say(f"Left out, with no .py file to mark: {some(others, most=40)}.")
    return plugins
