"""What Publish alone needs."""
