"""Opening a page without a browser."""

from contextlib import chdir
from tempfile import TemporaryDirectory

from matplotlib import pyplot
from streamlit.testing.v1 import AppTest

from dpcolor.ui.shell.pages import PAGES
from tests.support import ROOT


def visit(page="Explore", **link):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120).switch_page(PAGES[page].script)
    app.query_params.update({name: str(value) for name, value in link.items()})
    app.run()
    assert not app.exception
    return app


def shown_code(app):
    app.session_state["menu-Share"] = True
    app.run()
    scope = {}
    with TemporaryDirectory() as folder, chdir(folder):  # A script saves its figure.
        exec(next(code.value for code in app.code if code.language == "python"), scope)
    pyplot.close("all")
    return scope
