"""What several test files share."""

import csv
import io
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from scipy import stats

from dpcolor.algorithms.exact_draws import ExactDraws
from dpcolor.algorithms.exact_noise import ExactNoise
from dpcolor.algorithms.run import run_algorithm
from dpcolor.sources.snap import Dataset

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared" / "data"
TYPED = ROOT / "tests" / "data" / "typed"

needs_shared = pytest.mark.skipif(
    not SHARED.is_dir(), reason="other people's graphs live in ../shared, which is absent"
)
both_sources = pytest.mark.parametrize("exact", [False, True], ids=["fast", "exact"])

ALPHA = 1e-4
"""The chance that one statistical check rejects a correct mechanism. Seeds are fixed, so it cannot flake."""


def table(path, delimiter="\t"):
    return (
        list(csv.DictReader(path.read_text(encoding="utf-8").splitlines(), delimiter=delimiter))
        if path.exists()
        else []
    )


def edge_set(graph):
    return {frozenset((graph.names[u], graph.names[v])) for u, v in graph.edges.tolist()}


def fit(counts, chances):
    """The p-value of Pearson's test, with rare outcomes pooled. An impossible outcome gives 0."""
    counts, expected = np.asarray(counts), np.asarray(chances) * np.sum(counts)
    if counts[expected == 0].any():
        return 0.0
    order = np.argsort(expected)
    rare = max(np.count_nonzero(expected < 5), np.searchsorted(expected[order].cumsum(), 5) + 1)
    pooled = [np.append(values[order][rare:], values[order][:rare].sum()) for values in (counts, expected)]
    return stats.chisquare(*pooled).pvalue if len(pooled[0]) > 1 else 1.0


def seeded_draws(seed=0):
    """The exact source's draws, from repeatable bytes in place of the operating system's."""
    return ExactDraws(np.random.default_rng(seed).bytes)


def runs_from(exact, graph, settings, amount):
    """Repeatable runs, on the exact source of noise or on the fast one."""
    noise = ExactNoise(graph.n_nodes, draws=seeded_draws()) if exact else None
    return [run_algorithm(graph, replace(settings, seed=seed), noise) for seed in range(amount)]


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


TOY = Dataset("toy", "toy_edges.csv.gz", "toy.zip", 3, 2, 2, "us")
ARCHIVE = zipped({"toy/toy_edges.csv": "from,to\n1,2\n2,3", "other/other_edges.csv": "1,2"})
