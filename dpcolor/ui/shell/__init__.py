"""What every page stands on: its link, the window, the visitor and the caches."""
