"""Charts of what ε promises, and of what audits find."""

import math
from collections.abc import Mapping

import numpy as np

from dpcolor.algorithms.privacy import PrivacyStatement, belief_bound
from dpcolor.audit.attack import AttackResult
from dpcolor.audit.exact import privacy_losses
from dpcolor.audit.laws import Floats
from dpcolor.charts.chart import GRAY, Chart, Panel, Series
from dpcolor.hues import CONFLICT, HUES
from dpcolor.text import number

_BLUE, _ORANGE, _GREEN = "#2B8CD6", HUES[1], HUES[2]


def one_edge_chart(colorings: list[str], without: Floats, with_edge: Floats, epsilon: float) -> Chart:
    places = np.arange(len(colorings))
    ticks = {float(i): text for i, text in enumerate(colorings)}
    bars = [
        Series("Without the edge", places, without, _BLUE, "bars"),
        Series("With the edge", places, with_edge, _ORANGE, "bars", dashed=True),
    ]
    losses, allowed = privacy_losses(without, with_edge), epsilon if math.isfinite(epsilon) else 0.0
    finite = np.isfinite(losses)
    # The axis holds still up to ε = 2, so that the band is seen to tighten.
    reach = 1.15 * max(2.0, allowed, float(np.abs(losses[finite]).max(initial=0)))
    ratios = [Series("Their ratio", places[finite], losses[finite], _GREEN, "points")]
    if not finite.all():
        edge = np.sign(losses[~finite]) * reach * 0.93
        ratios.append(Series("Impossible on one graph", places[~finite], edge, CONFLICT, "points", marker="x"))
    marks = {0.0: "1"}
    if allowed:
        ends = [-0.5, len(places) - 0.5]
        ratios.insert(0, Series("Allowed by ε", ends, [allowed] * 2, _GREEN, "band", lower=[-allowed] * 2))
        factor = number(math.exp(min(allowed, 700)))
        marks = {allowed: f"×{factor}", -allowed: f"÷{factor}"} | (marks if allowed > reach / 5 else {})
    return Chart(
        [
            Panel("", "", "Chance", bars, x_ticks=dict.fromkeys(ticks, "")),
            Panel(
                "",
                "Every coloring",
                "With ÷ without",
                ratios,
                x_ticks=ticks,
                y_ticks=marks,
                y_range=(-reach, reach),
            ),
        ]
    )


def attack_chart(result: AttackResult, epsilon: float) -> Chart:
    series = []
    if math.isfinite(epsilon):
        corner = 1 - belief_bound(epsilon)
        upper, lower = (
            [0, 1 - corner, 1 - corner**2 / (1 - corner), 1],
            [0, corner**2 / (1 - corner), corner, 1],
        )
        series.append(Series("Allowed by ε", [0, corner, 1 - corner, 1], upper, _GREEN, "band", lower=lower))
    series.append(Series("Coin flips", [0, 1], [0, 1], GRAY, dashed=True))
    series.append(Series("Attacker", result.curve[:, 0], result.curve[:, 1], CONFLICT, marker="circle"))
    return Chart([Panel("", "False alarms: “edge” when there is none", "Hits", series, y_range=(-0.03, 1.05))])


def budget_chart(statements: Mapping[str, PrivacyStatement]) -> Chart:
    stages = dict.fromkeys(item.stage for statement in statements.values() for item in statement.items if item.epsilon)
    places = np.arange(len(statements))

    def spent(stage: str) -> list[float]:
        return [sum(item.epsilon for item in s.items if item.stage == stage) for s in statements.values()]

    bars = [
        Series(stage, places, spent(stage), HUES[i % len(HUES)], "bars", labeled=True) for i, stage in enumerate(stages)
    ]
    ticks = {float(i): name for i, name in enumerate(statements)}
    return Chart([Panel("", "", "ε spent", bars, x_ticks=ticks)], stacked=True)


def composition_chart(epsilon: float, releases: int) -> Chart:
    counts = np.arange(releases + 1)
    beliefs = [100 * belief_bound(epsilon * count) for count in counts]
    line = Series("Highest belief", counts, beliefs, _BLUE, marker="circle")
    return Chart([Panel("", "Colorings released", "Most sure of an edge (%)", [line], y_range=(48, 102))])
