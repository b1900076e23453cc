"""Section 6: the curves X_n of the points (a₁, a₂) that n steps of Φ₆ take to the diagonal."""

from functools import cache
from itertools import islice

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from landen.algebra import functions
from landen.algebra.element import Element
from landen.algebra.field import Field
from landen.algebra.region import Region
from landen.support.errors import InputError
from landen.theorems._functions import EvenFunction
from landen.theorems._hypotheses import Exact, assume, natural, rational
from landen.theorems._landen import normalized_step, phi
from landen.theorems._orbit import points

_STEPS = 16  # the orbit nears the diagonal quadratically, so step n needs about 2^n bits


def curve_equation(n: int) -> fmpq_mpoly:
    """The irreducible polynomial in a1 and a2 that vanishes on X_n, for n = -1, 0, 1 or 2.

    It has coprime integer coefficients. It comes from eliminating the cube root in Φ₆ by a resultant.

    >>> curve_equation(0), curve_equation(2).total_degree()
    (a1 - a2, 30)
    """
    if n not in (-1, 0, 1, 2):
        raise InputError("the equation of X_n is known for n = -1, 0, 1 and 2; on_curve decides larger n")
    return _equation(n) * 1  # a copy, as polynomials are mutable


@cache
def _equation(n: int) -> fmpq_mpoly:
    plane = fmpq_mpoly_ctx.get(("a1", "a2"), "deglex")
    space = fmpq_mpoly_ctx.get(("a1", "a2", "w"), "deglex")
    a1, a2, w = space.gens()
    if n == 0:
        return (a1 - a2).project_to_context(plane)
    if n < 0:
        # On the diagonal, Q(1) = w³ makes the image rational in w.
        step = normalized_step(EvenFunction[fmpq_mpoly](b=[], a=[1, (w**3 - 2) / 2, (w**3 - 2) / 2, 1]))
        first, second = (x * w ** int((3 * e).p) - c for x, (c, e) in zip((a1, a2), step.a, strict=True))
        first, second = (p / p.term_content() for p in (first, second))
        eliminated, base = first.resultant(second, "w"), space.constant(1)
    else:
        # The image is (top/w², bottom/w), where w³ = Q(1)².
        step = normalized_step(EvenFunction[fmpq_mpoly](b=[], a=[1, a1, a2, 1]))
        (top, _), (bottom, _) = step.a
        terms = list(_equation(n - 1).terms())
        most = max(2 * i + j for (i, j), _ in terms)
        pulled = sum((c * top**i * bottom**j * w ** (most - 2 * i - j) for (i, j), c in terms), w * 0)
        eliminated, base = pulled.resultant(w**3 - step.base**2, "w"), step.base
    (curve,) = (factor for factor, _ in eliminated.factor()[1] if factor != base)
    return curve.project_to_context(plane)


def lowest_form(n: int) -> fmpq_mpoly:
    """T_n: the terms of least degree in the equation of X_n, in x = a₁ - 3 and y = a₂ - 3.

    >>> lowest_form(1)
    -1728*x^2 + 3456*x*y - 1728*y^2
    """
    context = fmpq_mpoly_ctx.get(("x", "y"), "deglex")
    moved = curve_equation(n).compose(*(g + 3 for g in context.gens()), ctx=context)
    least = min(sum(monomial) for monomial in moved.monoms())
    return context.from_dict({monomial: c for monomial, c in moved.terms() if sum(monomial) == least})


def on_curve(n: int, a1: Exact, a2: Exact) -> bool:
    """Whether a rational point with a₁ > 0 and a₂ > 0 lies on X_n, exactly, for -1 <= n <= 16.

    If balls do not settle it, the orbit is followed in nested cube roots.

    >>> on_curve(1, *curve_point(2)), on_curve(5, 1, 3000)
    (True, False)
    """
    n, x, y = natural(n, "n", least=-1, most=_STEPS), rational(a1, "a₁"), rational(a2, "a₂")
    assume(x > 0 and y > 0, "a₁ > 0 and a₂ > 0")
    if n <= 1:
        return _equation(n)(x, y) == 0
    prec = 128
    while prec <= (64 + 2 * max(x.height_bits(), y.height_bits())) << n:
        for first, second, *_ in islice(points(EvenFunction(b=[], a=[1, x, y, 1]), prec), n, n + 1):
            if first == second or not first.overlaps(second):  # balls are equal only if both are points
                return bool(first == second)
        prec *= 2
    field, step = Field("", [], 20 * n), phi(3)
    point = [Element(field, x), Element(field, y)]
    for _ in range(n - 1):
        root = functions.root(Region(field), _at(step.base, point), 3)
        point = [_at(c, point) / root ** int((3 * e).p) for c, e in step.a]
    return _at(_equation(1), point).sign() == 0


def _at(p: fmpq_mpoly, point: list[Element]) -> Element:
    x, y = point
    return sum((x ** int(m[0]) * y ** int(m[1]) * c for m, c in p.terms()), x * 0)


def curve_point(t: Exact) -> tuple[fmpq, fmpq]:
    """The point of X₁ with parameter t != 0. The cusp (3, 3) is at t = 1.

        a₁ = (t⁵ - t⁴ + 2t³ - t² + t + 1)/t²,    a₂ = (t⁵ + t⁴ - t³ + 2t² - t + 1)/t³

    >>> curve_point(2)
    (31/4, 47/8)
    """
    t = rational(t, "t")
    assume(t != 0, "t != 0")
    return (t**5 - t**4 + 2 * t**3 - t**2 + t + 1) / t**2, (t**5 + t**4 - t**3 + 2 * t**2 - t + 1) / t**3


def product_family(c: Exact, d: Exact) -> tuple[fmpq, fmpq]:
    """The point (c + d, cd + 1/d) of X(c, d), for d != 0. Its sextic is (z² + d)(z⁴ + cz² + 1/d).

    >>> product_family(3, 1)
    (4, 4)
    """
    c, d = rational(c, "c"), rational(d, "d")
    assume(d != 0, "d != 0")
    return c + d, c * d + 1 / d
