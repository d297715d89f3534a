"""What the shell says beside an experiment's results. It goes to standard error, and leaves the output as data."""

from typing import TYPE_CHECKING

from dpcolor.cli.files import say
from dpcolor.graph import Graph

if TYPE_CHECKING:
    import pandas as pd


def say_settings(graph: Graph, runs: "pd.DataFrame") -> None:
    from dpcolor.charts.experiment_charts import runs_caption

    about = runs_caption("", graph, runs)
    say(f"Settings for {about.graph}: {about.subtitle}")
    for note in about.notes:
        say(note)
