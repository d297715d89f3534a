"""Short programs that reproduce what a page shows."""

from collections.abc import Mapping
from typing import Any

from dpcolor.algorithms.settings import Settings


def call(function: str, *positional: str, keywords: Mapping[str, Any]) -> str:
    arguments = [*positional, *(f"{name}={value!r}" for name, value in keywords.items())]
    one_line = f"{function}({', '.join(arguments)})"
    return one_line if len(one_line) < 64 else f"{function}(\n" + "".join(f"    {a},\n" for a in arguments) + ")"


def graph_script(graph: str) -> str:
    return f"import dpcolor\n\ngraph = {graph}\nprint(graph, graph.max_degree, dpcolor.degeneracy(graph))\n"


def run_script(graph: str, settings: Settings) -> str:
    return (
        f"import dpcolor\n\ngraph = {graph}\n"
        f"run = {call('dpcolor.color', 'graph', repr(settings.algorithm), keywords=settings.arguments())}\n"
        "defects = dpcolor.defects(graph, run.colors)\n"
        'print(run.palette, "colors,", defects.sum() // 2, "conflicts")\n'
        "print(run.privacy)\n"
    )


def sweep_script(graph: str, settings: Settings, algorithms: list[str], repetitions: int, **axes: list[Any]) -> str:
    """`axes` may give `epsilons`, `threshold_scales` or `palettes` in place of the one in `settings`."""
    keywords = {
        "step_epsilons" if settings.per_step else "epsilons": axes.pop("epsilons", [settings.epsilon]),
        "threshold_scales": [settings.threshold_scale],
        **({"palettes": [settings.palette]} if settings.palette else {}),
        **axes,
        "order": settings.order,
        "repetitions": repetitions,
        "seed": settings.seed,
    }
    return (
        f"import dpcolor\nfrom dpcolor.experiments import summarize, sweep\n\ngraph = {graph}\n"
        f"runs = {call('sweep', 'graph', repr(algorithms), keywords=keywords)}\n"
        "print(summarize(runs).to_string())\n"
    )


def tune_script(graph: str, settings: Settings, algorithms: list[str], metric: str, repetitions: int) -> str:
    keywords = {**settings.arguments(), "metric": metric, "repetitions": repetitions}
    del keywords["threshold_scale"]
    return f"import dpcolor\nfrom dpcolor.experiments import recommend_scale\n\ngraph = {graph}\n" + "".join(
        f"found = {call('recommend_scale', 'graph', repr(name), keywords=keywords)}\n"
        "print(found.scale, found.mean, found.beats_crsv, found.rivals)\n"
        for name in algorithms
    )
