"""Errors, limits on size, precision, progress and worker processes. Private."""
