"""Certified digits for any elementary integrand: Arb's quadrature, and bounds at the ends."""
