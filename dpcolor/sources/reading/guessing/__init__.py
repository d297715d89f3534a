"""Deciding a table's layout from a sample. Nothing here builds the graph."""
