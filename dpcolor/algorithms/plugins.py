"""A user's own algorithm. Only Python code and `--plugin` come here: no link, upload or workspace does."""

import inspect
import re
import runpy
import sys
import traceback
import warnings
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from keyword import iskeyword
from numbers import Integral
from pathlib import Path
from typing import Any

import numpy as np

from dpcolor.algorithms.mechanisms import Colors
from dpcolor.algorithms.model import NO_TRACE, Algorithm, Job, Outcome
from dpcolor.algorithms.noise import fast_keys
from dpcolor.algorithms.parameter import Parameter
from dpcolor.algorithms.privacy import CLAIMED, Spend
from dpcolor.algorithms.registry import ALGORITHMS, add_algorithm
from dpcolor.algorithms.run import color
from dpcolor.algorithms.settings import is_finite_number
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph

Function = Callable[..., Any]

_NAME = re.compile(r"(?!none$)[A-Za-z][A-Za-z0-9_-]{0,39}")  # In a link, "none" is the empty value.
_LINE_COLORS = ("#17A2B8", "#7A9A01", "#B0578D", "#8D6E63")


def register(
    name: str, function: Function, *, cost: float, parameter: tuple[str, Iterable[float]] | None = None
) -> None:
    """Add your own algorithm to the library, the command line and the app.

    Args:
        name: Letters, digits, - and _.
        function: Called as `function(graph, palette, epsilon, rng)`, after the shared palette stage. It returns a
            color from 0 to `palette` − 1 for each node: in the order of `graph.labels`, or as {label: color}.
            Take all randomness from `rng`, a NumPy generator, so that a seed repeats a run.
        cost: You claim that one call costs `cost`·epsilon. That is shown as claimed, not proved, and never released.
        parameter: A name and some numbers, such as `("q", [0.1, 0.5, 1])`, for sliders and searches to try. The
            function is then also given `q=`: by default its own default, or else the first number. The cost must
            hold for them all.

    Warns if another file has registered this name. The later one runs.
    """
    if not isinstance(name, str) or not _NAME.fullmatch(name):
        raise DpcolorError(f"An algorithm's name is a letter and up to 39 more letters, digits, - or _. Not {name!r}.")
    if not callable(function):
        raise DpcolorError(f"{name} needs a function(graph, palette, epsilon, rng), not {type(function).__name__}.")
    if not is_finite_number(cost) or cost < 0:
        raise DpcolorError(f"The cost of {name} must be a finite number, 0 or more, not {cost!r}.")
    own = None if parameter is None else _parameter(name, function, parameter)
    file = sys._getframe(1).f_globals.get("__file__")
    earlier = ALGORITHMS[name].file if name in ALGORITHMS else None
    if file and earlier and Path(file).resolve() != Path(earlier).resolve():
        warnings.warn(f"Both {earlier} and {file} register {name}. Only the one in {file} will run.", stacklevel=2)
    others = sum(other.plugin and other.name != name for other in ALGORITHMS.values())
    add_algorithm(
        Algorithm(
            name=name,
            origin="plugin",
            summary=(inspect.getdoc(function) or "Your own algorithm.").splitlines()[0],
            caveat=f"The cost of {name} is {CLAIMED}.",
            stage=partial(_stage, name, function, own),
            spends=lambda plan: (Spend("Plugin", float(cost) * plan.epsilon, CLAIMED),),
            factor=float(cost),
            published_factor=None,
            pseudocode=(),
            line_color=_LINE_COLORS[others % len(_LINE_COLORS)],
            marker="hexagon",
            exact=False,
            plugin=True,
            parameter=own,
            file=file,
        )
    )


def load_plugin(path: Path) -> None:
    """Run a Python file that calls `register`."""
    if not path.is_file():
        raise DpcolorError(f"The plugin {path} is not a file.")
    before = dict(ALGORITHMS)
    try:
        runpy.run_path(str(path), run_name="dpcolor_plugin")
    except (Exception, SystemExit) as error:
        raise DpcolorError(f"A plugin could not be loaded: {_failure(error, str(path), None)}") from error
    if before == ALGORITHMS:
        raise DpcolorError(f"The plugin {path.name} adds no algorithm. It must call dpcolor.register.")


def _parameter(name: str, function: Function, given: Any) -> Parameter:
    try:
        keyword, listed = given
        listed = list(listed)
    except (TypeError, ValueError):
        raise DpcolorError(f'The parameter of {name} is a name and its values, like ("q", [0.1, 0.5, 1]).') from None
    if not isinstance(keyword, str) or not re.fullmatch(r"[^\W\d_]\w{0,39}", keyword) or iskeyword(keyword):
        raise DpcolorError(f"The parameter of {name} needs a name that a Python argument can have, not {keyword!r}.")
    if keyword in inspect.signature(color).parameters:
        raise DpcolorError(
            f"dpcolor.color has an argument {keyword} already. Give the parameter of {name} another name."
        )
    if not listed or not all(map(is_finite_number, listed)):
        raise DpcolorError(f"The values of {keyword} must be one or more finite numbers, not {listed!r}.")
    try:
        signature = inspect.signature(function)
        signature.bind("graph", "palette", "epsilon", "rng", **{keyword: listed[0]})
        default = getattr(signature.parameters.get(keyword), "default", None)
    except TypeError:
        raise DpcolorError(f"{name} needs a function(graph, palette, epsilon, rng, {keyword}).") from None
    except ValueError:  # A compiled function may not say what it takes.
        default = None
    kind = int if all(isinstance(value, Integral) for value in listed) else float
    values = tuple(sorted({kind(value) for value in listed}))
    return Parameter(keyword, keyword, values, default if is_finite_number(default) else listed[0])


def _stage(name: str, function: Function, parameter: Parameter | None, job: Job) -> Outcome:
    rng = np.random.default_rng(fast_keys(job.noise)[:4])
    code = getattr(inspect.unwrap(getattr(function, "func", function)), "__code__", None)
    file, line = (code.co_filename, code.co_firstlineno) if code else (None, None)
    keywords = {parameter.name: job.tuned} if parameter else {}
    try:
        returned = function(job.graph, job.palette.size, job.epsilon, rng, **keywords)
    except (Exception, SystemExit) as error:
        raise DpcolorError(f"The plugin {name} failed: {_failure(error, file, line)}") from error
    try:
        return Outcome(_checked(returned, job.graph, job.palette.size), job.palette.size, NO_TRACE)
    except ValueError as error:
        raise DpcolorError(f"The plugin {name} returned {error}{_place(file, line)}.") from None


def _checked(returned: Any, graph: Graph, palette: int) -> Colors:
    if isinstance(returned, Mapping):
        if missing := [label for label in graph.labels if label not in returned]:
            raise ValueError(f"no color for the node {missing[0]!r}")
        returned = [returned[label] for label in graph.labels]
    try:
        colors = np.asarray(returned)
    except ValueError:
        colors = np.asarray(returned, dtype=object)
    if colors.shape != (graph.n_nodes,):
        found = f"the shape {colors.shape}" if colors.ndim else type(returned).__name__
        raise ValueError(f"{found}, not one color for each of {graph.n_nodes:,} nodes")
    if colors.dtype.kind not in "biuf" or (colors != np.floor(colors.astype(float))).any():
        raise ValueError("colors that are not whole numbers")
    if len(outside := colors[(colors < 0) | (colors >= palette)]):
        raise ValueError(f"the color {outside[0]}, outside the palette of 0 to {palette - 1}")
    return colors.astype(np.int64)


def _failure(error: BaseException, file: str | None, line: int | None) -> str:
    """The error, with the last line of the user's own file that it passed through."""
    message = str(error)
    for frame in traceback.extract_tb(error.__traceback__):
        if frame.filename == file:
            line = frame.lineno
    if isinstance(error, SyntaxError) and error.filename == file:
        message, line = error.msg, error.lineno
    cause = message if isinstance(error, DpcolorError) else f"{type(error).__name__}: {message}"
    return f"{' '.join(cause.split()).rstrip(':.')}{_place(file, line)}."


def _place(file: str | None, line: int | None) -> str:
    return "" if file is None else f" ({Path(file).name}{f', line {line}' if line else ''})"
