"""Readers of the formats that declare their own structure."""
