"""The reader: bytes, then text, then one decided layout, then rows, then a graph, then checks that it is plausible."""
