"""One verdict on a claim, from attacks on a set of small graphs, at one ε or several.

At each ε, heats of practice only choose the most promising case and rule. Fresh rounds of that case alone give the
bound, so the number of cases costs no confidence. The values of ε share the chance of error equally.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from dpcolor.algorithms.privacy import PrivacyStatement
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.audit.attack import check_attack
from dpcolor.audit.cases import CASES, Case
from dpcolor.audit.exact import MAX_EPSILON, ExactAudit, exact_audit
from dpcolor.audit.scoring import AttackResult
from dpcolor.audit.subjects import claim_of, find_flaw, find_subject
from dpcolor.audit.trial import Trial

ROUNDS, CONFIDENCE = 20_000, 0.999
# ε and 1/ε agree at 1, a leak of fixed size shows at a small ε, and a wrong rate or tail at a large one.
EPSILONS = (0.25, 1.0, 4.0)
# How many of the most promising cases go into each heat, and the share of the rounds that each then plays.
_HEATS = ((2 * len(CASES), 0.02), (8, 0.05), (3, 0.125))
_EXACT_NODES = 4


@dataclass(frozen=True)
class Verdict:
    epsilon: float
    """The total budget that the algorithm was given."""
    case: Case
    statement: PrivacyStatement
    """With the palette of that case."""
    attack: AttackResult
    cases_tried: int
    exact: ExactAudit | None
    """Where the algorithm has an exact law. It takes no chance, so it leaves the confidence whole."""
    tuned: float | None = None
    """The value of a plugin's own parameter in that attack."""

    @property
    def attack_refutes(self) -> bool:
        return self.attack.epsilon_lower_bound > claim_of(self.statement)

    @property
    def refuted(self) -> bool:
        return self.attack_refutes or bool(self.exact and self.exact.caught)


def audit_claim(
    name: str,
    epsilons: Sequence[float] = EPSILONS,
    *,
    rounds: int = ROUNDS,
    confidence: float = CONFIDENCE,
    seed: int = 0,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> list[Verdict]:
    """Try to refute what `name` claims at each total budget. All the bounds hold together with `confidence`."""
    check_attack(rounds, confidence, seed)
    flaw = find_flaw(name)
    cases = [case for case in CASES if not flaw or (case.palette is None) == (flaw.palette is None)]
    values: Sequence[float | None] = values_to_try(name)
    entries = list(product(cases, values or [None]))
    heats = [(max(int(share * rounds), 2), min(size, len(entries))) for size, share in _HEATS]
    total = 2 * len(epsilons) * (sum(short * size for short, size in heats) + rounds)
    done = 0

    def play(trial: Trial, rounds: int) -> None:
        nonlocal done
        trial.play(rounds)
        done += 2 * rounds
        progress(done, total)

    def verdict(epsilon: float) -> Verdict:
        rng = np.random.default_rng(seed)  # So one ε alone repeats its runs from an audit of several.
        trials = [Trial(name, epsilon, case, rng, tuned) for case, tuned in entries]
        for short, size in heats:
            trials = trials[:size]
            for trial in trials:
                play(trial, short)
            trials.sort(key=Trial.promise, reverse=True)
        best, practice = trials[0], trials[0].rounds
        play(best, rounds)
        result = best.result(practice, 1 - (1 - confidence) / len(epsilons))
        return Verdict(epsilon, best.case, best.statement, result, len(cases), _exactly(name, epsilon), best.tuned)

    return list(map(verdict, epsilons))


def values_to_try(name: str) -> list[float]:
    """The lowest and the highest of a plugin's own parameter. A threshold scale is fitted to each case instead."""
    algorithm = ALGORITHMS[find_subject(name).algorithm]
    if algorithm.parameter is None or algorithm.uses_threshold:
        return []
    return sorted({min(algorithm.parameter.values), max(algorithm.parameter.values)})


def _exactly(name: str, epsilon: float) -> ExactAudit | None:
    if find_subject(name).law is None or epsilon > MAX_EPSILON:
        return None
    flaw = find_flaw(name)
    return exact_audit(name, **(flaw.where if flaw else {"n_nodes": _EXACT_NODES}), epsilon=epsilon)
