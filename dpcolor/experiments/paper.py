"""The paper's protocol: 24 graphs, 7 values of ε, 30 repetitions and 4 algorithms."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import pandas as pd

from dpcolor.algorithms.settings import Settings
from dpcolor.defaults import PAPER_ALGORITHMS, PAPER_EPSILONS, PAPER_REPETITIONS
from dpcolor.experiments.claims import judge_claims
from dpcolor.experiments.engine import Cell, plan
from dpcolor.experiments.graph_sets import FAMILIES, Load
from dpcolor.experiments.summaries import summarize
from dpcolor.sources.catalog import load_graph

STORED = Path(__file__).with_name("stored")


@dataclass(frozen=True, eq=False)
class Results:
    summary: pd.DataFrame
    verdicts: pd.DataFrame


def plan_protocol(
    families: Iterable[str],
    repetitions: int = PAPER_REPETITIONS,
    seed: int = 0,
    load: Load = load_graph,
) -> tuple[list[Cell], dict[str, str]]:
    """The cells, and for each graph that could not be read the reason."""
    cells: list[Cell] = []
    skipped: dict[str, str] = {}
    for family in map(FAMILIES.__getitem__, dict.fromkeys(families)):
        settings = Settings("crsv", 1.0, threshold_scale=family.threshold_scale, seed=seed)
        graphs, missing = family.load(load)
        cells += plan(graphs, settings, repetitions, PAPER_ALGORITHMS, PAPER_EPSILONS)
        skipped |= missing
    return cells, skipped


def with_family(table: pd.DataFrame) -> pd.DataFrame:
    family_of = {graph: name for name, family in FAMILIES.items() for graph in family.graphs}
    return table.assign(family=table.graph.map(family_of))


def evaluate(runs: pd.DataFrame) -> Results:
    return Results(with_family(summarize(runs)), judge_claims(with_family(runs)))


@cache
def stored_results() -> tuple[Results, str]:
    """What `make stored` last wrote, and the command that it ran."""
    summary, verdicts = (pd.read_csv(STORED / name) for name in ("summary.csv", "claims.csv"))
    return Results(summary, verdicts), (STORED / "command.txt").read_text(encoding="utf-8").strip()
