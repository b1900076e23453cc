"""Errors, limits on size, precision and progress. Private."""
