"""What the shell says beside an experiment's results. It goes to standard error, and leaves the output as data."""

from typing import TYPE_CHECKING

from dpcolor.cli.files import say

if TYPE_CHECKING:
    import pandas as pd


def say_settings(runs: "pd.DataFrame") -> None:
    from dpcolor.charts.experiment_charts import runs_caption

    for graph, rows in runs.groupby("graph", sort=False):
        about = runs_caption("", str(graph), rows)
        say(f"Settings for {about.graph}: {about.subtitle}")
        for note in about.notes:
            say(note)
