"""An attack on one small case that can be continued, so that no round of practice is lost.

A tiny graph has few colorings, so this attacker only counts them. `attack_edge` reads any output, in one go.
"""

import math
from dataclasses import replace

import numpy as np

from dpcolor.audit.attack import turns
from dpcolor.audit.cases import Case
from dpcolor.audit.exact import MAX_EPSILON, TINY_THRESHOLD
from dpcolor.audit.laws import Floats, Integers
from dpcolor.audit.pairs import neighboring_graphs
from dpcolor.audit.scoring import AttackResult, count_alarms, practice_bound, score_rule, useful_cuts
from dpcolor.audit.subjects import claim_of, find_subject, subject_settings

_CAUTION = 0.95  # Practice does not flatter a rule here, and a stricter choice would pass over the rare outputs.


class Trial:
    def __init__(
        self, name: str, epsilon: float, case: Case, rng: np.random.Generator, tuned: float | None = None
    ) -> None:
        threshold = TINY_THRESHOLD if case.palette else None
        self._subject, self._rng = find_subject(name), rng
        settings = subject_settings(name, case.graph.n_nodes, None, case.palette, threshold, "label", epsilon)
        self._settings = settings.with_tuned(tuned)
        self._outputs = np.empty((2, 0, 1 + case.graph.n_nodes), np.int64)  # [world, round]: palette, then colors.
        self.case, self.tuned, self.statement = case, tuned, self._subject.statement(self._settings)

    def play(self, rounds: int) -> None:
        worlds = neighboring_graphs(self.case.graph, *self.case.edge)
        outputs = np.empty((2, rounds, self._outputs.shape[2]), np.int64)
        for turn, world, seed in turns(rounds, self._rng):
            output = outputs[world, turn]
            output[0], output[1:] = self._subject.sample(worlds[world], replace(self._settings, seed=seed))
        self._outputs = np.concatenate((self._outputs, outputs), axis=1)

    @property
    def rounds(self) -> int:
        return self._outputs.shape[1]

    def promise(self) -> float:
        """By how many standard deviations the best rule so far passes the claim.

        A lower bound would favor common outputs, and at a large ε a leak is in the rare ones.
        """
        allowed, best = math.exp(-min(claim_of(self.statement), self._settings.epsilon, MAX_EPSILON)), -math.inf
        for scores in self._scores(self.rounds):
            without, with_edge = alarms = count_alarms(scores, useful_cuts(scores))
            for likelier, rarer in ((with_edge, without), self.rounds - alarms):
                excess = (allowed * likelier - rarer) / np.sqrt(allowed * (likelier + rarer + 1))
                best = max(best, excess.max(where=likelier > rarer, initial=best))
        return best

    def result(self, practice: int, confidence: float) -> AttackResult:
        """The first `practice` rounds choose one rule, and the others alone score it."""
        best = max(self._scores(practice), key=lambda scores: practice_bound(scores[:, :practice], _CAUTION))
        return score_rule(best[:, :practice], best[:, practice:], confidence, _CAUTION)

    def _scores(self, practice: int) -> list[Floats]:
        """For each way to look at an output: how much more often the same came with the edge in practice."""
        scores = []
        for view in self._views():
            rows = np.concatenate((self._outputs[..., :1], view), axis=2)
            kinds = np.unique(rows.reshape(2 * self.rounds, -1), axis=0, return_inverse=True)[1].reshape(2, -1)
            seen = np.array([np.bincount(world[:practice], minlength=kinds.size)[kinds] for world in kinds])
            seen[[0, 1], [0, 1], :practice] -= 1  # A round does not count itself, or practice would flatter.
            scores.append((seen[1] + 1) / (seen[0] + 1))
        return scores

    def _views(self) -> list[Integers]:
        """All the colors, who shares a color, the endpoints' colors, and the endpoints' conflicts."""
        colors, graph, (u, v) = self._outputs[..., 1:], self.case.graph, self.case.edge
        same = colors[..., None] == colors[..., None, :]
        clashes = [same[..., end, graph.neighbors(end)].sum(axis=2) for end in (u, v)]
        return [colors, same.argmax(axis=3), colors[..., [u, v]], np.stack((same[..., u, v], *clashes), axis=2)]
