"""From runs to numbers. A row of runs that differ only after the noisy test shares all that comes before it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from numba import uint32
from numpy.typing import NDArray

from dpcolor.algorithms.control import base_threshold, recolor_flagged, redraw
from dpcolor.algorithms.measures import defects, earlier_defects
from dpcolor.algorithms.mechanisms import Colors, Nodes
from dpcolor.algorithms.registry import find_algorithm
from dpcolor.algorithms.run import prepare_job, run_algorithm, statement_of
from dpcolor.algorithms.settings import Settings
from dpcolor.algorithms.topk import flag_count, flag_highest
from dpcolor.graph import Graph
from dpcolor.jit import kernel

MEASURES = ("palette", "total_epsilon", "average_defect", "max_defect", "max_earlier_defect", "flagged_share")
Measures = tuple[float, ...]

_SHARE_A_START = ("crsv", "control", "inturn", "topk")


def row_of(settings: Settings) -> Settings:
    """Equal for the settings that `measure_row` can take together."""
    shares = settings.algorithm in _SHARE_A_START and not find_algorithm(settings.algorithm).plugin
    return replace(settings, algorithm="control", threshold_scale=1) if shares else settings


def measure_row(graph: Graph, row: Sequence[Settings], seeds: range) -> Iterator[list[Measures]]:
    """For each seed, the `MEASURES` of each run in the row."""
    if len(row) == 1:
        return ([_measure_run(graph, replace(row[0], seed=seed))] for seed in seeds)
    totals = [statement_of(settings).epsilon for settings in row]
    return (_measure_together(graph, row, totals, seed) for seed in seeds)


def _measure_run(graph: Graph, settings: Settings) -> Measures:
    run = run_algorithm(graph, settings)
    trace, earlier = run.trace, np.nan
    if trace.removal_rounds is not None:
        earlier = earlier_defects(graph, run.colors, trace.order).max(initial=0)
    flagged = len(trace.order) / max(graph.n_nodes, 1) if trace.test else np.nan
    return run.palette, run.privacy.epsilon, *_average_and_maximum(defects(graph, run.colors)), earlier, flagged


def _measure_together(graph: Graph, row: Sequence[Settings], totals: list[float], seed: int) -> list[Measures]:
    job = prepare_job(graph, replace(row[0], algorithm="control", seed=seed))
    colors = start = job.noise.uniform_colors(job.palette.size)
    conflicts = defects(graph, start)
    noisy_defects = job.noise.add_laplace(conflicts, 1 / job.epsilon)
    threshold = base_threshold(graph.n_nodes, job.palette.noisy_max_degree, job.epsilon)

    # A lower scale flags the same nodes and more, so two scales that flag as many give the same run.
    known = dict.fromkeys([(name, 0) for name in _SHARE_A_START], _average_and_maximum(conflicts))
    measured: list[Measures] = []
    for settings, total in zip(row, totals, strict=True):
        name, scale = settings.algorithm, float(settings.threshold_scale)
        flagged = 0 if name == "crsv" else int(np.count_nonzero(noisy_defects > scale * threshold))
        if name == "topk":
            flagged = flag_count(graph.n_nodes, job.epsilon)
        if (name, flagged) not in known:
            at_scale, before = replace(job, threshold_scale=scale), colors
            if name == "topk":
                colors = redraw(job, start, flag_highest(noisy_defects, flagged), at_once=False).colors
            else:
                colors = recolor_flagged(at_scale, start, noisy_defects, at_once=name == "control").colors
            _update_defects(graph.indptr, graph.indices, before, colors, conflicts)
            known[name, flagged] = _average_and_maximum(conflicts)
        share = np.nan if name == "crsv" else flagged / max(graph.n_nodes, 1)
        measured.append((job.palette.size, total, *known[name, flagged], np.nan, share))
    return measured


def _average_and_maximum(conflicts: NDArray[np.int64]) -> tuple[float, float]:
    return conflicts.sum() / max(len(conflicts), 1), conflicts.max(initial=0)


@kernel
def _update_defects(
    indptr: NDArray[np.int64], indices: Nodes, before: Colors, after: Colors, conflicts: NDArray[np.int64]
) -> None:
    """Turn the defects of `before` into those of `after`, reading only the edges of nodes that moved."""
    for v in range(len(after)):
        old, new = before[v], after[v]
        if old == new:
            continue
        conflicts[v] = 0
        for j in range(np.uint64(indptr[v]), np.uint64(indptr[v + 1])):
            u = uint32(indices[j])
            color = after[u]
            if color == new:
                conflicts[v] += 1
                conflicts[u] += before[u] == color  # A neighbor that moved counts for itself.
            elif color == old:
                conflicts[u] -= before[u] == color
