"""Results in, Plotly or Matplotlib figures out."""
