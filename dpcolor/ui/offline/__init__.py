"""A talk as one HTML file, which plays with no server."""
