"""Algorithms side by side, as tables for people to read."""

import pandas as pd

from dpcolor.algorithms.privacy import CLAIMED
from dpcolor.algorithms.registry import ALGORITHMS, label_of
from dpcolor.experiments.summaries import cost_text
from dpcolor.text import number


def comparison_table(summary: pd.DataFrame) -> pd.DataFrame:
    """One row an algorithm, with each defect as mean ± standard deviation."""

    def spread(metric: str) -> list[str]:
        pairs = zip(summary[metric], summary[f"{metric}_sd"].fillna(0), strict=True)
        return [f"{number(mean)} ± {deviation:.2g}" for mean, deviation in pairs]

    return pd.DataFrame(
        {
            "Algorithm": list(map(label_of, summary.algorithm)),
            "Total ε": [cost_text(summary.iloc[[i]]) for i in range(len(summary))],
            "Colors": list(map(number, summary.palette)),
            "Average defect": spread("average_defect"),
            "Maximum defect": spread("max_defect"),
        }
    )


def comparison_grid(summary: pd.DataFrame) -> pd.DataFrame:
    """One row a graph, with "average / maximum" for each algorithm and the palettes."""
    rows = []
    for graph, part in summary.groupby("graph", sort=False):
        shared = [row.palette for row in part.itertuples() if not ALGORITHMS[row.algorithm].own_palette]
        cells = {"graph": graph, "colors": f"{shared[0]:.0f}" if shared else ""}
        for row in part.itertuples():
            column = f"{row.algorithm} (cost {CLAIMED})" if ALGORITHMS[row.algorithm].plugin else row.algorithm
            cells[column] = f"{number(row.average_defect)} / {row.max_defect:.1f}"
            if pd.notna(row.max_earlier_defect):
                cells[column] += f" ({row.max_earlier_defect:.1f} earlier, {row.palette:.0f} colors)"
        rows.append(cells)
    return pd.DataFrame(rows)
