"""One verdict on a claim, from attacks on a set of small graphs.

Short attacks only choose the most promising case. A fresh attack on that case alone gives the
bound, so its confidence holds for the whole set, however many cases there are.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from dpcolor.algorithms.privacy import PrivacyStatement
from dpcolor.algorithms.run import statement_of
from dpcolor.audit.attack import AttackResult, attack_edge, check_attack
from dpcolor.audit.exact import MAX_EPSILON, TINY_THRESHOLD, ExactAudit, exact_audit
from dpcolor.audit.subjects import claim_of, find_flaw, find_subject, subject_settings
from dpcolor.graph import Graph

ROUNDS, CONFIDENCE = 10_000, 0.999
_SCOUTING_SHARE, _SCOUTING_CONFIDENCE = 20, 0.9
_EXACT_NODES = 4


@dataclass(frozen=True)
class Case:
    graph: Graph
    """Without the edge."""
    edge: tuple[int, int]
    palette: int | None
    """None includes the palette stage."""


def _cases(n_nodes: int, edges: list[tuple[int, int]], edge: tuple[int, int], *palettes: int | None) -> list[Case]:
    graph = Graph.from_edges((pair for pair in edges if pair != edge), range(n_nodes))
    return [Case(graph, edge, palette) for palette in palettes]


# Sparse and dense, with the edge early and late in node order, and at low and high degrees.
CASES = (
    *_cases(2, [], (0, 1), 2, 3, 8),
    *_cases(3, [(0, 1), (1, 2)], (0, 2), 2, 3),
    *_cases(3, [(0, 2)], (1, 2), 2),
    *_cases(4, [(0, 2), (1, 3)], (0, 1), 2, None),
    *_cases(4, [(0, 2), (1, 3)], (2, 3), 2),
    *_cases(4, list(combinations(range(4), 2)), (2, 3), 3, 4),
    *_cases(5, [(0, 1), (0, 2), (0, 3)], (0, 4), 2, None),
    *_cases(5, [(0, 4), (1, 4), (2, 4)], (3, 4), 2),
    *_cases(6, list(combinations(range(6), 2)), (0, 1), 2),
    *_cases(8, [], (3, 6), 2),
)


@dataclass(frozen=True)
class Verdict:
    case: Case
    statement: PrivacyStatement
    """With the palette of that case."""
    attack: AttackResult
    cases_tried: int
    exact: ExactAudit | None
    """Where the algorithm has an exact law. It takes no chance, so it leaves the confidence whole."""

    @property
    def attack_refutes(self) -> bool:
        return self.attack.epsilon_lower_bound > claim_of(self.statement)

    @property
    def refuted(self) -> bool:
        return self.attack_refutes or bool(self.exact and self.exact.caught)


def audit_claim(
    name: str,
    epsilon: float,
    *,
    rounds: int = ROUNDS,
    confidence: float = CONFIDENCE,
    seed: int = 0,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Verdict:
    """Try to refute what `name` claims when it is given a total budget of `epsilon`."""
    check_attack(rounds, confidence, seed)
    flaw = find_flaw(name)
    cases = [case for case in CASES if not flaw or (case.palette is None) == (flaw.palette is None)]
    seeds = np.random.default_rng(seed).integers(2**63, size=len(cases) + 1).tolist()
    short = max(rounds // _SCOUTING_SHARE, 2)
    total = 2 * (short * len(cases) + rounds)

    def statement(case: Case) -> PrivacyStatement:
        return statement_of(subject_settings(name, case.graph.n_nodes, None, case.palette, None, "label", epsilon))

    def attack(case: Case, rounds: int, confidence: float) -> AttackResult:
        return attack_edge(
            name,
            case.graph,
            case.edge,
            rounds=rounds,
            confidence=confidence,
            seed=seeds.pop(),
            epsilon=epsilon,
            palette=case.palette,
            threshold=TINY_THRESHOLD if case.palette else None,
        )

    promise = {}
    for done, case in enumerate(cases, 1):
        scouted, claim = attack(case, short, _SCOUTING_CONFIDENCE), claim_of(statement(case))
        promise[case] = scouted.epsilon_lower_bound - min(claim, epsilon), scouted.accuracy
        progress(2 * short * done, total)
    best = max(cases, key=promise.__getitem__)
    result = attack(best, rounds, confidence)
    progress(total, total)
    return Verdict(best, statement(best), result, len(cases), _exactly(name, epsilon))


def _exactly(name: str, epsilon: float) -> ExactAudit | None:
    if find_subject(name).law is None or epsilon > MAX_EPSILON:
        return None
    flaw = find_flaw(name)
    return exact_audit(name, **(flaw.where if flaw else {"n_nodes": _EXACT_NODES}), epsilon=epsilon)
