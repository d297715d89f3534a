"""The palette stage, run many times at each ε."""

import numpy as np

from dpcolor.algorithms.palette import Palette, log_nodes, palette_size
from dpcolor.algorithms.run import prepare_job
from dpcolor.algorithms.settings import Settings
from dpcolor.course import story
from dpcolor.course.scene import Position, Scene
from dpcolor.text import number

EPSILONS = (0.1, 0.15, 0.2, 0.3, 0.4, 0.5)
SEEDS = range(90, 120)  # Their draws all fall on the axis.
_CURVE_POINTS = 169  # Odd, so that one is on the peak.


def noise() -> Scene:
    graph = story.institute()
    degree, start = graph.max_degree, len(EPSILONS) - 1
    axis = np.linspace(0, 2 * degree, _CURVE_POINTS)
    positions = []
    for epsilon in EPSILONS:
        draws = [prepare_job(graph, Settings("crsv", epsilon, seed=seed)).palette for seed in SEEDS]
        picture = {
            "curve": (epsilon / 2 * np.exp(-epsilon * np.abs(axis - degree))).round(5).tolist(),
            "draws": [round(draw.noisy_max_degree, 3) for draw in draws],
            "sizes": [draw.size for draw in draws],
        }
        facts = {"epsilon": number(epsilon), "typical": f"{1 / epsilon:.2g}", "range": _range(draws)}
        positions.append(Position(facts, picture, "start" if epsilon == EPSILONS[start] else "moved"))
    constants = {
        "people": graph.n_nodes,
        "degree": degree,
        "teams": palette_size(degree, graph.n_nodes),
        "draws": len(SEEDS),
        **{f"first_{name}": value for name, value in positions[start].facts.items()},
    }
    picture = {"end": 2 * degree, "band": log_nodes(graph.n_nodes)}
    return Scene(positions, start, reveal=0, facts=constants, picture=picture)


def _range(draws: list[Palette]) -> str:
    return f"{min(draw.size for draw in draws)} to {max(draw.size for draw in draws)}"
