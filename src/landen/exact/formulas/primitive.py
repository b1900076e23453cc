"""The part of an antiderivative that is not rational, and what its methods share."""

from dataclasses import dataclass, field
from math import gcd
from typing import NamedTuple

from flint import fmpq

from landen.algebra import functions
from landen.algebra.dense import horner
from landen.algebra.element import Element
from landen.algebra.euclid import Factorization
from landen.algebra.region import Region
from landen.exact.formulas.integrand import Dense
from landen.exact.writing import named, written
from landen.notation import tree


class Logarithm(NamedTuple):
    """c log|u|."""

    c: Element
    u: Element
    is_positive: bool = False  # whether u is known to be, for all real x


class Angle(NamedTuple):
    """c atan(u), where u has no real pole."""

    c: Element
    u: Element


@dataclass
class Primitive:
    """It is real, and continuous between the real poles of its derivative."""

    logs: list[Logarithm] = field(default_factory=list)
    angles: list[Angle] = field(default_factory=list)

    def __add__(self, other: "Primitive") -> "Primitive":
        return Primitive(self.logs + other.logs, self.angles + other.angles)

    def of(self, inner: Element) -> "Primitive":
        """With a polynomial for the variable."""
        logs = [term._replace(u=term.u.substituted(0, inner)) for term in self.logs]
        return Primitive(logs, [term._replace(u=term.u.substituted(0, inner)) for term in self.angles])


def variable(any_element: Element) -> Element:
    return any_element.like(any_element.field.x)


def conjugate_pair(real: Element, imaginary: Element, u: Element, v: Element, norm: Element) -> Primitive:
    """For the poles u ± iv, where `norm` is u² + v² and the residue at u + iv is real + i imaginary."""
    x = variable(u)
    return Primitive([Logarithm(real, x * x - 2 * u * x + norm, True)], [Angle(-2 * imaginary, (x - u) / v)])


def strict_sign(region: Region, f: Element) -> int:
    """Raises Undetermined. The zeros of f leave the region."""
    side = region.insisted_sign(f)
    region.require_nonzero(f)
    return side


def positive_root(region: Region, f: Element, index: int = 2) -> Element:
    """Of an f that the caller knows to be positive, though the region may not. The root joins the field's
    normal form if that stays short and free of absolute values. Otherwise it stands as it is."""
    if index == 1:
        return f
    if f.is_constant():
        return functions.root(region, f, index)
    factors = Factorization(f).factors
    is_quotient = index > 2 and any(k < 0 and k % index for _, k in factors)
    if not is_quotient and all(f.field.is_plain(p) and region.factor_sign(p) for p, _ in factors):
        return functions.root(region, f, index)
    return named(f.field, tree.power(written(f, region).tree(), fmpq(1, index)))


def moved(p: Dense, centre: Element) -> Dense:
    """p(x + centre), of the same length."""
    if not centre:
        return p
    found = horner(p, variable(centre) + centre).coefficients()
    return [centre * 0] * (len(p) - len(found)) + found


def centre_of(q: Dense) -> Element:
    return -q[1] / (q[0] * (len(q) - 1))


def period(q: Dense) -> int:
    """The greatest k for which q is a polynomial in x^k."""
    return gcd(*(j for j, c in enumerate(reversed(q)) if c))
