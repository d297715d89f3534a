"""From an attacker's scores to a lower bound on ε. Scores are [world, round], and world 1 has the edge."""

from dataclasses import dataclass

import numpy as np

from dpcolor.audit.laws import Floats


@dataclass(frozen=True, eq=False)
class AttackResult:
    epsilon_lower_bound: float
    """The mechanism's ε is at least this, with probability `confidence`."""
    confidence: float
    hit_rate: float
    false_alarm_rate: float
    """With `hit_rate`, the rule that gave the bound: how often it says "edge" without and with one."""
    curve: Floats
    """Rows of (false alarms, hits), from the most cautious rule to the boldest."""
    accuracy: float
    """How often its best guess is right when the edge is there half of the time."""

    def bound_text(self, digits: int) -> str:
        """The bound, rounded down so that it stays one."""
        return f"{np.floor(self.epsilon_lower_bound * 10**digits) / 10**digits:.{digits}f}"


def highest_bound(scored: int, confidence: float) -> float:
    """What an attack shows when it is never wrong in `scored` rounds."""
    return max(float(_bounds(np.zeros(1), np.full(1, float(scored)), scored, confidence).max()), 0.0)


def count_alarms(scores: Floats, cuts: Floats) -> Floats:
    """[world, cut]: how many rounds are at least that suspicious."""
    return np.array([len(world) - np.searchsorted(np.sort(world), cuts) for world in scores], dtype=float)


def _practice_bounds(practice: Floats, cuts: Floats, caution: float) -> Floats:
    false_alarms, hits = count_alarms(practice, cuts)
    return _bounds(false_alarms, hits, practice.shape[1], caution)


def practice_bound(practice: Floats, caution: float) -> float:
    """What the best rule shows in practice, at the confidence `caution`."""
    return max(float(_practice_bounds(practice, useful_cuts(practice), caution).max()), 0.0)


def useful_cuts(practice: Floats) -> Floats:
    """Falling, and halfway between scores: where the worlds lie apart, a cut falls in the gap."""
    scores = np.unique(practice)[::-1]
    # Only a cut below a round with the edge and above one without it can be the best.
    turns = np.isin(scores[:-1], practice[1]) & np.isin(scores[1:], practice[0])
    return np.array([np.inf, *(scores[:-1] / 2 + scores[1:] / 2)[turns], -np.inf])


def score_rule(
    practice: Floats, scored: Floats, confidence: float, caution: float, even: float | None = None
) -> AttackResult:
    """Choose one rule on `practice`, so that its bound on `scored` holds.

    The rule is the one with the highest `practice_bound`. `even` is a score that favors no world.
    """
    cuts = useful_cuts(practice) if even is None else np.unique([*practice.ravel(), even, np.inf])[::-1]
    side, cut = divmod(int(_practice_bounds(practice, cuts, caution).argmax()), len(cuts))
    false_alarms, hits = count_alarms(scored, cuts)
    bound = max(float(_bounds(false_alarms, hits, scored.shape[1], confidence)[side, cut]), 0.0)
    curve = np.column_stack((false_alarms, hits)) / scored.shape[1]
    best_guess = np.diff(count_alarms(practice, cuts), axis=0).argmax() if even is None else (cuts == even).argmax()
    accuracy = float(curve[best_guess, 1] + 1 - curve[best_guess, 0]) / 2
    return AttackResult(bound, confidence, float(curve[cut, 1]), float(curve[cut, 0]), curve, accuracy)


def _bounds(false_alarms: Floats, hits: Floats, rounds: int, confidence: float) -> Floats:
    """For each rule, what its "edge" answers prove of ε, and what its "no edge" answers prove."""
    from scipy.special import betaincinv

    def at_least(successes: Floats) -> Floats:
        rate = betaincinv(np.maximum(successes, 1), rounds - successes + 1, (1 - confidence) / 2)
        return np.where(successes > 0, rate, 1e-300)

    true_hits, true_passes = at_least(hits), at_least(rounds - false_alarms)
    return np.log([true_hits / (1 - true_passes), true_passes / (1 - true_hits)])
