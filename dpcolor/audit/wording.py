"""An audit's verdicts in words."""

import math
from collections.abc import Iterator

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.audit.exact import ExactAudit
from dpcolor.audit.scoring import AttackResult, highest_bound
from dpcolor.audit.subjects import claim_of, find_subject
from dpcolor.audit.suite import Verdict, values_to_try
from dpcolor.graph import Graph
from dpcolor.text import at_most, count, number


def report(name: str, verdicts: list[Verdict], rounds: int, confidence: float) -> Iterator[str]:
    """A line for each ε, and then the most telling one in full."""
    verdict = most_telling(verdicts)
    tried = f"{verdict.cases_tried} cases"
    if len(verdicts) > 1:
        tried += f" and {len(verdicts)} budgets"
        yield from map(summary, verdicts)
        yield f"\nIn detail, for the budget of {number(verdict.epsilon)}:"
    attack, claim = verdict.attack, claim_of(verdict.statement)
    yield f"Claim: {name} " + ("makes none." if math.isinf(claim) else f"costs ε = {verdict.statement.total_text}.")
    yield f"Lower bound: ε ≥ {attack.bound_text(3)}, with {100 * confidence:.10g}% confidence for all {tried} together."
    if verdict.tuned is not None and (parameter := ALGORITHMS[name].parameter):
        yield f"Each case was tried with {' and '.join(f'{parameter.name} = {end:g}' for end in values_to_try(name))}."
    yield from witness(name, verdict)
    if verdict.exact:
        yield _exact_line(verdict.exact)
    if verdict.refuted:
        yield f"REFUTED: {name} leaks more than it claims."
    elif math.isinf(claim):
        yield f"Nothing to refute: {name} is not private."
    else:
        yield "Not refuted. Passing proves nothing: a leak may need another graph, another ε or a rarer output."
        if (reach := highest_bound(rounds, attack.confidence)) <= claim:
            yield f"With {rounds:,} rounds no attack can show more than ε = {at_most(reach)}. Try a smaller --epsilon."


def summary(verdict: Verdict) -> str:
    exact = f", and its exact loss is {number(verdict.exact.loss)}" if verdict.exact else ""
    found = f"the attack shows ε ≥ {verdict.attack.bound_text(3)}{exact}"
    return f"With a budget of {number(verdict.epsilon)}, {found}." + " Refuted." * verdict.refuted


def most_telling(verdicts: list[Verdict]) -> Verdict:
    return max(verdicts, key=lambda each: (each.refuted, each.attack.epsilon_lower_bound / each.epsilon))


def witness(name: str, verdict: Verdict) -> Iterator[str]:
    case, parameter = verdict.case, ALGORITHMS[find_subject(name).algorithm].parameter
    palette = f"a public palette of {case.palette}" if case.palette else "the palette stage"
    setting = f", with {parameter.name} = {verdict.tuned:g}" if parameter and verdict.tuned is not None else ""
    if verdict.attack.epsilon_lower_bound > 0:
        yield f"Witness: {_pair(case.graph, case.edge)}, and {palette}{setting}."
        yield _evidence(verdict.attack)
    else:
        yield "Witness: none. The attacker could not clearly tell a graph with the edge from one without."


def _evidence(attack: AttackResult) -> str:
    """The answer whose chance the edge changes by the larger factor."""
    answer, with_edge, without = "edge", attack.hit_rate, attack.false_alarm_rate
    if with_edge + without > 1:
        answer, with_edge, without = "no edge", 1 - with_edge, 1 - without
    return f"  The attacker says “{answer}” in {with_edge:.2%} of runs with the edge, and in {without:.2%} without."


def _exact_line(audit: ExactAudit) -> str:
    against = f", against a claim of {at_most(audit.claimed or 0)}" if audit.caught else ""
    where = f"{_pair(audit.graph, audit.edge)}, and {count(audit.outcome[0], 'color')}"
    return f"Exact loss, from its law: {number(audit.loss)}{against}, on {where}."


def _pair(graph: Graph, edge: tuple[int, int]) -> str:
    others = " ".join(f"{u}–{v}" for u, v in graph.edges.tolist())
    return f"the edge {edge[0]}–{edge[1]} among {count(graph.n_nodes, 'node')} " + (
        f"with the other edges {others}" if others else "with no other edge"
    )
