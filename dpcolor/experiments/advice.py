"""What an experiment found, in the words that the pages and the command line share."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import pandas as pd

from dpcolor.algorithms.privacy import CLAIMED, odds
from dpcolor.algorithms.registry import ALGORITHMS, built_in_name, label_of
from dpcolor.algorithms.settings import Settings
from dpcolor.defaults import METRICS
from dpcolor.experiments.floor import gnp_parameters
from dpcolor.experiments.notes import listed, parameter_noun, value_text
from dpcolor.experiments.summaries import Met, cost_text, has_epsilon, target_met
from dpcolor.experiments.tuning import CONFIDENCE, Recommendation, TypicalRun, ratios_by_scale, topk_ratios
from dpcolor.graph import Graph
from dpcolor.text import at_most, count, number


class Advice(NamedTuple):
    headline: str
    evidence: str


Naming = Callable[[str], str]
"""How an algorithm is named. The shell's standard output keeps to identifiers, because programs read it."""


def scale_advice(
    found: Recommendation, settings: Settings, metric: str, repetitions: int, named: Naming = label_of, on: str = ""
) -> Advice:
    """`on` names what was tuned on, if that stands in for the graph that the reader cares about."""
    budget = "ε = {:g} per step" if settings.per_step else "a total ε of {:g}"
    at, name, random = f"At {budget.format(settings.epsilon)}", named(found.algorithm), named("crsv")
    gain, value = found.gain, value_text(found.algorithm, found.scale)
    opening, interval = f"On {2 * repetitions} fresh seeds its {METRICS[metric].lower()}", f"{CONFIDENCE:.0%} interval"
    if found.worst_ratio is None:
        headline = f"{at}, use {value} for {name}."
        evidence = [
            f"{opening} is {number(found.mean)} against {number(found.crsv)} for {random}: a gain of "
            f"{number(gain.mean)} ({interval} {number(gain.low)} to {number(gain.high)})."
        ]
    else:
        headline = f"{at}, use {value} for {name} if the graphs must share one."
        evidence = [
            f"{opening} averages {_times(found.mean)} that of {random} ({interval} {1 - gain.high:.2f} to "
            f"{1 - gain.low:.2f}). It does worst on {found.worst_graph}, at {_times(found.worst_ratio)}."
        ]
    if not found.beats_crsv:
        headline = f"{at}, no {parameter_noun(found.algorithm)} of {name} clearly beats {random}."
        evidence.insert(0, f"The best was {found.scale:g}.")
    elif others := ", ".join(f"{scale:g}" for scale in found.close_scales if scale != found.scale):
        evidence.append(f"The search could not tell it from {others}.")
    if on:
        evidence.append(f"This was measured on {on}, and may not carry over to another graph.")
    return Advice(headline, " ".join(evidence))


def _times(ratio: float) -> str:
    return f"{ratio:.2f}×" if ratio >= 0.1 else f"{ratio:.2g}×"


def _mean_text(found: Recommendation, mean: float) -> str:
    return number(mean) if found.worst_graph is None else _times(mean)


def _total_text(found: Recommendation) -> str:
    return at_most(found.total_epsilon) + f" ({CLAIMED})" * ALGORITHMS[found.algorithm].plugin


def outside_the_guarantee(algorithm: str, named: Naming = label_of) -> str:
    return (
        f"The best {parameter_noun(algorithm)} for a private graph depends on its edges, so using it is outside the "
        f"guarantee. Tune on similar public graphs, or use {named(built_in_name('topk'))}, which sets its own "
        "threshold at no extra cost."
    )


def topk_advice(found: Recommendation, named: Naming = label_of) -> str:
    assert found.topk
    verdict = "better" if found.topk.better else "worse" if found.topk.lead.high < 0 else "about as well"
    means = f"{_mean_text(found, found.topk.mean)} against {_mean_text(found, found.mean)}"
    return f"With the same total ε and no tuning, {named(found.topk.algorithm)} does {verdict}: {means}."


def rival_advice(found: Recommendation, metric: str, named: Naming = label_of) -> Advice:
    total, measure = f"the same total ε of {_total_text(found)}", METRICS[metric].lower()
    better = sorted((rival for rival in found.rivals if rival.better), key=lambda rival: rival.mean)
    if not better:
        names = " nor ".join(named(rival.algorithm) for rival in found.rivals)
        return Advice("", f"At {total}, neither {names} has a clearly lower {measure} than {named(found.algorithm)}.")
    names, means = listed(named(r.algorithm) for r in better), listed(_mean_text(found, r.mean) for r in better)
    verb, whose = ("is", "its") if len(better) == 1 else ("are", "their")
    return Advice(
        f"{names} {verb} simply better here.",
        f"At {total}, and with no scale to tune, {whose} {measure} is {means} "
        f"against {_mean_text(found, found.mean)} for {named(found.algorithm)}.",
    )


def rivals_table(each: Sequence[Recommendation], metric: str, named: Naming = label_of) -> pd.DataFrame:
    """The tuned algorithms and their rivals, which all spend the same total."""
    first = each[0]
    rows = [(f"{named(found.algorithm)}, {value_text(found.algorithm, found.scale)}", found.mean) for found in each]
    rows += [(named(rival.algorithm), rival.mean) for rival in (first.topk, *first.rivals) if rival]
    columns = [f"At total ε = {_total_text(first)}", METRICS[metric] if first.worst_graph is None else "Over Random"]
    return pd.DataFrame([(name, _mean_text(first, mean)) for name, mean in rows], columns=columns)


def graphs_table(runs: pd.DataFrame, found: Recommendation, metric: str) -> pd.DataFrame:
    """What the search saw on each graph, as multiples of Random's defect."""
    ratios, noun = ratios_by_scale(runs, found.algorithm, metric), parameter_noun(found.algorithm)
    columns = {
        f"its best {noun}": ratios.idxmin(axis="columns").map("{:g}".format),
        "at its best": ratios.min(axis="columns").map(_times),
        f"at {value_text(found.algorithm, found.scale)}": ratios[found.scale].map(_times),
        built_in_name("topk"): topk_ratios(runs, metric).map(_times),
    }
    return pd.DataFrame(columns, ratios.index).reset_index()


def typical_text(typical: TypicalRun) -> str:
    seed, flagging, runs, gain, mean_gain = typical
    if flagging == 0:
        return f"None of {runs} runs with these settings flagged a node. Seed {seed} gives a typical one."
    idle = f"{runs - flagging} flagged no node, and " if flagging and flagging < runs else ""
    return (
        f"Of {runs} runs with these settings, {idle}the mean gain over Random is {number(mean_gain)}. "
        f"Seed {seed} gives a typical one, with a gain of {number(gain)}."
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
