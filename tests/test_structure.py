import ast
import doctest
import importlib
import re
import subprocess
import sys

import pytest

import dpcolor
from tests.support import ROOT

# A module may import its own layer and those after it. The modules not named here come last.
# `dpcolor app` starts the app, which puts the command line above it.
LAYERS = [
    "__main__",
    "cli",
    "ui",
    "warmup",
    "course",
    "release",
    "viewer",
    "charts",
    "experiments",
    "audit",
    "defaults",
    "algorithms",
    "sources",
    "graph",
]
MODULES = [path for path in (ROOT / "dpcolor").rglob("*.py") if path != ROOT / "dpcolor" / "__init__.py"]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def depth(name):
    return LAYERS.index(name) if name in LAYERS else len(LAYERS)


def test_imports_point_down():
    upward = []
    for path in MODULES:
        own = path.relative_to(ROOT / "dpcolor").parts[0].removesuffix(".py")
        for name in imports(path):
            package, _, rest = name.partition(".")
            if (package == "streamlit" and own != "ui") or (
                package == "dpcolor" and depth(rest.split(".")[0]) < depth(own)
            ):
                upward.append((path.name, name))
    assert upward == []


def inner_imports(folder, package):
    """The parts of `package` that the modules in `folder` import."""
    names = (name for path in (ROOT / "dpcolor" / folder).rglob("*.py") for name in imports(path))
    return {name.split(".")[2] for name in names if name.startswith(f"dpcolor.{package}.")}


def test_the_reader_needs_no_other_source():
    assert inner_imports("sources/reading", "sources") == {"reading"}


def test_a_folder_of_the_app_imports_only_the_shared_folders_under_it():
    shared = ["shell", "widgets", "graphs", "offline"]
    for folder in (path.parent.name for path in (ROOT / "dpcolor" / "ui").glob("*/__init__.py")):
        under = shared[: shared.index(folder)] if folder in shared else shared
        assert inner_imports(f"ui/{folder}", "ui") <= {*under, folder}, folder


def link_parameters():
    paths = [*(ROOT / "dpcolor" / "ui").rglob("*.py"), *(ROOT / "pages").glob("*.py")]
    source = "".join(path.read_text(encoding="utf-8") for path in paths)
    return re.findall(r'\b(?:Param|choice|switch)\("(\w+)"', source)


def test_no_two_settings_share_a_name_in_the_link():
    """Values carry from page to page by name, so one page would drop the other's as not valid."""
    names = link_parameters()
    assert "epsilon" in names
    assert sorted(names) == sorted(set(names))


def test_the_manual_lists_every_link_parameter():
    listed = re.findall(r"`(\w+)(?:=1)?`", (ROOT / "docs" / "app.md").read_text(encoding="utf-8"))
    assert {name for name in link_parameters() if not name.startswith("_")} - set(listed) == set()


def test_the_library_loads_no_interface():
    code = "import sys, dpcolor; print({'streamlit', 'plotly', 'pyvis', 'matplotlib', 'pandas'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize(
    "name",
    [
        "algorithms.run",
        "audit.exact",
        "experiments.floor",
        "release.publish",
        "sources.reading.reader",
        "sources.generators",
    ],
)
def test_docstring_examples(name):
    failed, tried = doctest.testmod(importlib.import_module(f"dpcolor.{name}"))
    assert (failed, tried > 0) == (0, True)


def test_every_private_algorithm_points_to_its_proof():
    headings = re.findall(r"(?m)^## `?(\w+)", (ROOT / "docs" / "proofs.md").read_text(encoding="utf-8"))
    for name in (name for name, algorithm in dpcolor.ALGORITHMS.items() if algorithm.private):
        assert name in headings
        assert f"docs/proofs.md#{name}" in importlib.import_module(f"dpcolor.algorithms.{name}").__doc__


@pytest.mark.parametrize("page", ["README.md", "docs/library.md", "docs/release.md", "docs/proofs.md"])
def test_examples_in_the_docs_run(page, capsys):
    for example in re.findall(r"(?s)```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8")):
        exec(example, {})
    assert capsys.readouterr().out
