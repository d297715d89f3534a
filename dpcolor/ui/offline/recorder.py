"""Collects the pictures of a talk's pages as they run: a still of each, and what the live ones need."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import streamlit as st

from dpcolor.algorithms.settings import Settings
from dpcolor.charts.caption import Caption
from dpcolor.charts.chart import Chart
from dpcolor.course.content import course
from dpcolor.course.plain import plain_screens
from dpcolor.course.scene import Values
from dpcolor.ui.shell.frame import Paused
from dpcolor.viewer.drawing import Drawing
from dpcolor.viewer.export import image_html, still_html
from dpcolor.viewer.still import coloring_png

_PIXELS_AN_INCH, _SLIDE_PIXELS = 108, 1240  # A chart's type is then as large as in the app.
_CONTROLS_PIXELS = 50  # A still has the room that the page gave its controls.
_MARK = "picture:"


class Recorder:
    def __init__(self) -> None:
        self.parcels: dict[str, str] = {}
        self.places: set[str] = set()
        self.live: list[dict[str, Any]] = []
        """What the browser shows in the beat that ran last, in the order of the page."""
        self._pictures: list[Callable[[float], str]] = []

    def picture(self, mark: str, share: float) -> str:
        """The HTML of what a page left `mark` for, in this share of the slide's width. Other HTML is left out."""
        number = mark.removeprefix(_MARK)
        return self._pictures[int(number)](share) if number != mark else ""

    def chart(self, chart: Chart, height: int) -> str:
        def image(share: float) -> str:
            from dpcolor.charts.on_paper import figure_file

            inches = share * _SLIDE_PIXELS / _PIXELS_AN_INCH, (height + _CONTROLS_PIXELS) / _PIXELS_AN_INCH
            svg = figure_file(chart, "svg", Caption("", "", "", ()), heading=False, inches=inches)
            about = " ".join(["A chart.", *(panel.title or panel.y_label for panel in chart.panels)])
            return image_html(svg, "svg+xml", about)

        return self._mark(image)

    def lesson(self, place: str, moment: int) -> None:
        self.places.add(place)
        screen = re.sub(r' id="[^"]*"', "", plain_screens(course())[place], count=1)
        self._show({"kind": "lesson", "place": place, "moment": moment}, f'<div class="plain">{screen}</div>')

    def view(
        self,
        data: dict[str, Any],
        parcels: Mapping[str, Callable[[], str]],
        drawing: Drawing,
        shown: Sequence[Settings],
    ) -> None:
        self.parcels |= {name: make() for name, make in parcels.items() if name not in self.parcels}
        stills = [still_html(drawing, settings) for settings in shown]
        if data["kind"] == "picture":
            png = coloring_png(drawing, data["options"]["colors"], data["options"]["secret"])
            stills.append(image_html(png, "png", "The network"))
        self._show(data, "".join(f"<figure>{still}</figure>" for still in stills))
        if data["kind"] == "panels":
            raise Paused  # They fill the slide.

    def course(self) -> Values | None:
        """Without the screens that no slide shows. The recap needs to know them all."""
        if not self.places or "recap" in self.places:
            return course() if self.places else None
        used = {place.partition("-")[0] for place in self.places}
        lessons = [one if one["name"] in used else {"name": one["name"], "parts": []} for one in course()["lessons"]]
        return course() | {"lessons": lessons}

    def _show(self, data: dict[str, Any], still: str) -> None:
        self.live.append(data)
        st.html(self._mark(lambda _: f'<div class="live"><div class="still">{still}</div></div>'))

    def _mark(self, draw: Callable[[float], str]) -> str:
        self._pictures.append(draw)
        return f"{_MARK}{len(self._pictures) - 1}"
