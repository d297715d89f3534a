"""Recommend a threshold scale for control or inturn, as the Tune page does."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from functools import partial

from dpcolor.algorithms.settings import Settings, one_budget
from dpcolor.charts.caption import caption
from dpcolor.cli import flags
from dpcolor.cli.files import say, show_progress
from dpcolor.cli.reading import graph_argument, open_graph
from dpcolor.defaults import METRICS, SCALES, VIEW


def add_flags(parser: ArgumentParser) -> None:
    graph_argument(parser)
    parser.add_argument("--algorithm", default="control", help="control (all at once, the default) or inturn")
    budget = parser.add_mutually_exclusive_group()
    budget.add_argument("--epsilon", type=float, help="the total budget")
    budget.add_argument("--step-epsilon", type=float, help=f"the paper's ε (default: {VIEW.epsilon:g})")
    parser.add_argument("--metric", choices=METRICS, default="max_defect", help="default: %(default)s")
    parser.add_argument("--palette", type=int, help="a public number of colors")
    flags.repetition(parser)


def run(options: Namespace) -> None:
    from dpcolor.experiments.advice import rival_advice, rivals_table, scale_advice, typical_text
    from dpcolor.experiments.engine import run_cells
    from dpcolor.experiments.summaries import table_markdown
    from dpcolor.experiments.tuning import search_scales, typical_run

    no_budget = options.epsilon is None and options.step_epsilon is None
    budget = one_budget(options.epsilon, VIEW.epsilon if no_budget else options.step_epsilon)
    settings = Settings(options.algorithm, *budget, palette=options.palette, seed=options.seed)
    graph, metric, repetitions = open_graph(options.graph, options), options.metric, options.repetitions
    execute = partial(run_cells, workers=options.workers, progress=show_progress)
    found = search_scales(graph, settings, metric, SCALES, repetitions, execute)
    typical = typical_run(graph, replace(settings, threshold_scale=found.scale), metric, repetitions, execute)

    print(*scale_advice(found, settings, metric, repetitions, named=str), sep="\n", end="\n\n")
    print(table_markdown(rivals_table([found], metric, named=str)))
    print(*filter(None, rival_advice(found, metric, named=str)), sep="\n")
    about = caption("", graph, settings, repetitions=repetitions, varying=["threshold_scale"])
    say(f"Settings of the search on {about.graph}: {about.subtitle}")
    for note in found.notes:
        say(note)
    say(typical_text(typical))
    say("A scale tuned on a private graph depends on its edges, which is outside the guarantee. Tune on a public one.")
