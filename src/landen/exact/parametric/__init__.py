"""Integrals as formulas in real parameters. Irrational constants take part as parameters of known sign."""
