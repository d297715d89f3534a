"""The paper's empirical claims, each judged from the runs at every ε.

A claim is a paired difference that should be below zero, or near it. Its interval is taken over
the repetitions, for the mean of the family's graphs and for each graph alone.
"""

from collections.abc import Callable
from dataclasses import dataclass

import pandas as pd

from dpcolor.experiments.summaries import Interval, mean_interval
from dpcolor.text import number

HOLDS, FAILS, UNCLEAR = "holds", "fails", "cannot be told apart"
SHORT_VERDICTS = {HOLDS: "✓ holds", FAILS: "✗ fails", UNCLEAR: "? unclear"}
CONFIDENCE = 0.99

Lookup = Callable[[str, float], pd.DataFrame]
"""An algorithm's values at one ε: a row for each repetition and a column for each graph."""
Difference = Callable[[Lookup, float, list[float]], pd.DataFrame | None]


@dataclass(frozen=True)
class Claim:
    family: str
    metric: str
    text: str
    difference: Difference
    margin: float | None = None
    """For a claim of similarity, how far from zero the relative difference may be."""
    applies_to: Callable[[str], bool] = lambda graph: True


def _below(first: str, second: str) -> Difference:
    return lambda values, epsilon, swept: values(first, epsilon) - values(second, epsilon)


def _relative(values: pd.DataFrame, reference: pd.DataFrame) -> pd.DataFrame:
    return (values - reference) / reference.mean()


def _control_against_crsv(values: Lookup, epsilon: float, swept: list[float]) -> pd.DataFrame:
    return _relative(values("control", epsilon), values("crsv", epsilon))


def _control_against_first(values: Lookup, epsilon: float, swept: list[float]) -> pd.DataFrame | None:
    return _relative(values("control", epsilon), values("control", swept[0])) if epsilon > swept[0] else None


def _gap_to_greedy_shrinks(values: Lookup, epsilon: float, swept: list[float]) -> pd.DataFrame | None:
    if epsilon == swept[0]:
        return None
    now, before = (values("unctr", e) - values("greedy", e) for e in (epsilon, swept[swept.index(epsilon) - 1]))
    return now - before


def _beats(family: str, metric: str, first: str, second: str) -> Claim:
    measure = "average" if metric == _AVERAGE else "maximum"
    return Claim(family, metric, f"{first} has a lower {measure} defect than {second}", _below(first, second))


def _unctr_wins(family: str) -> list[Claim]:
    return [_beats(family, m, "unctr", other) for m in (_AVERAGE, _MAXIMUM) for other in ("crsv", "control")]


_AVERAGE, _MAXIMUM = "average_defect", "max_defect"
CLAIMS = (
    *_unctr_wins("snap"),
    _beats("snap", _AVERAGE, "greedy", "unctr"),
    Claim("snap", _AVERAGE, "unctr's average defect nears greedy's as ε doubles", _gap_to_greedy_shrinks),
    Claim("snap", _AVERAGE, "control's average defect is like crsv's (within 10%)", _control_against_crsv, 0.1),
    Claim("snap", _AVERAGE, "ε barely moves control's average defect (within 10%)", _control_against_first, 0.1),
    Claim(
        "snap",
        _MAXIMUM,
        "control has a lower maximum defect than crsv, ca-grqc aside",
        _below("control", "crsv"),
        applies_to=lambda graph: graph != "ca-grqc",
    ),
    Claim(
        "snap",
        _MAXIMUM,
        "On ca-grqc, control has a higher maximum defect than crsv",
        _below("crsv", "control"),
        applies_to=lambda graph: graph == "ca-grqc",
    ),
    *_unctr_wins("gnp"),
    _beats("gnp", _AVERAGE, "control", "crsv"),
    _beats("gnp", _MAXIMUM, "control", "crsv"),
    *_unctr_wins("ba"),
    Claim("ba", _AVERAGE, "control's average defect is almost crsv's (within 5%)", _control_against_crsv, 0.05),
    _beats("ba", _MAXIMUM, "control", "crsv"),
)


def judge_claims(runs: pd.DataFrame) -> pd.DataFrame:
    """One row for each claim and ε that the runs cover. `runs` needs a `family` column."""
    return pd.DataFrame([row for claim in CLAIMS for row in _judge(claim, runs)])


def _judge(claim: Claim, runs: pd.DataFrame) -> list[dict[str, object]]:
    graphs = [graph for graph in runs.graph[runs.family == claim.family].unique() if claim.applies_to(graph)]
    if not graphs:
        return []
    wide = (
        runs[runs.graph.isin(graphs)]
        .pivot(index="repetition", columns=["algorithm", "epsilon", "graph"], values=claim.metric)
        .sort_index(axis="columns")
    )
    swept, rows = sorted(runs.epsilon.unique().tolist()), []
    for epsilon in swept:
        differences = claim.difference(lambda algorithm, at: wide[algorithm, at], epsilon, swept)
        if differences is None:
            continue
        pooled = mean_interval(differences.mean(axis="columns"), CONFIDENCE)
        each_confidence = 1 - (1 - CONFIDENCE) / len(graphs)
        each = {g: _verdict(mean_interval(differences[g], each_confidence), claim.margin) for g in graphs}
        against = [graph for graph in graphs if each[graph] == FAILS]
        rows.append(
            {
                "family": claim.family,
                "claim": claim.text,
                "epsilon": epsilon,
                "verdict": FAILS if against else _verdict(pooled, claim.margin),
                "difference": pooled.mean,
                "low": pooled.low,
                "high": pooled.high,
                "evidence": _evidence(pooled, claim, list(each.values()).count(HOLDS), len(graphs), against),
            }
        )
    return rows


def _verdict(interval: Interval, margin: float | None) -> str:
    if margin is None:
        return HOLDS if interval.high < 0 else FAILS if interval.low > 0 else UNCLEAR
    if -margin <= interval.low and interval.high <= margin:
        return HOLDS
    return FAILS if interval.low > margin or interval.high < -margin else UNCLEAR


def _evidence(pooled: Interval, claim: Claim, clear: int, graphs: int, against: list[str]) -> str:
    show = number if claim.margin is None else "{:.1%}".format
    text = f"Mean difference {show(pooled.mean)} ({show(pooled.low)} to {show(pooled.high)})"
    text += f"; clear on {clear} of {graphs} graphs"
    return text + (f"; contradicted on {', '.join(against)}." if against else ".")


def verdict_grid(verdicts: pd.DataFrame) -> pd.DataFrame:
    """A row for each claim and a column for each ε."""
    spelled = verdicts.assign(verdict=verdicts.verdict.map(SHORT_VERDICTS))
    grid = spelled.pivot_table("verdict", ["family", "claim"], "epsilon", aggfunc="first", sort=False)
    return grid.sort_index(axis="columns").fillna("").rename(columns=lambda e: f"ε = {e:g}").reset_index()
