"""Exact statements about the value of an integral. Private."""
