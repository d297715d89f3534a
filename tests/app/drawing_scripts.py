"""Checking that the script under Share draws what the page offers for download."""

import io
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from matplotlib import pyplot

from dpcolor.charts.on_paper import PaperFigure, draw_chart
from dpcolor.ui.widgets import figures
from tests.app.visiting import visit


def pixels(figure):
    figure.savefig(file := io.BytesIO(), format="raw", dpi=50)
    return file.getvalue()


def assert_script_draws_the_charts(page, **link):
    """Runs the script in an empty folder, and returns the names of the files that it saved there."""
    app = visit(page, **link)
    app.session_state["menu-Share"] = True
    with patch.object(figures, "chart", wraps=figures.chart) as placed:
        app.run()
    shown = [draw_chart(PaperFigure(), call.args[0], call.kwargs["about"], heading=True) for call in placed.mock_calls]
    pyplot.close("all")
    with TemporaryDirectory() as folder, chdir(folder):
        exec(next(code.value for code in app.code if code.language == "python"), {})
        files = sorted(path.name for path in Path().iterdir())
    drawn = [figure for figure in map(pyplot.figure, pyplot.get_fignums()) if isinstance(figure, PaperFigure)]
    same = [pixels(ours) == pixels(theirs) for ours, theirs in zip(shown, drawn, strict=True)]
    pyplot.close("all")
    assert same and all(same), same
    return files
