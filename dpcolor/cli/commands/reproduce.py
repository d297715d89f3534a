"""Run the paper's experiments, and judge its claims."""

from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from dpcolor.cli import flags
from dpcolor.cli.files import say, show_progress, write
from dpcolor.defaults import METRICS
from dpcolor.errors import DpcolorError
from dpcolor.sources.catalog import load_graph


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--output", type=Path, required=True, metavar="DIR")
    parser.add_argument("--families", nargs="+", choices=("snap", "gnp", "ba"), default=("snap", "gnp", "ba"))
    parser.add_argument("--download", action="store_true", help="fetch missing SNAP graphs instead of skipping")
    parser.add_argument("--no-heading", action="store_true", help="leave the figures' headings out, as for a paper")
    flags.repetition(parser)


def run(options: Namespace) -> None:
    from dpcolor.charts.experiment_charts import family_figure
    from dpcolor.charts.on_paper import figure_file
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
            chart, about = family_figure(summary, metric, options.seed)
            for format in ("pdf", "svg", "png"):
                file = figure_file(chart, format, about, heading=not options.no_heading)
                write(folder / f"{family}_{metric}.{format}", file)
    say(f"Wrote {len(runs):,} runs, their figures and the verdicts to {folder}.")
