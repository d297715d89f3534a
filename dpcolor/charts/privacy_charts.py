"""Charts of what ε promises, and of what audits find."""

import math
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np

from dpcolor.algorithms.privacy import CLAIMED, PrivacyStatement, belief_bound
from dpcolor.algorithms.registry import ALGORITHMS, find_algorithm, label_of
from dpcolor.algorithms.run import statement_of
from dpcolor.algorithms.settings import Settings, one_budget
from dpcolor.audit.exact import edge_law, privacy_losses
from dpcolor.audit.laws import Floats
from dpcolor.audit.pairs import neighboring_graphs, node_numbers
from dpcolor.audit.scoring import AttackResult
from dpcolor.audit.subjects import claim_of, find_subject, with_threshold
from dpcolor.charts.caption import Caption, Captioned, caption
from dpcolor.charts.chart import GRAY, Chart, Panel, Series
from dpcolor.graph import Graph
from dpcolor.hues import CONFLICT, HUES
from dpcolor.text import at_most, count

_BLUE, _ORANGE, _GREEN = "#2B8CD6", HUES[1], HUES[2]
ANY_GRAPH = "any graph"

Edge = tuple[Hashable, Hashable]


def factor_text(loss: float) -> str:
    """e to the `loss`, rounded up, with enough digits to tell it from 1."""
    return at_most(math.exp(loss)) if loss > 0.1 else f"{1 + float(at_most(math.expm1(loss), 2)):.12g}"


def one_edge_figure(
    algorithm: str, graph: Graph, edge: Edge, *, palette: int, threshold: float, **budget: Any
) -> Captioned:
    settings = with_threshold(_budget_settings(algorithm, palette=palette, **budget), graph.n_nodes, threshold)
    outcomes, (without, with_edge) = edge_law(algorithm, settings, graph, *node_numbers(graph, edge))
    pair = _pair(edge)
    if find_subject(algorithm).of_reports:
        title, texts = f"The report on {pair}", ["“No edge”", "“Edge”"]
    else:
        title = f"Every coloring, as the colors of {', '.join(graph.names[:-1])} and {graph.names[-1]}"
        texts = ["".join(map(str, colors)) for colors in outcomes]
    chart = _one_edge_chart(title, texts, without, with_edge, statement_of(settings).epsilon, pair)
    return Captioned(chart, _secret_caption("What one edge changes", graph, edge, settings, threshold))


def attack_figure(
    attack: AttackResult,
    algorithm: str,
    graph: Graph,
    edge: Edge,
    *,
    palette: int,
    threshold: float,
    rounds: int,
    parameter: float | None = None,
    **budget: Any,
) -> Captioned:
    settings = _budget_settings(algorithm, palette=palette, **budget).with_tuned(parameter)
    about = _secret_caption("Guess the edge", graph, edge, settings, threshold, f"{rounds:,} rounds")
    return Captioned(_attack_chart(attack, statement_of(settings)), about)


def budget_figure(**budget: Any) -> Captioned:
    every = [_budget_settings(name, **budget) for name in ALGORITHMS]
    statements = {label_of(settings.algorithm): statement_of(settings) for settings in every}
    chart = _budget_chart({label: statement for label, statement in statements.items() if statement.private})
    return Captioned(chart, caption("Proved cost of each stage", ANY_GRAPH, None, *_budget_phrases(every[0])))


def composition_figure(algorithm: str, releases: int, **budget: Any) -> Captioned:
    settings = _budget_settings(algorithm, **budget)
    phrases = algorithm, *_budget_phrases(settings), count(releases, "coloring")
    chart = _composition_chart(statement_of(settings).epsilon, releases)
    return Captioned(chart, caption("How releases add up", ANY_GRAPH, None, *phrases))


def _pair(edge: Edge) -> str:
    return "–".join(map(str, edge))


def _secret_caption(
    measure: str, graph: Graph, edge: Edge, settings: Settings, threshold: float, *more: str
) -> Caption:
    algorithm, (known, _) = find_algorithm(settings.algorithm), neighboring_graphs(graph, *node_numbers(graph, edge))
    return caption(
        measure,
        f"{graph.n_nodes} nodes, secret {_pair(edge)}",
        None,
        algorithm.name,
        f"ε = {settings.epsilon:g} per step" * settings.per_step,
        f"total ε = {statement_of(settings).total_text}" if algorithm.private or algorithm.plugin else "not private",
        f"public palette {settings.palette}",
        f"threshold {threshold}" * algorithm.uses_threshold,
        *(f"{name} = {value:g}" for name, value in settings.parameters),
        f"known edges {', '.join(_pair((graph.names[u], graph.names[v])) for u, v in known.edges) or 'none'}",
        *more,
    )


def _budget_settings(
    algorithm: str,
    *,
    epsilon: float | None = None,
    step_epsilon: float | None = None,
    palette: int | None = None,
    order: str = "label",
) -> Settings:
    return Settings(find_subject(algorithm).algorithm, *one_budget(epsilon, step_epsilon), palette=palette, order=order)


def _budget_phrases(settings: Settings) -> tuple[str, str]:
    budget = f"ε = {settings.epsilon:g} per step" if settings.per_step else f"total ε = {settings.epsilon:g}"
    return budget, f"public palette {settings.palette}" if settings.palette else ""


def _one_edge_chart(
    title: str, outcomes: list[str], without: Floats, with_edge: Floats, epsilon: float, pair: str
) -> Chart:
    places = np.arange(len(outcomes))
    ends = (-0.5, len(places) - 0.5)
    ticks = {float(i): text for i, text in enumerate(outcomes)}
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
                title,
                "With ÷ without",
                ratios,
                x_ticks=ticks,
                y_ticks=marks,
                x_range=ends,
                y_range=(-reach, reach),
            ),
        ]
    )


def _attack_chart(result: AttackResult, statement: PrivacyStatement) -> Chart:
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


def _budget_chart(statements: Mapping[str, PrivacyStatement]) -> Chart:
    stages = dict.fromkeys(item.stage for statement in statements.values() for item in statement.items if item.epsilon)
    places = np.arange(len(statements))

    def spent(stage: str) -> list[float]:
        return [sum(item.epsilon for item in s.items if item.stage == stage) for s in statements.values()]

    bars = [
        Series(stage, places, spent(stage), HUES[i % len(HUES)], "bars", labeled=True) for i, stage in enumerate(stages)
    ]
    ticks = {float(i): name for i, name in enumerate(statements)}
    return Chart([Panel("", "", "ε spent", bars, x_ticks=ticks)], stacked=True)


def _composition_chart(epsilon: float, releases: int) -> Chart:
    counts = np.arange(releases + 1)
    beliefs = [100 * belief_bound(epsilon * k) for k in counts]
    line = Series("Highest belief", counts, beliefs, _BLUE, marker="circle")
    title = "For one who knows all other edges"
    ticks = {float(k): str(k) for k in counts[:: 1 if releases <= 10 else 5]}
    return Chart(
        [
            Panel(
                title, "Colorings released", "From 50%, at most this sure (%)", [line], x_ticks=ticks, y_range=(48, 102)
            )
        ]
    )
