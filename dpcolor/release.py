"""The private release: a fresh, unseeded coloring with its statement, and nothing else."""

import io
import zipfile
from dataclasses import replace

from dpcolor.algorithms.run import Run, run_algorithm
from dpcolor.algorithms.settings import Settings
from dpcolor.errors import DpcolorError
from dpcolor.graph import Graph
from dpcolor.sources.writers import csv_text


def coloring_csv(run: Run) -> str:
    return csv_text(("node", "color"), zip(map(str, run.labels), run.colors.tolist(), strict=True))


def private_release(graph: Graph, settings: Settings) -> bytes:
    """A zip of coloring.csv and privacy.txt. Each call spends the budget again."""
    run = run_algorithm(graph, replace(settings, seed=None))
    if not run.privacy.private:
        raise DpcolorError("These settings are not private, so there is no private release.")
    statement = (
        f"Algorithm: {settings.algorithm}, with {run.palette} colors.\n{run.privacy}\n"
        "It assumes that neither the node set nor the settings were chosen by looking at the edges.\n"
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("coloring.csv", coloring_csv(run))
        archive.writestr("privacy.txt", statement)
    return file.getvalue()
