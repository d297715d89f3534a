"""The coloring algorithms, one module each, and the parts that they share."""
