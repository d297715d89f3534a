"""The paper's protocol: 24 graphs, 7 values of ε, 30 repetitions and 4 algorithms."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import pandas as pd

from dpcolor.algorithms.settings import Settings
from dpcolor.defaults import PAPER_ALGORITHMS, PAPER_EPSILONS, PAPER_REPETITIONS
from dpcolor.errors import ReadError
from dpcolor.experiments.claims import judge_claims
from dpcolor.experiments.engine import Cell, plan
from dpcolor.experiments.summaries import summarize
from dpcolor.graph import Graph
from dpcolor.sources.catalog import load_graph
from dpcolor.sources.snap import DATASETS

STORED = Path(__file__).with_name("stored")
_BA_SIZES = ((100, 2), (100, 5), (500, 2), (500, 5), (1000, 2), (1000, 5), (2000, 3), (5000, 2))


@dataclass(frozen=True)
class Family:
    title: str
    threshold_scale: float
    graphs: dict[str, str]
    """The name that results go by, and the name that loads the graph."""


FAMILIES = {
    "snap": Family("SNAP", 0.1, {name: name for name in DATASETS}),
    "gnp": Family(
        "G(n, p)", 0.3, {f"G({n}, {p})": f"gnp:n={n},p={p}" for n in (100, 500) for p in (0.1, 0.2, 0.5, 0.7)}
    ),
    "ba": Family("Barabási–Albert", 0.3, {f"BA({n}, {m})": f"ba:n={n},m={m}" for n, m in _BA_SIZES}),
}


@dataclass(frozen=True, eq=False)
class Results:
    summary: pd.DataFrame
    verdicts: pd.DataFrame


def plan_protocol(
    families: Iterable[str],
    repetitions: int = PAPER_REPETITIONS,
    seed: int = 0,
    load: Callable[[str], Graph] = load_graph,
) -> tuple[list[Cell], dict[str, str]]:
    """The cells, and for each graph that could not be read the reason."""
    cells, skipped = [], {}
    for family in map(FAMILIES.__getitem__, dict.fromkeys(families)):
        settings = Settings("crsv", 1.0, threshold_scale=family.threshold_scale, seed=seed)
        for name, source in family.graphs.items():
            try:
                graph = replace(load(source), name=name)
            except ReadError as error:
                skipped[name] = str(error)
            else:
                cells += plan(graph, settings, repetitions, PAPER_ALGORITHMS, PAPER_EPSILONS)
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
