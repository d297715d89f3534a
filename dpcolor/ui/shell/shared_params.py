"""The link parameters that several pages share. Links depend on these names."""

import sys
from dataclasses import replace

import streamlit as st

from dpcolor.algorithms.parameter import THRESHOLD_SCALE, Parameter
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.settings import ORDERS, Settings
from dpcolor.course.content import LESSONS, places
from dpcolor.defaults import METRICS, PAPER_ALGORITHMS, PAPER_REPETITIONS, VIEW
from dpcolor.sources.samples import samples
from dpcolor.ui.shell.params import Param, choice, one_of, optional, several, switch, within
from dpcolor.viewer.frames import link_name

MAX_SEED, MAX_PALETTE, MAX_REPETITIONS = 2**32, 10**6, 1000
parse_epsilon = within(float, 0.001, 1000)


def _camera(text: str) -> list[float]:
    x, y, zoom = text.split(",")
    return [within(float, -1000, 1000)(x), within(float, -1000, 1000)(y), within(float, 0.5, 200)(zoom)]


GRAPH = Param("graph", next(iter(samples())), str)
ALGORITHM = choice("algorithm", ALGORITHMS, VIEW.algorithm)
CHOSEN_ALGORITHMS = Param("algorithms", list(PAPER_ALGORITHMS), several(one_of(ALGORITHMS)))
EPSILON = Param("epsilon", VIEW.epsilon, parse_epsilon)
BUDGET = choice("budget", ("step", "total"))
SCALE = Param("scale", VIEW.threshold_scale, within(float, 0, 1000))
SEED: Param[int] = Param("seed", VIEW.seed or 0, within(int, 0, MAX_SEED))
PALETTE: Param[int | None] = Param("palette", None, optional(within(int, 1, MAX_PALETTE)))
ORDER = choice("order", ORDERS)
REPETITIONS = Param("repetitions", PAPER_REPETITIONS, within(int, 2, MAX_REPETITIONS))
METRIC = choice("metric", METRICS, "max_defect")

FOCUS: Param[int | None] = Param("node", None, optional(within(int, 0)))
ONLY: Param[int | None] = Param("only", None, optional(within(int, 0)))
CAMERA: Param[list[float] | None] = Param("camera", None, optional(_camera))
STEP = Param("step", 0, within(int, 0))
LESSON = Param("lesson", LESSONS[0], lambda text: one_of(places())(text))
MOMENT = Param("moment", 0, within(int, 0, 100))
ANSWER, PRESENT = switch("answer"), switch("present")

CARRIED = (GRAPH, ALGORITHM, CHOSEN_ALGORITHMS, EPSILON, BUDGET, SCALE, SEED, PALETTE, ORDER, REPETITIONS, METRIC)
"""Once changed, these stand in the link of every page, so that a reload on one that has no use for them keeps them."""


def choose_graph(name: str) -> None:
    st.session_state.chosen_graph = name
    GRAPH.set(name)
    for of_the_old_graph in (FOCUS, ONLY, CAMERA):
        of_the_old_graph.set(None)
    STEP.set(0)


def param_of(parameter: Parameter) -> Param[float]:
    """The link's value of an algorithm's own parameter."""
    if parameter == THRESHOLD_SCALE:
        return SCALE
    finite = within(float, -sys.float_info.max, sys.float_info.max)
    return Param(link_name(parameter), parameter.default, lambda text: parameter.typed(finite(text)))


def current_settings(*algorithms: str) -> Settings:
    """For the first of `algorithms`, or else the chosen one. They hold the parameters of the others too."""
    names = algorithms or (ALGORITHM.get(),)
    per_step = BUDGET.get() == "step"
    settings = Settings(names[0], EPSILON.get(), per_step, SCALE.get(), PALETTE.get(), ORDER.get(), SEED.get())
    for name in names:
        if parameter := ALGORITHMS[name].parameter:
            settings = replace(settings, algorithm=name).with_tuned(param_of(parameter).get())
    return replace(settings, algorithm=names[0])
