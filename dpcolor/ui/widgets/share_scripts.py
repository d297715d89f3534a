"""Short programs that reproduce what a page shows."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from textwrap import indent
from typing import Any

from dpcolor.algorithms.parameter import THRESHOLD_SCALE
from dpcolor.algorithms.registry import built_in_name, find_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.defaults import PAPER_ALGORITHMS, PAPER_EPSILONS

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


def _sweep_code(settings: Settings, algorithms: Sequence[str], repetitions: int, **axes: Any) -> str:
    """`axes` may give `epsilons`, `threshold_scales`, `parameters` or `palettes` in place of the one in `settings`."""
    taken = {parameter.name for name in algorithms if (parameter := find_algorithm(name).parameter)}
    own = {name: [value] for name, value in settings.parameters if name in taken}
    keywords = {
        "step_epsilons" if settings.per_step else "epsilons": axes.pop("epsilons", [settings.epsilon]),
        **({"threshold_scales": [settings.threshold_scale]} if THRESHOLD_SCALE.name in taken else {}),
        **({"parameters": own} if own else {}),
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
    panels = "".join(
        f'{_run_code(replace(settings, algorithm=name))}dpcolor.draw(graph, run).figure.savefig("{name}.png")\n'
        for name in algorithms
    )
    charts = f"{plot_code('draws', 'graph', 'runs')}\n{panels}"
    return sweep_script(graph, settings, algorithms, repetitions, charts)


def family_code(name: str, graphs: Sequence[str]) -> str:
    """Those `graphs` of one of the paper's families. SNAP's may have to be fetched, and a page skips any it lacks."""
    if name != "paper:snap":
        return repr(name)
    return list_code([f"dpcolor.load_graph({graph!r}, download=True)" for graph in graphs])


def list_code(items: Sequence[str]) -> str:
    """An item may end in a comment."""
    lines = (f"    {code},{mark}{comment}\n" for code, mark, comment in (item.partition("  # ") for item in items))
    return f"[\n{''.join(lines)}]"


def search_script(
    graph: str,
    base: Settings,
    names: Sequence[str],
    metric: str,
    repetitions: int,
    values: Sequence[float],
    **axes: Any,
) -> str:
    """The opening of Tune's scripts. It leaves `runs`, and in `best` a recommendation for each of `names`."""
    parameter = find_algorithm(base.algorithm).parameter
    assert parameter
    keywords = {key: value for key, value in base.arguments().items() if key != parameter.name}
    keywords |= {"metric": metric, "repetitions": repetitions}
    search = (
        f"found = {call('recommend_scale', 'graph', 'name', keywords=keywords)}\n"
        "print(found.scale, found.mean, found.beats_crsv, found.topk, found.rivals, found.notes)\nbest.append(found)\n"
    )
    if parameter == THRESHOLD_SCALE:
        axes["threshold_scales"] = list(values)
    else:
        axes["parameters"] = {parameter.name: list(values)}
    return (
        f"{_opening(graph, 'recommend_scale', 'sweep')}best = []\n"
        f"for name in {list(names)!r}:\n{indent(search, '    ')}\n"
        f"runs = {_sweep_code(base, ['crsv', *names, built_in_name('topk')], repetitions, **axes)}\n"
    )


def threshold_code(settings: Settings) -> str:
    return f"\n{_run_code(settings)}{plot_code('threshold', 'graph', 'run')}"


def paper_script(graphs: str, settings: Settings, metric: str, repetitions: int) -> str:
    runs = _sweep_code(settings, PAPER_ALGORITHMS, repetitions, epsilons=list(PAPER_EPSILONS))
    return f"{_opening(graphs, 'sweep')}runs = {runs}\n{plot_code('paper', 'runs', repr(metric))}"
