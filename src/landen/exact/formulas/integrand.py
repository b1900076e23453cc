"""An integrand in lowest terms, with its denominator factored."""

from collections.abc import Iterator
from math import prod
from typing import NamedTuple

from landen.algebra.dense import horner, multiply
from landen.algebra.element import Element
from landen.algebra.euclid import Factorization, degree
from landen.algebra.field import Polynomial
from landen.algebra.integral import RationalIntegral
from landen.algebra.interval import LINE
from landen.algebra.poles import has_zero

Dense = list[Element]  # a polynomial in the variable, from the top down
Limits = tuple[Element | None, Element | None]  # in either order, but None is -oo below and +oo above


class NotCovered(Exception):
    """No method here gives a formula. The message says what stands in the way."""


class Unbounded(Exception):
    """The integral diverges, except perhaps for special values of the parameters. The message says why."""


class Factored(NamedTuple):
    """num/Π q^k. Each q lists its coefficients from the top down, and num is a polynomial in the variable."""

    num: Element
    factors: list[tuple[list[Element], int]]

    @staticmethod
    def of(f: Element) -> "Factored":
        factored = Factorization(f)
        below = sorted(
            ((p, k) for p, k in factored.factors if k < 0 < degree(p)), key=lambda pair: degree(pair[0])
        )
        num = factored.product([pair for pair in factored.factors if pair not in below]) * factored.scale
        return Factored(num, [(f.like(q).coefficients(), -k) for q, k in below])

    @property
    def x(self) -> Element:
        return self.num.like(self.num.field.x)

    def denominator(self) -> Element:
        return prod((horner(q, self.x) ** k for q, k in self.factors), start=self.x**0)

    def excess(self) -> int:
        """The power of x that the integrand follows at infinity."""
        return self.num.degree() - sum((len(q) - 1) * k for q, k in self.factors)

    def centred(self) -> "Factored":
        """Shifted, if all factors have one centre. That keeps an integral over the line."""
        first, *others = (-q[1] / (q[0] * (len(q) - 1)) for q, _ in self.factors)
        if not first or any(centre != first for centre in others):
            return self
        moved = self.x + first
        return Factored(
            self.num.substituted(0, moved), [(horner(q, moved).coefficients(), k) for q, k in self.factors]
        )

    def paired(self) -> "Factored":
        """With each quartic that is not even multiplied by its mirror image, where that is a factor too."""
        factors, pending = [], list(self.factors)
        while pending:
            q, k = pending.pop(0)
            mirror = [-c if j % 2 else c for j, c in enumerate(q)]
            if len(q) == 5 and (mirror, k) in pending:
                pending.remove((mirror, k))
                q = multiply(q, mirror)
            factors.append((q, k))
        return self._replace(factors=factors)

    def degenerations(self, integral: RationalIntegral) -> Iterator[Polynomial]:
        """Polynomials in the parameters. Where none of them vanishes, and the coefficients are finite, the
        integral converges exactly if it decays as written and the denominator has no zero between the limits.
        """
        field, (lower, upper) = self.num.field, integral.limits()
        lead, bounded = field.leading(self.num.num), lower is not None and upper is not None
        numerator_factors = [p for p, _ in self.num.num.factor()[1]]
        if not bounded and self.excess() >= -1:
            yield lead
        for q, k in self.factors:
            whole = horner(q, self.x).num
            rational = field.univariate(whole)
            if rational is not None and not has_zero(rational.numer(), integral.interval or LINE):
                continue
            # A zero of q is a pole unless the numerator shares it, or the interval is empty.
            yield from (p.resultant(whole, 0) if degree(p) else p for p in numerator_factors)
            if lower is not None and upper is not None:
                yield (upper - lower).num
            if bounded:  # q may vanish identically
                if not any(c and c.is_constant() for c in q):
                    yield min((c.num for c in q if c), key=len)
                continue
            # If q loses a degree, on the whole line it has a zero or loses a second one.
            lost = 2 if lower is None and upper is None and len(q) % 2 else 1
            lost = max(lost, next((j for j, c in enumerate(q) if j and c), 1))
            if self.excess() + lost * k < -1 or not field.is_constant(lead):
                yield q[0].num
