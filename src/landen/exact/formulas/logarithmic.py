"""The antiderivative of a fraction with simple poles, in real logarithms and arctangents."""

from math import gcd

from landen.algebra.dense import derivative, divide, horner, multiply, subtract
from landen.algebra.element import Element
from landen.algebra.region import Region
from landen.exact import budget
from landen.exact.formulas.binomials import over_binomial, over_factor_of_binomial, over_trinomial
from landen.exact.formulas.integrand import Dense
from landen.exact.formulas.primitive import Logarithm, Primitive, centre_of, moved, period, variable
from landen.exact.formulas.quartics import over_quadratic, over_quartic
from landen.exact.formulas.two_residues import with_two_residues


def primitive_of(region: Region, a: Dense, q: Dense, hint: Element) -> Primitive | None:
    """Of a/q, where a is one shorter. `hint` is the centre of a binomial that q may divide.

    Raises Undetermined if the form turns on a sign. The region loses the loci on which the form fails.
    """
    x, share = variable(hint), a[0] / (q[0] * (len(q) - 1))
    total = Primitive([Logarithm(share, horner(q, x))])
    rest = subtract(a, [share * c for c in derivative(q)])
    if not any(rest):
        return total
    region.require_nonzero(q[0])
    centre = centre_of(q)
    a, rest, q = ([c / q[0] for c in p] for p in (a, rest, q))
    if found := _of_centred(region, moved(rest, centre), moved(q, centre)):
        return total + found.of(x - centre)
    return _within_binomial(region, a, q, hint)


def _of_centred(region: Region, a: Dense, q: Dense) -> Primitive | None:
    """If q is a polynomial in x^k, then x^j dx/q is one in u = x^g, for g = gcd(j + 1, k)."""
    k, n, x, total = period(q), len(q) - 1, variable(q[0]), Primitive()
    for g in sorted({gcd(n - j, k) for j, c in enumerate(a) if c}):
        part = [c if gcd(n - j, k) == g else c * 0 for j, c in enumerate(a)]
        if g == 1:
            found = _by_form(region, part, q)
        else:
            found = primitive_of(region, [c / g for c in part[::g]], q[::g], x * 0)
        if found is None:
            return with_two_residues(region, a, q) if any(subtract(a, part)) else None
        total += found.of(x**g)
    return total


def _by_form(region: Region, a: Dense, q: Dense) -> Primitive | None:
    k, n = period(q), len(q) - 1
    if n == 2:
        return over_quadratic(region, a[1], q[2])
    if n > budget.WRITTEN_POLES:
        return None
    if n == k:
        return over_binomial(region, a, n, q[n])
    if n == 2 * k:
        return over_trinomial(region, a, k, q[k], q[n])
    return with_two_residues(region, a, q) or (over_quartic(region, a, *q[2:]) if n == 4 else None)


def _within_binomial(region: Region, a: Dense, q: Dense, centre: Element) -> Primitive | None:
    """For a q that divides a binomial, as the factors of x⁷ + c⁷ do."""
    a, q = moved(a, centre), moved(q, centre)
    one, zero = q[0], q[0] * 0
    rest = [one, *[zero] * (len(q) - 2)]
    for n in range(len(q) - 1, budget.WRITTEN_POLES + 1):
        rest = divide([*rest, zero], q)[1]
        if not any(rest[:-1]):
            cofactor = divide([one, *[zero] * (n - 1), -rest[-1]], q)[0]
            above = divide(multiply(a, cofactor), q)[1]
            found = over_factor_of_binomial(region, above, n, -rest[-1], q)
            return None if found is None else found.of(variable(one) - centre)
        if sum(len(c.num) for c in rest) > budget.CONDITION_TERMS:
            break
    return None
