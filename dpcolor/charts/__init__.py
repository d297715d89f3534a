"""Results in, Plotly or Matplotlib figures out. `plot` is the public part."""

from dpcolor.charts.plotting import plot

__all__ = ["plot"]
