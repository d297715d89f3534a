import pytest

from dpcolor.viewer import modules
from tests.support import ROOT

ENTRIES = ["viewer/web/streamlit.js", "viewer/web/export.js", "course/web/app.js", "course/web/file.js"]


@pytest.mark.parametrize("entry", ENTRIES)
def test_each_module_comes_after_those_that_it_imports(entry):
    found = modules.modules_of(f"dpcolor/{entry}")
    names = list(found)
    assert names[-1] == f"dpcolor/{entry}"
    for place, source in enumerate(found.values()):
        assert [name for name in names[place:] if f'"{name}"' in source] == []
        assert ' from "./' not in source


def test_every_script_is_used():
    python = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "dpcolor").rglob("*.py"))
    scripts = {path.relative_to(ROOT).as_posix() for path in (ROOT / "dpcolor").rglob("*.js")}
    entries = {name for name in scripts if name.removeprefix("dpcolor/") in python}
    assert scripts - {name for entry in entries for name in modules.modules_of(entry)} == set()


def test_a_script_cannot_close_its_element():
    assert "</" not in modules.script("viewer/web/export.js")
