"""One function a command. Each imports what only it needs, so that the quick ones start quickly."""

import json
from argparse import Namespace
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from dpcolor.algorithms.measures import degeneracy
from dpcolor.algorithms.palette import palette_size
from dpcolor.algorithms.registry import ALGORITHMS
from dpcolor.algorithms.run import run_algorithm
from dpcolor.algorithms.settings import Settings, one_budget
from dpcolor.cli.files import check_output, is_named, open_graph, say, show_progress, write
from dpcolor.defaults import METRICS, PAPER_EPSILONS, VIEW
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.release import coloring_csv
from dpcolor.sources.catalog import load_graph
from dpcolor.sources.workspace import Workspace, is_workspace, open_workspace
from dpcolor.sources.writers import COLORED_FORMATS, EDGES_WARNING, colored_graph_bytes

if TYPE_CHECKING:
    import pandas as pd


def app(options: Namespace) -> None:
    from dpcolor.ui.launch import launch

    start: Workspace | str | None = None
    if options.graph:
        graph = open_graph(options.graph, options)
        if is_named(options.graph):
            start = graph.name
        elif graph.report.format == "json" and is_workspace(data := Path(options.graph).read_bytes()):
            start = open_workspace(data)
        else:
            start = Workspace(graph, "Explore", {})
    launch(start, options.host, options.port, open_browser=not options.no_browser)


def info(options: Namespace) -> None:
    graph = open_graph(options.graph, options, quiet=True)
    report = graph.report
    sizes = {
        "nodes": graph.n_nodes,
        "edges": graph.n_edges,
        "max_degree": graph.max_degree,
        "degeneracy": degeneracy(graph),
        "palette": palette_size(graph.max_degree, graph.n_nodes),
    }
    if options.json:
        print(json.dumps({**sizes, **vars(report)}, indent=2))
    else:
        lines = [f"{name.replace('_', ' ').capitalize()}: {value:,}" for name, value in sizes.items()]
        print(*lines, *report.lines(), *(f"Check: {doubt}" for doubt in report.doubts), sep="\n")


def color(options: Namespace) -> None:
    settings = _settings(options)
    check_output(options.output, options.graph, options.nodes)
    graph = open_graph(options.graph, options)
    run = run_algorithm(graph, settings)
    format = options.output.suffix.lower()[1:] if options.output else "csv"
    if format in COLORED_FORMATS:
        write(options.output, colored_graph_bytes(graph, run.colors, format))
        say(EDGES_WARNING)
    else:
        write(options.output, coloring_csv(run))
        say(run.privacy)
        _credit([settings.algorithm])


def export(options: Namespace) -> None:
    from dpcolor.viewer.drawing import draw
    from dpcolor.viewer.export import export_html

    if options.epsilon is None and options.step_epsilon is None:
        options.step_epsilon = VIEW.epsilon
    settings = _settings(options)
    check_output(options.output, options.graph, options.nodes)
    graph = open_graph(options.graph, options)
    write(options.output, export_html(draw(graph), graph.name, settings))
    say(EDGES_WARNING)


def sweep(options: Namespace) -> None:
    from dpcolor.experiments.summaries import smallest_epsilon, summarize, table_csv

    for path in (options.output, options.figure):
        check_output(path, options.graph, options.nodes)
    if options.figure and options.figure.suffix.lower() not in (".svg", ".png", ".pdf"):
        raise DpcolorError("--figure must end in .svg, .png or .pdf.")
    if not 0 < options.share <= 1:
        raise DpcolorError("--share must be above 0 and at most 1.")
    by_palette = _varies(options.palette)
    mixed = _varies(options.threshold_scale) or (
        by_palette and _varies(options.epsilon or options.step_epsilon or PAPER_EPSILONS)
    )
    if (options.figure and mixed) or (options.target is not None and (mixed or by_palette)):
        raise DpcolorError("--figure needs ε or the palette to be all that varies, and --target needs it to be ε.")

    graph = open_graph(options.graph, options)
    runs = _run_sweep(graph, options, PAPER_EPSILONS)
    write(options.output, table_csv(runs))
    if options.figure:
        from dpcolor.charts.experiment_charts import palette_chart, sweep_chart
        from dpcolor.charts.on_paper import figure_files

        chart = palette_chart(summarize(runs), graph) if by_palette else sweep_chart(summarize(runs))
        write(options.figure, *figure_files(chart, options.figure.suffix.lower()[1:]))
    if options.target is not None:
        for name, epsilon in smallest_epsilon(runs, options.target, options.share).items():
            say(f"{name}: " + (f"from ε = {epsilon:g} on" if epsilon else "not at the largest ε"))


def compare(options: Namespace) -> None:
    import pandas as pd

    from dpcolor.experiments.comparison import comparison_grid
    from dpcolor.experiments.summaries import summarize, table_markdown

    if any(map(_varies, (options.epsilon, options.step_epsilon, options.threshold_scale, options.palette))):
        raise DpcolorError("compare takes one ε, one scale and one palette. For several, use sweep.")
    runs = [_run_sweep(open_graph(name, options), options, (1.0,)) for name in options.graph]
    print(table_markdown(comparison_grid(summarize(pd.concat(runs)))), end="")
    _credit(runs[0].algorithm.unique())


def reproduce(options: Namespace) -> None:
    from dpcolor.charts.experiment_charts import family_chart
    from dpcolor.charts.on_paper import figure_files
    from dpcolor.experiments.claims import verdict_grid
    from dpcolor.experiments.engine import run_cells
    from dpcolor.experiments.paper import evaluate, plan_protocol
    from dpcolor.experiments.summaries import table_csv, table_markdown

    load = partial(load_graph, download=options.download)
    cells, skipped = plan_protocol(options.families, options.repetitions, options.seed, load)
    if not cells:
        raise DpcolorError("No SNAP graph was found. Add --download, or point DPCOLOR_DATA at them.")
    for name, reason in skipped.items():
        say(f"Skipped {name}. {reason}")
    folder = options.output
    folder.mkdir(parents=True, exist_ok=True)
    runs = run_cells(cells, workers=options.workers, progress=show_progress)
    results = evaluate(runs)

    for name, table in (("runs", runs), ("summary", results.summary), ("claims", results.verdicts)):
        write(folder / f"{name}.csv", table_csv(table))
    missing = f"\nSkipped: {', '.join(skipped)}.\n" if skipped else ""
    write(folder / "claims.md", table_markdown(verdict_grid(results.verdicts)) + missing)
    for family, summary in results.summary.groupby("family", sort=False):
        for metric in METRICS:
            svg, png = figure_files(family_chart(summary, metric), "svg", "png")
            write(folder / f"{family}_{metric}.svg", svg)
            write(folder / f"{family}_{metric}.png", png)
    say(f"Wrote {len(runs):,} runs, their figures and the verdicts to {folder}.")


def _credit(names: Iterable[str]) -> None:
    for algorithm in map(ALGORITHMS.__getitem__, names):
        say(f"Algorithm: {algorithm.title}. {algorithm.caveat}".strip())


def _settings(options: Namespace) -> Settings:
    budget = one_budget(options.epsilon, options.step_epsilon)
    return Settings(options.algorithm, *budget, options.threshold_scale, options.palette, options.order, options.seed)


def _varies(values: Sequence[object] | None) -> bool:
    return len(set(values or ())) > 1


def _run_sweep(graph: Graph, options: Namespace, default_epsilons: Sequence[float]) -> "pd.DataFrame":
    from dpcolor import experiments

    no_budget = options.epsilon is None and options.step_epsilon is None
    return experiments.sweep(
        graph,
        options.algorithm or options.default_algorithms,
        epsilons=options.epsilon,
        step_epsilons=default_epsilons if no_budget else options.step_epsilon,
        threshold_scales=options.threshold_scale or (1.0,),
        palettes=options.palette or (None,),
        order=options.order,
        repetitions=options.repetitions,
        seed=options.seed,
        workers=options.workers,
        progress=show_progress,
    )
