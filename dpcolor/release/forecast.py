"""What to expect of a release before anything is spent. It runs on made-up pairs, so it reads no secret."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from dpcolor.algorithms.choice import best_algorithm
from dpcolor.algorithms.run import run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.graph import build_graph

FEW, MANY = 1, 10
"""How many clashes a made-up person has on average. Never more than half of all pairs clash."""
MOST_PEOPLE = 20_000
_PAIRS_TRIED, _MOST_RUNS = 1500, 100


class Forecast(NamedTuple):
    """Shares of the clashing pairs that end up on one team, from 0 to 1."""

    random: float
    few: float
    many: float


@lru_cache(1024)
def forecast(n_people: int, epsilon: float, teams: int, equal_sizes: bool) -> Forecast:
    size, larger = divmod(n_people, teams)
    random = (teams * math.comb(size, 2) + larger * size) / math.comb(n_people, 2) if equal_sizes else 1 / teams
    algorithm = best_algorithm(n_people, epsilon, teams, equal_sizes=equal_sizes)
    everyone = math.comb(n_people, 2)

    def share(clashes: int) -> float:
        n_pairs = math.ceil(min(clashes * n_people, everyone) / 2)
        shares = []
        for seed in range(min(math.ceil(_PAIRS_TRIED / n_pairs), _MOST_RUNS)):
            picked = np.random.default_rng(seed).choice(everyone, n_pairs, replace=False)
            later = ((1 + np.sqrt(1 + 8 * picked)) / 2).astype(np.int64)
            earlier = picked - later * (later - 1) // 2
            graph = build_graph(range(n_people), earlier, later, presorted=True)
            settings = Settings(algorithm, epsilon, per_step=False, palette=teams, seed=seed, equal_sizes=equal_sizes)
            colors = run_algorithm(graph, settings).colors
            shares.append(np.mean(colors[earlier] == colors[later]))
        return float(np.mean(shares))

    return Forecast(random, share(FEW), share(MANY))
