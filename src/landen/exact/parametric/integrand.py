"""An integrand with its denominator factored over the parameters."""

from typing import NamedTuple

from flint import fmpq_mpoly

from landen.algebra.dense import horner, multiply
from landen.algebra.ratio import Ratio
from landen.exact.parametric.symbols import Symbols


class NotCovered(Exception):
    """No method here gives a formula. The message says what stands in the way."""


class Unbounded(Exception):
    """The integral diverges, except perhaps for special values of the parameters. The message says why."""


class Factored(NamedTuple):
    """num/Π q^k. Each q lists its coefficients from the top down, and num is a polynomial in the variable."""

    symbols: Symbols
    num: Ratio
    factors: list[tuple[list[Ratio], int]]

    @staticmethod
    def of(symbols: Symbols, f: Ratio) -> "Factored":
        content, factors = f.den.factor()
        factors.sort(key=lambda factor: (factor[0].degrees()[0], symbols.rank(factor[0])))
        num = Ratio(f.num) / content
        for q, k in factors:
            if q.degrees()[0] == 0:
                num /= Ratio(q) ** k
        return Factored(
            symbols, num, [(symbols.coefficients(Ratio(q)), k) for q, k in factors if q.degrees()[0]]
        )

    def excess(self) -> int:
        return int(self.num.num.degrees()[0]) - sum((len(q) - 1) * k for q, k in self.factors)

    def centred(self) -> "Factored":
        """Shifted, if all factors have one centre. That keeps an integral over the line."""
        centres = [-q[1] / (q[0] * (len(q) - 1)) for q, _ in self.factors]
        if not centres[0] or any(c != centres[0] for c in centres):
            return self
        moved = self.symbols.x + centres[0]
        factors = [(self.symbols.coefficients(horner(q, moved)), k) for q, k in self.factors]
        return Factored(self.symbols, self.symbols.substituted(self.num, 0, moved), factors)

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

    def cannot_cancel(self, unbounded: bool, on_line: bool = False) -> bool:
        """Whether, for all values of the parameters, each zero of the denominator is a pole, and the integral
        diverges at infinity if a leading coefficient vanishes."""
        symbols, top = self.symbols, self.num.num
        lead = symbols.coefficients(Ratio(top))[0].num
        for q, k in self.factors:
            whole = horner(q, symbols.x).num
            if not symbols.is_constant(_resultant(top, whole)) and any(
                not symbols.is_constant(c.num) for c in q
            ):
                return False
            drop = 2 if on_line else 1  # on the line, a factor whose degree falls by one has a zero
            if (
                unbounded
                and not symbols.is_constant(q[0].num)
                and (self.excess() + drop * k < -1 or not symbols.is_constant(lead))
            ):
                return False
        return True


def _resultant(a: fmpq_mpoly, b: fmpq_mpoly) -> fmpq_mpoly:
    """Up to powers."""
    result = a**0
    for factor, _ in a.factor_squarefree()[1]:
        result *= factor.resultant(b, 0) if factor.degrees()[0] else factor
    return result
