"""Charts of what ε promises, and of what audits find."""

import math
from collections.abc import Mapping

import numpy as np

from dpcolor.algorithms.privacy import CLAIMED, PrivacyStatement, belief_bound
from dpcolor.audit.attack import AttackResult
from dpcolor.audit.exact import privacy_losses
from dpcolor.audit.laws import Floats
from dpcolor.audit.subjects import claim_of
from dpcolor.charts.chart import GRAY, Chart, Panel, Series
from dpcolor.hues import CONFLICT, HUES
from dpcolor.text import number

_BLUE, _ORANGE, _GREEN = "#2B8CD6", HUES[1], HUES[2]


def factor_text(loss: float) -> str:
    """e to the `loss`, with enough digits to tell it from 1."""
    return number(math.exp(loss)) if loss > 0.1 else f"{1 + float(f'{math.expm1(loss):.2g}'):.12g}"


def one_edge_chart(colorings: list[str], without: Floats, with_edge: Floats, epsilon: float, pair: str) -> Chart:
    places = np.arange(len(colorings))
    ends = (-0.5, len(places) - 0.5)
    ticks = {float(i): text for i, text in enumerate(colorings)}
    bars = [
        Series(f"Without {pair}", places, without, _BLUE, "bars"),
        Series(f"With {pair}", places, with_edge, _ORANGE, "bars", dashed=True),
    ]
    losses, allowed = privacy_losses(without, with_edge), epsilon if math.isfinite(epsilon) else 0.0
    one_sided = np.isinf(losses)
    finite = ~one_sided & (without > 0)  # A coloring that neither graph can give has no ratio.
    # The axis holds still up to ε = 2, so that the band is seen to tighten.
    reach = 1.15 * max(2.0, allowed, float(np.abs(losses[finite]).max(initial=0)))
    ratios = [Series("Their ratio", places[finite], losses[finite], _GREEN, "points")] if finite.any() else []
    marks = {0.0: "1"}
    if one_sided.any():
        top = 0.93 * reach
        marks |= {top: "∞", -top: "0"}
        edge = np.sign(losses[one_sided]) * top
        ratios.append(Series("Impossible on one graph", places[one_sided], edge, CONFLICT, "points", marker="x"))
    if allowed:
        ratios.insert(0, Series("Allowed by ε", ends, [allowed] * 2, _GREEN, "band", lower=[-allowed] * 2))
        factor = factor_text(allowed)
        marks = {allowed: f"×{factor}", -allowed: f"÷{factor}"} | (marks if allowed > reach / 5 else {})
        if allowed < reach / 12:  # Two labels would overlap.
            marks = {allowed: f"×{factor}"}
    return Chart(
        [
            Panel("", "", "Chance", bars, x_ticks=dict.fromkeys(ticks, ""), x_range=ends),
            Panel(
                "",
                "Every coloring, as the colors of A, B, C and D",
                "With ÷ without",
                ratios,
                x_ticks=ticks,
                y_ticks=marks,
                x_range=ends,
                y_range=(-reach, reach),
            ),
        ]
    )


def attack_chart(result: AttackResult, statement: PrivacyStatement) -> Chart:
    series, epsilon = [], claim_of(statement)
    if math.isfinite(epsilon):
        corner = 1 - belief_bound(epsilon)
        upper, lower = (
            [0, 1 - corner, 1 - corner**2 / (1 - corner), 1],
            [0, corner**2 / (1 - corner), corner, 1],
        )
        name = "Allowed by ε" if statement.private else f"Allowed by ε ({CLAIMED})"
        series.append(Series(name, [0, corner, 1 - corner, 1], upper, _GREEN, "band", lower=lower))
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
    title = "For one who knows all other edges"
    ticks = {float(count): str(count) for count in counts[:: 1 if releases <= 10 else 5]}
    return Chart(
        [
            Panel(
                title, "Colorings released", "From 50%, at most this sure (%)", [line], x_ticks=ticks, y_range=(48, 102)
            )
        ]
    )
