import io
import warnings

import matplotlib
import pytest
from matplotlib.figure import Figure

from dpcolor.charts.fonts import FontWarning, check_fonts
from dpcolor.cli import main


def warnings_of(*names):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        check_fonts(names)
        figure = Figure()
        figure.text(0, 0, " ".join(names))
        figure.savefig(io.BytesIO(), format="png")
    assert all(warning.category is FontWarning for warning in caught)
    return [str(warning.message) for warning in caught]


def test_missing_letters_give_one_line_even_when_the_figure_is_drawn_later():
    (line,) = warnings_of("Zoë", "山田太郎", "김민준", "प्रिया")
    assert "'山田太郎', '김민준' and 1 more" in line
    assert "SVG" in line and "\n" not in line
    assert warnings_of("Zoë", "Дмитрий", "ε") == []


def test_a_font_that_the_user_adds_counts():
    assert warnings_of("⌖")
    with matplotlib.rc_context({"font.family": ["DejaVu Sans", "STIXGeneral"]}):
        assert warnings_of("⌖") == []


@pytest.mark.parametrize(("version", "lines"), [((3, 10, 8), 1), ((3, 11, 0), 0)])
def test_an_old_matplotlib_is_said_to_draw_names_backwards(monkeypatch, version, lines):
    monkeypatch.setattr(matplotlib, "__version_info__", version)
    found = warnings_of("Ana", "שרה", "ليلى")
    assert len(found) == lines
    assert all("backwards" in line and "3.11" in line for line in found)


@pytest.mark.parametrize(("format", "lines"), [("png", 1), ("pdf", 1), ("svg", 0)])
def test_the_shell_says_it_in_one_plain_line(tmp_path, capsys, format, lines):
    (graph := tmp_path / "友達.csv").write_text("1,2\n2,3\n")
    assert main(["sweep", str(graph), "--repetitions", "2", "--figure", str(tmp_path / f"f.{format}")]) == 0
    said = [line for line in capsys.readouterr().err.splitlines() if "font" in line]
    assert [line.startswith("Matplotlib's font lacks") for line in said] == [True] * lines
