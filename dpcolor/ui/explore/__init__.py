"""What Explore alone needs."""
