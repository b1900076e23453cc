"""Integrals between irrational limits: one between rational limits nearby, and a bound for the slivers."""

from flint import arb

from landen.algebra.singularities import Singularities
from landen.certified.irrational import IrrationalEnclosure
from landen.certified.routes import Enclosure
from landen.support.precision import precision


def attempt_between(singularities: Singularities, bits: int) -> arb:
    """For an integral that is known to converge, or to have a principal value, with no pole at a limit."""
    f, prec = singularities.f, bits + 16
    while True:
        interval, slivers = singularities.narrowed(prec)
        with precision(2 * prec + 64):
            # Each sliver lies in its ball, so it is at most twice the radius long.
            values = ((singularities.enclosed(p, x, 2 * prec + 64) for p in (f.num, f.den)) for x in slivers)
            error = sum((2 * x.rad() * abs(n / d) for x, (n, d) in zip(slivers, values, strict=True)), arb(0))
        if error.is_finite():
            break
        prec *= 2
    if singularities.rational is None:
        inner = IrrationalEnclosure(f, interval, "auto").attempt(bits)
    else:
        inner = Enclosure(singularities.rational, interval, "residues", exists=True).attempt(bits)
    with precision(bits + 32):
        return inner + arb(0, error.abs_upper())
