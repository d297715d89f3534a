"""Short programs that reproduce what a page shows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pprint import pformat
from textwrap import indent
from typing import TYPE_CHECKING, Any

from dpcolor.algorithms.settings import Settings
from dpcolor.defaults import PAPER_ALGORITHMS, PAPER_EPSILONS

if TYPE_CHECKING:
    from dpcolor.charts.tuning_charts import ScaleMap

PLOT_IMPORT = "from dpcolor.charts import plot"


def call(function: str, *positional: str, keywords: Mapping[str, Any]) -> str:
    arguments = [*positional, *(f"{name}={value!r}" for name, value in keywords.items())]
    one_line = f"{function}({', '.join(arguments)})"
    return one_line if len(one_line) < 64 else f"{function}(\n" + "".join(f"    {a},\n" for a in arguments) + ")"


def plot_code(kind: str, *results: str, **options: Any) -> str:
    """The lines that draw a chart and save it. `results` are code. The script must also have `PLOT_IMPORT`."""
    return f"figure = {call('plot', repr(kind), *results, keywords=options)}\nfigure.savefig({f'{kind}.pdf'!r})\n"


def _opening(graph: str, *experiments: str) -> str:
    more = f"from dpcolor.experiments import {', '.join(experiments)}\n" if experiments else ""
    return f"import dpcolor\n{PLOT_IMPORT}\n{more}\ngraph = {graph}\n"


def graph_script(graph: str) -> str:
    return (
        _opening(graph) + "print(graph, graph.max_degree, dpcolor.degeneracy(graph))\n" + plot_code("degrees", "graph")
    )


def _run_code(settings: Settings) -> str:
    return f"run = {call('dpcolor.color', 'graph', repr(settings.algorithm), keywords=settings.arguments())}\n"


def run_script(graph: str, settings: Settings) -> str:
    return (
        f"import dpcolor\n\ngraph = {graph}\n{_run_code(settings)}"
        "defects = dpcolor.defects(graph, run.colors)\n"
        'print(run.palette, "colors,", defects.sum() // 2, "conflicts")\n'
        "print(run.privacy)\n"
        'dpcolor.draw(graph, run).figure.savefig("coloring.png")\n'
    )


def _sweep_code(settings: Settings, algorithms: Sequence[str], repetitions: int, **axes: list[Any]) -> str:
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
    return call("sweep", "graph", repr(list(algorithms)), keywords=keywords)


def sweep_script(
    graph: str, settings: Settings, algorithms: Sequence[str], repetitions: int, chart: str, **axes: list[Any]
) -> str:
    """`chart` is the code that draws `runs`."""
    runs = _sweep_code(settings, algorithms, repetitions, **axes)
    return f"{_opening(graph, 'summarize', 'sweep')}runs = {runs}\nprint(summarize(runs).to_string())\n{chart}"


def compare_script(graph: str, settings: Settings, algorithms: Sequence[str], repetitions: int) -> str:
    keywords = {
        key: value for name in algorithms for key, value in replace(settings, algorithm=name).arguments().items()
    }
    run = call("dpcolor.color", "graph", "name", keywords=keywords)
    panel = f'run = {run}\ndpcolor.draw(graph, run).figure.savefig(f"{{name}}.png")\n'
    charts = f"{plot_code('draws', 'graph', 'runs')}\nfor name in runs.algorithm.unique():\n{indent(panel, '    ')}"
    return sweep_script(graph, settings, algorithms, repetitions, charts)


def tune_script(
    graph: str,
    base: Settings,
    scale_map: ScaleMap,
    metric: str,
    repetitions: int,
    picked: tuple[str, float] | None = None,
    explained: Settings | None = None,
) -> str:
    """The run that is `explained` is known only once the search has ended."""
    keywords = {**base.arguments(), "metric": metric, "repetitions": repetitions}
    del keywords["threshold_scale"]
    search = (
        f"found = {call('recommend_scale', 'graph', 'name', keywords=keywords)}\n"
        "print(found.scale, found.mean, found.beats_crsv, found.rivals, found.notes)\nbest.append(found)\n"
    )
    axes = {"epsilons": list(scale_map.epsilons), "threshold_scales": list(scale_map.scales)}
    marks = {"epsilon": base.epsilon, **({"picked": picked} if picked else {})}
    return (
        f"{_opening(graph, 'recommend_scale', 'sweep')}best = []\n"
        f"for name in {list(scale_map.algorithms)!r}:\n{indent(search, '    ')}\n"
        f"runs = {_sweep_code(base, ['crsv', *scale_map.algorithms], repetitions, **axes)}\n"
        + plot_code("scales", "graph", "runs", repr(metric), "found=best", **marks)
        + (f"\n{_run_code(explained)}{plot_code('threshold', 'graph', 'run')}" if explained else "")
    )


def paper_script(graphs: Mapping[str, str], settings: Settings, metric: str, repetitions: int) -> str:
    """`graphs` has the name that each graph's results go by, and the name that loads it."""
    one = _sweep_code(settings, PAPER_ALGORITHMS, repetitions, epsilons=list(PAPER_EPSILONS))
    return (
        f"import pandas as pd\n\nimport dpcolor\n{PLOT_IMPORT}\nfrom dpcolor.experiments import sweep\n\n"
        f"graphs = {pformat(dict(graphs), sort_dicts=False, width=60)}\ntables = []\n"
        "for title, name in graphs.items():\n    graph = dpcolor.load_graph(name, download=True)\n"
        f"{indent(f'table = {one}', '    ')}\n    tables.append(table.assign(graph=title))\n"
        f"runs = pd.concat(tables)\n{plot_code('paper', 'runs', repr(metric))}"
    )
