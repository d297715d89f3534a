"""The machine code on disk is used again until something that it was built from changes."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT

FILES = {
    "__init__.py": "",
    "sizes.py": "from typing import NamedTuple\nSTEP = 100\nclass Pair(NamedTuple):\n    low: int\n    high: int\n",
    "inner.py": "from dpcolor.jit import inlined\n@inlined\ndef one():\n    return 1\n",
    "middle.py": "from dpcolor.inner import one\nfrom dpcolor.jit import kernel\n"
    "@kernel\ndef ten():\n    return 10 * one()\n",
    "words.py": "def greet():\n    return 'hello'\n",
    "outer.py": "from dpcolor import middle\nfrom dpcolor.jit import kernel\nfrom dpcolor.sizes import STEP, Pair\n"
    "from dpcolor.words import greet\n@kernel\ndef total(pair):\n    return middle.ten() + STEP + pair.low\n",
}
RUN = "print(outer.total(outer.Pair(1000, 2000)), 'loaded' if outer.total.stats.cache_hits else 'compiled')"


@pytest.fixture
def package(tmp_path):
    """A small package around the real jit.py."""
    (folder := tmp_path / "dpcolor").mkdir()
    shutil.copy(ROOT / "dpcolor" / "jit.py", folder)
    for name, text in FILES.items():
        (folder / name).write_text(text)
    return folder


def run(package, after_import="pass"):
    command = [sys.executable, "-B", "-c", f"from dpcolor import outer; {after_import}; {RUN}"]
    environment = {**os.environ, "PYTHONPATH": str(package.parent)}
    return subprocess.check_output(command, cwd=package.parent, env=environment, text=True).strip()


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


@pytest.mark.parametrize(
    ("file", "old", "new", "then"),
    [
        ("inner.py", "return 1", "return 2", "1120 compiled"),
        ("sizes.py", "100", "200", "1210 compiled"),
        ("sizes.py", "low: int\n    high", "high: int\n    low", "2110 compiled"),
        ("jit.py", "nogil=True", "nogil=False", "1110 compiled"),
        ("words.py", "hello", "goodbye", "1110 loaded"),
    ],
)
def test_an_edit_recompiles_the_kernels_that_it_can_change(package, file, old, new, then):
    assert run(package) == "1110 compiled"
    edit(package / file, old, new)
    assert run(package) == then


def test_a_program_that_was_running_during_an_edit_leaves_no_old_code_behind(package):
    pull = f"open('dpcolor/inner.py', 'w').write({FILES['inner.py'].replace('return 1', 'return 2')!r})"
    assert run(package, pull) == "1110 compiled"
    assert run(package) == "1120 compiled"
