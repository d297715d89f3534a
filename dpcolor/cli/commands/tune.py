"""Recommend a threshold scale for one graph or many, or a value of a plugin's parameter, as the Tune page does."""

import sys
from argparse import ArgumentParser, Namespace
from functools import partial

from dpcolor.algorithms.settings import Settings, one_budget
from dpcolor.charts.caption import caption
from dpcolor.cli import flags
from dpcolor.cli.experiment_files import check_figure, figure_flags, graphs_argument, open_graphs, write_figure
from dpcolor.cli.files import say, show_progress
from dpcolor.defaults import METRICS, PAPER_EPSILONS, VIEW
from dpcolor.lru import BoundedCache


def add_flags(parser: ArgumentParser) -> None:
    graphs_argument(parser)
    parser.add_argument("--algorithm", default="control", help="control (all at once, the default), inturn or a plugin")
    budget = parser.add_mutually_exclusive_group()
    budget.add_argument("--epsilon", type=float, help="the total budget")
    budget.add_argument("--step-epsilon", type=float, help=f"the paper's ε (default: {VIEW.epsilon:g})")
    parser.add_argument("--metric", choices=METRICS, default="max_defect", help="default: %(default)s")
    parser.add_argument("--palette", type=int, help="a public number of colors")
    figure_flags(parser, "one graph's map, or a line for each of several")
    flags.repetition(parser)


def run(options: Namespace) -> None:
    from dpcolor.charts.shared_scale import shared_scale_figure
    from dpcolor.charts.tuning_charts import scales_figure
    from dpcolor.experiments import advice
    from dpcolor.experiments.engine import run_cells
    from dpcolor.experiments.graph_sets import set_title
    from dpcolor.experiments.summaries import table_markdown
    from dpcolor.experiments.tuning import parameter_of, plan_search, search_scales, typical_run

    no_budget = options.epsilon is None and options.step_epsilon is None
    budget = one_budget(options.epsilon, VIEW.epsilon if no_budget else options.step_epsilon)
    settings = Settings(options.algorithm, *budget, palette=options.palette, seed=options.seed)
    name, metric, repetitions = settings.algorithm, options.metric, options.repetitions
    parameter = parameter_of(name)
    check_figure(options)
    graphs = open_graphs(options)
    execute = partial(run_cells, workers=options.workers, progress=show_progress, cache=BoundedCache(sys.maxsize))
    found = search_scales(graphs, settings, metric, repetitions, execute)

    if len(graphs) == 1:
        subject = graphs[0].name
        remarks = [
            advice.typical_text(typical_run(graphs[0], settings.with_tuned(found.scale), metric, repetitions, execute))
        ]
    else:
        runs = execute(plan_search(graphs, settings, [name], repetitions))
        figure, subject = shared_scale_figure(runs, metric, found=[found]), set_title(runs.graph)
        remarks = list(figure.about.notes)
    print(*advice.scale_advice(found, settings, metric, repetitions, named=str, on=subject), sep="\n")
    print(advice.topk_advice(found, named=str), end="\n\n")
    print(table_markdown(advice.rivals_table([found], metric, named=str)))
    print(*filter(None, advice.rival_advice(found, metric, named=str)), sep="\n")
    if len(graphs) > 1:
        print("", table_markdown(advice.graphs_table(runs, found, metric)), sep="\n", end="")
    about = caption("", subject, settings, repetitions=repetitions, varying=[parameter.name])
    say(f"Settings of the search on {about.graph}: {about.subtitle}")
    for remark in (*found.notes, *remarks, advice.outside_the_guarantee(name, named=str)):
        say(remark)
    if options.figure:
        if len(graphs) == 1:
            runs = execute(plan_search(graphs, settings, [name], repetitions, [settings.epsilon, *PAPER_EPSILONS]))
            figure = scales_figure(graphs[0], runs, metric, epsilon=settings.epsilon, found=[found])
        write_figure(figure, options)
