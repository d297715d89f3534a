"""What Tune alone needs."""
