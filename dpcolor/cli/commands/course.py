"""Write every lesson as one HTML file, which needs no Python and no network."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from dpcolor.cli.files import check_output, say, write


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--output", type=Path, required=True, help="the HTML file to write")


def run(options: Namespace) -> None:
    from dpcolor.course.page import course_html

    check_output(options.output)
    write(options.output, course_html())
    say(f"Wrote {options.output}. Open it in a browser. Adding #threshold to its address opens that lesson.")
