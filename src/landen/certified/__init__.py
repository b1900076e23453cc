"""Enclosures of integrals in balls, and their rounding. Private."""
