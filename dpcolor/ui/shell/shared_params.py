"""The link parameters that several pages share. Links depend on these names."""

import streamlit as st

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.settings import ORDERS, Settings
from dpcolor.defaults import METRICS, PAPER_ALGORITHMS, PAPER_REPETITIONS, VIEW
from dpcolor.sources.samples import samples
from dpcolor.ui.shell.params import Param, choice, one_of, optional, several, switch, within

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
PRESENT = switch("present")


def choose_graph(name: str) -> None:
    st.session_state.chosen_graph = name
    GRAPH.set(name)
    for of_the_old_graph in (FOCUS, ONLY, CAMERA):
        of_the_old_graph.set(None)
    STEP.set(0)


def current_settings(algorithm: str | None = None) -> Settings:
    per_step = BUDGET.get() == "step"
    return Settings(
        algorithm or ALGORITHM.get(),
        EPSILON.get(),
        per_step,
        SCALE.get(),
        PALETTE.get(),
        ORDER.get(),
        SEED.get(),
    )
