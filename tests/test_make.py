"""`make run` in an empty folder, with stand-ins for Python."""

import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("make") or sys.platform == "win32", reason="needs make and sh")

# It answers `-c` as its version would, makes a .venv of copies of itself, and logs all else.
STAND_IN = """#!/bin/sh
case "$1 $2" in
"-c "*) exec "{real}" -S -c "import sys; sys.version_info = (3, {minor}, 0); $2" ;;
"--version ") echo "Python 3.{minor}.0" ;;
"-m venv") rm -rf .venv; mkdir -p .venv/bin; touch .venv/pyvenv.cfg
           for name in python pip dpcolor; do cp "$0" .venv/bin/$name; done ;;
*) echo "3.{minor} $1 $2" >> log ;;
esac
"""


def write_program(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    path.chmod(0o755)


def install(path, minor):
    write_program(path, STAND_IN.format(real=sys.executable, minor=minor))


@pytest.fixture
def clone(tmp_path):
    (tmp_path / ".ci").mkdir()
    for name in ("Makefile", "pyproject.toml", "requirements.txt", ".ci/venv.sh"):
        shutil.copy(ROOT / name, tmp_path / name)
    write_program(tmp_path / "bin" / "uname", "#!/bin/sh\necho Darwin arm64")
    for tool in ("make", "sh", "cat", "rm", "mkdir", "cp", "touch"):
        (tmp_path / "bin" / tool).symlink_to(shutil.which(tool))
    install(tmp_path / "bin" / "python3", 9)
    return tmp_path


def make_run(clone, *arguments):
    """What it said on failing, and what the stand-ins were asked to do."""
    log = clone / "log"
    log.write_text("")
    path = {"PATH": str(clone / "bin")}
    done = subprocess.run(["make", "run", *arguments], cwd=clone, env=path, capture_output=True, text=True)
    return done.stderr if done.returncode else "", log.read_text().splitlines()


def set_up_by(version):
    return "", [f"{version} -m pip", f"{version} -m dpcolor.warmup", f"{version} app "]


def test_an_old_python_is_named_before_anything_is_made(clone):
    error, steps = make_run(clone)
    assert "needs Python 3.11 or later, and python3 is Python 3.9.0" in error
    assert (steps, (clone / ".venv").exists()) == ([], False)


def test_a_newer_python_is_found_and_set_up_once(clone):
    install(clone / "bin" / "python3.12", 12)
    assert make_run(clone) == set_up_by("3.12")
    assert make_run(clone) == ("", ["3.12 app "])


def test_a_named_python_is_the_only_one_tried(clone):
    install(clone / "bin" / "python3.12", 12)
    install(clone / "my tools" / "python", 13)
    assert "python2 is not there" in make_run(clone, "PYTHON=python2")[0]
    assert make_run(clone, "PYTHON=my tools/python") == set_up_by("3.13")


@pytest.mark.parametrize("spoil", [lambda python: install(python, 9), lambda python: python.unlink()])
def test_a_venv_whose_python_is_old_or_gone_is_replaced(clone, spoil):
    install(clone / "bin" / "python3.12", 12)
    make_run(clone)
    spoil(clone / ".venv" / "bin" / "python")
    assert make_run(clone) == set_up_by("3.12")


def test_a_venv_that_was_left_without_pip_gets_it(clone):
    for name in ("python", "dpcolor"):
        install(clone / ".venv" / "bin" / name, 11)
    (clone / ".venv" / "pyvenv.cfg").touch()
    assert make_run(clone) == ("", ["3.11 -m ensurepip", *set_up_by("3.11")[1]])


def test_an_intel_mac_gets_a_python_that_its_numba_runs_on(clone):
    write_program(clone / "bin" / "uname", "#!/bin/sh\necho Darwin x86_64")
    install(clone / "bin" / "python3", 14)
    assert "needs Python 3.11, 3.12 or 3.13, and python3 is Python 3.14.0" in make_run(clone)[0]
    install(clone / "bin" / "python3.13", 13)
    assert make_run(clone) == set_up_by("3.13")
