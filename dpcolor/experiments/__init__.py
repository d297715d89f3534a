"""Repeated runs as tidy tables. They read the true edges many times over, so nothing here is private."""

from dpcolor.experiments.engine import sweep
from dpcolor.experiments.floor import defect_floor
from dpcolor.experiments.summaries import smallest_epsilon, summarize
from dpcolor.experiments.tuning import Recommendation, recommend_scale

__all__ = ["Recommendation", "defect_floor", "recommend_scale", "smallest_epsilon", "summarize", "sweep"]
