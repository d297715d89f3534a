"""Readers of tables, whose separator, header and columns have to be worked out."""
