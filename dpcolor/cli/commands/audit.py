"""Attack an algorithm's privacy claim on small graphs. Exits with 3 if the claim is refuted."""

import math
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import suppress

from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.audit.exact import ExactAudit
from dpcolor.audit.scoring import AttackResult, highest_bound
from dpcolor.audit.subjects import claim_of
from dpcolor.audit.suite import CONFIDENCE, EPSILONS, ROUNDS, Verdict, audit_claim, values_to_try
from dpcolor.cli.files import show_progress
from dpcolor.graph import Graph
from dpcolor.text import at_most, count, number

REFUTED = 3  # 1 and 2 mean that the audit could not be made.


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="an algorithm, a plugin's or ours, or a flawed variant")
    several = ", ".join(map(number, EPSILONS))
    parser.add_argument("--epsilon", type=float, help=f"one total budget to try (default: each of {several})")
    parser.add_argument("--rounds", type=int, default=ROUNDS, help="more find smaller faults (default: %(default)s)")
    parser.add_argument("--confidence", type=float, default=CONFIDENCE, help="for the whole set (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=0, help="repeats an audit (default: %(default)s)")


def run(options: Namespace) -> int:
    verdicts = audit_claim(
        options.name,
        EPSILONS if options.epsilon is None else [options.epsilon],
        rounds=options.rounds,
        confidence=options.confidence,
        seed=options.seed,
        progress=show_progress,
    )
    # A reader that closes the pipe early must not turn a refutation into a pass.
    with suppress(BrokenPipeError):
        print("\n".join(_report(options.name, verdicts, options.rounds, options.confidence)))
    return REFUTED if any(verdict.refuted for verdict in verdicts) else 0


def _report(name: str, verdicts: list[Verdict], rounds: int, confidence: float) -> Iterator[str]:
    """A line for each ε, and then the most telling one in full."""
    verdict = max(verdicts, key=lambda each: (each.refuted, each.attack.epsilon_lower_bound / each.epsilon))
    tried = f"{verdict.cases_tried} cases"
    if len(verdicts) > 1:
        tried += f" and {len(verdicts)} budgets"
        yield from map(_summary, verdicts)
        yield f"\nIn detail, for the budget of {number(verdict.epsilon)}:"
    attack, case, claim = verdict.attack, verdict.case, claim_of(verdict.statement)
    palette = f"a public palette of {case.palette}" if case.palette else "the palette stage"
    yield f"Claim: {name} " + ("makes none." if math.isinf(claim) else f"costs ε = {verdict.statement.total_text}.")
    yield f"Lower bound: ε ≥ {attack.bound_text(3)}, with {100 * confidence:.10g}% confidence for all {tried} together."
    setting = ""
    if verdict.tuned is not None and (parameter := ALGORITHMS[name].parameter):
        yield f"Each case was tried with {' and '.join(f'{parameter.name} = {end:g}' for end in values_to_try(name))}."
        setting = f", with {parameter.name} = {verdict.tuned:g}"
    if attack.epsilon_lower_bound > 0:
        yield f"Witness: {_pair(case.graph, case.edge)}, and {palette}{setting}."
        yield _evidence(attack)
    else:
        yield "Witness: none. The attacker could not clearly tell a graph with the edge from one without."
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


def _summary(verdict: Verdict) -> str:
    exact = f", and its exact loss is {number(verdict.exact.loss)}" if verdict.exact else ""
    found = f"the attack shows ε ≥ {verdict.attack.bound_text(3)}{exact}"
    return f"With a budget of {number(verdict.epsilon)}, {found}." + " Refuted." * verdict.refuted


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
