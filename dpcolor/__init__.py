"""Differentially private graph coloring. The names here are the public interface."""

from dpcolor.algorithms.measures import defects, degeneracy
from dpcolor.algorithms.privacy import PrivacyStatement
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import Run, color
from dpcolor.errors import DpcolorError, LimitError, PrivacyWarning, ReadError
from dpcolor.graph import Graph

__version__ = "0.1.0"

__all__ = [
    "ALGORITHMS",
    "DpcolorError",
    "Graph",
    "LimitError",
    "PrivacyStatement",
    "PrivacyWarning",
    "ReadError",
    "Run",
    "color",
    "defects",
    "degeneracy",
]
