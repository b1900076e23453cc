"""Wallis' formula and the beta integral: quadratic denominators."""

from flint import fmpq

from landen.algebra.dense import binomial, horner
from landen.algebra.tower import Surd
from landen.theorems._functions import EvenFunction
from landen.theorems._hypotheses import assume, natural, real


def wallis(m: int) -> fmpq:
    """∫ dz/(z² + 1)^(m+1) = π C(2m, m)/2^(2m+1), for m >= 0.

    >>> wallis(3)
    5/32
    """
    m = natural(m, "m")
    return fmpq(binomial(2 * m, m), 2 ** (2 * m + 1))


def beta_integral(r: int, s: int) -> fmpq:
    """∫ u^(r-1/2) du/(1 + u)^s = π C(2r, r) C(2(s-r-1), s-r-1)/(4^(s-1) C(s-1, r)), for 0 <= r < s.

    >>> beta_integral(1, 3)
    1/8
    """
    r, s = natural(r, "r"), natural(s, "s")
    assume(r < s, "r < s")
    rest = s - r - 1
    return fmpq(binomial(2 * r, r) * binomial(2 * rest, rest), 4 ** (s - 1) * binomial(s - 1, r))


def quadratic_integral(f: EvenFunction[fmpq] | EvenFunction[Surd]) -> Surd:
    """∫ P dz/(a₀z² + a₁)^(m+1), for a₀a₁ > 0: the beta integral, after u = a₀z²/a₁.

    >>> quadratic_integral(EvenFunction(b=[1], a=[1, 2]))
    1/4*sqrt(2)
    """
    assume(f.p == 1, "deg Q = 2")
    lead, constant = (real(c) for c in f.a)
    assume(lead.sign() * constant.sign() > 0, "a₀a₁ > 0")
    ratio = constant / lead
    terms = [c and c * beta_integral(f.m - j, f.m + 1) for j, c in enumerate(map(real, f.b))]
    return horner(terms, ratio) * ratio.sqrt() / constant ** (f.m + 1) / 2
