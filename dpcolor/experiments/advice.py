"""What an experiment found, in the words that the pages and the command line share."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import pandas as pd

from dpcolor.algorithms.privacy import odds
from dpcolor.algorithms.registry import ALGORITHMS, label_of
from dpcolor.algorithms.settings import Settings
from dpcolor.defaults import METRICS
from dpcolor.experiments.floor import gnp_parameters
from dpcolor.experiments.notes import listed
from dpcolor.experiments.summaries import Met, cost_text, has_epsilon, target_met
from dpcolor.experiments.tuning import CONFIDENCE, Recommendation, TypicalRun
from dpcolor.graph import Graph
from dpcolor.text import count, number


class Advice(NamedTuple):
    headline: str
    evidence: str


Naming = Callable[[str], str]
"""How an algorithm is named. The shell's standard output keeps to identifiers, because programs read it."""


def scale_advice(
    found: Recommendation, settings: Settings, metric: str, repetitions: int, named: Naming = label_of
) -> Advice:
    gain, budget = found.gain, "ε = {:g} per step" if settings.per_step else "a total ε of {:g}"
    at, name = f"At {budget.format(settings.epsilon)}", named(found.algorithm)
    evidence = (
        f"On {2 * repetitions} fresh seeds its {METRICS[metric].lower()} is {number(found.mean)} against "
        f"{number(found.crsv)} for {named('crsv')}: a gain of {number(gain.mean)} "
        f"({CONFIDENCE:.0%} interval {number(gain.low)} to {number(gain.high)})."
    )
    if not found.beats_crsv:
        headline = f"{at}, no scale of {name} clearly beats {named('crsv')}."
        return Advice(headline, f"The best was {found.scale:g}. {evidence}")
    others = ", ".join(f"{scale:g}" for scale in found.close_scales if scale != found.scale)
    close = f" The search could not tell it from {others}." if others else ""
    return Advice(f"{at}, use scale {found.scale:g} for {name}.", evidence + close)


def rival_advice(found: Recommendation, metric: str, named: Naming = label_of) -> Advice:
    total, measure = f"the same total ε of {number(found.total_epsilon)}", METRICS[metric].lower()
    better = sorted((rival for rival in found.rivals if rival.better), key=lambda rival: rival.mean)
    if not better:
        names = " nor ".join(named(rival.algorithm) for rival in found.rivals)
        return Advice("", f"At {total}, neither {names} has a clearly lower {measure} than {named(found.algorithm)}.")
    names, means = listed(named(r.algorithm) for r in better), listed(number(r.mean) for r in better)
    verb, whose = ("is", "its") if len(better) == 1 else ("are", "their")
    return Advice(
        f"{names} {verb} simply better here.",
        f"At {total}, and with no scale to tune, {whose} {measure} is {means} "
        f"against {number(found.mean)} for {named(found.algorithm)}.",
    )


def rivals_table(each: Sequence[Recommendation], metric: str, named: Naming = label_of) -> pd.DataFrame:
    """The tuned algorithms and their rivals, which all spend the same total."""
    rows = [(f"{named(found.algorithm)}, scale {found.scale:g}", found.mean) for found in each]
    rows += [(named(rival.algorithm), rival.mean) for rival in each[0].rivals]
    columns = [f"At total ε = {number(each[0].total_epsilon)}", METRICS[metric]]
    return pd.DataFrame([(name, number(mean)) for name, mean in rows], columns=columns)


def typical_text(typical: TypicalRun) -> str:
    seed, flagging, runs = typical
    if not flagging:
        return f"None of {runs} runs with these settings flagged a node. Seed {seed} gives a typical one."
    if flagging == runs:
        return f"All {runs} runs with these settings flagged some node. Seed {seed} gives a typical one."
    return (
        f"Of {runs} runs with these settings, {runs - flagging} flagged no node. "
        f"Seed {seed} gives a run that is typical of the rest."
    )


def floor_note(graph: Graph, runs: pd.DataFrame) -> str:
    """What the shaded floor says, and why a line of these runs may still be under it."""
    gnp = gnp_parameters(graph)
    assert gnp
    n, p = gnp
    note = (
        f"Averaged over all G({n}, {p:g}) graphs, no algorithm with the same number of colors and the same total "
        "ε gets its average defect into the shaded region. The lines are runs on one such graph, with "
        f"{count(graph.n_edges, 'edge')} where {number(p * math.comb(n, 2))} are expected, "
        "so chance can put a line inside."
    )
    unproved = list(map(label_of, runs.algorithm[runs.total_epsilon == math.inf].unique()))
    return f"{note} It does not bind what is not proved private: {listed(unproved)}." if unproved else note


def met_text(met: Met) -> str:
    values = listed(f"{epsilon:g}" for epsilon in met.elsewhere) if met.elsewhere else ""
    if met.from_here_on is None:
        return f"only at ε = {values}, and not at the largest ε" if values else "at none of these ε"
    return f"from ε = {met.from_here_on:g} on" + f", and at ε = {values}" * bool(values)


def target_table(runs: pd.DataFrame, target: int, share: float) -> pd.DataFrame:
    """Each algorithm's smallest ε that meets the target, with its total and what it means."""
    rows = []
    for name, met in target_met(runs, target, share).items():
        own, where = runs[runs.algorithm == name], f"The target is met {met_text(met)}."
        epsilon = min(met.elsewhere, default=met.from_here_on)
        if not has_epsilon(own):
            rows.append((name, "none", cost_text(own), "It is not private at any ε."))
        elif epsilon is None:
            rows.append((name, "none", "", where))
        else:
            there = own[own.epsilon == epsilon]
            meaning = ALGORITHMS[name].caveat if ALGORITHMS[name].plugin else odds(there.total_epsilon.max())
            rows.append((name, f"{epsilon:g}", cost_text(there), f"{where} {meaning}" if met.elsewhere else meaning))
    return pd.DataFrame(rows, columns=["Algorithm", "Smallest ε", "Total", "Meaning"])
