"""Differentially private graph coloring. The names here are the public interface."""

from dpcolor import starting as _starting  # noqa: F401

# isort: split
from dpcolor.algorithms.measures import defects, degeneracy
from dpcolor.algorithms.plugins import register
from dpcolor.algorithms.privacy import PrivacyStatement
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import Run, color
from dpcolor.errors import DpcolorError, LimitError, PrivacyWarning, ReadError
from dpcolor.graph import Graph
from dpcolor.release import Release, private_release
from dpcolor.report import ReadReport
from dpcolor.sources.catalog import load_graph
from dpcolor.sources.generators import generate
from dpcolor.sources.reading.reader import read_graph
from dpcolor.sources.writers import write_colored_graph
from dpcolor.viewer.notebook import show
from dpcolor.viewer.still import draw

__version__ = "0.3.0"

__all__ = [
    "ALGORITHMS",
    "DpcolorError",
    "Graph",
    "LimitError",
    "PrivacyStatement",
    "PrivacyWarning",
    "ReadError",
    "ReadReport",
    "Release",
    "Run",
    "color",
    "defects",
    "degeneracy",
    "draw",
    "generate",
    "load_graph",
    "private_release",
    "read_graph",
    "register",
    "show",
    "write_colored_graph",
]
