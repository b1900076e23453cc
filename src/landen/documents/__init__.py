"""Checking the integrals in LaTeX, Markdown and notebooks, as they are written."""
