"""What three algorithms spend and achieve, with the same ε per step and with the same total."""

from dataclasses import replace
from statistics import fmean

from dpcolor.algorithms.run import run_algorithm, statement_of
from dpcolor.algorithms.settings import Settings
from dpcolor.course import story
from dpcolor.course.scene import Position, Scene, Values
from dpcolor.graph import Graph
from dpcolor.text import number

ALGORITHMS = ("crsv", "unctr", "inturn")
STEP_EPSILON, TOTAL, SCALE = 1.0, 2.0, 0.05
RUNS = 50


def bill() -> Scene:
    graph = story.institute()
    facts: Values = {"step": number(STEP_EPSILON), "total": number(TOTAL), "runs": RUNS}
    positions = []
    for case, epsilon in (("step", STEP_EPSILON), ("total", TOTAL)):
        rows = [_row(graph, Settings(name, epsilon, case == "step", SCALE)) for name in ALGORITHMS]
        positions.append(Position({}, {"rows": rows}, case))
        facts |= {f"{row['name']}_{case}_{key}": row[key] for row in rows for key in ("spent", "conflicts")}
    return Scene(positions, start=0, reveal=1, facts=facts)


def _row(graph: Graph, settings: Settings) -> Values:
    statement = statement_of(settings)
    runs = (run_algorithm(graph, replace(settings, seed=seed)) for seed in range(RUNS))
    palette, *tests, lotteries = [item.epsilon for item in statement.items]
    return {
        "name": settings.algorithm,
        "costs": [palette, sum(tests), lotteries, statement.unspent],
        "spent": statement.total_text,
        "conflicts": round(fmean(story.conflicts(graph, run.colors) for run in runs)),
    }
