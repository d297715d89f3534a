"""What Sweep alone needs."""
