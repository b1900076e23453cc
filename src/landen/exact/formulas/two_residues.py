"""A fraction whose residues are ±√D, however many poles it has (Rothstein, Trager, Rioboo)."""

from collections.abc import Iterator

from landen.algebra import functions
from landen.algebra.dense import derivative, divide, horner, inverse, multiply, remainders, stripped, subtract
from landen.algebra.region import Region
from landen.exact.formulas.integrand import Dense
from landen.exact.formulas.primitive import Angle, Logarithm, Primitive, strict_sign, variable
from landen.exact.formulas.zeros import has_no_real_zero


def with_two_residues(region: Region, a: Dense, q: Dense) -> Primitive | None:
    """a/q for a monic q, if a² = Dq'² modulo q. Then q = A² - DB², and A + B√D has the poles with +√D."""
    slope = derivative(q)
    if len(q) % 2 == 0:
        return None
    above, below = (divide(multiply(p, p), q)[1] for p in (a, slope))
    square = next(u / v for u, v in zip(above, below, strict=True) if v)
    if any(u - square * v for u, v in zip(above, below, strict=True)):
        return None
    residue = divide(multiply(a, inverse(slope, q)), q)[1]
    rest, t = next(pair for pair in remainders(q, residue) if 2 * len(pair[0]) <= len(q) + 1)
    side, x = strict_sign(region, square), variable(square)
    width = functions.root(region, square * side, any_sign=True)
    first, second = [c / rest[0] for c in rest], stripped([-c / rest[0] for c in t])
    if 2 * len(first) != len(q) + 1:
        return None
    _require_finite(region, [*first, *second])
    real, imaginary = horner(first, x), horner(second, x) * width
    if side > 0:
        return Primitive([Logarithm(width, (real + imaginary) / (real - imaginary))])
    if has_no_real_zero(region, second):
        return Primitive([], [Angle(2 * width, real / imaginary)])
    if has_no_real_zero(region, first):
        return Primitive([], [Angle(-2 * width, imaginary / real)])
    arguments = list(_rioboo(first, [c * width for c in second]))
    _require_finite(region, [c.reduced() for p in arguments for c in p])
    return Primitive([], [Angle(2 * width, horner(p, x).reduced()) for p in arguments])


def _rioboo(a: Dense, b: Dense) -> Iterator[Dense]:
    """Polynomials p for which Σ atan(p) has the derivative of atan(a/b), given deg a > deg b.

    With bd - ac = 1, atan(a/b) - atan(d/c) has the tangent -1/(ad + bc).
    """
    while len(b) > 1:
        d = stripped(inverse(b, a))
        c = stripped(divide(multiply(b, d), a)[0])
        yield subtract(multiply(a, d), [-k for k in multiply(b, c)])
        a, b = d, c
    yield [k / b[0] for k in a]


def _require_finite(region: Region, coefficients: Dense) -> None:
    for c in coefficients:
        region.require_nonzero(c.like(c.den))
