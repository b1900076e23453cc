"""Theorem 5.1: the rational Landen transformation."""

from typing import Any, Generic, NamedTuple

from flint import arb, fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from landen.algebra.dense import R, multiply, power
from landen.algebra.tower import Surd
from landen.support import caps
from landen.support.precision import precision
from landen.theorems._functions import EvenFunction
from landen.theorems._hypotheses import assume, natural, rational
from landen.theorems._reduction import reduce_palindrome

_SYMBOLIC_P = 60  # Φ_2p has about p³ terms


def symmetrize(f: EvenFunction[R]) -> EvenFunction[R]:
    """The same function, with P and Q^(m+1) multiplied by (z^(2p) Q(1/z))^(m+1).

    For m = 0 the coefficients are the theorem's c_j = Σ_k a_k b_(p-1-j+k) and d_j. Needs Q(0) != 0.

    >>> symmetrize(EvenFunction(b=[1], a=[1, 2]))
    EvenFunction(b=[2, 1], a=[2, 5, 2], m=0)
    """
    assume(not f.a[-1] == 0, "Q(0) != 0")  # noqa: SIM201 (a ball is neither)
    mirror = f.a[::-1]
    return EvenFunction(b=multiply(f.b, power(mirror, f.m + 1)), a=multiply(f.a, mirror), m=f.m)


def landen_step(f: EvenFunction[R]) -> EvenFunction[R]:
    """A function of the same degree with the same integral: `symmetrize`, then Theorem 2.1.

    This is the transformation without its rescaling of z, so it is polynomial in the coefficients. It takes
    any m, which the paper only notes. Needs Q(0) != 0 and Q(1) != 0, as it must be for a finite integral.

    >>> landen_step(EvenFunction(b=[1], a=[1, 2]))
    EvenFunction(b=[3], a=[9/2, 4], m=0)
    """
    assume(not sum(f.a) == 0, "Q(1) != 0")  # noqa: SIM201
    return reduce_palindrome(symmetrize(f))


class NormalizedStep(NamedTuple, Generic[R]):
    """The image under Φ_2p. Each coefficient is a pair (c, e) that stands for c/base^e, where base = Q(1).

    `a` holds a₁⁺, …, a_(p-1)⁺, and `b` holds b₀⁺, …, b_(p-1)⁺.
    """

    base: R
    a: list[tuple[R, fmpq]]
    b: list[tuple[R, fmpq]]

    def balls(self, digits: int = 30) -> list[arb]:
        """The coefficients in that order, if they are numbers."""
        p = len(self.b)
        base = rational(self.base, "Q(1)")
        with precision(caps.bits_for(digits, p) + 16 + 2 * p.bit_length()):
            return evaluated(self, arb(base))


def normalized_step(f: EvenFunction[R]) -> NormalizedStep[R]:
    """Φ_2p: `landen_step`, and then z is scaled to make a₀⁺ = a_p⁺ = 1 again. The radical stays exact.

        a_i⁺ = α_i/(2^(2i-1) Q(1)^(2 - 2i/p))
        b_i⁺ = Σ_k (c_k + c_(2p-1-k)) C(p-1-k+i, 2i)/Q(1)^(2 - (2i+1)/p)

    Needs m = 0, a₀ = a_p = 1 and Q(1) > 0.

    >>> normalized_step(EvenFunction(b=[45, 25000, 1230], a=[1, 1, 3000, 1])).a
    [(18014, 4/3), (3007, 2/3)]
    """
    assume(f.m == 0, "m = 0")
    assume(f.a[0] == 1 and f.a[-1] == 1, "a₀ = a_p = 1")
    base: Any = sum(f.a)
    assume(not isinstance(base, fmpq | Surd | arb) or base > 0, "Q(1) > 0")
    image, p = landen_step(f), f.p
    return NormalizedStep(
        base,
        [(image.a[i] * fmpq(2, 4**i), 2 - fmpq(2 * i, p)) for i in range(1, p)],
        [(image.b[i] * fmpq(1, 4**i), 2 - fmpq(2 * i + 1, p)) for i in range(p)],
    )


def evaluated(step: NormalizedStep[Any], base: arb) -> list[arb]:
    """To be called with the working precision set."""
    p = len(step.b)
    root = base.root(p)
    return [c / root ** int((e * p).p) for c, e in step.a + step.b]


def phi(p: int) -> NormalizedStep[fmpq_mpoly]:
    """The map Φ_2p, in the symbols a1, …, a(p-1) and b0, …, b(p-1).

    >>> phi(3).b[1]
    (a1*b2 + a2*b0 + 3*b0 + 2*b1 + 3*b2, 1)
    """
    p = natural(p, "p", least=1, most=_SYMBOLIC_P)
    symbols = fmpq_mpoly_ctx.get(
        [*(f"a{i}" for i in range(1, p)), *(f"b{i}" for i in range(p))], "deglex"
    ).gens()
    step = normalized_step(EvenFunction[fmpq_mpoly](b=symbols[p - 1 :], a=[1, *symbols[: p - 1], 1]))
    base = step.base
    a, b = ([(c, e) if c % base else (c / base, e - 1) for c, e in side] for side in (step.a, step.b))
    return NormalizedStep(base, a, b)
