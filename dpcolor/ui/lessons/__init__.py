"""What Lessons alone needs."""
