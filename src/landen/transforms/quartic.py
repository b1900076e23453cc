"""The paper's quartic as a formula in the letter m, from Theorem 3.1 and Corollary 3.2."""

from functools import cache

from landen.notation import tree
from landen.notation.parser import parse
from landen.notation.tree import Expr, substituted
from landen.transforms.beta import product_of
from landen.transforms.powers import monomial, power
from landen.transforms.problem import Problem

# The integral of z^(2n)/(z⁴ + 2az² + 1)^(m+1) over [0, oo), for whole numbers 0 <= n <= m.
_FORMULA = (
    "pi*Sum(2^j*b^j*binomial(2*m - 2*j, m - j)*binomial(m - n + j, 2*j)*binomial(2*j, j)/binomial(m, j),"
    " (j, 0, m - n))/(8*b)^(m + 1/2)"
)
_formula = cache(lambda: substituted(parse(_FORMULA), {}))


def reduce(p: Problem) -> Expr | None:
    """On the half-line, where the rest is read as a power of a positive x."""
    rest, bases, exponent = product_of(p)
    if len(bases) != 1 or exponent != tree.ZERO or bases[0][1].is_constant():
        return None
    base, above = p.rational(bases[0][0]), monomial(p, rest) if p.is_half_line() else None
    if base is None or above is None or base.like(base.den).degree() or not p.is_real(base * above.c):
        return None
    q, m, n = base.coefficients(), -bases[0][1] - 1, above.exponent / 2
    if len(q) != 5 or any(q[1::2]) or not all(q[::2]):
        return None
    if p.parity(2 * m) or p.parity(2 * n):  # which makes their letters whole numbers
        p.not_covered("the quartic's formula needs a whole power of it, and an even power of the variable")
    for size in (n, m - n):
        p.needs(size, "the formula needs 0 <= n <= m", strict=False)
    for size in (q[0], q[4]):
        p.needs(size, "the formula needs positive outer coefficients")
    mean = power(p, q[0] * q[4], p.number(1) / 2)
    p.converges_only_if(q[2] / (2 * mean) + 1, "the denominator has a real zero")
    p.notes.degenerations.append(above.c)
    # z = (q₄/q₀)^(1/4) x makes the outer coefficients equal.
    scale = above.c * power(p, q[4] / q[0], (2 * n + 1) / 4) * power(p, q[4], -m - 1)
    values = {"b": p.tree(q[2] / (2 * mean) + 1), "m": p.tree(m), "n": p.tree(n)}
    return p.step("Theorem 3.1", tree.product(p.tree(scale), _without_zero(substituted(_formula(), values))))


def _without_zero(e: Expr) -> Expr:
    def visit(node: Expr, args: list[Expr]) -> Expr:
        terms = (term for term in args if term != tree.negative(tree.ZERO))
        return tree.total(*terms) if node.head == "+" else node._replace(args=tuple(args))

    return tree.fold(e, visit)
