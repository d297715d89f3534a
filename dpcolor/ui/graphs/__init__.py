"""Choosing, uploading, editing and keeping a graph."""
