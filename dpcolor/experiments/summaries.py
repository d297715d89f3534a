"""Means, spreads and intervals over the engine's tables."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from dpcolor.algorithms.parameter import THRESHOLD_SCALE, Parameter
from dpcolor.algorithms.privacy import CLAIMED
from dpcolor.defaults import METRICS
from dpcolor.errors import DpcolorError
from dpcolor.sources.writers import csv_text
from dpcolor.text import at_most

_SETTING = ["graph", "algorithm", "budget", "epsilon", "threshold_scale", "order", "public_palette"]
_MEANS = ("palette", "total_epsilon", "max_earlier_defect", "flagged_share")
_REMARKS = ("claimed_epsilon", "cost_note", "note", "parameter")
_OTHER_COLUMNS = ("repetition", "repetitions", "seed", *METRICS, *(f"{metric}_sd" for metric in METRICS))


@dataclass(frozen=True)
class Interval:
    mean: float
    low: float
    high: float


def mean_interval(samples: ArrayLike, confidence: float) -> Interval:
    """Student's two-sided interval for the mean of independent samples."""
    from scipy.special import stdtrit

    values = np.asarray(samples, dtype=float)
    n, mean = len(values), float(values.mean())
    margin = float(stdtrit(n - 1, (1 + confidence) / 2) * values.std(ddof=1) / np.sqrt(n)) if n > 1 else np.inf
    return Interval(mean, mean - margin, mean + margin)


def metric_label(metric: str) -> str:
    if metric not in METRICS:
        raise DpcolorError(f"Unknown metric {metric!r}. Choose from {', '.join(METRICS)}.")
    return METRICS[metric]


def column_of(parameter: Parameter) -> str:
    """The column that holds its values. It has the parameter's name, unless the tables need that for another."""
    taken = parameter.name in (*_SETTING, *_MEANS, *_REMARKS, *_OTHER_COLUMNS) and parameter != THRESHOLD_SCALE
    return f"own {parameter.name}" if taken else parameter.name


def parameter_columns(runs: pd.DataFrame) -> list[str]:
    """Those of the plugins in these runs."""
    return runs["parameter"].dropna().unique().tolist() if "parameter" in runs else []


def over_random(runs: pd.DataFrame, metric: str) -> pd.Series:
    """Each run's defect over the mean of `crsv` on its graph. Where that is 0, a run with no conflict gets 1."""
    random = runs.graph.map(runs[runs.algorithm == "crsv"].groupby("graph")[metric].mean())
    return (runs[metric] + (random == 0)) / (random + (random == 0))


def summarize(runs: pd.DataFrame) -> pd.DataFrame:
    """One row a setting, with the mean and standard deviation of each defect."""
    return (
        runs.groupby(_SETTING + parameter_columns(runs), sort=False, dropna=False)
        .agg(
            repetitions=("seed", "size"),
            **{metric: (metric, "mean") for metric in METRICS},
            **{f"{metric}_sd": (metric, "std") for metric in METRICS},
            **{column: (column, "mean") for column in _MEANS},
            **{column: (column, "first") for column in _REMARKS if column in runs},
        )
        .reset_index()
    )


def cost_text(rows: pd.DataFrame) -> str:
    """The total ε of one algorithm's runs or summary: a number, a range, or why there is none."""
    totals, note = rows.total_epsilon, ""
    if _is_claimed(rows):
        totals, note = rows.claimed_epsilon, f" ({CLAIMED})"
    if totals.max() == math.inf:
        return "not private"
    return " to ".join(dict.fromkeys(map(at_most, (totals.min(), totals.max())))) + note


def has_epsilon(rows: pd.DataFrame) -> bool:
    """Whether one algorithm's runs have a total ε at all, proved or claimed."""
    return "total_epsilon" not in rows or _is_claimed(rows) or bool(np.isfinite(rows.total_epsilon).all())


def _is_claimed(rows: pd.DataFrame) -> bool:
    return "claimed_epsilon" in rows and bool(rows.claimed_epsilon.notna().any())


def smallest_epsilon(runs: pd.DataFrame, target: int, share: float = 0.9) -> dict[str, float | None]:
    """For each algorithm, the smallest swept ε from which on `share` of runs have no defect above `target`.

    Every larger ε must pass too: `control` can get worse as ε grows. None if the largest fails,
    and for runs that are not private, such as `greedy`'s, which have no ε to make small.
    """
    return {
        name: met.from_here_on if has_epsilon(runs[runs.algorithm == name]) else None
        for name, met in target_met(runs, target, share).items()
    }


class Met(NamedTuple):
    """Where among the swept ε a target is met."""

    from_here_on: float | None
    elsewhere: list[float]
    """The values at which it is met although a larger one misses it."""


def target_met(runs: pd.DataFrame, target: int, share: float) -> dict[str, Met]:
    shares, answers = (runs.max_defect <= target).groupby([runs.algorithm, runs.epsilon]).mean(), {}
    for name in runs.algorithm.unique():
        met = shares[name] >= share
        lasting = met[::-1].cummin()[::-1]
        answers[name] = Met(min(met.index[lasting].tolist(), default=None), met.index[met & ~lasting].tolist())
    return answers


def table_csv(table: pd.DataFrame) -> str:
    return csv_text(list(table.columns), table.astype(object).where(table.notna(), None).to_numpy().tolist())


def table_markdown(table: pd.DataFrame) -> str:
    rows = [list(table.columns), ["---"] * len(table.columns), *table.to_numpy().tolist()]
    return "".join("| " + " | ".join(str(cell).replace("|", "\\|") for cell in row) + " |\n" for row in rows)
